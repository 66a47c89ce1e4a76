"""Stresses along a structure on seeded random loads, against PyNite or statics worked out here."""

import math
import random

import numpy as np
import pytest
from Pynite import FEModel3D

from pynite_beams import FiniteBeam
from section_templates import answers, disc, problem_of, rectangle

TEE = {"parts": [rectangle("e", "h", 0, "h/2"), rectangle("b", "t", 0, "h + t/2")]}
SIZES = {"b": 200, "t": 40, "h": 220, "e": 60}
# Worked by hand for these sizes, in SI units.
AREA, LOW = 0.0212, 3.372e-3 / 0.0212
INERTIA = 0.06 * 0.22**3 / 3 + 0.2 * (0.26**3 - 0.22**3) / 3 - AREA * LOW**2
FIBRES = (LOW, LOW - 0.26)
EXTREMES = {f"s_{which}": {"normal_stress": which} for which in ("max", "min", "abs")}


def extremes(stresses):
    return {"s_max": max(stresses), "s_min": min(stresses), "s_abs": max(map(abs, stresses))}


@pytest.mark.parametrize("method", ["energy", "integration"])
def test_a_continuous_beam_with_two_sections(tmp_path, method):
    """Its stiffnesses come from the sections, and its peaks move from span to span."""
    structure = {
        "method": method,
        "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["L + a", 0]},
        "members": [
            {"from": "B", "to": "A", "section": "tee", "EI": "E*I1"},
            {"from": "B", "to": "C", "section": "bar", "EI": "E*I2"},
        ],
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "loads": [
            {"on": ["A", "B"], "line": [0, "q"], "line_end": [0, "p"]},
            {"on": ["B", "C"], "line": [0, "w"]},
        ],
    }
    given = SIZES | {
        "d": 200,
        "L": "4 m",
        "a": "3 m",
        "E": "10 GPa",
        "q": "-2 kN/m",
        "p": "-3 kN/m",
        "w": "-1 kN/m",
    }
    questions = EXTREMES | {f"V_{which}": {"extreme_shear": which} for which in ("max", "min", "abs")}
    questions |= {
        "tau": {"shear_stress": "max"},
        "s_tee": {"normal_stress": "max", "section": "tee"},
        "s_B": {"normal_stress": {"y": "h"}, "at": "B", "on": ["A", "B"]},
        "V_BC": {"extreme_shear": "min", "on": ["B", "C"]},
    }
    steps = [{"name": f"I{k}", "property": "Iz", "section": key} for k, key in enumerate(("tee", "bar"), 1)]
    sections = {"tee": TEE, "bar": {"parts": [disc("d")]}}
    problem = problem_of(tmp_path, given, questions, structure=structure, sections=sections, step=steps)
    rng = random.Random(method)
    for _ in range(8):
        L, a, d = rng.uniform(2, 6), rng.uniform(2, 6), rng.uniform(0.1, 0.3)
        q, p, w = (rng.uniform(-9e3, 9e3) for _ in range(3))
        round_inertia = math.pi * d**4 / 64
        beam = FiniteBeam(
            {"A": 0, "B": L, "C": L + a},
            {node: {"y": True} for node in "ABC"},
            [1e10 * INERTIA, 1e10 * round_inertia],
            lines=[("A", "B", q, p), ("B", "C", w, w)],
        )
        spans = {"A": np.linspace(0, L, 201), "B": np.linspace(L, L + a, 201)}
        M, V = (
            {n: np.array([f(n, x) for x in xs]) for n, xs in spans.items()} for f in (beam.moment, beam.shear)
        )
        tee = [*np.outer(M["A"], FIBRES).ravel() / INERTIA]
        shears = [*V["A"], *V["B"]]
        expected = extremes([*tee, *np.outer(M["B"], (d / 2, -d / 2)).ravel() / round_inertia]) | {
            "V_max": max(shears),
            "V_min": min(shears),
            "V_abs": max(map(abs, shears)),
            "tau": max(
                abs(V["A"]).max() * LOW**2 / 2 / INERTIA, abs(V["B"]).max() * 16 / (3 * math.pi * d**2)
            ),
            "s_tee": max(tee),
            "s_B": M["A"][-1] * (LOW - 0.22) / INERTIA,
            "V_BC": V["B"].min(),
        }
        found = answers(problem, L=L, a=a, d=d * 1e3, q=q / 1e3, p=p / 1e3, w=w / 1e3)
        assert found == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("rafter", [["B", "C"], ["C", "B"]])
