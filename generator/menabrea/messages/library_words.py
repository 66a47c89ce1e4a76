"""French for the complaints that libraries word only in English."""

import re
from collections.abc import Mapping

from menabrea.messages.language import Text, tie_signs


def with_french(complaint: str, french: Mapping[str, str], otherwise: str) -> Text:
    r"""`french` goes by a pattern that the complaint starts with, and may use its groups.

    >>> with_french("Expected ']'", {"Expected (.+)": r"il manque \1"}, "erreur").fr
    "il manque ']'"
    """
    for pattern, words in french.items():
        if match := re.match(pattern, complaint, re.S):
            return Text(match.expand(tie_signs(words)), complaint)
    return Text(otherwise, complaint)
