"""The tables and sentences of `compare`."""
