"""What the worksheet methods share. Start at `fields` for their input, and at `working` for their answers."""
