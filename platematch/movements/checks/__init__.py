"""What the times say about the clocks and the plate model."""
