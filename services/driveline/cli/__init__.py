"""The `driveline` command, and the embedded stack that it starts."""
