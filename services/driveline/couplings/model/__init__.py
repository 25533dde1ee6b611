"""Whole couplings, of one shape for all families, and how each family's rows make them."""
