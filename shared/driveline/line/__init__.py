"""A whole line: what each element sees, asking the services, and the merged result."""
