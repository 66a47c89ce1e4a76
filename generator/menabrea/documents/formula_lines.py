"""Displayed formulas as lines that fit between the margins."""

from dataclasses import replace
from functools import lru_cache

from menabrea.documents.fitting import width_of
from menabrea.documents.page import EM, INDENT, LABEL_WIDTH, TEXT_WIDTH, FormulaLine
from menabrea.problems.correction import Calculation
from menabrea.text.tex.breaking import broken, legible
from menabrea.text.tex.measuring import math_width

_LABEL = LABEL_WIDTH / EM
_EQUALS = 1.34
_FRAME = 0.9
_CONTINUED = r"\quad"
_LONGEST_SYMBOL = 8.0


def room_for(line: FormulaLine, text_width: float) -> float:
    return _room(text_width) - _LABEL * bool(line.label)


def _room(text_width: float) -> float:
    return (text_width - INDENT) / EM


@lru_cache(maxsize=2048)
def equation_lines(tex: str, text_width: float = TEXT_WIDTH) -> list[FormulaLine]:
    tex, room = legible(tex), _room(text_width)
    if (width := math_width(tex)) <= room:
        return [FormulaLine([tex], width)]
    return [
        FormulaLine([line], math_width(line) + bool(index), _CONTINUED if index else "")
        for index, line in enumerate(broken(tex, int(room) - 1))
    ]


@lru_cache(maxsize=2048)
def calculation_lines(step: Calculation, text_width: float = TEXT_WIDTH) -> list[FormulaLine]:
    """One line if the chain fits; otherwise it breaks before `=`, and each `=` stands under the first."""
    if step.choice:
        return _choice_lines(step, text_width)
    margin, room = math_width(step.symbol), _room(text_width)
    if step.label and margin + _EQUALS + math_width(step.result) + _FRAME > room - _LABEL:
        # A frame cannot break, so a long formula has only its label. Typst takes no empty formula.
        *start, last = calculation_lines(replace(step, label=""), text_width)
        is_full = last.width > room - _LABEL
        return (
            [*start, last, FormulaLine([r"\,"], 0.0, label=step.label)]
            if is_full
            else [*start, replace(last, label=step.label)]
        )
    lines = [FormulaLine([step.symbol], margin)]
    hidden, margin = (step.symbol, margin) if margin <= _LONGEST_SYMBOL else (_CONTINUED, 1.0)
    is_open = True
    for link in map(legible, step.chain if step.label else (*step.chain, step.result)):
        width = _EQUALS + math_width(link)
        if is_open and lines[-1].width + width <= room:
            lines[-1].parts += ["=", link]
            lines[-1].width += width
            continue
        first, *rest = broken(link, int(room - margin - _EQUALS))
        width = _EQUALS + math_width(first)
        if len(lines) == len(lines[0].parts) == 1 and hidden == step.symbol:
            lines.clear()
            lines.append(FormulaLine([step.symbol, "=", first], margin + width))
        else:
            lines.append(FormulaLine(["=", first], margin + width, hidden))
        lines += [FormulaLine([part], margin + _EQUALS + math_width(part), hidden + "={}") for part in rest]
        is_open = not rest
    if step.label:
        width = _EQUALS + math_width(step.result) + _FRAME
        if not (is_open and lines[-1].width + width <= room - _LABEL) and step.chain:
            lines.append(FormulaLine([], margin, hidden))
        lines[-1].parts.append("=")
        lines[-1].width += width
        lines[-1].result, lines[-1].label = step.result, step.label
    return lines


def _choice_lines(step: Calculation, text_width: float) -> list[FormulaLine]:
    tests = equation_lines(r" \,;\quad ".join(step.chain), text_width) if step.chain else []
    lines = [replace(line, parts=list(line.parts)) for line in tests]  # Those in the cache must not change.
    arrow = r"\quad\Rightarrow\quad" if lines else ""
    width = math_width(arrow) + width_of(step.choice) + _FRAME
    if not lines or lines[-1].width + width > _room(text_width) - _LABEL:
        lines.append(FormulaLine([], 0.0))
    lines[-1].parts += [arrow] if arrow else []
    lines[-1].width += width
    lines[-1].words, lines[-1].label = step.choice, step.label
    return lines
