"""An issued exam on the bar of `courses`, whose answers are worked out here by hand."""

import menabrea
from courses import givens_of, rows, write_course

HEADER = "student,1a,1b\n"


class BarExam:
    """Students are 101, 102... Each of the two questions is worth 1 point, so 10 out of 20."""

    def __init__(self, course, students=3, **options):
        self.course, self.ids = course, [str(101 + n) for n in range(students)]
        lines = [f"{id},Sample {chr(ord('A') + n) * 3},{id}@example.org" for n, id in enumerate(self.ids)]
        options.setdefault("roster", "\n".join(["student,name,email", *lines]))
        self.file = write_course(course, **options)
        self.generate()

    def generate(self, **options):
        self.folder = menabrea.generate(self.file, engine="none", **options).folder
        self.results, self._givens = self.folder / "results", givens_of(self.folder)

    def key(self, student, exercise="1"):
        """The stress in MPa and the extension in mm."""
        givens = self._givens[student, exercise]
        stress = 1000 * givens["F"] / givens["A"]
        return stress, stress * givens["L"] / 200

    def line(self, student, first=None, second=None, under=None):
        """A row of right answers, but for those given."""
        stress, extension = (f"{value:.5g}" for value in self.key(student))
        cells = under or student, stress if first is None else first, extension if second is None else second
        return ",".join(cells) + "\n"

    def write(self, name, text):
        (self.course / name).write_text(text, encoding="utf-8")
        return self.course / name

    def grade(self, *lines, name="answers.csv", header=HEADER, adjust=None, assign=None, **options):
        """`adjust` and `assign` are the lines of those files."""
        if adjust is not None:
            options["adjust"] = self.write("adjust.csv", f"student,question,points,comment\n{adjust}\n")
        if assign is not None:
            options["assign"] = self.write("assign.csv", f"row,student\n{assign}\n")
        return menabrea.grade(self.folder, self.write(name, header + "".join(lines)), **options)

    def mark(self, student, question):
        marks = {(row["student"], row["question"]): row for row in rows(self.results / "marks.csv")}
        return marks[student, question]["verdict"], float(marks[student, question]["points"])


def kinds(done):
    return [warning.kind for warning in done.warnings]


def standing(graded):
    return [(line.status, line.grade) for line in graded.grades]
