"""Templates with a `[section]` or a `[stress]`, written from Python, and sections for sectionproperties."""

import shapely
import tomlkit
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from menabrea.problems.loading import load_problem
from menabrea.problems.variants import broken_constraints

MM, MPA = 1e-3, 1e6


def rectangle(b, h, z=0, y=0, **more):
    return {"rectangle": [b, h], "at": [z, y], **more}


def disc(d, z=0, y=0, **more):
    return {"disc": d, "at": [z, y], **more}


def written(folder, parameters, questions, name="problem", **tables):
    """A bare number among the `parameters` is in millimetres. `questions` maps names to their keys."""
    template = {
        "title": "Title",
        "statement": "Statement",
        "parameters": {k: f"{v} mm" if isinstance(v, int | float) else v for k, v in parameters.items()},
        "question": [{"name": key, **keys} for key, keys in questions.items()],
        **tables,
    }
    path = folder / f"{name}.toml"
    path.write_text(tomlkit.dumps(template), encoding="utf-8")
    return path


def problem_of(folder, parameters, questions, **tables):
    return load_problem(written(folder, parameters, questions, **tables))


def answers(problem, **givens):
    """In SI units, for values that the problem must accept."""
    values = problem.evaluate(problem.reference | givens)
    assert list(broken_constraints(problem.requirements, values)) == []
    return {name: values[name] for name in problem.questions}


def round_shape(d, z=0, y=0):
    return shapely.Point(z, y).buffer(d / 2, quad_segs=256)


def box(b, h, z=0, y=0):
    return shapely.box(z - b / 2, y - h / 2, z + b / 2, y + h / 2)


def meshed(shape, size=0):
    """In sectionproperties, whose x is our z."""
    geometry = Geometry(shape)
    geometry.create_mesh([size], coarse=not size)
    section = Section(geometry)
    section.calculate_geometric_properties()
    return section


def jourawski(shape, y, inertia):
    """For a unit shear force, by cutting the shape."""
    left, _, right, top = shape.bounds
    above = shape & shapely.box(left - 1, y, right + 1, top + 1)
    cuts = (shapely.LineString([(left - 1, level), (right + 1, level)]) for level in (y - 1e-7, y + 1e-7))
    width = min((shape & cut).length for cut in cuts)
    return above.area * (above.centroid.y - shape.centroid.y) / (inertia * width)
