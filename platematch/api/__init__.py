"""`analyse` and `journeys`, which run the stages in turn, and the results that they return."""
