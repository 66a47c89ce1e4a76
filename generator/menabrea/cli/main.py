"""The `menabrea` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence

from menabrea.cli import commands
from menabrea.cli.arguments import parse
from menabrea.messages.errors import MenabreaError

BAD_INPUT = 2
INTERRUPTED = 130


def run() -> int:
    """The command as a process of its own, which may tune the interpreter."""
    # Imports and classes make many objects that live to the end: sweeping them often is wasted time.
    gc.set_threshold(100_000, 50, 100)
    # The matrices here are tiny: a pool of threads for them only costs its start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    status = main()
    gc.freeze()
    return status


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
    except (MenabreaError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Interrupted. Earlier results are as they were.", file=sys.stderr)
        return INTERRUPTED
