"""Reading what a student typed. Text with two meanings is never settled in silence: it goes to `review`."""

import math
import re
from dataclasses import replace
from functools import lru_cache

from menabrea.messages.language import Language, Text
from menabrea.quantities.formula.evaluation import Value
from menabrea.quantities.typed.arithmetic import UNREADABLE, TypedNumber, UnreadableError, leading_number
from menabrea.quantities.typed.choices import read_choice
from menabrea.quantities.typed.reading import Reading
from menabrea.quantities.typed.signs import MAX_LENGTH, is_blank, normalise, without_accents
from menabrea.quantities.typed.unit_spellings import Conversion, conversion
from menabrea.quantities.units import Unit, without_noise

__all__ = ["column_conversion", "read_choice", "read_number"]

_BLANK = Reading("blank")
_TOO_LONG = Text(
    f"La réponse dépasse {MAX_LENGTH} caractères.", f"The answer is over {MAX_LENGTH} characters."
)
_SEVERAL = Text("La réponse donne plusieurs valeurs.", "The answer gives several values.")
_DATE = Text(
    "Cela ressemble à une date ou à une heure : un tableur a pu transformer la réponse.",
    "This looks like a date or a time: a spreadsheet may have changed the answer.",
)
_ERROR = Text(
    "Le tableur a remplacé la réponse par une erreur.", "The spreadsheet replaced the answer by an error."
)
_LOST_SIGN = Text(
    "Un caractère s’est perdu à l’enregistrement, peut-être un signe moins.",
    "A character was lost when the file was saved, maybe a minus sign.",
)
_UNSURE_SIGN = Text("Le signe n’est pas clair.", "The sign is not clear.")
_RANGE = Text(
    "Le tiret peut marquer un intervalle, une soustraction ou un exposant.",
    "The dash may mark a range, a subtraction or an exponent.",
)
_SPLIT_DECIMALS = Text("Il peut s’agir d’un nombre ou de deux.", "This may be one number or two.")
_BARE_POWER = Text(
    "Il manque peut-être « ×10 » devant l’exposant.", "“×10” may be missing before the exponent."
)
_MISPLACED_POWER = Text(
    "Il s’agit peut-être d’une puissance de dix mal écrite.", "This may be a mistyped power of ten."
)
_UNIT_INSIDE = Text("L’unité est au milieu du nombre.", "The unit is in the middle of the number.")
_PERCENT_CELL = Text(
    "Le tableur a pu enregistrer un pourcentage sous forme de fraction.",
    "The spreadsheet may have stored a percentage as a fraction.",
)
_EXTRA_TEXT = Text("« {text} » n’est pas compris comme une unité.", "“{text}” is not understood as a unit.")
_UNSURE_UNIT = Text("L’unité « {text} » est ambiguë.", "The unit “{text}” is ambiguous.")
_WRONG_UNIT = Text(
    "L’unité « {text} » ne convient pas : on attend {asked}.",
    "The unit “{text}” does not fit: {asked} is expected.",
)
_COLUMN_UNIT = Text(
    "Le fichier donne l’unité « {text} », alors qu’on attend {asked}.",
    "The file gives the unit “{text}”, but {asked} is expected.",
)

