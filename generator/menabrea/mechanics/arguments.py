"""The error for a call that the theory does not cover."""

from menabrea.messages.errors import InputError


class ArgumentError(InputError, ValueError):
    """A solution file passed what a formula cannot take. It may catch this as a `ValueError`."""
