"""Reads dumps of a database's tables."""