_PLAIN = re.compile(
    r"(-?[0-9]{1,20}(?:[.,]([0-9]{1,20}))?(?:[eE][-+]?[0-2]?[0-9])?)(?: ([A-Za-z*./^2-4]{1,12}))?"
)
_MONTH = r"(?:jan|f[eé][vb]|mar|a[vp]r|ma[iy]|ju[inl]|ao[uû]|aug|sep|oct|nov|d[eé]c)[a-zéû]*\.?"
_DATE_OR_TIME = re.compile(
    rf"[0-9]{{1,2}}[-/ ]{_MONTH}(?:[-/ ][0-9]{{2,4}})?|{_MONTH}[-/ ][0-9]{{1,4}}"
    r"|0[0-9][-/][0-9]+|[0-9]+[-/]0[0-9]"
    r"|(?:[0-9]{1,2}([-/.])[0-9]{1,2}\1(?:19|20)?[0-9]{2}"
    r"|(?:19|20)[0-9]{2}([-/.])[0-9]{1,2}\2[0-9]{1,2})(?:[ T].*:.*)?"
    r"|[0-9]+:[0-9]{2}(?::[0-9]{2})?(?: [AP]M)?",
    re.I,
)
_ALTERNATIVES = re.compile(
    r" ?; ?|,?(?<![ée]gal)(?<![ée]gale) (?:ou bien|ou|or|et|and|soit|i\.e\.|à|to) ", re.I
)
_EQUALS = re.compile(r" ?(?:=>|->|[=~:]+) ?| (?:vaut|est de|est [ée]gale? [aà]|equals|is) (?=[-+]? ?[0-9])")
_ZERO = re.compile(r"z[ée]ro|nul(?:le)?", re.I)
_DEGREES_MINUTES = re.compile(r"([-+]?) ?([0-9]{1,3}) ?° ?([0-5]?[0-9]) ?'(?: ?([0-5]?[0-9]) ?(?:''|\"))?")
_ABOUT = re.compile(r"^(?:environ|env\.?|about|approx(?:\.|imately)?|ca\.?) ?| (?:environ|approx\.?)$", re.I)
_LABEL = re.compile(r"(?:[0-9]{1,2}\.?)?[a-z](?:\) | ?: ?)")
_NAME = re.compile(r"[|\\(]*[^\W\d][^<>!≤≥≠]*")
_UNIT_IN_NAME = re.compile(r"(?:[(\[]([^()\[\]]+)[)\]]| (?:en|in) (\S+))$")
_NO_UNIT = re.compile(
    r"[(\[]?(?:-|1|/|(?:sans |pas d'|no )(?:unite?|dimension)s?|unitless|dimensionless"
    r"|adim(?:ensionn?el(?:le)?)?|s\.u\.?)?[)\]]?",
    re.I,
)
_DIRECTION = re.compile(r"bas\b|down|gauche|left|compr|horaire|clockwise|n[ée]gati|[↓←-]", re.I)
_DECIMAL = r"[0-9]+(?:[.,][0-9]+)?"
_UNIT_AFTER = r"(?P<unit>(?: ?[^\W\d].*| ?[°%].*)?)"
# Texts with several meanings: a pattern, a clear spelling of each meaning, and the reason to give.
_AMBIGUOUS = [
    (re.compile(pattern), spellings, reason)
    for pattern, spellings, reason in (
        (r"[?\ufffd] ?([0-9.,].*)", (r"\1", r"-\1"), _LOST_SIGN),
        (r"(.*10)\^?[?\ufffd]\^?([0-9].*)", (r"\1^-\2", r"\1^\2"), _LOST_SIGN),
        (r"(?:±|\+/?-|--) ?(.*)", (r"\1", r"-\1"), _UNSURE_SIGN),
        (rf"\(([0-9][0-9 .,]*)\){_UNIT_AFTER}", (r"\1\2", r"-\1\2"), _UNSURE_SIGN),
        (
            rf"(-?[0-9]+)(?: [.,] ?|[.,] )(?!10 ?\^)([0-9]+){_UNIT_AFTER}",
            (r"\1.\2\3", r"\1\3", r"\2\3"),
            _SPLIT_DECIMALS,
        ),
        (rf"(-?[0-9]+),10\^(-?[0-9]+){_UNIT_AFTER}", (r"\1e\2\3", r"(\1.1^\2)\3"), _BARE_POWER),
        (
            rf"(?!.*\.10 )(-?{_DECIMAL}) (-{_DECIMAL}){_UNIT_AFTER}",
            (r"\1\3", r"\2\3", r"(\1\2)\3"),
            _SPLIT_DECIMALS,
        ),
        (
            rf"(-?{_DECIMAL}) ?\^ ?10 ?(?:\^|(?=-))(-?[0-9]{{1,2}}){_UNIT_AFTER}",
            (r"\1e\2\3",),
            _MISPLACED_POWER,
        ),
        (
            rf"(-?{_DECIMAL}) ?[*x] ?10 ?\* ?(-?[0-9]){_UNIT_AFTER}",
            (r"\1e\2\3", r"(\1*10*\2)\3"),
            _MISPLACED_POWER,
        ),
        (r"(-?[0-9]+) ?(°|[kK][nN]?|MPa) ?,?([0-9]+)", (r"\1.\3 \2",), _UNIT_INSIDE),
        (rf"10-([0-9]{{1,2}}){_UNIT_AFTER}", (r"10^-\1\2", r"(10-\1)\2"), _RANGE),
        (
            rf"(-?[0-9]+[.,](?!10\^)[0-9]+)\^(-[0-9]+|[3-9]){_UNIT_AFTER}",
            (r"\1e\2\3", r"(\1^\2)\3"),
            _BARE_POWER,
        ),
    )
]
_INTERVAL = re.compile(rf"(?![0-9]+\.10 ?-)({_DECIMAL}) ?- ?({_DECIMAL}){_UNIT_AFTER}")
_HEDGE = re.compile(rf"±|\+/?-|(?!10-){_INTERVAL.pattern}$")
_ANOTHER_NUMBER = re.compile(r"(?:^|[ (\[/|,])-?[0-9]")


