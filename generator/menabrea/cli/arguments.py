"""The commands and their flags."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Mapping, Sequence

from menabrea.cli import help_texts, send_command
from menabrea.cli.terminal import worded
from menabrea.cli.usage import FrenchParser
from menabrea.documents.engines.names import ENGINES
from menabrea.messages.language import LANGUAGES, Text
from menabrea.system.terminal_language import terminal_language

_NOT_A_PAIR = Text(
    'écrivez « {written} » sous la forme NOM=VALEUR, entre guillemets s’il y a une espace : P="2 kN"',
    "write '{written}' as NAME=VALUE, in quotes if it holds a space: P=\"2 kN\"",
)
_FRENCH_METAVARS = {
    "COMMAND": "COMMANDE",
    "DIR": "DOSSIER",
    "PROBLEM": "PROBLÈME",
    "NAME=VALUE": "NOM=VALEUR",
    "NEW=OLD": "NOUVEAU=ANCIEN",
    "FILE": "FICHIER",
    "EXAM.toml": "EXAMEN.toml",
    "EXAM_DIR": "DOSSIER_EXAMEN",
    "EXAM_DIR=WEIGHT": "DOSSIER_EXAMEN=COEFFICIENT",
    "grade=HEADER": "grade=EN-TÊTE",
    "SUBMISSION": "COPIE",
    "ROLE=HEADER": "RÔLE=EN-TÊTE",
    "PROBLEM|EXAM.toml": "PROBLÈME|EXAMEN.toml",
}
_LANGUAGE = Text("la langue (par défaut : {default})", "the language (default: {default})")


def _help(text: Text) -> str:
    return worded(text.fill())


def _metavar(english: str) -> str:
    return worded(Text(_FRENCH_METAVARS[english], english))


def _pair(written: str) -> tuple[str, str]:
    name, equals, value = written.partition("=")
    if not equals:
        raise ArgumentTypeError(worded(_NOT_A_PAIR.fill(written=written)))
    return name.strip(), value.strip()


def _weighted(written: str) -> tuple[str, str]:
    """A folder's name may hold an equals sign."""
    folder, equals, weight = written.rpartition("=")
    return (folder, weight) if equals else (written, "")


def parse(arguments: Sequence[str]) -> Namespace:
    """The options of one command. `--help`, `--version` and a wrong usage exit from here."""
    parser, commands = _parsers()
    if arguments and arguments[0] in commands:
        # Flags may stand between the values, which a parser with subcommands does not allow.
        return commands[arguments[0]].parse_intermixed_args(arguments[1:], Namespace(command=arguments[0]))
    if parser.parse_args(arguments or ["--help"]).version:
        from importlib.metadata import version

        print(f"menabrea {version('menabrea')}")
    raise SystemExit(0)


