"""Which adjustment bears on which answer, now that files and owners may have changed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from menabrea.grading.cause import Cause
from menabrea.grading.collecting.row_keys import parts_of
from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment, cause_question
from menabrea.grading.decisions.judged import Judged, as_saved, digest_of
from menabrea.grading.marks import Alarm, Mark, MarkedClass, Move, TeacherMark
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of

_CHANGED = Text(
    "Vous aviez donné {points} à la réponse « {answer} », qui a changé depuis : cette décision n’est pas "
    "appliquée.",
    "You gave {points} to the answer “{answer}”, which has changed since: that decision is not applied.",
)
_TOO_MANY = Text(
    "Vous aviez donné {points}, mais la question ne vaut plus que {most:.3g} : cette décision n’est pas "
    "appliquée.",
    "You gave {points}, but the question is now worth {most:.3g}: that decision is not applied.",
)
_WORTH_MORE = MessageKind(
    "adjusted-question-worth-more",
    Text(
        "La question {label} valait {then:.3g} quand vous avez fixé les points de {students} ; elle vaut "
        "maintenant {now:.3g}, et ces points n’ont pas changé.",
        "Question {label} was worth {then:.3g} when you set the points of {students}; it is now worth "
        "{now:.3g}, and those points are unchanged.",
    ),
    Text("Une part, comme 100%, suit le barème.", "A share, such as 100%, follows the question's points."),
)
_CAUSE_AGAIN = Text(
    "Exercice {exercise} : vous aviez écarté une cause, mais les réponses ont changé depuis. Celle "
    "qui les explique maintenant est appliquée.",
    "Exercise {exercise}: you overruled a cause, but the answers have changed since. The one that now "
    "explains them is applied.",
)
_MOVED = MessageKind(
    "adjustment-follows-its-row",
    Text(
        "L’ajustement de {student} en {question} portait sur une ligne qui est maintenant celle de {owner} : "
        "il la suit.",
        "The adjustment of {student} for {question} judged a row that is now {owner}'s: it goes with the "
        "row.",
    ),
)
_WAITING = MessageKind(
    "adjustment-awaits-its-row",
    Text(
        "L’ajustement de {student} en {question} portait sur une ligne qui n’est plus à personne : il "
        "s’appliquera quand elle sera attribuée.",
        "The adjustment of {student} for {question} judged a row that is now nobody's: it will apply once "
        "that row is assigned.",
    ),
)
_SEVERAL_QUESTIONS = MessageKind(
    "adjustment-spans-problems",
    Text(
        "{label} n’est pas la même question pour tous ({names}), et l’ajustement de la classe les note "
        "toutes.",
        "{label} is not the same question for everyone ({names}), and the class's adjustment marks them all.",
    ),
    Text(
        "Pour n’en viser qu’une, écrivez son nom à la place de {label}.",
        "To mean one, write its name in place of {label}.",
    ),
)
_NOTHING_TO_SETTLE = MessageKind(
    "adjustment-without-effect",
    Text(
        "L’ajustement « *,{question} » n’a pas de points, et aucune alerte n’est à lever : il est sans "
        "effet.",
        "The adjustment '*,{question}' has no points, and there is no alarm for it to settle: it has no "
        "effect.",
    ),
)


class AppliedDecisions:
    """The adjustments set against a marked class. A line that `judged` lacks judges what is there now."""

    def __init__(
        self, marked: MarkedClass, adjustments: Sequence[Adjustment], judged: Mapping[Adjustment, Judged]
    ) -> None:
        self._marked = marked
        self._scripts = {
            s.id: script for s, script in zip(marked.record.students, marked.scripts, strict=True)
        }
        self._moves: dict[str, list[Move]] = defaultdict(list)
        for line in adjustments:
            if line.move is not None:
                self._moves[line.student].append(Move(line.move, line.comment, line.student == EVERYONE))
        # A grade that is moved stays so, whatever becomes of the answers.
        adjustments = [line for line in adjustments if line.move is None]
        self.judged = {
            line: judged.get(line) or self._now(line.student, line.question) for line in adjustments
        }
        self.owners = {line: self._owner(line) for line in adjustments}
        self._lines: dict[str, dict[str, Adjustment]] = defaultdict(dict)
        # A student's own line beats one that came with a row.
        for line in sorted(adjustments, key=lambda line: self.owners[line] == line.student):
            self._lines[self.owners[line]][line.question] = line
        self._everyones = {name: line for name, line in self._lines[EVERYONE].items() if line.points}

    def _now(self, student: str, question: str) -> Judged:
        if student == EVERYONE:
            alarms = [alarm for alarm in self._marked.alarms if alarm.question == ""]
            return Judged(doubts=0 if question else sum(len(alarm.students) for alarm in alarms))
        script, submission = self._scripts[student], self._marked.collected.counted.get(student)
        keys = submission.rows if submission else ()
        rows = [self._marked.collected.row_by_key[key] for key in keys]
        if (exercise := Adjustment(student, question).overruled_exercise) is not None:
            typed = [as_saved(mark.typed) for mark in script.marks if mark.label[:-1] == str(exercise)]
            return Judged(answer=digest_of(typed), row=parts_of(keys[0])[1] if keys else "")
        if not question:
            answers = digest_of([as_saved(mark.typed) for mark in script.marks])
            doubts = len(self._marked.doubts_on(student, script)) + len(script.matches)
            return Judged(answer=answers, row=parts_of(keys[0])[1] if keys else "", doubts=doubts)
        mark = next((mark for mark in script.marks if mark.label == question), None)
        if mark is None:
            return Judged()
        holding = [
            row for row in rows if question in row.answers and row.answers[question].typed == mark.typed
        ]
        row = parts_of((holding or rows)[0].key)[1] if rows else ""
        return Judged(mark.typed, mark.value, row, mark.problem, worth=mark.max_points)

    def _owner(self, line: Adjustment) -> str:
        """Whoever now has the row that it judged: nobody, while that row is unassigned."""
        row = self.judged[line].row
        owners = self._marked.row_owners.get(row, []) if row else []
        return owners[0] if owners and line.student not in owners else line.student

    def _holds(self, line: Adjustment) -> bool:
        return self.judged[line].holds_for(self._now(self.owners[line], line.question))

    def settlement(self, student: str) -> Adjustment | None:
        """The line that says that this submission was seen, unless it has changed since."""
        line = self._lines[student].get("")
        return line if line and self._holds(line) else None

    def moves_of(self, student: str) -> tuple[Move, ...]:
        return (*self._moves.get(student, ()), *self._moves.get(EVERYONE, ()))

    def settles(self, alarm: Alarm) -> bool:
        lines = self._lines[EVERYONE]
        return any(name in lines and self._holds(lines[name]) for name in {alarm.question, alarm.label})

    def causes_of(self, student: str) -> tuple[Cause, ...]:
        def is_overruled(cause: Cause) -> bool:
            lines = (self._lines[who].get(cause_question(cause.exercise)) for who in (student, EVERYONE))
            return any(line and self._holds(line) for line in lines)

        causes = self._scripts[student].causes
        return tuple(replace(cause, is_overruled=True) if is_overruled(cause) else cause for cause in causes)

    def doubts_on(self, student: str) -> tuple[Text, ...]:
        """Those of the marking, and any cause that stands again because its answers have changed."""
        script, own = self._scripts[student], self._lines[student]
        lines = (own.get(cause_question(cause.exercise)) for cause in script.causes) if own else ()
        again = [
            _CAUSE_AGAIN.fill(exercise=line.overruled_exercise)
            for line in lines
            if line and not self._holds(line)
        ]
        return (*self._marked.doubts_on(student, script), *again)

    def marks_of(self, student: str) -> tuple[Mark, ...]:
        marks, own = self._scripts[student].marks, self._lines[student]
        if not (own or self._lines[EVERYONE]):
            return marks
        undone = {
            label for c in self.causes_of(student) if c.is_overruled for label in (c.charged, *c.carried)
        }
        marks = tuple(
            replace(mark, automatic=mark.automatic.without_cause or mark.automatic)
            if mark.label in undone
            else mark
            for mark in marks
        )
        return tuple(self._adjusted(mark, own) for mark in marks)

    def _adjusted(self, mark: Mark, own: Mapping[str, Adjustment]) -> Mark:
        if not mark.max_points:
            return mark
        if line := own.get(mark.label):
            mark = replace(mark, teacher=self._teacher_mark(line, mark))
        shared = self._everyones.get(f"{mark.problem}.{mark.name}") or self._everyones.get(mark.label)
        if shared is None:
            return mark
        given = self._teacher_mark(shared, mark)
        if not shared.is_a_floor:
            return mark if line else replace(mark, teacher=given)
        # A floor leaves a doubtful answer in review, unless nothing could be worth more.
        is_open = mark.verdict == "review" and given.points < mark.max_points
        raises = given.points > mark.points or mark.verdict == "review"
        return replace(mark, teacher=given) if raises and not is_open else mark

    def _teacher_mark(self, line: Adjustment, mark: Mark) -> TeacherMark:
        points, doubt = line.points_out_of(mark.max_points), None
        if not self._holds(line):
            doubt = _CHANGED.fill(points=line.points, answer=self.judged[line].answer[:80] or "–")
        elif points > mark.max_points * (1 + 1e-9):
            doubt = _TOO_MANY.fill(points=line.points, most=mark.max_points)
        return TeacherMark(
            points=points,
            written=line.points,
            comment=line.comment,
            is_for_everyone=line.student == EVERYONE,
            doubt=doubt,
        )

    def notices(self) -> Iterator[Message]:
        record = self._marked.record
        alarmed = {name for alarm in self._marked.alarms for name in (alarm.question, alarm.label)}
        yield from self._reweighted()
        for line, owner in self.owners.items():
            if owner != line.student and line.question:
                student, question = line.student, line.question
                yield (
                    _MOVED(student=student, question=question, owner=owner)
                    if owner
                    else _WAITING(student=student, question=question)
                )
            elif line.overruled_exercise:
                continue
            elif owner == EVERYONE and not line.points and line.question not in alarmed:
                yield _NOTHING_TO_SETTLE(question=line.question)
            elif owner == EVERYONE and len(names := record.names_under(line.question)) > 1:
                yield _SEVERAL_QUESTIONS(label=line.question, names=", ".join(names))

    def _reweighted(self) -> Iterator[Message]:
        """Points that were given out of less than the question is now worth."""
        students = defaultdict(list)
        for line, owner in self.owners.items():
            if (then := self.judged[line].worth) and line.points and "%" not in line.points and owner:
                now = self._now(owner, line.question).worth or 0.0
                if now > then * (1 + 1e-9) and line.points_out_of(then):
                    students[line.question, then, now].append(owner)
        for (label, then, now), own in students.items():
            yield _WORTH_MORE(label=label, then=then, now=now, students=some_of(own))
