"""The tables and sentences of `analyse`."""
