"""Put back the vehicles lost to misread plates, unread plates, and passes that left no row."""
