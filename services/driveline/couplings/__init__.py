"""Sizes gear, jaw and HRC couplings by the methods of the Sati catalogue."""
