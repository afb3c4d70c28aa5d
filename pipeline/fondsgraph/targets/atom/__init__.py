"""Writes for AtoM: its CSV templates, and EAD as its importer reads it."""
