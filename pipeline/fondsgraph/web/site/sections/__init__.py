"""What the pages of units, agents and subjects are put together from."""
