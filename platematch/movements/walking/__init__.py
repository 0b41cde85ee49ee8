"""Follow each sighting to the next with its plate, and add up the journeys as they were read."""
