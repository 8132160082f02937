"""The commands on reports: tagging, storing and reviewing them. Start at `tagging`, then read `stored`."""
