"""Request files and tables of duties."""