def test_a_frame_whose_axial_force_varies(tmp_path, rafter):
    """Whichever way the rafter is listed, its flange is on top."""
    structure = {
        "nodes": {"A": [0, 0], "B": [0, "H"], "C": ["L", "H + f"]},
        "members": [["A", "B"], rafter],
        "EI": "E*I",
        "EA": "E*S",
        "supports": {"A": "clamp", "C": "pin"},
        "loads": [{"on": ["B", "C"], "line": [0, "q"]}, {"at": "B", "force": ["F", "P"]}],
    }
    given = SIZES | {
        "H": "3 m",
        "L": "4 m",
        "f": "2 m",
        "E": "10 GPa",
        "q": "-2 kN/m",
        "F": "-1 kN",
        "P": "-9 kN",
    }
    steps = [{"name": "I", "property": "Iz"}, {"name": "S", "property": "area"}]
    problem = problem_of(tmp_path, given, EXTREMES, structure=structure, section=TEE, step=steps)
    rng = random.Random(2)
    for _ in range(6):
        H, L, f = (rng.uniform(2, 5) for _ in range(3))
        q, F, P = rng.uniform(-9, 9), rng.uniform(-30, 30), rng.uniform(-90, 90)
        model = FEModel3D()
        model.add_material("wood", 1e10, 1e10, 0.3, 0)
        model.add_section("tee", AREA, 1.0, INERTIA, 1.0)
        for node, (x, y) in {"A": (0, 0), "B": (0, H), "C": (L, H + f)}.items():
            model.add_node(node, x, y, 0)
            model.def_support(node, node != "B", node != "B", True, True, True, node == "A")
        for ends in ("AB", "BC"):
            model.add_member(ends, *ends, "wood", "tee")
        model.add_member_dist_load("BC", "FY", q * 1e3, q * 1e3)
        model.add_node_load("B", "FX", F * 1e3)
        model.add_node_load("B", "FY", P * 1e3)
        model.analyze_linear(check_stability=False, sparse=False)
        # PyNite counts compression and hogging as positive.
        stresses = [
            -member.axial(x) / AREA - member.moment("Mz", x) * fibre / INERTIA
            for member in model.members.values()
            for x in np.linspace(0, member.L(), 151)
            for fibre in FIBRES
        ]
        found = answers(problem, H=H, L=L, f=f, q=q, F=F, P=P)
        assert found == pytest.approx(extremes(stresses), rel=3e-4)


def cantilever(folder, section, questions, sense=1):
    structure = {
        "nodes": {"A": [0, 0, 0], "B": [f"{sense}*L", 0, 0]},
        "members": [["A", "B"]],
        "supports": {"A": "clamp"},
        "loads": [
            {"at": "B", "force": [f"{sense}*N", "Y", 0], "couple": ["T", 0, 0]},
            {"on": ["A", "B"], "line": [0, "q", "p"]},
        ],
    }
    loads = {"N": "-1 kN", "Y": "-1 kN", "T": "-1 kN*m", "q": "-1 kN/m", "p": "-1 kN/m"}
    return problem_of(folder, SIZES | {"L": "2 m"} | loads, questions, structure=structure, section=section)


def random_loads(seed):
    rng = random.Random(seed)
    return [{name: rng.uniform(-5, 5) for name in ("N", "Y", "T", "q", "p")} for _ in range(6)]


def test_a_shaft_in_space(tmp_path):
    questions = EXTREMES | {"twist": {"torsion_stress": "max"}, "tau": {"shear_stress": "max"}}
    problem, s, d = cantilever(tmp_path, {"parts": [disc("e")]}, questions), np.linspace(0, 2, 801), 0.06
    for loads in random_loads(3):
        N, Y, T, q, p = (1e3 * value for value in loads.values())
        bending, area = (
            np.hypot(Y * s + q * s**2 / 2, p * s**2 / 2).max() * 32 / (math.pi * d**3),
            math.pi * d**2 / 4,
        )
        expected = extremes([N / area + bending, N / area - bending])
        expected |= {
            "twist": 16 * abs(T) / (math.pi * d**3),
            "tau": np.hypot(Y + q * s, p * s).max() / (0.75 * area),
        }
        assert answers(problem, **loads) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_triangle_bent_both_ways_in_space(tmp_path, sense):
    """A load stretches the side of a cantilever that it comes from."""
    problem = cantilever(tmp_path, {"parts": [{"polygon": [[0, 0], ["b", 0], [0, "h"]]}]}, EXTREMES, sense)
    b, h, s = 0.2, 0.22, np.linspace(0, 2, 801)
    inertia = np.array([[h * b**3 / 36, -((b * h) ** 2) / 72], [-((b * h) ** 2) / 72, b * h**3 / 36]])
    corners = np.array([[0, 0], [b, 0], [0, h]]) - (b / 3, h / 3)
    for loads in random_loads(sense):
        N, Y, _, q, p = (1e3 * value for value in loads.values())
        slopes = np.linalg.solve(inertia, -np.array([sense * p * s**2 / 2, Y * s + q * s**2 / 2]))
        stresses = 2 * N / (b * h) + corners @ slopes
        assert answers(problem, **loads) == pytest.approx(extremes(stresses.ravel()), rel=1e-4)
