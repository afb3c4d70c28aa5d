"""What a visitor types, and the words of the index that answer to it."""
