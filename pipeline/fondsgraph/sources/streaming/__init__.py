"""What the readers share that never hold a file whole."""
