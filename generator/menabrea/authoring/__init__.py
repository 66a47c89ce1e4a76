"""The names that a solution file imports. They keep working from one release to the next.

docs/authoring.md and docs/figures.md describe them. Quantities are in SI units.
"""

from typing import TYPE_CHECKING

from menabrea.authoring.lazy_names import offer

if TYPE_CHECKING:
    from menabrea.figures.diagrams.beam_diagrams import Curve as Curve
    from menabrea.figures.diagrams.beam_diagrams import beam_diagrams as beam_diagrams
    from menabrea.figures.diagrams.frame_diagrams import deflected_shape as deflected_shape
    from menabrea.figures.diagrams.frame_diagrams import force_diagram as force_diagram
    from menabrea.figures.diagrams.mohr import mohr_circle as mohr_circle
    from menabrea.figures.diagrams.plots import Plot as Plot
    from menabrea.figures.sections.cross_sections import section_drawing as section_drawing
    from menabrea.figures.sections.cross_sections import value_label as value_label
    from menabrea.figures.sections.stress_profiles import draw_profile as draw_profile
    from menabrea.figures.structures.frame import Frame as Frame
    from menabrea.figures.structures.frame import FrameMember as FrameMember
    from menabrea.figures.toolkit.arranging import side_by_side as side_by_side
    from menabrea.figures.toolkit.arranging import stacked as stacked
    from menabrea.figures.toolkit.canvas import arc_points as arc_points
    from menabrea.figures.toolkit.drawing import Drawing as Drawing
    from menabrea.figures.toolkit.shapes import Figure as Figure
    from menabrea.figures.toolkit.shapes import Style as Style
    from menabrea.figures.toolkit.style import BLUE as BLUE
    from menabrea.figures.toolkit.style import CENTRE_LINE as CENTRE_LINE
    from menabrea.figures.toolkit.style import DASHED as DASHED
    from menabrea.figures.toolkit.style import GUIDE as GUIDE
    from menabrea.figures.toolkit.style import HOLLOW as HOLLOW
    from menabrea.figures.toolkit.style import OUTLINE as OUTLINE
    from menabrea.figures.toolkit.style import RED as RED
    from menabrea.figures.toolkit.style import RESULT as RESULT
    from menabrea.figures.toolkit.style import RESULT_AREA as RESULT_AREA
    from menabrea.figures.toolkit.style import RESULT_DASHED as RESULT_DASHED
    from menabrea.figures.toolkit.style import SMALL as SMALL
    from menabrea.figures.toolkit.style import SOLID as SOLID
    from menabrea.figures.toolkit.style import THIN as THIN
    from menabrea.figures.toolkit.views import axonometric as axonometric
    from menabrea.figures.toolkit.views import oblique as oblique
    from menabrea.mechanics.beams.sizing import solve_for_limit as solve_for_limit
    from menabrea.mechanics.buckling import euler_load as euler_load
    from menabrea.mechanics.criteria import principal_stresses as principal_stresses
    from menabrea.mechanics.criteria import tresca as tresca
    from menabrea.mechanics.criteria import von_mises as von_mises
    from menabrea.mechanics.elasticity import shear_modulus as shear_modulus
    from menabrea.mechanics.sections.kern import kern as kern
    from menabrea.mechanics.sections.normal_stress import NormalStress as NormalStress
    from menabrea.mechanics.sections.parts import Part as Part
    from menabrea.mechanics.sections.parts import disc as disc
    from menabrea.mechanics.sections.parts import hole as hole
    from menabrea.mechanics.sections.parts import rectangle as rectangle
    from menabrea.mechanics.sections.parts import strip as strip
    from menabrea.mechanics.sections.parts import triangle as triangle
    from menabrea.mechanics.sections.section import Section as Section
    from menabrea.mechanics.sections.section import radius_of_gyration as radius_of_gyration
    from menabrea.mechanics.sections.shear import shear_stress as shear_stress
    from menabrea.mechanics.sections.thin_shear import ThinSection as ThinSection
    from menabrea.mechanics.sections.thin_walls import ArcWall as ArcWall
    from menabrea.mechanics.sections.thin_walls import StraightWall as StraightWall
    from menabrea.mechanics.sections.torsion import bredt_flow as bredt_flow
    from menabrea.mechanics.sections.torsion import bredt_torsion_constant as bredt_torsion_constant
    from menabrea.mechanics.sections.torsion import closed_wall_stress as closed_wall_stress
    from menabrea.mechanics.sections.torsion import open_torsion_constant as open_torsion_constant
    from menabrea.mechanics.sections.torsion import open_wall_stress as open_wall_stress
    from menabrea.mechanics.sections.torsion import shaft_stress as shaft_stress
    from menabrea.mechanics.sections.torsion import twist_rate as twist_rate
    from menabrea.messages.errors import InputError as InputError
    from menabrea.messages.language import Text as Text
    from menabrea.problems.board import Board as Board
    from menabrea.problems.notation import Notation as Notation
else:
    __all__, __getattr__, __dir__ = offer(
        __name__,
        {
            "figures.diagrams.beam_diagrams": "Curve beam_diagrams",
            "figures.diagrams.frame_diagrams": "deflected_shape force_diagram",
            "figures.diagrams.mohr": "mohr_circle",
            "figures.diagrams.plots": "Plot",
            "figures.sections.cross_sections": "section_drawing value_label",
            "figures.sections.stress_profiles": "draw_profile",
            "figures.structures.frame": "Frame FrameMember",
            "figures.toolkit.arranging": "side_by_side stacked",
            "figures.toolkit.canvas": "arc_points",
            "figures.toolkit.drawing": "Drawing",
            "figures.toolkit.shapes": "Figure Style",
            "figures.toolkit.style": (
                "BLUE CENTRE_LINE DASHED GUIDE HOLLOW OUTLINE RED RESULT RESULT_AREA "
                "RESULT_DASHED SMALL SOLID THIN"
            ),
            "figures.toolkit.views": "axonometric oblique",
            "mechanics.beams.sizing": "solve_for_limit",
            "mechanics.buckling": "euler_load",
            "mechanics.criteria": "principal_stresses tresca von_mises",
            "mechanics.elasticity": "shear_modulus",
            "mechanics.sections.kern": "kern",
            "mechanics.sections.normal_stress": "NormalStress",
            "mechanics.sections.parts": "Part disc hole rectangle strip triangle",
            "mechanics.sections.section": "Section radius_of_gyration",
            "mechanics.sections.shear": "shear_stress",
            "mechanics.sections.thin_shear": "ThinSection",
            "mechanics.sections.thin_walls": "ArcWall StraightWall",
            "mechanics.sections.torsion": (
                "bredt_flow bredt_torsion_constant closed_wall_stress "
                "open_torsion_constant open_wall_stress shaft_stress twist_rate"
            ),
            "messages.errors": "InputError",
            "messages.language": "Text",
            "problems.board": "Board",
            "problems.notation": "Notation",
        },
    )