def read_number(
    typed: str, unit: Unit, language: Language, *, given_unit: str = "", is_number: bool = False
) -> Reading:
    """Read an answer, in the asked `unit`.

    A unit that the student wrote comes first, then `given_unit` (the column's), then the asked one.
    `is_number` tells that the text comes from a spreadsheet's numeric cell.
    """
    if given_unit == unit.text:
        given_unit = ""
    if reading := _read_plain(typed, unit, language, given_unit, is_number):
        return reading
    if len(typed) > MAX_LENGTH and len(typed := typed.strip()) > MAX_LENGTH:
        return Reading("review", (), _TOO_LONG)
    text = normalise(typed)
    # A closing quote alone may mean inches or minutes; an opening one keeps a spreadsheet's cell as text.
    quoted = re.fullmatch(r"['\"«“] ?(.*?) ?['\"»”]?", text)
    text = quoted[1] if quoted else text
    if is_blank(text):
        return _BLANK
    if re.match(r"#[A-Z#]|Err ?:", text, re.I):
        return Reading("review", (), _ERROR)
    if _DATE_OR_TIME.fullmatch(text):
        return Reading("review", (), _DATE)
    parts = [part for part in _ALTERNATIVES.split(text) if part] or [text]
    return _agreed([_read_equalities(part, unit, language, given_unit) for part in parts])


def _read_plain(
    typed: str, unit: Unit, language: Language, given_unit: str, is_number: bool
) -> Reading | None:
    """The fast way for most answers: a decimal number, maybe with a unit that leaves no doubt."""
    plain = _PLAIN.fullmatch(typed)
    if not plain or (language == "en" and "," in typed and len(plain[2]) == 3):
        return None
    value, own_unit = float(plain[1].replace(",", ".")) or 0.0, plain[3] or ""
    if is_number and unit.text == "%" and not given_unit and 0 < abs(value) <= 1:
        return Reading("review", (value, without_noise(100 * value)), _PERCENT_CELL)
    if not (own_unit or given_unit):
        return Reading("read", (value,))
    if own_unit and not own_unit[0].isalpha():
        return None
    found = conversion(own_unit, unit) if own_unit else column_conversion(given_unit, unit)
    if not (found and found.is_sure and found.factors):
        return None
    return Reading("read", (without_noise(value * found.factors[0]),), None, bool(own_unit))


@lru_cache(maxsize=1024)
def column_conversion(given_unit: str, asked: Unit) -> Conversion | None:
    """The conversion from a column's unit, which may carry a power of ten: `10^4 mm^4`."""
    text = normalise(given_unit[:MAX_LENGTH])
    if _NO_UNIT.fullmatch(without_accents(text)):
        return Conversion((1.0,), True)
    scaled = re.fullmatch(r"[*x]? ?(?:10 ?\^|1[eE]) ?\(?([-+]?[0-9]{1,2})\)? ?(.*)", text)
    if not scaled:
        return conversion(text, asked)
    found = conversion(scaled[2], asked) if scaled[2] else Conversion((1.0,), True)
    return found and replace(
        found, factors=tuple(factor * 10.0 ** int(scaled[1]) for factor in found.factors)
    )


def _read_equalities(text: str, unit: Unit, language: Language, given_unit: str) -> Reading:
    """`delta = PL^3/3EI = 8,27 mm`: the last member is the answer, and the others must not contradict it."""
    label = _LABEL.match(text)
    *earlier, last = _EQUALS.split(text[label.end() :] if label else text)
    readings = []
    for position, member in enumerate(earlier):
        if not _ABOUT.sub("", member) or (position == 0 and re.fullmatch(r"[0-9]{1,2}[a-z]", member)):
            continue
        reading = _read_value(member, unit, language, given_unit)
        if reading.status == "read" or not _NAME.fullmatch(member):
            readings.append(reading)
        elif (named := _UNIT_IN_NAME.search(member)) and _converts(named[1] or named[2], unit):
            given_unit = named[1] or named[2]
    answer = _read_value(last, unit, language, given_unit)
    if answer.has_unit and answer.status == "read":
        # In `3/4 = 0,75 cm`, the unit is that of both members.
        in_its_unit = _read_value(last, unit, language, given_unit, ignore_unit=True)
        readings = [r for r in readings if r.has_unit or _agreed([r, in_its_unit]).status != "read"]
    return _agreed([*readings, answer])


def _converts(text: str, unit: Unit) -> bool:
    found = column_conversion(text, unit)
    return bool(found and found.factors)


def _agreed(readings: list[Reading]) -> Reading:
    """The last reading, if the others say the same but for rounding."""
    last = readings[-1]
    if len(readings) == 1:
        return last
    values = tuple(dict.fromkeys(value for reading in readings for value in reading.values))
    if all(reading.status == "read" for reading in readings) and all(
        _is_near(value, last.values[0]) for value in values
    ):
        return last
    reason = _SEVERAL if len(values) > 1 else next((r.reason for r in readings if r.reason), UNREADABLE)
    return Reading("review", values, reason, last.has_unit, hedges=_disagree(readings))


