"""The `creamtag` command, with a module or a folder for each group of commands. Start at `main`.

Each command imports the service inside its function, so that `--help` is quick.
"""
