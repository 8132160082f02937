"""The networks' pages. Start at `pages`, whose tabs are in `views`; `editor` is the form that builds a network.

`figures` draws what a tab shows as SVG, with the kinds of chart in `charts`, on the canvas in `svg`.
"""
