"""Reads from a store what linking compares: agents, places, terms, and the concepts of vocabularies."""
