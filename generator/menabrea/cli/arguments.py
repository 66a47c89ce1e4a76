"""The commands and their flags."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Mapping, Sequence

from menabrea.documents.engines.names import ENGINES
from menabrea.messages.language import LANGUAGES


def _pair(written: str) -> tuple[str, str]:
    name, equals, value = written.partition("=")
    if not equals:
        raise ArgumentTypeError(f"write '{written}' as NAME=VALUE, in quotes if it holds a space: P=\"2 kN\"")
    return name.strip(), value.strip()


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
    parser = ArgumentParser(
        prog="menabrea",
        description="Individual exam sheets, worked corrections and bulk grading for structural mechanics.",
        epilog="Start with `menabrea demo`. Exit status: 0 done, 1 `check` found a fault, 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, purpose: str, engines: tuple[str, ...] = ()) -> ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if engines:
            explanation = "what builds the PDFs; auto takes pdflatex where it works, else Typst"
            added.add_argument("--engine", choices=engines, default="auto", help=explanation)
        return added

    def language(of: ArgumentParser, default: str) -> None:
        of.add_argument(
            "--lang", choices=LANGUAGES, default=default, help=f"the language (default: {default})"
        )

    pdf_engines = ENGINES[:-1]
    demo = command("demo", "build a sample exam and grade a sample class", pdf_engines)
    demo.add_argument("--out", metavar="DIR", default="output/demo", help="where (default: output/demo)")
    language(demo, "fr")

    init = command("init", "start a course folder")
    init.add_argument("folder", metavar="DIR")
    language(init, "fr")

    listing = command("list", "list the problems, with their parameters and questions")
    listing.add_argument("--json", action="store_true", help="print JSON")
    language(listing, "en")

    solve = command("solve", "solve one problem at its reference data or at given values", pdf_engines)
    solve.add_argument("problem", metavar="PROBLEM", help="an id, or the path of a template")
    solve.add_argument("values", metavar="NAME=VALUE", nargs="*", type=_pair, help='such as P="2 kN"')
    solve.add_argument("--json", action="store_true", help="print JSON")
    solve.add_argument("--pdf", metavar="FILE", help="also write its sheet and worked correction")
    language(solve, "en")

    generate = command("generate", "write the sheets, corrections and keys of an exam", ENGINES)
    generate.add_argument("exam", metavar="EXAM.toml")
    generate.add_argument("--out", metavar="DIR", help="where (default: output/<name> beside the exam file)")
    generate.add_argument("--force", action="store_true", help="draw afresh, even if issued sheets change")

    grade = command("grade", "grade submissions", pdf_engines)
    grade.add_argument("exam", metavar="EXAM_DIR")
    grade.add_argument("submissions", metavar="SUBMISSION", nargs="+", help="a file, a folder or a zip")
    grade.add_argument("--out", metavar="DIR", help="where (default: EXAM_DIR/results)")
    grade.add_argument("--adjust", metavar="FILE", help="your own marks: student,question,points,comment")
    grade.add_argument("--assign", metavar="FILE", help="owners of unmatched rows: row,student (- for none)")
    grade.add_argument("--feedback", action="store_true", help="write one PDF a student")
    grade.add_argument("--gradebook", metavar="FILE", help="fill a copy of this Moodle or Canvas export")
    grade.add_argument("--attempt", choices=("latest", "first"), default="latest", help="which one counts")
    grade.add_argument(
        "--column",
        metavar="ROLE=HEADER",
        type=_pair,
        action="append",
        default=[],
        help="name a column. ROLE is student, name, first_name, last_name, email, time, a label such as 1a, "
        "or grade for the gradebook's column",
    )

    check = command("check", "stress-test problems or an exam", ENGINES)
    check.add_argument("targets", metavar="PROBLEM|EXAM.toml", nargs="*", help="default: the whole bank")

    export = command("export", "export an exam as a Moodle XML question bank")
    export.add_argument("format", choices=("moodle",))
    export.add_argument("exam", metavar="EXAM.toml")
    export.add_argument("--out", metavar="FILE", required=True)
    export.add_argument(
        "--variants", metavar="N", type=int, default=20, help="of each exercise (default: 20)"
    )

    serve = command("serve", "open the local web page for a course folder")
    serve.add_argument("folder", metavar="DIR", nargs="?", default=".")
    serve.add_argument("--port", metavar="N", type=int, default=0, help="default: any free port")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    return parser, commands.choices
