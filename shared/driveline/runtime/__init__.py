"""The one service runner: bus, cache, metrics, logs, settings and shutdown."""
