"""Labelled tables: MATA-D, its excerpts, an analyst's CSV or XLSX, and our own export.

Start at `reader`. `sheets` handles the file formats, and `matad` what is special to MATA-D.
"""
