"""Report files to pages of text. Start at `reader`, then read `pipeline`.

`formats` and `pdf` extract the text, `cleanup` tidies it, `structure` finds its sections, title and year, and
`sandbox` runs all that in a child process.
"""
