"""A shaft under its loads: its outline, its bending and stresses, its first mode, and what its bearings carry."""
