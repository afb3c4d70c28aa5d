"""The search index of a store, and what asks it."""
