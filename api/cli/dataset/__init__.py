"""The commands that fill, export and browse the dataset of accidents. Start at `commands`."""
