"""Where the modules and names of release 0.1.0 are now. Add a row whenever one of them moves."""

from collections.abc import Mapping
from typing import NamedTuple


class Released(NamedTuple):
    """Paths leave out `menabrea.`."""

    home: str = ""
    """The module that has its names now, if that is another."""
    renamed: Mapping[str, str] = {}
    """The new name of an old one, after the path of its module if that is not the home."""
    in_english: tuple[str, ...] = ()
    """The names that gave plain strings, and now give a `Text`."""


RELEASED = {
    "errors": Released(
        "messages.errors", renamed={"suggest": "messages.phrases.suggest"}, in_english=("suggest",)
    ),
    "figures.arranging": Released("figures.toolkit.arranging"),
    "figures.beam_diagrams": Released("figures.diagrams.beam_diagrams"),
    "figures.beam_sections": Released("figures.sections.beam_sections"),
    "figures.canvas": Released("figures.toolkit.canvas"),
    "figures.collisions": Released("figures.toolkit.collisions", in_english=("collisions",)),
    "figures.columns": Released("figures.diagrams.buckling_diagrams"),
    "figures.dimensions": Released("figures.toolkit.dimensions"),
    "figures.drawing": Released("figures.toolkit.drawing"),
    "figures.frame_diagrams": Released("figures.diagrams.frame_diagrams", renamed={"Span": "FrameMember"}),
    "figures.frames": Released("figures.structures.frame", renamed={"Span": "FrameMember"}),
    "figures.geometry": Released("figures.toolkit.page_geometry"),
    "figures.holding": Released("figures.structures.support_choice"),
    "figures.lettering": Released(
        "figures.toolkit.label_size", renamed={"Extent": "text.tex.measuring.Extent"}
    ),
    "figures.loads": Released("figures.toolkit.load_symbols"),
    "figures.mohr": Released("figures.diagrams.mohr"),
    "figures.ordinates": Released("figures.diagrams.ordinates"),
    "figures.placing": Released("figures.toolkit.label_placement"),
    "figures.plots": Released("figures.diagrams.plots"),
    "figures.profiles": Released("figures.sections.stress_profiles"),
    "figures.purlins": Released("figures.sections.purlins"),
    "figures.sampling": Released("figures.toolkit.curve_sampling"),
    "figures.sections": Released("figures.sections.cross_sections", renamed={"valued": "value_label"}),
    "figures.shapes": Released("figures.toolkit.shapes"),
    "figures.structure": Released("figures.structures.statement_figure"),
    "figures.structure_dimensions": Released("figures.structures.dimensioning"),
    "figures.structure_loads": Released("figures.structures.load_placement"),
    "figures.structure_scene": Released("figures.structures.scene"),
    "figures.style": Released("figures.toolkit.style"),
    "figures.supports": Released("figures.toolkit.support_symbols"),
    "figures.thin_walls": Released("figures.sections.thin_sections"),
    "figures.torsion": Released("figures.sections.twisted_sections"),
    "figures.views": Released("figures.toolkit.views"),
    "language": Released("messages.language"),
    "mechanics.beams.deflection": Released(renamed={"Condition": "BoundaryCondition"}),
    "mechanics.beams.sizing": Released(renamed={"reaching": "solve_for_limit"}),
    "mechanics.beams.statics": Released(renamed={"Statics": "BeamStatics"}),
    "mechanics.sections.thin_walls": Released(renamed={"Arc": "ArcWall", "Straight": "StraightWall"}),
    "mechanics.structures.energy": Released(renamed={"Store": "EnergyTerm"}),
    "mechanics.structures.geometry": Released(renamed={"Condition": "Assumption", "Line": "CentreLine"}),
    "mechanics.structures.members": Released(renamed={"Path": "MemberPath"}),
    "mechanics.structures.statics": Released(renamed={"Equation": "EquilibriumEquation"}),
    "problems.derivation": Released(renamed={"Section": "Heading"}),
    "problems.structural.asks": Released(
        "problems.structures.result_requests", renamed={"Ask": "ResultRequest", "asks_of": "requests_of"}
    ),
    "problems.structural.beam_extremes": Released(
        "problems.structures.integration.extremes",
        renamed={"Which": "problems.structures.result_requests.Extreme"},
    ),
    "problems.structural.beam_pictures": Released("problems.structures.integration.pictures"),
    "problems.structural.beam_working": Released("problems.structures.integration.narration"),
    "problems.structural.parts": Released("problems.structures.energy.in_parts"),
    "quantities.formula": Released("quantities.formula.evaluation"),
}
