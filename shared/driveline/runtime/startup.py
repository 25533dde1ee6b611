"""How a process or a command says why it could not start."""

EXIT_BAD_INPUT = 2
EXIT_UNREACHABLE = 4


class StartupError(Exception):
    """In words for an operator."""

    exit_status = EXIT_UNREACHABLE


class SettingsError(StartupError):
    """A setting or a flag that has to change."""

    exit_status = EXIT_BAD_INPUT
