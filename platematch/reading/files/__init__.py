"""Open each kind of file as tables of cells. `sources` picks the reader."""
