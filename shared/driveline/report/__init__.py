"""The calculation report: one HTML file, drawn from a request and its result."""
