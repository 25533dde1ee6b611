"""What every sizing method shares: checks, ranking and arithmetic. No I/O."""
