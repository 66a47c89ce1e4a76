"""Each command: call the public function, then say what came of it."""

import json
from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict

import menabrea
from menabrea.cli.terminal import progress_bars, warn
from menabrea.problems.bank import TOPICS
from menabrea.quantities.formatting import round_significant


def _list(options: Namespace) -> None:
    found = menabrea.list_problems(language=options.lang)
    warn(problem.error for problem in found if problem.error)
    problems = [problem for problem in found if not problem.error]
    if options.json:
        rows = [{key: value for key, value in asdict(row).items() if key != "error"} for row in problems]
        print(json.dumps(rows, indent=2))
        return
    for topic in dict.fromkeys([*TOPICS, *(problem.topic for problem in problems)]):
        if in_topic := [problem for problem in problems if problem.topic == topic]:
            print(f"{TOPICS[topic][options.lang] if topic in TOPICS else topic}")
        for problem in in_topic:
            questions = [name + "*" * (name in problem.default_questions) for name in problem.questions]
            print(f"  {problem.id}: {problem.title}")
            print(f"      parameters: {', '.join(problem.parameters)}")
            print(f"      questions:  {', '.join(questions)}")
    print("\n* asked by default")


def _solve(options: Namespace) -> None:
    solved = menabrea.solve(
        options.problem, dict(options.values), pdf=options.pdf, language=options.lang, engine=options.engine
    )
    warn(solved.warnings)
    if options.json:
        fields = asdict(solved)
        print(json.dumps({key: fields[key] for key in ("problem", "givens", "answers")}, indent=2))
        return
    print(f"{solved.problem}: {solved.title}")
    width = max(map(len, [*solved.givens, *solved.answers]))
    for heading, results in (("Givens", solved.givens), ("Answers", solved.answers)):
        print(f"\n{heading}")
        for name, result in results.items():
            value = result.value if isinstance(result.value, str) else f"{result.value:.6g}"
            print(f"  {name:<{width}} = {value} {result.unit}".rstrip())
    if options.pdf:
        print(f"\nSheet and correction: {options.pdf}")


def _generate(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.generate(
            options.exam, out=options.out, engine=options.engine, force=options.force, progress=progress
        )
    warn(done.warnings)
    kept = f", {done.kept} with the givens issued before" if done.kept else ""
    print(f"{done.students} sheet(s) in {done.folder}{kept}.")
    if done.engine != "none":
        print(f"  to print:    {done.folder / 'students' / 'worksheets.pdf'} (built with {done.engine})")
        print(f"  corrections: {done.folder / 'teacher' / 'corrections.pdf'}")
    print(f"  answers go in a copy of {done.folder / 'teacher' / 'answers.csv'}")


def _grade(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.grade(
            options.exam,
            *options.submissions,
            out=options.out,
            adjust=options.adjust,
            assign=options.assign,
            feedback=options.feedback,
            gradebook=options.gradebook,
            attempt=options.attempt,
            columns=dict(options.column),
            engine=options.engine,
            progress=progress,
        )
    _summarise(done)
    print(f"Results in {done.folder}: open report.html, or grades.xlsx.")


def _summarise(done: "menabrea.Graded") -> None:
    warn(done.warnings)
    warn(f"{file} was not graded. {cause}" for file, cause in done.unreadable)
    rows = f"{done.graded} graded, {done.superseded} superseded, {done.unmatched} unmatched"
    files = f"; {len(done.unreadable)} file(s) could not be read" if done.unreadable else ""
    print(f"{done.graded + done.superseded + done.unmatched} submission(s): {rows}{files}.")
    grades = [line.grade for line in done.grades if line.grade is not None]
    mean = f"; mean {sum(grades) / len(grades):.1f}/{done.scale:g}" if grades else ""
    print(f"{len(done.grades)} student(s): {done.absent} absent, {done.review} awaiting your review{mean}.")


def _demo(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.demo(options.out, language=options.lang, engine=options.engine, progress=progress)
    folder, results = done.generated.folder, done.graded.folder
    warn(done.generated.warnings)
    print(f"{done.generated.students} sheets and corrections, built with {done.generated.engine}.")
    _summarise(done.graded)
    print("\nOpen:")
    for what, path in (
        ("the sheets", folder / "students" / "worksheets.pdf"),
        ("the corrections", folder / "teacher" / "corrections.pdf"),
        ("the class report", results / "report.html"),
        ("the grades", results / "grades.xlsx"),
        ("each student's feedback", results / "feedback"),
        ("what it was made from", done.inputs),
    ):
        print(f"  {what:<24} {path}")
    print("\nThen start your own: menabrea init my-course")


def _serve(options: Namespace) -> None:
    menabrea.serve(options.folder, port=options.port, browser=not options.no_browser)


def _init(options: Namespace) -> None:
    exam = menabrea.init(options.folder, language=options.lang)
    print(f"Started {exam.parent}. Put your class in {exam.parent / 'roster.csv'}, edit {exam}, then run:")
    print(f'  menabrea generate "{exam}"')


def _export(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.export_moodle(options.exam, options.out, variants=options.variants, progress=progress)
    warn(done.warnings)
    print(f"{done.questions} cloze question(s) in {done.file}. Import it as Moodle XML in the question bank.")


def _check(options: Namespace) -> int:
    with progress_bars() as progress:
        reports = menabrea.check(*options.targets, engine=options.engine, progress=progress)
    for report in reports:
        variants = f"about {round_significant(report.variants, 2):,.0f}"
        variants = "over a million" if report.variants > 10**6 else variants
        figures = f"{report.kept:.0%} of draws kept, {variants} variants" if report.kept else ""
        print(f"{'ok   ' if report.passed else 'FAULT'} {report.subject}{figures and ': '}{figures}")
        if options.targets:
            for name, share in report.agreement.items():
                print(f"        {name}: two students have the same answer {share:.0%} of the time")
        for finding in report.findings:
            print(f"      {'fault' if finding.is_fault else 'advice'}: {finding.message}")
    failed = sum(not report.passed for report in reports)
    print(f"{len(reports)} checked, {failed} with a fault.")
    return 1 if failed else 0


COMMANDS: dict[str, Callable[[Namespace], int | None]] = {
    "list": _list,
    "solve": _solve,
    "generate": _generate,
    "check": _check,
    "init": _init,
    "demo": _demo,
    "grade": _grade,
    "serve": _serve,
    "export": _export,
}
