"""The zip of feedback files, taken apart by the rule of Moodle's importer."""

import zipfile

import pytest

import menabrea
from courses import run
from mail_servers import answer, issue
from menabrea.delivery.moodle_feedback import read_participants
from submitted import exam as record_of

FRENCH = (
    "Identifiant,Nom complet,Adresse de courriel,Statut,Note,Note maximale\n"
    'Participant4,Alice Exemple,alice@example.org,,,"100,00"\n'
    'Participant3,Bruno Exemple,BRUNO@example.org,,,"100,00"\n'
    'Participant1,Chloé Exemple,chloe@example.org,,,"100,00"\n'
    'Participant2,Autre Personne,autre@example.org,,,"100,00"\n'
)


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    folder = issue(tmp_path_factory.mktemp("course"))
    menabrea.grade(folder, answer(folder, unreadable=["002"]), feedback=True, engine="typst")
    (folder / "worksheet.csv").write_text(FRENCH, encoding="utf-8-sig")
    return folder


def imported(*zips):
    """`{(participant, file name): content}`, as `importziplib.php` reads the names."""
    files = {}
    for path in zips:
        with zipfile.ZipFile(path) as archive:
            for name in archive.namelist():
                _, number, kind, plugin, own = name.split("_", 4)
                assert (kind, plugin) == ("assignsubmission", "file")
                files[int(number), own] = archive.read(name)
    return files


def test_each_participant_gets_their_own_sheet_then_feedback(exam, tmp_path, capsys):
    printed = {}
    for what in ("sheets", "feedback"):
        flags = ("--moodle", exam / "worksheet.csv", "--out", tmp_path / f"{what}.zip")
        status, printed[what], _ = run(capsys, "send", exam, what, *flags)
        assert status == 0 and "004  Denis Exemple  No row of the worksheet matches" in printed[what]
    assert imported(tmp_path / "sheets.zip", tmp_path / "feedback.zip") == {
        (4, "sheet.pdf"): (exam / "students/worksheets/001.pdf").read_bytes(),
        (3, "sheet.pdf"): (exam / "students/worksheets/002.pdf").read_bytes(),
        (1, "sheet.pdf"): (exam / "students/worksheets/003.pdf").read_bytes(),
        (4, "feedback.pdf"): (exam / "results/feedback/001.pdf").read_bytes(),
        (1, "feedback.pdf"): (exam / "results/feedback/003.pdf").read_bytes(),
    }
    assert "002  Bruno Exemple  Their marks await your review" in printed["feedback"]
    assert "holds the key and the worked correction" in printed["feedback"]


def test_a_zip_for_nobody_is_a_failure(exam, tmp_path, capsys):
    (tmp_path / "w.csv").write_text("Identifier,Email address\nParticipant 3,bruno@example.org\n")
    flags = ("--moodle", tmp_path / "w.csv", "--out", tmp_path / "m.zip")
    status, printed, _ = run(capsys, "send", exam, "feedback", *flags)
    assert (status, (tmp_path / "m.zip").exists()) == (2, False) and "No file was written" in printed


def test_the_zip_is_split_and_no_earlier_part_stays(exam, tmp_path):
    def send(max_size):
        return menabrea.send(
            exam, "sheets", moodle=exam / "worksheet.csv", out=tmp_path / "m.zip", max_size=max_size
        ).files

    zipfile.ZipFile(tmp_path / "m-9.zip", "w").close()
    whole = imported(*send(None))
    largest = max(map(len, whole.values()))
    for limit, count in ((largest + 300, 3), (2 * largest + 600, 2)):
        parts = send(limit / 1e6)
        assert len(parts) == count and all(part.stat().st_size <= limit for part in parts)
        assert imported(*parts) == whole
        assert set(tmp_path.iterdir()) == {*parts, tmp_path / "m-9.zip"}
    with pytest.raises(menabrea.InputError, match="alone takes"):
        send(0.001)


CLASS = [
    ("11", "Alice Exemple", "a1@example.org"),
    ("12", "Alice Exemple", "a2@example.org"),
    ("13", "Bruno Modèle", "both@example.org"),
    ("14", "Chloé Témoin", "both@example.org"),
    ("15", "Denis Essai", "denis@example.org"),
]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["Alice Exemple,,a2@example.org", "Alice Exemple,11,"], {"12": "1", "11": "2"}),
        (["Alice Exemple,,", "Essai Denis,,"], {"15": "2"}),
        (["Denis Essai,,", "Denis Essai,,"], {}),
        (["Denis Essai,,namesake@example.org"], {}),
        (["Denis Essai,99,"], {}),
        (["Denis Essai,,namesake@example.org", "Denis Essai,,denis@example.org"], {"15": "2"}),
        (["Denis Essai,15,", "D. Essai,,denis@example.org"], {}),
        (["Bruno Modèle,,both@example.org", "Personne Inconnue,,both@example.org"], {"13": "1"}),
        (["Bruno Modèle,,denis@example.org"], {}),
        (["Alice Exemple,11,a2@example.org"], {}),
        (["Personne Inconnue,15,"], {}),
    ],
)
def test_a_row_goes_to_a_student_only_when_it_can_be_nobody_else(tmp_path, rows, expected):
    lines = [f"Participant {number},{row}" for number, row in enumerate(rows, 1)]
    (tmp_path / "w.csv").write_text(
        "\n".join(["Identifier,Full name,ID number,Email address", *lines]), encoding="utf-8"
    )
    assert read_participants(tmp_path / "w.csv", record_of(CLASS).students).numbers == expected


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("student,name\n11,Alice Exemple\n", "not-a-grading-worksheet"),
        ("Identifier,Status,Grade\nParticipant 11,Submitted,\n", "worksheet-of-strangers"),
    ],
)
def test_a_file_that_names_no_participant_is_refused(tmp_path, content, kind):
    (tmp_path / "w.csv").write_text(content)
    with pytest.raises(menabrea.InputError) as refused:
        read_participants(tmp_path / "w.csv", record_of(CLASS).students)
    assert refused.value.kind == kind
