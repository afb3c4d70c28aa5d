"""Lifts descriptions to statements in RiC-O."""
