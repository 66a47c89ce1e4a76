"""What `menabrea check` says of a correction's working."""

from collections.abc import Collection, Iterable, Iterator

from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.audit.lines import Flaw, Objection, objections
from menabrea.problems.audit.mentions import formulas_in, formulas_on_sheet, printed_givens
from menabrea.problems.audit.rounded import Rounded
from menabrea.problems.correction import Correction
from menabrea.problems.draw_statistics import Finding
from menabrea.problems.problem import Problem
from menabrea.quantities.formula.evaluation import Values
from menabrea.text.markup import plain_text

_LONGEST_LINE = 240
_FAULTS = ("false", "unknown-symbol")

_FALSE = MessageKind(
    "working-false",
    Text(
        "Le corrigé imprime une ligne fausse, « {line} » : un membre vaut {found:.4g} et un autre "
        "{printed:.4g}.",
        "The correction prints a false line, '{line}': one side comes to {found:.4g} and another to "
        "{printed:.4g}.",
    ),
    Text(
        "Corrigez la formule, son « lead », son « shown » ou la note.",
        "Correct the formula, its 'lead', its 'shown' or the note.",
    ),
)
_DOUBTFUL = MessageKind(
    "working-doubtful",
    Text(
        "Avec les valeurs du corrigé, un membre de « {line} » vaut {found:.4g} et un autre {printed:.4g}.",
        "With the correction's values, one side of '{line}' comes to {found:.4g} and another to "
        "{printed:.4g}.",
    ),
    Text(
        "Vérifiez cette ligne, sauf si c’est une condition ou si une grandeur y varie, comme M(x).",
        "Check this line, unless it is a condition or a quantity varies in it, like M(x).",
    ),
)
_TOO_FEW_DIGITS = MessageKind(
    "working-lost-to-rounding",
    Text(
        "Les nombres imprimés dans « {line} » donnent {found:.4g} et non {printed:.4g}.",
        "The numbers printed in '{line}' come to {found:.4g}, not {printed:.4g}.",
    ),
    Text(
        "Réécrivez ce calcul pour que ses termes ne se compensent pas.",
        "Rewrite this working so that its terms do not cancel.",
    ),
)
_UNKNOWN_SYMBOL = MessageKind(
    "working-unknown-symbol",
    Text(
        "Le corrigé calcule avec {symbol}, qui n’est ni une donnée ni un résultat antérieur : « {line} ».",
        "The correction works with {symbol}, which is neither a given nor an earlier result: '{line}'.",
    ),
    Text(
        "Imprimez l’étape qui le calcule : elle ne doit pas être « hidden ».",
        "Print the step that works it out: it must not be 'hidden'.",
    ),
)
_UNEXPLAINED_SYMBOL = MessageKind(
    "working-unexplained-symbol",
    Text(
        "Le corrigé emploie {symbol} sans l’avoir défini : « {line} ».",
        "The correction uses {symbol} without having defined it: '{line}'.",
    ),
    Text(
        "Nommez-le dans l’énoncé ou dans une phrase qui précède.",
        "Name it in the statement or in an earlier sentence.",
    ),
)
_KINDS: dict[Flaw, MessageKind] = {
    "false": _FALSE,
    "doubtful": _DOUBTFUL,
    "too-few-digits": _TOO_FEW_DIGITS,
    "unknown-symbol": _UNKNOWN_SYMBOL,
    "unexplained-symbol": _UNEXPLAINED_SYMBOL,
}


def audit(
    problem: Problem, asked: Collection[str], language: Language, draws: Iterable[Values]
) -> Iterator[Finding]:
    """Reads the correction of each draw (its givens and steps, in SI). A line is reported once.

    A false line, or a calculation with a symbol from nowhere, is a fault; the rest is advice.
    """
    correction = Correction.of(problem, dict.fromkeys(asked, "1a"), language)
    printed = [problem.parameters[name] for name in printed_givens(problem, asked, language)]
    sheet = [*formulas_on_sheet(problem, asked, language), *map(problem.symbol, asked)]
    sheet += [tex for given in printed if given.text for tex in formulas_in(given.text[language])]
    forces = ("axial", "shear", "torque", "bending")
    sheet += [problem.notation.symbol(role, axis) for role in forces for axis in ("", "x", "y", "z")]
    seen = set()
    for values in draws:
        givens = {given.symbol: Rounded(float(values[given.name])) for given in printed}
        for objection in objections(correction.worked(values), givens, sheet, language):
            subject = objection.flaw, objection.symbol or objection.line.partition("=")[0]
            if subject not in seen:
                seen.add(subject)
                yield _finding(objection)


def _finding(objection: Objection) -> Finding:
    french, english = (plain_text(f"${objection.line}$", language) for language in ("fr", "en"))
    line = Text(
        *(text if len(text) <= _LONGEST_LINE else text[:_LONGEST_LINE] + "…" for text in (french, english))
    )
    message = _KINDS[objection.flaw](
        line=line, symbol=objection.symbol, found=objection.found, printed=objection.printed
    )
    return Finding(objection.flaw in _FAULTS, message)
