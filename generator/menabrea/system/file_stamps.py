"""Telling that a file has changed without reading it."""

from pathlib import Path


def file_stamp(path: Path) -> tuple[int, int]:
    """Its modification time and its size, or zeros if it is missing."""
    try:
        status = path.stat()
    except OSError:
        return 0, 0
    return status.st_mtime_ns, status.st_size
