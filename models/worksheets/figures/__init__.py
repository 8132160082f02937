"""The methods' figures, as SVG drawn from an answer alone. Start at `selection`; `svg` and `charts` are shared."""
