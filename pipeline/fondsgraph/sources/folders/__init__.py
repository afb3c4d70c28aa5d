"""Reads folder trees."""
