"""The ways in: `routes` (HTTP), `web` (the workbench's pages) and `cli` (the command). No rule lives here.

Start at `app`, which builds the web application, or at `cli.main`.
"""
