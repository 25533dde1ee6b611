"""Speed and memory, as ratios within one run. Everything stays on loopback and stops by itself."""
