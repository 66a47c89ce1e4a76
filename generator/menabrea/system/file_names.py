"""File names made from users' text, which every system accepts."""

import hashlib
import re
import unicodedata

_SAFE_STEM = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9_.@-]{0,58}[A-Za-z0-9])?")
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?", re.IGNORECASE)


def file_stem(student_id: str) -> str:
    """The id itself where every system accepts it as a file name, else a readable stand-in of its own."""
    if _SAFE_STEM.fullmatch(student_id) and not _RESERVED_ON_WINDOWS.fullmatch(student_id):
        return student_id
    letters = unicodedata.normalize("NFKD", student_id).encode("ascii", "ignore").decode()
    readable = re.sub(r"[^A-Za-z0-9]+", "_", letters).strip("_")[:40]
    return f"{readable or 'student'}-{hashlib.sha256(student_id.encode()).hexdigest()[:8]}"
