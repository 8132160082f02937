"""Detection of a report's format, and the readers of all formats but PDF. Start at `detection`."""
