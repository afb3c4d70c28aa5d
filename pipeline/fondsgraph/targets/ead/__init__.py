"""Writes EAD3 and EAD 2002."""
