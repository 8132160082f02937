"""Taking reports in: their files are stored, read and tagged. Start at `uploads`, then read `processing`."""
