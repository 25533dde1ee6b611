"""Reading, validating and fingerprinting tables."""
