"""Networks from other software: BIF, Hugin's NET, XMLBIF and GeNIe's XDSL. Start at `files`.

The readers give the nodes as the file has them, `conversion` makes a definition of those, and `linking` lets the
dataset fill a node's table.
"""
