"""The pages on which reports are uploaded, listed, reviewed and cited. Start at `pages`, then read `review`."""
