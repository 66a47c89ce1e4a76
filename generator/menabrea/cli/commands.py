"""Each command: call the public function, then say what came of it."""

import json
from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict

import menabrea
from menabrea.cli import send_command, summaries
from menabrea.cli.patterns import expanded
from menabrea.cli.terminal import progress_bars, say, warn, worded
from menabrea.messages.language import joined, words_of
from menabrea.problems.bank import LEVELS, TOPICS
from menabrea.quantities.formatting import round_significant
from menabrea.system.terminal_language import terminal_language


def _list(options: Namespace) -> None:
    language = options.lang or ("en" if options.json else terminal_language())
    found = menabrea.list_problems(language=language, topic=options.topic, level=options.level)
    warn(problem.error for problem in found if problem.error)
    problems = [problem for problem in found if not problem.error]
    if options.json:
        rows = [{key: value for key, value in asdict(row).items() if key != "error"} for row in problems]
        print(json.dumps(rows, indent=2))
        return
    for topic in dict.fromkeys([*TOPICS, *(problem.topic for problem in problems)]):
        if in_topic := [problem for problem in problems if problem.topic == topic]:
            print(f"{TOPICS[topic][language]} ({topic})" if topic in TOPICS else topic)
        for problem in in_topic:
            questions = [name + "*" * (name in problem.default_questions) for name in problem.questions]
            say(summaries.LISTED.fill(id=problem.id, title=problem.title))
            if problem.level in LEVELS:
                say(summaries.LEVEL.fill(level=LEVELS[problem.level]))
            say(summaries.PARAMETERS.fill(names=", ".join(problem.parameters)))
            say(summaries.QUESTIONS.fill(names=", ".join(questions)))
    say(summaries.DEFAULT_MARK.fill())


def _solve(options: Namespace) -> None:
    solved = menabrea.solve(
        options.problem,
        dict(options.values),
        pdf=options.pdf,
        language=options.lang or "en",
        engine=options.engine,
    )
    warn(solved.warnings)
    if options.json:
        fields = asdict(solved)
        print(json.dumps({key: fields[key] for key in ("problem", "givens", "answers")}, indent=2))
        return
    say(summaries.SOLVED.fill(id=solved.problem, title=solved.title if options.lang else solved.titles))
    width = max(map(len, [*solved.givens, *solved.answers]))
    for heading, results in ((summaries.GIVENS, solved.givens), (summaries.ANSWERS, solved.answers)):
        print(f"\n{worded(heading)}")
        for name, result in results.items():
            value = (
                result.value
                if isinstance(result.value, str)
                else words_of(result.value, terminal_language(), ".6g")
            )
            print(f"  {name:<{width}} = {value} {result.unit}".rstrip())
    if options.pdf:
        say(summaries.PREVIEW.fill(file=options.pdf))


