"""Writes DKABM and simple Dublin Core."""