def _disagree(readings: list[Reading]) -> bool:
    """No one value is a meaning of all the parts that have any."""
    meant = [reading.values for reading in readings if reading.values]
    return any(reading.hedges for reading in readings) or not any(
        all(any(_is_near(value, other) for other in values) for values in meant)
        for value in (meant[0] if meant else (0.0,))
    )


def _is_near(one: Value, other: Value) -> bool:
    return math.isclose(float(one), float(other), rel_tol=0.005)


def _read_value(
    text: str, unit: Unit, language: Language, given_unit: str, ignore_unit: bool = False
) -> Reading:
    text = re.sub(r"^(?:moins|minus) ", "-", _ABOUT.sub("", text), flags=re.I)
    if bracketed := re.fullmatch(r"\[([^\[\]]*)\]|\(([^()]*[^\W\d][^()]*)\)", text):
        text = bracketed[1] or bracketed[2] or ""
    if _ZERO.fullmatch(text):
        text = "0"
    elif angle := _DEGREES_MINUTES.fullmatch(text):
        text = f"{angle[1]}({angle[2]}+{int(angle[3])}/60+{int(angle[4] or 0)}/3600)°"
    spellings, doubt = _spellings(text)
    readings = []
    for spelling in spellings:
        try:
            number = leading_number(spelling, language)
        except UnreadableError as error:
            readings.append(Reading("review", (), error.reason))
        else:
            readings.append(_with_unit(replace(number, rest="") if ignore_unit else number, unit, given_unit))
    if not doubt:
        return readings[0]
    values = tuple(dict.fromkeys(value for reading in readings for value in reading.values))
    return Reading("review", values, doubt, readings[0].has_unit, hedges=bool(_HEDGE.match(text)))


def _spellings(text: str) -> tuple[list[str], Text | None]:
    for pattern, spellings, reason in _AMBIGUOUS:
        if match := pattern.fullmatch(text):
            return [match.expand(spelling) for spelling in spellings], reason
    interval = _INTERVAL.fullmatch(text)
    if interval and float(interval[1].replace(",", ".")) < float(interval[2].replace(",", ".")):
        return [interval[1] + interval["unit"], interval[2] + interval["unit"], text], _RANGE
    return [text], None


def _with_unit(number: TypedNumber, unit: Unit, given_unit: str) -> Reading:
    rest = number.rest.rstrip(" .,!")
    if rest != "-" and "1" not in rest and _NO_UNIT.fullmatch(without_accents(rest)):
        rest = ""
    found = conversion(rest, unit) if rest else column_conversion(given_unit, unit)
    doubt, hedges = number.doubt, False
    if found and found.factors:
        factors = found.factors
        doubt = doubt if found.is_sure else _UNSURE_UNIT.format(text=rest or given_unit)
    elif not rest:
        factors, doubt = (1.0,), _COLUMN_UNIT.format(text=given_unit[:40], asked=_asked(unit))
    elif found and found.is_sure:
        return Reading("wrong", (), _WRONG_UNIT.format(text=rest, asked=_asked(unit)), has_unit=True)
    else:
        factors, doubt = _likely_factors(rest, unit, given_unit), _EXTRA_TEXT.format(text=rest)
        hedges = bool(_ANOTHER_NUMBER.search(rest))
    values = tuple(
        dict.fromkeys(without_noise(value * factor) or 0.0 for value in number.values for factor in factors)
    )
    return Reading("review" if doubt else "read", values, doubt, bool(rest and found), hedges)


def _likely_factors(rest: str, unit: Unit, given_unit: str) -> tuple[float, ...]:
    """For `8,27 cm vers le bas` or `12 cm?`: the unit that the text starts with, and either sign."""
    words = re.split(r"[ ,(]+", rest)[:5]
    starts = [" ".join(words[:count]) for count in range(len(words), 0, -1)]
    starts += [words[0].replace("?", power) for power in ("", "^2", "^3", "^4")]
    conversions = [*(conversion(start, unit) for start in starts), column_conversion(given_unit, unit)]
    factors = next((found.factors for found in conversions if found and found.factors), (1.0,))
    return factors + tuple(-factor for factor in factors) if _DIRECTION.search(rest) else factors


def _asked(unit: Unit) -> Text:
    if not unit.text:
        return Text("un nombre sans unité", "a number with no unit")
    written = unit.text.replace("*", "·").replace("^2", "²").replace("^3", "³").replace("^4", "⁴")
    return Text(f"une valeur en {written}", f"a value in {written}")
