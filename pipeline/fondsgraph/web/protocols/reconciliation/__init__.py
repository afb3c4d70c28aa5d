"""The Reconciliation Service API 0.2, by which OpenRefine matches a list against our agents, places and subjects."""
