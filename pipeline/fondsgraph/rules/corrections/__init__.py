"""What a plan does to a description: its fields, its arrangement, and the rows that no longer fit."""
