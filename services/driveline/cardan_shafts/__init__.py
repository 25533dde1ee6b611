"""Sizes cardan shafts by Voith's method."""
