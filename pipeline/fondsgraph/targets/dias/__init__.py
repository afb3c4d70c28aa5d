"""Makes the files of a DIAS package."""
