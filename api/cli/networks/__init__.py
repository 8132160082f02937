"""The commands on networks. Start at `commands`; `options` and `printing` hold their input and output."""
