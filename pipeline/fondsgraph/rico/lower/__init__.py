"""Lowers statements in RiC-O to descriptions."""
