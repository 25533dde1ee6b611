"""A whole line: what each element sees, the order in which they are sized, and the merged result. No bus."""
