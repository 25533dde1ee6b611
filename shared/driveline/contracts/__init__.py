"""Everything that crosses the wire: requests, results, problems and subjects."""
