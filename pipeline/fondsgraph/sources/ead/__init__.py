"""Reads EAD, in every version."""
