"""Looks inside documents: their formats, dates, messages and words."""