def _parsers() -> tuple[ArgumentParser, Mapping[str, ArgumentParser]]:
    parser = (FrenchParser if terminal_language() == "fr" else ArgumentParser)(
        prog="menabrea",
        description=_help(help_texts.DESCRIPTION),
        epilog=_help(help_texts.EPILOG),
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help=_help(help_texts.VERSION))
    commands = parser.add_subparsers(dest="command", metavar=_metavar("COMMAND"))

    def add_command(name: str, purpose: str, engines: tuple[str, ...] = ()) -> ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if engines:
            explanation = _help(help_texts.ENGINE)
            added.add_argument("--engine", choices=engines, default="auto", help=explanation)
        return added

    def add_language(to: ArgumentParser, default: str | None) -> None:
        """With no default, the command chooses: what it prints follows the terminal's language."""
        explanation = worded(_LANGUAGE.fill(default=default or terminal_language()))
        to.add_argument("--lang", choices=LANGUAGES, default=default, help=explanation)

    pdf_engines = ENGINES[:-1]
    demo = add_command("demo", _help(help_texts.DEMO), pdf_engines)
    demo.add_argument(
        "--out", metavar=_metavar("DIR"), default="output/demo", help=_help(help_texts.DEMO_OUT)
    )
    add_language(demo, "fr")

    init = add_command("init", _help(help_texts.INIT))
    init.add_argument("folder", metavar=_metavar("DIR"))
    init.add_argument("--from", dest="source", metavar=_metavar("DIR"), help=_help(help_texts.INIT_FROM))
    add_language(init, "fr")

    listing = add_command("list", _help(help_texts.LIST))
    listing.add_argument("--json", action="store_true", help=_help(help_texts.JSON))
    listing.add_argument("--topic", help=_help(help_texts.TOPIC))
    listing.add_argument("--level", help=_help(help_texts.LEVEL))
    add_language(listing, None)

    solve = add_command("solve", _help(help_texts.SOLVE), pdf_engines)
    solve.add_argument("problem", metavar=_metavar("PROBLEM"), help=_help(help_texts.SOLVE_PROBLEM))
    solve.add_argument(
        "values", metavar=_metavar("NAME=VALUE"), nargs="*", type=_pair, help=_help(help_texts.SOLVE_VALUES)
    )
    solve.add_argument("--json", action="store_true", help=_help(help_texts.JSON))
    solve.add_argument("--pdf", metavar=_metavar("FILE"), help=_help(help_texts.SOLVE_PDF))
    add_language(solve, None)

    generate = add_command("generate", _help(help_texts.GENERATE), ENGINES)
    generate.add_argument("exam", metavar=_metavar("EXAM.toml"))
    generate.add_argument("--out", metavar=_metavar("DIR"), help=_help(help_texts.GENERATE_OUT))
    generate.add_argument("--force", action="store_true", help=_help(help_texts.GENERATE_FORCE))
    generate.add_argument(
        "--same-student",
        metavar=_metavar("NEW=OLD"),
        type=_pair,
        action="append",
        default=[],
        help=_help(help_texts.GENERATE_SAME_STUDENT),
    )
    generate.add_argument(
        "--new-student",
        metavar="ID",
        action="append",
        default=[],
        help=_help(help_texts.GENERATE_NEW_STUDENT),
    )
    generate.add_argument("--drop-left", action="store_true", help=_help(help_texts.GENERATE_DROP_LEFT))
    generate.add_argument("--slides", action="store_true", help=_help(help_texts.GENERATE_SLIDES))

    grade = add_command("grade", _help(help_texts.GRADE), pdf_engines)
    grade.add_argument("exam", metavar=_metavar("EXAM_DIR"))
    grade.add_argument(
        "submissions", metavar=_metavar("SUBMISSION"), nargs="*", help=_help(help_texts.GRADE_SUBMISSIONS)
    )
    grade.add_argument("--out", metavar=_metavar("DIR"), help=_help(help_texts.GRADE_OUT))
    grade.add_argument("--adjust", metavar=_metavar("FILE"), help=_help(help_texts.GRADE_ADJUST))
    grade.add_argument("--assign", metavar=_metavar("FILE"), help=_help(help_texts.GRADE_ASSIGN))
    grade.add_argument("--feedback", action="store_true", help=_help(help_texts.GRADE_FEEDBACK))
    grade.add_argument("--marks-only", action="store_true", help=_help(help_texts.GRADE_MARKS_ONLY))
    grade.add_argument("--add", action="store_true", help=_help(help_texts.GRADE_ADD))
    grade.add_argument("--gradebook", metavar=_metavar("FILE"), help=_help(help_texts.GRADE_GRADEBOOK))
    grade.add_argument("--attempt", choices=("latest", "first"), help=_help(help_texts.GRADE_ATTEMPT))
    grade.add_argument(
        "--column",
        metavar=_metavar("ROLE=HEADER"),
        type=_pair,
        action="append",
        default=[],
        help=_help(help_texts.GRADE_COLUMN),
    )

    combine = add_command("combine", _help(help_texts.COMBINE))
    combine.add_argument("exams", metavar=_metavar("EXAM_DIR=WEIGHT"), nargs="+", type=_weighted)
    combine.add_argument("--out", metavar=_metavar("DIR"), required=True)
    combine.add_argument("--resit", metavar=_metavar("EXAM_DIR"), help=_help(help_texts.COMBINE_RESIT))
    combine.add_argument("--absent", choices=("zero", "skip"), help=_help(help_texts.COMBINE_ABSENT))
    combine.add_argument("--gradebook", metavar=_metavar("FILE"), help=_help(help_texts.GRADE_GRADEBOOK))
    combine.add_argument("--column", metavar=_metavar("grade=HEADER"), help=_help(help_texts.COMBINE_COLUMN))

    send_command.add_flags(add_command("send", _help(send_command.PURPOSE)))

    check = add_command("check", _help(help_texts.CHECK), ENGINES)
    check.add_argument(
        "targets", metavar=_metavar("PROBLEM|EXAM.toml"), nargs="*", help=_help(help_texts.CHECK_TARGETS)
    )

    export = add_command("export", _help(help_texts.EXPORT))
    export.add_argument("format", choices=("moodle",))
    export.add_argument("exam", metavar=_metavar("EXAM.toml"))
    export.add_argument("--out", metavar=_metavar("FILE"), required=True)
    export.add_argument(
        "--variants", metavar="N", type=int, default=20, help=_help(help_texts.EXPORT_VARIANTS)
    )
    export.add_argument("--split", action="store_true", help=_help(help_texts.EXPORT_SPLIT))

    serve = add_command("serve", _help(help_texts.SERVE))
    serve.add_argument("folder", metavar=_metavar("DIR"), nargs="?", default=".")
    serve.add_argument("--port", metavar="N", type=int, default=0, help=_help(help_texts.SERVE_PORT))
    serve.add_argument("--no-browser", action="store_true", help=_help(help_texts.SERVE_NO_BROWSER))
    return parser, commands.choices
