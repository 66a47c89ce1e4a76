"""The `menabrea` command."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from menabrea.cli import commands
from menabrea.cli.arguments import parse
from menabrea.cli.terminal import complain
from menabrea.messages.errors import MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.phrases import system_reason

BAD_INPUT = 2
INTERRUPTED = 130

_ERROR = Text("erreur : {error}", "error: {error}")
_INTERRUPTION = Text(
    "Interrompu. Les résultats précédents sont intacts.", "Interrupted. Earlier results are as they were."
)


def run() -> int:
    """The command as a process of its own, which may tune the interpreter."""
    # Imports and classes make many objects that live to the end: sweeping them often is wasted time.
    gc.set_threshold(100_000, 50, 100)
    # The matrices here are tiny: a pool of threads for them only costs its start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Spares pydantic a search of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    status: list[int] = []
    atexit.register(_leave_at_once, status)  # Registered first, it runs after every library's own tidying.
    status.append(main())
    return status[0]


def _leave_at_once(status: list[int]) -> None:
    """Unloading pandas or sympy object by object takes a tenth of a second, and serves nothing."""
    if status:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status[0])


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe cannot encode every name, and that must not fail a finished job.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = parse(sys.argv[1:] if arguments is None else arguments)
    try:
        return commands.COMMANDS[options.command](options) or 0
    except BrokenPipeError:
        return 0
    except MenabreaError as error:
        complain(_ERROR.fill(error=error))
        return BAD_INPUT
    except OSError as error:
        french = "\u00a0: ".join(map(str, filter(None, [error.filename, system_reason(error).fr])))
        complain(_ERROR.fill(error=Text(french, str(error))))
        return BAD_INPUT
    except KeyboardInterrupt:
        complain(_INTERRUPTION)
        return INTERRUPTED
