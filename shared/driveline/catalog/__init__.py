"""Parts catalogues: the built-in tables, a user's beside them, and their fingerprint."""
