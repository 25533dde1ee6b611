"""The checks of the shaft itself, of each bearing in its place, and of the two together."""
