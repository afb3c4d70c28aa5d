"""What the archivist's choices do to a description."""
