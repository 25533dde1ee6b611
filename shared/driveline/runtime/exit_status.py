"""How a process or a command says why it could not do its work."""

EXIT_BAD_INPUT = 2
EXIT_UNREACHABLE = 4
