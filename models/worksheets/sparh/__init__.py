"""SPAR-H: a human error probability (HEP) from eight performance shaping factors. Start at `assessment`."""
