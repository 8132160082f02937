"""The analyst's worksheet methods, a folder each: CREAM, SPAR-H, Petro-HRA, rig HRA and BORA.

Start at `methods`. A method's published tables are in its own `data/`.
"""
