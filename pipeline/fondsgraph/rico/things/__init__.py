"""Agents, places and subjects as a store has them, for search and pages."""
