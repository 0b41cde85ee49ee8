"""Work on saved results, which are the JSON of `estimate` and `journeys`."""
