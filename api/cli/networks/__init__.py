"""The commands on networks. Start at `commands`.

`definitions` has the `network` commands, and `options` and `printing` hold the input and output.
"""
