"""The bearings service: one process, with an endpoint for rolling and one for spherical plain bearings."""
