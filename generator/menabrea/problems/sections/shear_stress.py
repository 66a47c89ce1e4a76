"""Jourawski's shear stress in one section: at a level, or wherever it is greatest."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from menabrea.mechanics.sections.outlines import CLOSE
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.model_writer import by_case
from menabrea.problems.sections import errors
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.bands import Bands
from menabrea.problems.sections.normal_stress import Found
from menabrea.problems.sections.parts import Y
from menabrea.problems.sections.pictures import Piece, shear_distribution
from menabrea.problems.sections.profile_parameters import first_moment_symbol
from menabrea.problems.sections.properties import Properties
from menabrea.quantities.formula.evaluation import Values
from menabrea.quantities.units import LENGTH, STRESS

_PEAKS_IN_A_BAND = 3
_READABLE = 150


@dataclass(frozen=True)
class _Cut:
    """At the level `y`, where `test` holds. `words` say where that is."""

    y: sp.Expr
    moment: list[sp.Expr]
    width: sp.Expr
    words: Text
    test: str = ""


class ShearStress:
    def __init__(self, section: Properties) -> None:
        self.section, self.writer, self.geometry = section, section.writer, section.geometry
        self._require_principal()
        self._inertia = section["Iz"]
        self.bands = Bands(section)
        self._y = self.writer.declare_variable("y_cut", LENGTH, "y")

    def greatest(self, name: str, force: sp.Expr) -> Found:
        self._require_cuttable(name, self.section.exact_centroid[Y])
        return self._found(force, *self._governing)

    def at(self, name: str, y: sp.Expr, force: sp.Expr) -> Found:
        """Where the width jumps, on the narrower side."""
        writer, bands = self.writer, self.bands
        self._require_cuttable(name, y)
        y = bands.centroid if writer.is_zero(y, -self.section.exact_centroid[Y]) else y
        writer.heading(say.SHEAR_STRESS)
        same = [rank for rank, level in enumerate(bands.levels) if writer.is_zero(level, -y)]
        if same and same[0] in (0, bands.count):
            return Found("0", {"explain": say.FREE_EDGE})
        cuts = []
        for rank in same[:1] or [rank for rank in range(1, bands.count) if not bands.is_in_flange(rank)]:
            here, sides = f"{writer.text(y)} == {writer.text(bands.levels[rank])}", self._at_level(rank)
            narrowest = f"min({', '.join(writer.text(cut.width) for cut in [*sides, sides[0]])})"
            for cut in sides:
                test = f"{here} and {writer.text(cut.width)} == {narrowest}"
                cuts.append(_Cut(y, cut.moment, cut.width, cut.words, test))
        cuts += [] if same else self._within_bands(y)
        return self._found(force, *self._write_cut(cuts))

    def draw(self, force: sp.Expr, only: Sequence[str]) -> None:
        bands, y, flow = self.bands, self._y, force / self._inertia
        pieces: list[Piece] = []
        for band in range(bands.count):
            if bands.is_in_flange(band + 0.5):
                low, high = (flow * sp.Add(*bands.first_moment(k, bands.levels[k])) for k in (band, band + 1))
                pieces.append((low, high))
            else:
                stress = flow * sp.Add(*bands.first_moment(band + 0.5, y)) / bands.width(band, y)
                pieces.append(self.writer.board.function(stress, y))
        unit = self.writer.usual_unit(STRESS)
        picture = shear_distribution(self.geometry, self.section.exact_centroid, bands.levels, pieces, unit)
        self.writer.board.diagram(picture, say.SHEAR_DISTRIBUTION, " ".join(only))

    def _found(self, force: sp.Expr, moment: sp.Expr, width: sp.Expr) -> Found:
        text, section = self.writer.text, self.section
        stress = force * moment / (self._inertia * width)
        area = sp.Add(*(part.sign * part.area for part in section.parts))
        mistakes = [(text(force / area), say.MEAN_SHEAR, "mean")]
        if not self.geometry.is_round:
            mistakes.append((text(3 * force / (2 * area)), say.AS_A_RECTANGLE, "as-rectangle"))
        if widths := [text(part.size[0]) for part in section.parts if part.size]:
            widest = f"max({', '.join([*widths, widths[0]])})"
            mistakes.append((f"{text(stress * width)}/{widest}", say.WRONG_WIDTH, "widest"))
        return Found(text(stress), {"explain": say.JOURAWSKI}, mistakes)

    @cached_property
    def _governing(self) -> tuple[sp.Expr, sp.Expr]:
        """The first moment and the width at the level where their ratio is greatest."""
        writer, bands, section = self.writer, self.bands, self.section
        writer.heading(say.SHEAR_STRESS)
        if section.rolled:
            moment, width = section.rolled.column("Sz"), section.rolled.column("tw")
            return moment, width
        if self.geometry.is_round:
            radii = [(part.sign, part.radius) for part in section.parts]
            moment, width = [sign * 2 * r**3 / 3 for sign, r in radii], sp.Add(*(2 * s * r for s, r in radii))
            return self._write_cut([_Cut(bands.centroid, moment, width, say.AT_CENTROID)], say.GREATEST_AT)
        cuts = self._within_bands(bands.centroid)
        cuts += [cut for rank in range(1, bands.count) for cut in self._at_level(rank)]
        peaks = [cut for band in range(bands.count) for cut in self._peaks(band)]
        ratios = []
        for cut in cuts + peaks:
            ratio = f"({writer.text(*cut.moment)})/({writer.text(cut.width)})"
            ratios.append(
                section.hidden(f"({ratio}) if {cut.test} else 0" if cut.test else ratio, "r", 2).name
            )
        best = section.hidden(f"max({', '.join([*ratios, ratios[0]])})", "r", 2)
        ranked = [
            _Cut(cut.y, cut.moment, cut.width, cut.words, f"{ratio} == {best}")
            for cut, ratio in zip(cuts + peaks, ratios, strict=True)
        ]
        return self._write_cut(ranked, say.GREATEST_AT, [cut.y for cut in peaks])

    def _within_bands(self, y: sp.Expr) -> list[_Cut]:
        """A cut for each band that may hold that level."""
        bands, text, cuts = self.bands, self.writer.text, []
        for band in range(bands.count):
            low, high = bands.levels[band : band + 2]
            if bands.is_in_flange(band + 0.5) or (low - y).is_positive or (y - high).is_positive:
                continue
            # As an equality, since the key does not jump there and no draw need be dropped.
            test = f"min(max({text(y)}, {text(low)}), {text(high)}) == {text(y)}"
            where = say.AT_CENTROID if y == bands.centroid else say.AT_LEVEL.format(y=self.writer.tex(y))
            if bands.count > 1:
                where = say.BETWEEN.format(where=where, low=self.writer.tex(low), high=self.writer.tex(high))
            cuts.append(_Cut(y, bands.first_moment(band + 0.5, y), bands.width(band, y), where, test))
        return cuts

    def _at_level(self, rank: int) -> list[_Cut]:
        """A cut just below a level and one just above, or a single one if the width is the same."""
        bands, y = self.bands, self.bands.levels[rank]
        moment, widths = bands.first_moment(rank, y), [bands.width(band, y) for band in (rank - 1, rank)]
        if self.writer.is_zero(widths[0], -widths[1]):
            return [_Cut(y, moment, widths[0], say.AT_LEVEL.format(y=self.writer.tex(y)))]
        return [
            _Cut(y, moment, width, words.format(y=self.writer.tex(y)))
            for width, words in zip(widths, (say.JUST_BELOW, say.JUST_ABOVE), strict=True)
        ]

    def _peaks(self, band: int) -> list[_Cut]:
        """Where the width varies, the stress may peak anywhere: where its slope vanishes."""
        writer, bands, y = self.writer, self.bands, self._y
        width = sp.S.Zero if bands.is_in_flange(band + 0.5) else bands.width(band, y)
        if width.diff(y) == 0:
            return []
        moment = bands.first_moment(band + 0.5, y)
        slope = writer.text((y - bands.centroid) * width**2, sp.Add(*moment) * width.diff(y))
        first, last = bands.levels[band : band + 2]
        # The ends, where a width may be nil, have their own cuts.
        low, high = (
            writer.text(end + (other - end) / 10_000) for end, other in ((first, last), (last, first))
        )
        cuts = []
        for _ in range(_PEAKS_IN_A_BAND):
            peak = self.section.hidden(f"root({slope}, {y}, {low}, {high})", "y", 1)
            words = say.BETWEEN.format(where=say.AT_PEAK, low=writer.tex(first), high=writer.tex(last))
            cuts.append(_Cut(peak, [t.xreplace({y: peak}) for t in moment], width.xreplace({y: peak}), words))
            low = peak.name
        return cuts

    def _write_cut(
        self, cuts: list[_Cut], sentence: Text = say.CUT_AT, peaks: Sequence[sp.Expr] = ()
    ) -> tuple[sp.Symbol, sp.Symbol]:
        """Steps for the first moment and the width of whichever cut holds."""
        writer, marked, unit = self.writer, self.section.marked, self.geometry.unit
        cases = {f"cut{number}": cut for number, cut in enumerate(cuts, 1)}
        case = writer.write_case("cut", {key: (cut.test, cut.words) for key, cut in cases.items()})
        names = {stem: writer.scope.fresh(stem) for stem in ("first_moment", "cut_width")}
        for key, cut in cases.items():
            when = f"{case} == '{key}'" if len(cases) > 1 else None
            writer.board.note(sentence.format(where=cut.words), only=names["first_moment"], when=when)
        printed = {}
        if peaks:
            formula = by_case(case, {key: writer.text(cut.y) for key, cut in cases.items()})
            level = writer.write_new("cut_level", formula, marked("y_c"), unit(1), display="result")
            printed = dict.fromkeys(peaks, level)
        moments = {key: writer.text(*(t.xreplace(printed) for t in cut.moment)) for key, cut in cases.items()}
        widths = {key: writer.text(cut.width.xreplace(printed)) for key, cut in cases.items()}
        steps = []
        for stem, formulas, letter, power, explain in (
            ("first_moment", moments, first_moment_symbol(writer.board.notation), 3, say.FIRST_MOMENT),
            ("cut_width", widths, "b_c", 1, say.WIDTH_OF_CUT),
        ):
            display = "full" if max(map(len, formulas.values())) <= _READABLE else "result"
            symbol = writer.symbol(marked(letter), *(marked(letter) + "'" * count for count in (1, 2)))
            options = {"explain": explain, "display": display, "positive": True}
            steps.append(writer.write_new(stem, by_case(case, formulas), symbol, unit(power), **options))
        return steps[0], steps[1]

    def _require_principal(self) -> None:
        if self.section.is_principal:
            return
        terms = [self.geometry.function(term) for term in self.section.product_terms]

        def is_principal(values: Values) -> bool:
            numbers = [term(values) for term in terms]
            return abs(sum(numbers)) <= CLOSE * sum(map(abs, numbers))

        if not is_principal(self.writer.scope.sample.reference):
            raise InputError(errors.SHEAR_NOT_PRINCIPAL())
        self.geometry.require(errors.PRINCIPAL, is_principal, self.section.product_terms)

    def _require_cuttable(self, name: str, y: sp.Expr) -> None:
        bands, function = self.bands, self.geometry.function
        height, levels = function(y), [function(level) for level in bands.levels]

        def position(values: Values) -> float:
            at, heights = height(values), [level(values) for level in levels]
            close = CLOSE * (heights[-1] - heights[0])
            return sum(at > one + close for one in heights) - 0.5 * all(abs(at - h) > close for h in heights)

        def is_cuttable(values: Values) -> bool:
            return 0 <= position(values) <= bands.count and not bands.is_in_flange(position(values))

        reference = self.writer.scope.sample.reference
        if not is_cuttable(reference):
            is_in_flange = bands.is_in_flange(position(reference))
            raise InputError(errors.SHEAR_IN_FLANGE() if is_in_flange else errors.POINT_OUTSIDE())
        self.geometry.require(errors.CUT_IN_MATTER, is_cuttable, [y, *bands.levels], name)
