"""The findings in other languages than English."""
