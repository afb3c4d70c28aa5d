"""Statements and their syntaxes. It knows no RiC-O."""
