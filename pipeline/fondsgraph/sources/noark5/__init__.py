"""Noark 5 extractions, versions 3.1 to 5.0."""
