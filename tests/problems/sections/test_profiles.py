"""Rolled profiles against published tables, and as parameters, parts and choices."""

import math
import random

import pytest

import menabrea
from menabrea.messages.errors import InputError
from menabrea.problems.sections.catalogue import catalogue, find_profile, profiles_of
from section_templates import MM, MPA, answers, problem_of, rectangle, written

# Area, Iz, Iy, Wz, Wy and twice Sz, in centimetres: the makers' tables, from the tests of structuralcodes.
EUROPEAN = {
    "IPE 80": (7.64, 80.14, 8.489, 20.03, 3.691, 23.22),
    "IPE 200": (28.48, 1943, 142.4, 194.3, 28.47, 220.6),
    "IPE 300": (53.81, 8356, 603.8, 557.1, 80.5, 628.4),
    "IPE 600": (155.98, 92080, 3387, 3069, 307.9, 3512),
    "IPN 80": (7.58, 77.8, 6.29, 19.5, 3.0, 22.8),
    "IPN 500": (179, 68740, 2480, 2750, 268, 3240),
    "UPN 100": (13.5, 206, 29.3, 41.2, 8.49, 49.0),
    "UPN 200": (32.2, 1910, 148, 191, 27.0, 228),
    "UPN 300": (58.8, 8030, 495, 535, 67.8, 632),
    "UPN 400": (91.5, 20350, 846, 1020, 102, 1240),
    "HE 100 A": (None, None, None, 72.75, 26.76, 83.01),
}
POWERS = {"area": 2, "Iz": 4, "Iy": 4, "Wz": 3, "Wy": 3, "Sz": 3}


@pytest.mark.parametrize("name", EUROPEAN)
def test_published_properties(name):
    tolerance = 0.001 if name.startswith(("IPE", "HE")) else 0.015
    for (column, power), published in zip(POWERS.items(), EUROPEAN[name], strict=True):
        own = find_profile(name).printed(column, f"cm^{power}") * (2 if column == "Sz" else 1)
        assert published is None or own == pytest.approx(published, rel=tolerance)


def test_the_dimensions_of_every_w_shape_give_its_published_properties():
    """Both are published to three figures. This also checks the formula for J that IPE and HE use."""
    for profile in (profile for profile in catalogue().values() if profile.is_us):
        for column in (*POWERS, "J", "mass"):
            published = pytest.approx(profile.listed[column], rel={"J": 0.1, "mass": 0.04}.get(column, 0.015))
            assert profile.worked_out[column] == published, (profile.name, column)
    assert (find_profile("w 21 × 68").printed("Iz"), find_profile("W530x101").printed("Iz")) == (1480, 61600)


def test_two_suitable_rows_of_one_mass_are_never_offered(tmp_path):
    choice = {"lightest": ["W530x101", "W610x101", "W610x113"], "such_that": "Wz >= W"}
    path = written(tmp_path, {"W": "2400 cm^3"}, {"p": choice})
    assert menabrea.solve(path).answers["p"].value == "W610x101"
    with pytest.raises(InputError, match="only one profile is the lightest"):
        menabrea.solve(path, {"W": "2000 cm^3"})


@pytest.mark.parametrize("family", ["IPE", "IPN", "HEA", "HEB", "UPN", "W"])
def test_no_two_rows_of_a_family_weigh_the_same(family):
    masses = [row.printed("mass") for row in profiles_of(family)]
    assert masses == sorted(set(masses))


def test_a_profile_as_a_parameter(tmp_path):
    given = {"p": {"among": ["IPE 200", "IPE 300"]}, "M": "20 kN*m", "V": "50 kN"}
    questions = {"sigma": {"normal_stress": "max"}, "tau": {"shear_stress": "max"}}
    path = written(
        tmp_path, given, questions, section={"parts": [{"profile": "p"}], "forces": {"Mz": "M", "Vy": "V"}}
    )
    for name, web in (("IPE 200", 5.6), ("IPE 300", 7.1)):
        _, inertia, _, modulus, _, plastic = EUROPEAN[name]
        found = [answer.value for answer in menabrea.solve(path, {"p": name}).answers.values()]
        assert found == pytest.approx([2e4 / modulus, 5e3 * plastic / 2 / (inertia * web)], rel=1e-3)


