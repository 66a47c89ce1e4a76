"""What a teacher reads when a solution file goes wrong."""

import pytest

from menabrea import InputError
from menabrea.problems.loading import load_problem

TEMPLATE = 'title = "T"\nstatement = "S"\n[parameters]\nL = "2 m"\n[[question]]\nname = "a"\n'


def refusal(folder, line):
    for name, text in (
        ("templates/p.toml", TEMPLATE),
        ("solutions/p.py", f"def derive(board):\n    {line}\n"),
    ):
        (folder / name).parent.mkdir()
        (folder / name).write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as raised:
        load_problem("p", folder)
    return raised.value


@pytest.mark.parametrize(
    ("line", "kind", "english", "french"),
    [
        (
            "{}['k']",
            "solution-failed",
            "line 2: KeyError: 'k'. Correct the solution file.",
            "ligne 2 : Python signale « KeyError: 'k' ». Corrigez le fichier de solution.",
        ),
        (
            "from menabrea.mechanics.sections.normal_stress import NormalStress; NormalStress(N=1).at()",
            "force-without-section-property",
            "line 2: ValueError: N needs A, M_y needs I_y and M_z needs I_z. Correct the solution file.",
            "il faut A avec N, I_y avec M_y et I_z avec M_z. Corrigez le fichier de solution.",
        ),
        (
            "board['l']",
            "unknown-symbol",
            "line 2: Unknown symbol 'l'. Did you mean 'L'?",
            "ligne 2 : Symbole inconnu : « l ». Vouliez-vous dire « L » ?",
        ),
        (
            "from menabrea.errors import InputError; raise InputError('Too short.', remedy='Lengthen it.')",
            "other",
            "line 2: Too short. Lengthen it.",
            "ligne 2 : Too short. Lengthen it.",
        ),
    ],
)
def test_a_fault_is_told_with_its_line_in_both_languages(tmp_path, line, kind, english, french):
    error = refusal(tmp_path, line)
    assert error.kind == kind
    assert str(error).endswith(english)
    assert error.worded("fr").replace("\u00a0", " ").endswith(french)
