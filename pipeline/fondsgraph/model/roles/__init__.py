"""What the role of a name means for the records that it is given with."""