def test_a_plate_on_a_profile(tmp_path):
    parts = [{"profile": "IPE 200"}, rectangle("b", "t", 0, "(IPE200_h + t)/2")]
    questions = {
        "I": {"property": "Iz"},
        "tau": {"shear_stress": "max"},
        "weld": {"shear_stress": {"y": "100 mm"}},
    }
    given = {"b": 120, "t": 10, "V": "50 kN"}
    found = answers(problem_of(tmp_path, given, questions, section={"parts": parts, "forces": {"Vy": "V"}}))
    rise = 1200 * 105 / (2848 + 1200)
    inertia = 1943e4 + 2848 * rise**2 + 1e4 + 1200 * (105 - rise) ** 2
    below = 110.3e3 + 1424 * rise + 5.6 * rise**2 / 2
    expected = [inertia * MM**4, 5e4 * below / (inertia * 5.6) * MPA, 5e4 * 12 * (105 - rise) / inertia * MPA]
    assert list(found.values()) == pytest.approx(expected, rel=1e-3)


def test_two_channels_back_to_back(tmp_path):
    """The centroid of a UPN 200 is 20.1 mm from its back."""
    parts = [{"profile": "UPN 200", "at": [f"{s}*UPN200_e", 0], "mirrored": s < 0} for s in (1, -1)]
    found = answers(problem_of(tmp_path, {}, {"W": {"property": "Wy"}}, section={"parts": parts}))
    assert found["W"] == pytest.approx(2 * (148 + 32.2 * 2.01**2) / 7.5 * 1e-6, rel=0.01)


def test_the_lightest_is_the_first_row_of_the_printed_table_that_suits(tmp_path):
    given = {"W": "100 cm^3", "I": "1000 cm^4"}
    choice = {"lightest": "W", "such_that": ["Wz >= W", "I <= Iz"]}
    problem, rng = problem_of(tmp_path, given, {"p": choice, "Wp": {"formula": "p_Wz"}}), random.Random(4)
    [(header, *lines)] = problem.catalogues_for(["p"], "en")
    assert ["I_z" in header[2], "W_z" in header[3]] == [True, True]

    def number(tex):
        digits, _, power = tex.strip("$}").replace(r"\,", "").partition(r" \times 10^{")
        return float(digits) * 10 ** int(power or 0)

    rows = [line[k : k + 4] for line in lines for k in range(0, len(line), 4) if line[k]]
    rows = [(name, *map(number, figures)) for name, *figures in rows]
    for _ in range(40):
        W, I = (math.exp(rng.uniform(*bounds)) for bounds in ((4, 8.3), (6, 12)))
        name, _, _, modulus = min(
            (row for row in rows if row[3] >= W and row[2] >= I), key=lambda row: row[1]
        )
        assert answers(problem, W=W, I=I) == {"p": name, "Wp": pytest.approx(modulus * 1e-6)}


def test_a_template_in_us_units_chooses_by_us_names(tmp_path):
    """AISC lists 57.6 in^3 for a W18x35, and 48.6 for the lighter W14x34."""
    questions = {"p": {"lightest": "W", "such_that": "Wz >= M/s"}, "sigma": {"normal_stress": "max"}}
    section = {"parts": [{"profile": "p"}], "forces": {"Mz": "M"}}
    path = written(tmp_path, {"M": "100 kip*ft", "s": "24 ksi"}, questions, section=section)
    found = menabrea.solve(path).answers
    assert (found["p"].value, found["sigma"].unit) == ("W18x35", "ksi")
    assert found["sigma"].value == pytest.approx(1200 / 57.6)
