"""CSV files and workbooks as sheets of text cells. Start at `sheet`, then read `files`."""
