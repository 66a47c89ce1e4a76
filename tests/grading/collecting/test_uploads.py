"""The zips in which platforms hand over what students uploaded or typed."""

import unicodedata

import pytest

from submitted import ANSWERS, CHLOE, ELISE, SHEET, collected, doubts, notices, typed, zipped


@pytest.mark.parametrize(
    "name",
    [
        "Chloé O'Témoin-Cœur_456_assignsubmission_file/copie.csv",
        "Chloé O'Témoin-Cœur_00456_assignsubmission_file_copie.csv",
        unicodedata.normalize("NFD", "x/Chloé OTémoin-Coeur_1_assignsubmission_file_/copie.csv"),
        "otemoincoeurchloe_00456_123_copie.csv",
        "otémoincœurchloé_LATE_456_00123_copie.csv",
    ],
)
def test_moodle_and_canvas_zips(tmp_path, name):
    result = collected(tmp_path, {"all.zip": zipped({name: SHEET.format(""), f"__MACOSX/._{name}": "\0"})})
    assert (typed(result), result.unreadable) == ({CHLOE: ANSWERS}, [])


def test_a_student_cannot_upload_for_another(tmp_path):
    grid = "student,1a\n00123,1\n00456,2"
    result = collected(tmp_path, {"a.zip": zipped({"Élise Exemple_1_assignsubmission_file/a.csv": grid})})
    assert (typed(result), len(result.unmatched)) == ({ELISE: {"1a": "1"}}, 1)


RECEIPT = (
    "Name: Élise Exemple (00123)\nAssignment: RDM 1\nDate Submitted: Monday, January 12, 2026\n\n"
    "Submission Field:\n{}\n\nComments:\nThere are no student comments for this assignment.\n\n"
    "Files:\n\tFilename: RDM 1_00123_attempt_2026-01-12-10-05-33_a.csv\n"
)
BLACKBOARD = "RDM 1_00123_attempt_2026-01-12-10-05-33"
NO_TEXT = "There is no student submission text data for this assignment."
TYPED = "<p>1a = 8,27</p><p>1b&nbsp;: -3,5<br>2a: <b>Euler</b></p>"
TYPED += "<table><tr><td><p>2b</p></td><td>600</td></tr></table>"


@pytest.mark.parametrize(
    "files",
    [
        {"exempleelise_901_7001_a.csv": SHEET.format("")},
        {"exempleélisemarie_LATE_901_7001_a.csv": SHEET.format(ELISE)},
        {"anon_00456_7001_a.csv": SHEET.format(ELISE)},
        {"LATE_anon_aB3x9_7001_a.csv": SHEET.format(ELISE)},
        {"Participant_00456_assignsubmission_file/a.csv": SHEET.format(ELISE)},
        {"Groupe B_00456_assignsubmission_file_/a.csv": SHEET.format(ELISE)},
        {"Default group_assignsubmission_file_a.csv": SHEET.format(ELISE)},
        {"00456-00789 - Élise Exemple - Jan 12, 2026 1005 AM/a.csv": SHEET.format(""), "index.html": "<p>"},
        {"00456-00789 - Élise Exemple - 12 janv. 2026 1005 - a.csv": SHEET.format("")},
        {f"{BLACKBOARD}_a.csv": SHEET.format(""), f"{BLACKBOARD}.txt": RECEIPT.format(NO_TEXT)},
        {f"{BLACKBOARD}.txt": RECEIPT.format(TYPED)},
        {"Élise Exemple_456_assignsubmission_onlinetext/onlinetext.html": f"<html><body>{TYPED}"},
        {"exempleelise_00456_text.html": f"<head><title>RDM 1</title></head><h1>1: Élise</h1>{TYPED}"},
    ],
    ids=lambda files: next(iter(files)),
)
def test_an_ordinary_download_raises_nothing(tmp_path, files):
    result = collected(tmp_path, {"all.zip": zipped(files)})
    assert (typed(result), doubts(result, ELISE)) == ({ELISE: ANSWERS}, "")
    assert (result.unreadable, result.unread, result.unmatched, result.notices) == ([], {}, [], [])


@pytest.mark.parametrize(
    ("text", "has_sheet", "is_doubted"),
    [
        ("Voici mon devoir", True, False),
        ("Voici mon devoir", False, True),
        ("f = 9 mm", True, True),
        ("<img>", True, True),
    ],
)
def test_typed_text_is_never_lost(tmp_path, text, has_sheet, is_doubted):
    files = {"Élise Exemple_1_assignsubmission_onlinetext_onlinetext.html": f"<p>{text}</p>"}
    files |= {"Élise Exemple_1_assignsubmission_file_a.csv": SHEET.format("")} if has_sheet else {}
    result = collected(tmp_path, {"all.zip": zipped(files)})
    told = [*notices(result), *(cause.kind for _, cause in result.unreadable)]
    assert told == ["typed-remark" if "Voici" in text else "typed-text-not-read"]
    assert (ELISE in result.unread) == is_doubted


def test_a_typed_power_keeps_its_mark(tmp_path):
    files = {"exempleelise_9_text.html": "1a = 2×10<sup>3</sup><br>1b = 4"}
    assert typed(collected(tmp_path, files))[ELISE]["1a"] == "2×10^3"


def test_the_time_in_a_name_orders_the_uploads(tmp_path):
    name = "1-2 - Élise Exemple - Jan 12, 2026 {}/a.csv"
    files = {
        name.format("105 PM"): SHEET.format(""),
        name.format("930 AM"): SHEET.format("").replace("600", "1"),
    }
    result = collected(tmp_path, {"all.zip": zipped(files)})
    assert (typed(result), doubts(result, ELISE)) == ({ELISE: ANSWERS}, "")


def test_two_blind_senders_are_told_apart(tmp_path):
    def upload(number, student, answer):
        return {
            f"Participant_{number}_assignsubmission_file/{number}.csv": SHEET.format(student).replace(
                "600", answer
            )
        }

    both = upload(11, ELISE, "1") | upload(12, ELISE, "2")
    assert "two people" in doubts(collected(tmp_path, {"a.zip": zipped(both)}), ELISE)
    files = {"b.zip": zipped(upload(11, "", "1") | upload(12, "", "2"))}
    result = collected(tmp_path, files, assignments={collected(tmp_path, files).unmatched[0].key: ELISE})
    assert (list(result.counted), len(result.unmatched)) == ([ELISE], 1)
