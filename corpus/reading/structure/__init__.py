"""What a report's text says of itself: its sections, its title and the accident's year. Start at `sections`."""
