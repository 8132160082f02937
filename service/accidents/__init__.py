"""The dataset's accidents as people read them: listed, searched, opened and compared.

Start at `listing`. `texts` loads what is written about an accident, `words` turns it into what `indexing` stores and a
search looks for, and `snippets` shows where it was found. `frequencies` counts factors for `factor_profiles`.
"""
