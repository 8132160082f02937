"""The HTTP API, with a module or a folder for each subject. Start at `reports`; `common` holds what the routes share.

A route function's name is its operation id, which is public.
"""
