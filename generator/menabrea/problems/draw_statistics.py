"""What many draws say of a problem, and what its author should change."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.keys import gap
from menabrea.problems.variants import Dealer, Draw, Rejection, seeded

ATTEMPTS = 2000
ENOUGH_DRAWS = 300
FEWEST_KEPT = 0.01
FEWEST_VARIANTS = 30
FEW_VARIANTS = 300
MOST_LOST_TO_ROUNDING = 0.5
MOST_AGREEMENT = 0.5
_WORTH_TELLING = 0.1
_SHAKEN_DRAWS = 150
_TREMOR = 1e-7

_FEW_DRAWS_KEPT = MessageKind(
    "few-draws-kept",
    Text(
        "Seuls {kept:.1%} des tirages sont retenus : {share:.0%} des autres {fault}.",
        "Only {kept:.1%} of draws are kept: {share:.0%} of the others {fault}.",
    ),
)
_MOST_DROPPED = MessageKind(
    "most-dropped", Text("{share:.0%} des tirages {fault}.", "{share:.0%} of draws {fault}.")
)
_DRAWS_LOST_TO_ROUNDING = MessageKind(
    "draws-lost-to-rounding",
    Text("{share:.0%} des tirages valides {fault}.", "{share:.0%} of the valid draws {fault}."),
)
_DRAWS_OF_ANOTHER_SHAPE = MessageKind(
    "draws-of-another-shape",
    Text(
        "{share:.0%} des tirages valides {fault} : ils sont écartés.",
        "{share:.0%} of the valid draws {fault}: they are dropped.",
    ),
)
_FIGURE_FOR_EACH_SHAPE = MessageKind(
    "figure-for-each-shape",
    Text(
        "{share:.0%} des tirages {fault} : ces sujets ont leur propre figure.",
        "{share:.0%} of the draws {fault}: those sheets have their own figure.",
    ),
    Text("Vérifiez que l’énoncé leur convient.", "Check that the statement suits them."),
)
_KEY_IS_NOISE = MessageKind(
    "key-is-rounding-noise",
    Text(
        "Dans certains tirages, le résultat « {name} » ({value:.3g} en unités SI) n’est qu’une erreur "
        "d’arrondi de la machine : la réponse 0 serait comptée fausse.",
        "On some draws the key of '{name}' ({value:.3g} in SI units) is only the machine's rounding: an "
        "answer of 0 would be marked wrong.",
    ),
    Text(
        "Simplifiez sa formule, ou écartez ces tirages par une contrainte.",
        "Simplify its formula, or rule those draws out with a constraint.",
    ),
)
_FEW_VARIANTS = MessageKind(
    "few-variants",
    Text(
        "Il n’y a qu’environ {count} {count:|variante distincte|variantes distinctes}.",
        "There are only about {count} distinct variants.",
    ),
    Text("Élargissez une plage ou réduisez un pas.", "Widen a range or refine a step."),
)
_VARY = Text(
    "Modifiez les plages, ou retirez cette question.", "Change the ranges, or leave this question out."
)
_CHOICE_NEVER_RIGHT = MessageKind(
    "choice-never-right",
    Text("La réponse à « {name} » n’est jamais {choices}.", "The answer to '{name}' is never {choices}."),
    _VARY,
)
_SAME_ANSWER_TOO_OFTEN = MessageKind(
    "same-answer-too-often",
    Text(
        "Deux étudiants ont la même réponse à « {name} » dans {share:.0%} des cas.",
        "Two students have the same answer to '{name}' {share:.0%} of the time.",
    ),
    _VARY,
)
_SHOWN_FORMULA_DIFFERS = MessageKind(
    "shown-formula-differs",
    Text(
        "La formule affichée pour « {name} » ne donne pas le résultat attendu.",
        "The formula shown for '{name}' differs from its key.",
    ),
    Text("Corrigez-la.", "Correct it."),
)


@dataclass(frozen=True)
class Finding:
    """What is wrong and what to change. A finding that is no fault is advice."""

    is_fault: bool
    message: Message


class DrawStatistics:
    """Seeded draws of one problem with the questions, tolerances and ranges of `dealer`."""

    def __init__(self, dealer: Dealer) -> None:
        self._answers, self._size = dealer.answers, dealer.domains.size
        self._other_shape = dealer.other_shape
        self.draws: list[Draw] = []
        self._rejections: Counter[Rejection] = Counter()
        rng, attempts = seeded("check"), 0
        while attempts < ATTEMPTS and len(self.draws) < ENOUGH_DRAWS:
            attempts += 1
            outcome = dealer.examine(dealer.domains.sample(rng))
            if isinstance(outcome, Draw):
                self.draws.append(outcome)
            else:
                self._rejections[outcome] += 1
        self.kept = len(self.draws) / attempts
        self.variants = max(
            round(self._size * self.kept), len({tuple(d.givens.values()) for d in self.draws})
        )
        self.agreement = {name: self._agreement(name) for name in self._answers.tolerances if self.draws}

    def _agreement(self, name: str) -> float:
        """The chance that one student's key is accepted on another's sheet."""
        keys = [draw.values[name] for draw in self.draws]
        if len(keys) < 2:
            return 1.0
        if isinstance(keys[0], str):
            accepted = sum(count**2 for count in Counter(keys).values())
        else:
            ordered, accepted = sorted(map(float, keys)), 0
            for draw in self.draws:
                key, margin = float(draw.values[name]), self._answers.margin(name, draw.values)
                accepted += bisect_right(ordered, key + margin) - bisect_left(ordered, key - margin)
        return (accepted - len(keys)) / (len(keys) * (len(keys) - 1))

    def most_dropped(self) -> Message | None:
        """What rules out the most draws, if a tenth or more. A draw counts for its first fault only."""
        for why, count in self._rejections.most_common(1):
            if (share := count / (self._rejections.total() + len(self.draws))) >= _WORTH_TELLING:
                return _MOST_DROPPED(share=share, fault=why.fault)
        return None

    def on_fairness(self) -> Iterator[Finding]:
        if self.kept < FEWEST_KEPT:
            [(rejection, count)] = self._rejections.most_common(1)
            share = count / self._rejections.total()
            yield Finding(
                True,
                _FEW_DRAWS_KEPT(kept=self.kept, share=share, fault=rejection.fault, remedy=rejection.remedy),
            )
            return
        lost = Counter({why: count for why, count in self._rejections.items() if why.kind == "rounding"})
        share = lost.total() / (lost.total() + len(self.draws))
        if share > MOST_LOST_TO_ROUNDING / 2:
            [(rejection, _)] = lost.most_common(1)
            yield Finding(
                share > MOST_LOST_TO_ROUNDING,
                _DRAWS_LOST_TO_ROUNDING(share=share, fault=rejection.fault, remedy=rejection.remedy),
            )

    def on_shapes(self) -> Iterator[Finding]:
        dropped = Counter({why: count for why, count in self._rejections.items() if why.kind == "shape"})
        for why, _ in dropped.most_common(1):
            share = dropped.total() / (dropped.total() + len(self.draws))
            yield Finding(False, _DRAWS_OF_ANOTHER_SHAPE(share=share, fault=why.fault, remedy=why.remedy))
        redrawn = Counter(filter(None, map(self._other_shape, self.draws)))
        for why, _ in redrawn.most_common(1):
            yield Finding(
                False, _FIGURE_FOR_EACH_SHAPE(share=redrawn.total() / len(self.draws), fault=why.fault)
            )

    def on_false_zeros(self) -> Iterator[Finding]:
        """A true key moves evenly with a tremor of the givens, one way and the other. Noise jumps about."""
        problem, rng = self._answers.problem, seeded("tremor")
        walk, found = problem.derivation.walk(self._answers.tolerances), {}
        for draw in self.draws[:_SHAKEN_DRAWS]:
            moves = {name: value * _TREMOR * rng.uniform(-1, 1) for name, value in draw.givens.items()}
            shaken = [
                walk.values(problem.in_si({name: draw.givens[name] + way * moves[name] for name in moves}))
                for way in (1, -1)
            ]
            for name in self._answers.tolerances:
                if isinstance(key := draw.values[name], float) and key:
                    up, down = (float(values.get(name, key)) for values in shaken)
                    # Where `up` and `down` agree, both have left the branch of an exact equality.
                    if min(abs(up - down), abs(up + down - 2 * key)) > self._answers.margin(
                        name, draw.values
                    ):
                        found[name] = key
        return (Finding(True, _KEY_IS_NOISE(name=name, value=key)) for name, key in found.items())

    def on_variety(self) -> Iterator[Finding]:
        if self.draws and self.variants < FEW_VARIANTS:
            message = _FEW_VARIANTS(count=self.variants)
            yield Finding(self.variants < FEWEST_VARIANTS, message)
        # One constant answer may be the point of a question; half of them make copying pay.
        copying_pays = sum(self.agreement.values()) >= MOST_AGREEMENT * len(self.agreement)
        for name, share in self.agreement.items():
            choices = self._answers.problem.derivation.steps[name].choices
            never = choices.keys() - {draw.values[name] for draw in self.draws}
            # A catalogue rightly has rows that suit nobody.
            if choices and never and name not in self._answers.problem.catalogues:
                yield Finding(
                    True, _CHOICE_NEVER_RIGHT(name=name, choices=joined(Text(" ni ", " or "), sorted(never)))
                )
            elif share > (0.8 if choices else MOST_AGREEMENT):
                message = _SAME_ANSWER_TOO_OFTEN(name=name, share=share)
                yield Finding(copying_pays, message)

    def mistakes_told_apart(self) -> Counter[str]:
        """On how many draws each mistake shows in some asked question; those that reach none are absent."""
        counts: Counter[str] = Counter()
        for draw in self.draws:
            for name in self._answers.tolerances:
                counts.update(dict.fromkeys(self._answers.mistaken(name, draw.values), 0))
            names = self._answers.tolerances
            counts.update(
                {mistake for name in names for mistake in self._answers.told_apart(name, draw.values)}
            )
        return counts

    def on_closed_forms(self) -> Iterator[Finding]:
        for step in self._answers.steps:
            for draw in self.draws[:20] if step.shown else ():
                key, shown = draw.values[step.name], step.printed(draw.values)
                if gap(key, shown) and not math.isclose(float(key), float(shown), rel_tol=1e-6):
                    yield Finding(True, _SHOWN_FORMULA_DIFFERS(name=step.name))
                    break
