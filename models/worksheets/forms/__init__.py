"""The worksheets' forms: `description` derives one from an input model, and `conversion` fills it from a file."""
