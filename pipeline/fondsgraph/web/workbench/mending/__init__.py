"""Corrections in the workbench: how they look, what they would make public, and how they are undone."""
