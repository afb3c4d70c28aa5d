"""Text with structure, and what each place in a description may hold of it."""
