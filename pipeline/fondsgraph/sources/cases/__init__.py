"""Reads case archives."""
