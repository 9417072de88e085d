"""What the rows of an input must satisfy."""
