"""Reads danMARC2 and MARC 21."""
