"""What the built-in solution files need beyond the core of `menabrea.authoring`.

These names keep working, so a copy of a built-in file does too. Each was made for a problem or two, and the
manual leaves them out.
"""

from typing import TYPE_CHECKING

from menabrea.authoring.lazy_names import offer

if TYPE_CHECKING:
    from menabrea.figures.diagrams.buckling_diagrams import column_curve as column_curve
    from menabrea.figures.diagrams.buckling_diagrams import sine_shape as sine_shape
    from menabrea.figures.sections.beam_sections import rectangular_section as rectangular_section
    from menabrea.figures.sections.beam_sections import stress_profile as stress_profile
    from menabrea.figures.sections.cross_sections import box as box
    from menabrea.figures.sections.cross_sections import dimensioned_rectangle as dimensioned_rectangle
    from menabrea.figures.sections.cross_sections import kern_area as kern_area
    from menabrea.figures.sections.cross_sections import neutral_axis as neutral_axis
    from menabrea.figures.sections.cross_sections import parts_of as parts_of
    from menabrea.figures.sections.cross_sections import points_of as points_of
    from menabrea.figures.sections.cross_sections import section_axes as section_axes
    from menabrea.figures.sections.cross_sections import stress_map as stress_map
    from menabrea.figures.sections.purlins import purlin_neutral_axis as purlin_neutral_axis
    from menabrea.figures.sections.purlins import purlin_stresses as purlin_stresses
    from menabrea.figures.sections.purlins import roof_figure as roof_figure
    from menabrea.figures.sections.thin_sections import MID_LINE as MID_LINE
    from menabrea.figures.sections.thin_sections import draw_circulation as draw_circulation
    from menabrea.figures.sections.thin_sections import draw_walls as draw_walls
    from menabrea.figures.sections.thin_sections import flow_diagram as flow_diagram
    from menabrea.figures.sections.twisted_sections import draw_coils as draw_coils
    from menabrea.figures.sections.twisted_sections import draw_shaft as draw_shaft
    from menabrea.figures.sections.twisted_sections import wall_profiles as wall_profiles
    from menabrea.figures.toolkit.curve_sampling import title_tex as title_tex
    from menabrea.figures.toolkit.style import LIGHT_BLUE as LIGHT_BLUE
    from menabrea.figures.toolkit.style import RIGID as RIGID
    from menabrea.figures.toolkit.views import View as View
    from menabrea.mechanics.beams.beam import simple_span as simple_span
    from menabrea.mechanics.beams.linear import solved as solved
    from menabrea.mechanics.beams.peaks import quadratic_roots as quadratic_roots
    from menabrea.mechanics.beams.peaks import turning_condition as turning_condition
    from menabrea.mechanics.beams.statics import BeamStatics as BeamStatics
    from menabrea.mechanics.buckling import BracedAtThirds as BracedAtThirds
    from menabrea.mechanics.buckling import ColumnCurve as ColumnCurve
    from menabrea.mechanics.buckling import SineShape as SineShape
    from menabrea.mechanics.sections.kern import antipole as antipole
    from menabrea.mechanics.sections.kern import convex_outline as convex_outline
    from menabrea.mechanics.sections.kern import intercepts as intercepts
    from menabrea.mechanics.sections.kern import polygon_area as polygon_area
    from menabrea.mechanics.sections.loads import Force as Force
    from menabrea.mechanics.sections.loads import centre_of_pressure as centre_of_pressure
    from menabrea.mechanics.sections.loads import hydrostatic_pressure as hydrostatic_pressure
    from menabrea.mechanics.sections.loads import pressure_resultant as pressure_resultant
    from menabrea.mechanics.sections.loads import section_forces as section_forces
    from menabrea.mechanics.sections.loads import weight as weight
    from menabrea.mechanics.sections.parts import band as band
    from menabrea.mechanics.sections.thin_walls import lever as lever
    from menabrea.mechanics.sections.torsion import coil_length as coil_length
    from menabrea.mechanics.sections.torsion import coil_torque as coil_torque
    from menabrea.mechanics.sections.torsion import polar_moment as polar_moment
    from menabrea.mechanics.sections.torsion import torsion_energy as torsion_energy
    from menabrea.mechanics.sections.torsion import wahl_factor as wahl_factor
    from menabrea.mechanics.structures.model import PointLoad as PointLoad
    from menabrea.mechanics.structures.symmetry import half as half
    from menabrea.problems.structures.energy.in_parts import Parts as Parts
    from menabrea.problems.structures.integration.extremes import Extremes as Extremes
    from menabrea.problems.structures.integration.free_bodies import BeamFigures as BeamFigures
    from menabrea.problems.structures.integration.narration import WorkedBeam as WorkedBeam
    from menabrea.problems.structures.integration.pictures import force_diagrams as force_diagrams
    from menabrea.problems.structures.result_requests import Displacement as Displacement
    from menabrea.problems.structures.result_requests import InternalForce as InternalForce
    from menabrea.problems.structures.result_requests import Reaction as Reaction
else:
    __all__, __getattr__, __dir__ = offer(
        __name__,
        {
            "figures.diagrams.buckling_diagrams": "column_curve sine_shape",
            "figures.sections.beam_sections": "rectangular_section stress_profile",
            "figures.sections.cross_sections": (
                "box dimensioned_rectangle kern_area neutral_axis parts_of points_of section_axes stress_map"
            ),
            "figures.sections.purlins": "purlin_neutral_axis purlin_stresses roof_figure",
            "figures.sections.thin_sections": "MID_LINE draw_circulation draw_walls flow_diagram",
            "figures.sections.twisted_sections": "draw_coils draw_shaft wall_profiles",
            "figures.toolkit.curve_sampling": "title_tex",
            "figures.toolkit.style": "LIGHT_BLUE RIGID",
            "figures.toolkit.views": "View",
            "mechanics.beams.beam": "simple_span",
            "mechanics.beams.linear": "solved",
            "mechanics.beams.peaks": "quadratic_roots turning_condition",
            "mechanics.beams.statics": "BeamStatics",
            "mechanics.buckling": "BracedAtThirds ColumnCurve SineShape",
            "mechanics.sections.kern": "antipole convex_outline intercepts polygon_area",
            "mechanics.sections.loads": (
                "Force centre_of_pressure hydrostatic_pressure pressure_resultant section_forces weight"
            ),
            "mechanics.sections.parts": "band",
            "mechanics.sections.thin_walls": "lever",
            "mechanics.sections.torsion": "coil_length coil_torque polar_moment torsion_energy wahl_factor",
            "mechanics.structures.model": "PointLoad",
            "mechanics.structures.symmetry": "half",
            "problems.structures.energy.in_parts": "Parts",
            "problems.structures.integration.extremes": "Extremes",
            "problems.structures.integration.free_bodies": "BeamFigures",
            "problems.structures.integration.narration": "WorkedBeam",
            "problems.structures.integration.pictures": "force_diagrams",
            "problems.structures.result_requests": "Displacement InternalForce Reaction",
        },
    )
