"""The gateway: it knows how a line fits together, and no component formula."""
