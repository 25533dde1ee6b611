"""Rolling bearings, by ISO 281 (life) and ISO 76 (static load)."""
