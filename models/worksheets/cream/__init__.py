"""CREAM's four forms: `basic`, `cii`, `extended` and `pii`. Start at `conditions`, which they share."""
