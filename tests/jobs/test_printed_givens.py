"""What is printed is what is computed: keys recomputed, by hand formulas, from the text of the PDFs."""

import math
import re
import subprocess
import unicodedata

import pytest

import menabrea
from courses import edit, rows, write_course
from programs import require

SI = {"mm": 1e-3, "kN": 1e3, "GPa": 1e9, "": 1}


def printed(text, symbol, unit):
    number = re.search(rf"(?<!\w){symbol} ?= ?([0-9]+(?:[.,][0-9]+)?) ?{unit}", text)[1]
    return float(number.replace(",", ".")) * SI[unit]


@pytest.mark.parametrize(("engine", "language"), [("typst", "fr"), ("latex", "en")])
def test_the_key_follows_from_the_sheet(tmp_path, engine, language):
    pdftotext = require("pdftotext")
    if engine == "latex":
        require("pdflatex")
    exam = write_course(tmp_path, '[[exercise]]\nproblem = "l-beam"\nquestions = ["delta"]')
    edit(exam, '"en"', f'"{language}"')
    folder = menabrea.generate(exam, engine=engine).folder
    keys = rows(folder / "teacher" / "key.csv")
    assert len(keys) == 3
    for key in keys:
        sheet = folder / "students" / "worksheets" / f"{key['student']}.pdf"
        output = subprocess.run([pdftotext, "-layout", sheet, "-"], capture_output=True, check=True).stdout
        text = re.sub(" +", " ", unicodedata.normalize("NFKC", output.decode()))
        l1, l2, d = (printed(text, symbol, "mm") for symbol in ("l ?1", "l ?2", "d"))
        P, E, nu = printed(text, "P", "kN"), printed(text, "E", "GPa"), printed(text, "ν", "")
        EI = E * math.pi * d**4 / 64
        delta = P * (l1**3 + l2**3) / (3 * EI) + P * l1**2 * l2 * (1 + nu) / EI
        assert float(key["value"]) == pytest.approx(1000 * delta, rel=1e-9)