def _generate(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.generate(
            options.exam,
            out=options.out,
            engine=options.engine,
            force=options.force,
            same_students=dict(options.same_student),
            new_students=options.new_student,
            drop_left=options.drop_left,
            slides=options.slides,
            progress=progress,
        )
    warn(done.warnings)
    kept = summaries.KEPT.fill(count=done.kept) if done.kept else ""
    say(summaries.GENERATED.fill(count=done.students, folder=done.folder, kept=kept))
    if done.engine != "none":
        say(summaries.TO_PRINT.fill(file=done.folder / "students" / "worksheets.pdf", engine=done.engine))
        say(summaries.CORRECTIONS.fill(file=done.folder / "teacher" / "corrections.pdf"))
        if (slides := done.folder / "teacher" / "slides.pdf").exists():
            say(summaries.TO_PROJECT.fill(file=slides))
    if done.submit == "form":
        say(summaries.FORM_TO_POST.fill(file=done.folder / "students" / "form.html"))
    elif done.submit == "paper":
        say(summaries.THEN_SCAN.fill())
    elif done.submit == "file":
        say(summaries.ANSWERS_GO.fill(file=done.folder / "teacher" / "answers.csv"))


def _grade(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.grade(
            options.exam,
            *expanded(options.submissions),
            out=options.out,
            adjust=options.adjust,
            assign=options.assign,
            feedback=options.feedback,
            marks_only=options.marks_only,
            add=options.add,
            gradebook=options.gradebook,
            attempt=options.attempt,
            columns=dict(options.column),
            engine=options.engine,
            progress=progress,
        )
    _summarise(done)
    if done.is_regrade:
        say(summaries.REGRADED.fill(rose=done.rose, fell=done.fell, new=done.new))
    say(summaries.RESULTS.fill(folder=done.folder))


def _summarise(done: "menabrea.Graded") -> None:
    warn(done.warnings)
    warn(summaries.NOT_GRADED.fill(file=file, cause=cause) for file, cause in done.unreadable)
    rows = summaries.ROWS.fill(graded=done.graded, superseded=done.superseded, unmatched=done.unmatched)
    files = summaries.UNREADABLE.fill(count=len(done.unreadable)) if done.unreadable else ""
    say(
        summaries.SUBMISSIONS.fill(
            count=done.graded + done.superseded + done.unmatched, rows=rows, files=files
        )
    )
    grades = [line.grade for line in done.grades if line.grade is not None]
    mean = summaries.MEAN.fill(mean=sum(grades) / len(grades), scale=done.scale) if grades else ""
    say(summaries.STUDENTS.fill(count=len(done.grades), absent=done.absent, review=done.review, mean=mean))


def _demo(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.demo(options.out, language=options.lang, engine=options.engine, progress=progress)
    folder, results = done.generated.folder, done.graded.folder
    warn(done.generated.warnings)
    say(summaries.DEMO_BUILT.fill(count=done.generated.students, engine=done.generated.engine))
    _summarise(done.graded)
    say(summaries.OPEN.fill())
    for what, path in (
        (summaries.THE_SHEETS, folder / "students" / "worksheets.pdf"),
        (summaries.THE_CORRECTIONS, folder / "teacher" / "corrections.pdf"),
        (summaries.THE_REPORT, results / "report.html"),
        (summaries.THE_GRADES, results / "grades.xlsx"),
        (summaries.THE_FEEDBACK, results / "feedback"),
        (summaries.THE_INPUTS, done.inputs),
    ):
        print(f"  {worded(what):<24} {path}")
    if done.paper:
        course = folder / "paper"
        say(summaries.DEMO_ON_PAPER.fill(scans=course / "submissions" / "exam" / "scans.pdf", course=course))
    say(summaries.START_YOUR_OWN.fill())


def _serve(options: Namespace) -> None:
    menabrea.serve(options.folder, port=options.port, browser=not options.no_browser)


def _init(options: Namespace) -> None:
    exam = menabrea.init(options.folder, language=options.lang, source=options.source)
    started = summaries.STARTED if options.source is None else summaries.CARRIED_OVER
    say(started.fill(folder=exam.parent, roster=exam.parent / "roster.csv", exam=exam))
    print(f'  menabrea generate "{exam}"')


def _combine(options: Namespace) -> None:
    done = menabrea.combine(
        options.exams,
        out=options.out,
        resit=options.resit,
        absent=options.absent,
        gradebook=options.gradebook,
        grade_column=options.column and options.column.removeprefix("grade="),
    )
    warn(done.warnings)
    statuses, grades = (
        [line.status for line in done.grades],
        [g.grade for g in done.grades if g.grade is not None],
    )
    mean = summaries.MEAN.fill(mean=sum(grades) / len(grades), scale=done.scale) if grades else ""
    say(
        summaries.COMBINED.fill(
            count=len(statuses),
            without=len(statuses) - len(grades),
            review=statuses.count("review"),
            mean=mean,
        )
    )
    say(summaries.FINAL_GRADES.fill(folder=done.folder))


def _export(options: Namespace) -> None:
    with progress_bars() as progress:
        done = menabrea.export_moodle(
            options.exam, options.out, variants=options.variants, split=options.split, progress=progress
        )
    warn(done.warnings)
    for file, size in done.sizes.items():
        say(
            summaries.EXPORTED.fill(
                count=done.questions // len(done.sizes), file=file, size=max(size / 1e6, 0.01)
            )
        )
    if not options.split and done.questions > options.variants:
        say(summaries.OR_SPLIT.fill())


def _check(options: Namespace) -> int:
    with progress_bars() as progress:
        reports = menabrea.check(*expanded(options.targets), engine=options.engine, progress=progress)
    for report in reports:
        variants = summaries.ABOUT.fill(count=round_significant(report.variants, 2))
        variants = summaries.OVER_A_MILLION if report.variants > 10**6 else variants
        figures = summaries.DRAWS.fill(kept=report.kept, variants=variants) if report.kept else ""
        say(
            joined(
                "", [summaries.PASSED if report.passed else summaries.FAILED, " ", report.subject, figures]
            )
        )
        if options.targets:
            if report.most_dropped:
                say(summaries.MOST_DROPPED.fill(cause=report.most_dropped))
            for name, share in report.agreement.items():
                say(summaries.AGREEMENT.fill(name=name, share=share))
        for finding in report.findings:
            say((summaries.FAULT if finding.is_fault else summaries.ADVICE).fill(finding=finding.message))
    failed = sum(not report.passed for report in reports)
    say(summaries.CHECKED.fill(count=len(reports), failed=failed))
    return 1 if failed else 0


COMMANDS: dict[str, Callable[[Namespace], int | None]] = {
    "list": _list,
    "solve": _solve,
    "generate": _generate,
    "check": _check,
    "combine": _combine,
    "init": _init,
    "demo": _demo,
    "grade": _grade,
    "send": send_command.run,
    "serve": _serve,
    "export": _export,
}
