"""Child processes with limits on time and memory, in which files are read. Start at `child_processes`."""
