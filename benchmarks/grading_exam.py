"""The four-problem exam that the grading benchmarks share."""

from pathlib import Path

from menabrea import generate

_EXAM = """
title = "Benchmark"
language = "fr"
seed = {seed}
copies = {students}

[[exercise]]
problem = "l-beam"
literal = {literal}

[[exercise]]
problem = "symmetric-frame"

[[exercise]]
problem = "tube-buckling"

[[exercise]]
problem = "gear-shaft"
"""


def exam_folder(course: Path, students: int, seed: int = 1, with_formula: bool = False) -> Path:
    """Generate the exam, without its PDFs."""
    path = course / f"exam-{students}-{seed}.toml"
    literal = '["delta_torsion"]' if with_formula else "[]"
    path.write_text(_EXAM.format(seed=seed, students=students, literal=literal), encoding="utf-8")
    return generate(path, engine="none").folder
