"""Writes AtoM's CSV templates."""
