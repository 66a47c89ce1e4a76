"""Writes gallery.md and its figures from the bank: `make gallery`."""

from pathlib import Path

from menabrea.documents.png import figure_pngs
from menabrea.jobs.list_problems import list_problems
from menabrea.problems.bank import LEVELS, TOPICS, template_paths
from menabrea.problems.loading import load_problem
from menabrea.problems.problem import Problem
from menabrea.text.markup import paragraphs, plain_text

DOCS = Path(__file__).parent
PIXELS_PER_MM = 4
INTRODUCTION = """# The problem bank

Generated from the templates by `make gallery`. Every problem comes in French and English. Use its id in
`exam.toml`; questions in **bold** are asked unless you choose others.
`menabrea solve ID --pdf trial.pdf` prints its whole statement and correction.
"""


def entry(problem: Problem, level: str) -> str:
    steps = problem.derivation.steps
    lines = [f"### {problem.id}", "", f"{problem.title.en} · *{problem.title.fr}* · {LEVELS[level].en}", ""]
    if problem.figure:
        width = round(problem.figure.width * PIXELS_PER_MM)
        lines += [f'<img src="images/bank/{problem.id}.png" alt="Figure" width="{width}">', ""]
    lines += [cell(paragraphs(problem.statement.en)[0]), ""]
    names = [*problem.parameters, *(group.name for group in problem.sets)]
    lines += [f"Parameters: {', '.join(f'`{name}`' for name in names)}.", ""]
    for group in problem.sets:
        lines += [
            f"`{group.name}` is one of: {', '.join(f'`{option.name}`' for option in group.options)}.",
            "",
        ]
    lines += ["| Question | Asks for | Unit or choices |", "|---|---|---|"]
    for name, text in problem.questions.items():
        answer = ", ".join(f"`{word}`" for word in steps[name].choices or [steps[name].unit.text] if word)
        shown = f"**`{name}`**" if name in problem.default_questions else f"`{name}`"
        lines.append(f"| {shown} | {cell(text.en)} | {answer} |")
    return "\n".join(lines)


def cell(markup: str) -> str:
    return plain_text(markup, "en").translate({ord(sign): f"\\{sign}" for sign in "|*_<"})


def gallery(problems: list[Problem]) -> str:
    topics = {topic: [problem for problem in problems if problem.topic == topic] for topic in TOPICS}
    levels = {summary.id: summary.level for summary in list_problems(DOCS)}
    header = ["Topic", *(words.en for words in LEVELS.values())]
    contents, sections = [f"| {' | '.join(header)} |", "|---" * len(header) + "|"], []
    for topic, members in topics.items():
        if members:
            links = " | ".join(
                ", ".join(f"[{one.id}](#{one.id})" for one in members if levels[one.id] == level)
                for level in LEVELS
            )
            contents.append(f"| {TOPICS[topic].en} | {links} |")
            sections += [f"## {TOPICS[topic].en}", *(entry(one, levels[one.id]) for one in members)]
    return "\n\n".join([INTRODUCTION.strip(), "\n".join(contents), *sections]) + "\n"


def main() -> None:
    problems = [load_problem(name) for name in template_paths()]
    (DOCS / "gallery.md").write_text(gallery(problems), encoding="utf-8")
    figures = {problem.id: problem.figure for problem in problems if problem.figure}
    (DOCS / "images" / "bank").mkdir(parents=True, exist_ok=True)
    for name, png in zip(figures, figure_pngs(list(figures.values()), "en"), strict=True):
        (DOCS / "images" / "bank" / f"{name}.png").write_bytes(png)


if __name__ == "__main__":
    main()
