"""argparse's own words in French, as Python ships no translation of them."""

import re
import sys
from argparse import ArgumentParser, HelpFormatter
from typing import Any, NoReturn

from menabrea.messages.library_words import with_french

_COMPLAINTS = {
    "the following arguments are required: (.*)": r"il manque : \1",
    "unrecognized arguments: (.*)": r"arguments non reconnus : \1",
    r"invalid choice: '?(.*?)'? \(choose from (.*)\)": r"« \1 » n’est pas admis (choisissez parmi \2)",
    "invalid int value: '(.*)'": r"« \1 » n’est pas un nombre entier",
    "expected one argument": "il manque sa valeur",
    "expected at least one argument": "il faut au moins une valeur",
    "ignored explicit argument '(.*)'": r"cette option ne prend pas de valeur, mais a reçu « \1 »",
}


class _FrenchFormatter(HelpFormatter):
    def add_usage(self, usage: str | None, actions: Any, groups: Any, prefix: str | None = None) -> None:
        # `parse_intermixed_args` cuts the prefix off by its English length, which leaves a space.
        super().add_usage(
            usage and usage.lstrip(), actions, groups, "usage\u00a0: " if prefix is None else prefix
        )

    def start_section(self, heading: str | None) -> None:
        french = "arguments" if heading == "positional arguments" else heading
        super().start_section(french and f"{french}\u00a0")


class FrenchParser(ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, formatter_class=_FrenchFormatter, add_help=False)
        self.add_argument("-h", "--help", action="help", help="afficher cette aide et quitter")

    def error(self, message: str) -> NoReturn:
        about = re.match(r"(argument \S+): (.*)", message, re.S)
        place, complaint = (f"{about[1]}\u00a0: ", about[2]) if about else ("", message)
        french = with_french(complaint, _COMPLAINTS, complaint).fr
        self.print_usage(sys.stderr)
        self.exit(2, f"{self.prog}\u00a0: erreur\u00a0: {place}{french}\n")
