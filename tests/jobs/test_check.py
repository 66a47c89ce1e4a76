"""`check` passes a sound problem and fails each one broken on purpose."""

import pytest

import menabrea
from courses import BAR, run, write_course

CHOICE = """
[[question]]
name = "holds"
text = "Does it hold?"
choices = { yes = "yes", no = "no" }
formula = "'yes' if sigma < 5000[MPa] else 'no'"
"""
CONSTANT = '[[question]]\nname = "half"\ntext = "Half"\nformula = "E/2"\nunit = "GPa"'
DIFFERENCE = '[[question]]\nname = "gap"\ntext = "Gap"\nformula = "sigma - 0.9995*F/A"\nunit = "MPa"'
MISTAKE = '[[mistake]]\nquestion = "delta"\nformula = "1.01*delta"\ntext = "Too much."'
FIXED = BAR.replace("from = ", "value = ").replace(", to = ", " } # ")


def checked(tmp_path, capsys, bar, engine="none"):
    write_course(tmp_path, bar=bar)
    status, output, _ = run(capsys, "check", tmp_path / "templates" / "bar.toml", "--engine", engine)
    return status, output


def findings(tmp_path, bar):
    write_course(tmp_path, bar=bar)
    (report,) = menabrea.check(tmp_path / "templates" / "bar.toml", engine="none")
    return {finding.message.kind: finding for finding in report.findings}


def test_a_sound_problem_passes(tmp_path, capsys):
    status, output = checked(tmp_path, capsys, BAR, "typst")
    assert (status, "fault:" in output) == (0, False)


@pytest.mark.parametrize(
    ("bar", "told"),
    [
        (BAR.replace("sigma*L/E", "sigma/E"), "cannot be given in mm"),
        (BAR.replace("sigma*L/E", "sigma*l/E"), "Unknown symbol 'l'. Did you mean 'L'?"),
        (BAR.replace('"F/A"', '"delta*E/L"'), "sigma -> delta -> sigma"),
        ('constraints = ["sigma > 440[MPa]"]' + BAR, "break the constraint 'sigma > 440[MPa]'"),
        (BAR.replace("$A$", r"$\theta$"), "single quotes"),
        (BAR.replace('text = "Stress"', r'symbol = "\nu"'), "single quotes"),
        (FIXED, "distinct variants"),
        ('default = ["sigma", "half"]' + BAR + CONSTANT, "same answer to 'half'"),
        (BAR + CHOICE, "'holds' is never no"),
        (BAR + DIFFERENCE, "rounds to three figures"),
        (BAR + MISTAKE, "falls within tolerance"),
        (BAR.replace('text = "Stress"', ""), "'sigma' has no wording"),
        (
            BAR.replace("statement = ", 'statement.fr = "Une barre."\nstatement.en = ').replace(
                '"Stress"', '"The stress in the bar"'
            ),
            "one language only",
        ),
        (
            BAR.replace('text = "Stress"', 'text = "Stress"\nexplain = "It is <<sigam>>."'),
            "Did you mean 'sigma'",
        ),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_a_broken_problem_fails(tmp_path, capsys, bar, told):
    status, output = checked(tmp_path, capsys, bar)
    assert status == 1
    assert told in output


@pytest.mark.parametrize(
    ("bar", "kind"),
    [
        ('constraints = ["sigma > 440[MPa]"]' + BAR, "few-draws-kept"),
        (FIXED, "few-variants"),
        (BAR + CHOICE, "choice-never-right"),
        (BAR + MISTAKE, "mistake-not-told-apart"),
        (BAR.replace('text = "Stress"', ""), "question-without-wording"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_a_fault_has_a_kind(tmp_path, bar, kind):
    assert findings(tmp_path, bar)[kind].is_fault


def test_one_constant_answer_among_several_is_only_advice(tmp_path, capsys):
    assert not findings(tmp_path, BAR + CONSTANT)["same-answer-too-often"].is_fault
    status, output = checked(tmp_path, capsys, BAR + CONSTANT)
    assert (status, "advice:" in output, "'half'" in output) == (0, True, True)


def test_a_given_that_no_answer_uses_is_pointed_out(tmp_path):
    assert "unused-parameters" not in findings(tmp_path, BAR)
    assert " E." in findings(tmp_path, BAR.replace("L/E", "L/200[GPa]"))["unused-parameters"].message


def test_a_document_that_does_not_build_fails(tmp_path, capsys):
    status, output = checked(tmp_path, capsys, BAR.replace('"Stress"', r"'$\input{x}$'"), "typst")
    assert (status, r"\input" in output) == (1, True)


def test_an_exam_is_checked_with_its_own_ranges(tmp_path, capsys):
    exam = write_course(tmp_path, '[[exercise]]\nproblem = "gear-shaft"\n')
    assert run(capsys, "check", exam, "--engine", "none")[0] == 0
    exam = write_course(tmp_path, '[[exercise]]\nproblem = "gear-shaft"\nparameters = { d = "5 mm" }')
    status, output, _ = run(capsys, "check", exam, "--engine", "none")
    assert (status, "n_tresca_A" in output) == (1, True)


def test_an_unknown_problem_is_bad_input(capsys):
    assert run(capsys, "check", "no-such-problem")[0] == 2
