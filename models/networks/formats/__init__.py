"""A network's tables as files for other software. Start at `registry`, which lists the formats."""
