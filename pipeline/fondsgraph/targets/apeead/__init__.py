"""apeEAD, the profile of EAD 2002 that Archives Portal Europe takes."""
