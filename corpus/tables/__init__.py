"""Labelled tables: MATA-D, its excerpts, an analyst's CSV or XLSX, and our own export.

Start at `reader`. `layout` finds the header and the columns, `entries` reads the rows and `labels` their marks, and
`crosswalk` turns a team's own codes into factors.
`sheets` handles the file formats, and `matad` what is special to MATA-D.
"""
