"""What many draws say of a problem, and what its author should change."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from menabrea.problems.keys import gap
from menabrea.problems.variants import Dealer, Draw, Rejection, seeded

ATTEMPTS = 2000
ENOUGH_DRAWS = 300
FEWEST_KEPT = 0.01
FEWEST_VARIANTS = 30
FEW_VARIANTS = 300
MOST_LOST_TO_ROUNDING = 0.5
MOST_AGREEMENT = 0.5


@dataclass(frozen=True)
class Finding:
    """What is wrong and what to change. A finding that is no fault is advice."""

    is_fault: bool
    message: str


class StressTest:
    """Seeded draws of one problem with the questions, tolerances and ranges of `dealer`."""

    def __init__(self, dealer: Dealer) -> None:
        self._answers, self._size = dealer.answers, dealer.domains.size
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

    def on_fairness(self) -> Iterator[Finding]:
        if self.kept < FEWEST_KEPT:
            [(rejection, count)] = self._rejections.most_common(1)
            fault, remedy = rejection.explained()
            share = count / self._rejections.total()
            yield Finding(
                True, f"Only {self.kept:.1%} of draws are kept: {share:.0%} of the others {fault}. {remedy}"
            )
            return
        lost = Counter({why: count for why, count in self._rejections.items() if why.kind == "rounding"})
        share = lost.total() / (lost.total() + len(self.draws))
        if share > MOST_LOST_TO_ROUNDING / 2:
            fault, remedy = lost.most_common(1)[0][0].explained()
            yield Finding(share > MOST_LOST_TO_ROUNDING, f"{share:.0%} of the valid draws {fault}. {remedy}")

    def on_variety(self) -> Iterator[Finding]:
        if self.draws and self.variants < FEW_VARIANTS:
            message = (
                f"There are only about {self.variants} distinct variants. Widen a range or refine a step."
            )
            yield Finding(self.variants < FEWEST_VARIANTS, message)
        # One constant answer may be the point of a question; half of them make copying pay.
        copying_pays = sum(self.agreement.values()) >= MOST_AGREEMENT * len(self.agreement)
        for name, share in self.agreement.items():
            choices = self._answers.problem.derivation.steps[name].choices
            never = choices.keys() - {draw.values[name] for draw in self.draws}
            remedy = "Change the ranges, or leave this question out."
            if choices and never:
                yield Finding(True, f"The answer to '{name}' is never {' or '.join(sorted(never))}. {remedy}")
            elif share > (0.8 if choices else MOST_AGREEMENT):
                message = f"Two students have the same answer to '{name}' {share:.0%} of the time. {remedy}"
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
                    yield Finding(
                        True, f"The formula shown for '{step.name}' differs from its key. Correct it."
                    )
                    break
