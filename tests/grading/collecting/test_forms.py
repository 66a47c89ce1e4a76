"""The exports of Google Forms and Microsoft Forms."""

from datetime import datetime

import pytest

from submitted import COPIES, ELISE, as_csv, collected, doubts, typed, workbook, zipped


@pytest.mark.parametrize(
    ("start", "extras", "early", "late"),
    [
        (
            "Timestamp,Username",
            ("Score", "Feedback"),
            "2026/01/22 9:49:23 AM UTC+1",
            "2026/01/22 3:49:23 PM UTC+1",
        ),
        (
            "Horodateur,Adresse e-mail",
            ("Score", "Commentaires"),
            "22/01/2026 15:49:23",
            "03/02/2026 08:00:00",
        ),
    ],
)
def test_google_forms(tmp_path, start, extras, early, late):
    question = "1a - Quelle est la flèche,\nen A ? (mm)"
    header = [*start.split(","), "Total score", question, *(f"{question} [{extra}]" for extra in extras)]
    rows = [
        [time, "elise@example.org", "0.00 / 1", answer, "0.00 / 1", "Non"]
        for time, answer in ((late, "2"), (early, "1"))
    ]
    result = collected(tmp_path, {"form.csv.zip": zipped({"form.csv": as_csv([header, *rows])})})
    assert typed(result) == {ELISE: {"1a": "2"}}
    assert (len(result.superseded), doubts(result, ELISE)) == (1, "")


@pytest.mark.parametrize(
    "start",
    ["ID,Start time,Completion time,Email,Name", "ID,Heure de début,Heure de fin,Adresse de messagerie,Nom"],
)
def test_microsoft_forms(tmp_path, start):
    header = [*start.split(","), "Quel est votre numéro d’étudiant ?", "1a", "Points - 1a", "Feedback - 1a"]
    times = [datetime(2026, 1, 22, hour) for hour in (9, 10, 11)]
    rows = [
        [1, times[0], times[2], "anonymous", "", "7", "late", 0, ""],
        [2, times[1], times[1], "anonymous", "", "7", "early", 0, ""],
        [3, times[1], times[1], "anonymous", "", "", "nobody", 0, ""],
    ]
    result = collected(tmp_path, {"form.xlsx": workbook(one=[header, *rows])}, COPIES)
    assert typed(result) == {"7": {"1a": "late"}}
    assert (len(result.superseded), len(result.unmatched)) == (1, 1)
