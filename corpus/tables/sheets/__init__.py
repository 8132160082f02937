"""CSV and XLSX files as sheets of text cells. Start at `sheet`, then read `files`."""
