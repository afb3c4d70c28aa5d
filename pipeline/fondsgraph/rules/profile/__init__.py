"""The profile, which holds those choices."""
