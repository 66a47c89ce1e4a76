"""What the answer form hands in, as Moodle and Canvas pass it on."""

import pytest

from menabrea.exams.form_stamp import exam_stamp, problem_code
from submitted import BENOIT, CHLOE, ELISE, as_csv, collected, doubts, exam, notices, typed, zipped

RECORD = exam(exercises=(("beam", "shaft"), ("strut",)))
ANSWERS = {"1a": "8,27", "1b": "-3,5", "2a": "words", "2b": "600"}
HEADER = [
    "Identifier",
    "Full name",
    "Email address",
    "Status",
    "Grade",
    "Last modified (submission)",
    "Online text",
]


def stamp(problem="beam", record=RECORD):
    return f"{exam_stamp(record)}-{problem_code(record, 1, problem)}-{problem_code(record, 2, 'strut')}"


def lines(student=ELISE, answers=ANSWERS, time="10:00:00+01:00", form=None):
    head = [f"student = {student}", f"form = {form or stamp()}", f"time = 2027-01-12 {time}"]
    return [*head, *(f"{label} = {text}".strip() for label, text in answers.items())]


def sheet(student=ELISE, answers=ANSWERS, time="10:00:00+01:00", form=None):
    rows = [
        [student, label, "", text, f"2027-01-12 {time}", form or stamp()] for label, text in answers.items()
    ]
    return as_csv([["student", "question", "unit", "answer", "time", "form"], *rows])


def worksheet(text, status="Submitted for grading", header=HEADER):
    return as_csv(
        [
            header,
            [
                "Participant 456",
                "Élise Exemple",
                "elise@example.org",
                status,
                "",
                "Tuesday, 12 January 2027, 10:05 AM",
                text,
            ],
            ["Participant 457", "Benoît Modèle", "benoit@example.org", "No submission", "", "-", ""],
            ["Participant 458", "Personne Inconnue", "other@example.org", "No submission", "", "-", ""],
        ]
    )


def paragraphs(own):
    return "".join(f'<p dir="ltr">{line}</p>' for line in own)


CARRIERS = {
    "text file": lambda own: {"a.txt": "\r\n".join(own)},
    "one line": lambda own: {"a.txt": " ".join(own)},
    "moodle zip": lambda own: {
        "a.zip": zipped({"Élise Exemple_456_assignsubmission_onlinetext/onlinetext.html": paragraphs(own)})
    },
    "blind moodle zip": lambda own: {
        "a.zip": zipped(
            {
                "Participant_456_assignsubmission_onlinetext/onlinetext.html": "<br>".join(own).replace(
                    " ", "&nbsp;"
                )
            }
        )
    },
    "canvas zip": lambda own: {
        "a.zip": zipped({"exempleélise_456_text.html": f"<h1>Homework 1</h1><div>{paragraphs(own)}</div>"})
    },
    "worksheet": lambda own: {"w.csv": worksheet(paragraphs(own))},
    "worksheet without tags": lambda own: {"w.csv": worksheet("   ".join(own))},
    "worksheet with line breaks": lambda own: {"w.csv": worksheet("\n".join(own))},
    "french worksheet": lambda own: {
        "w.csv": worksheet(
            "<br />".join(own),
            "Remis pour évaluation",
            [
                "Identifiant",
                "Nom complet",
                "Adresse de courriel",
                "Statut",
                "Note",
                "Dernière modification (travail remis)",
                "Texte en ligne",
            ],
        )
    },
}


@pytest.mark.parametrize("carrier", CARRIERS.values(), ids=CARRIERS)
@pytest.mark.parametrize("is_stamped", [True, False])
def test_the_lines_are_read_however_they_come(tmp_path, carrier, is_stamped):
    answers = ANSWERS | {"1b": ""} if is_stamped else ANSWERS
    own = [line for line in lines(answers=answers) if is_stamped or not line.startswith(("form", "time"))]
    if carrier is CARRIERS["one line"] and not is_stamped:
        own = ["\n".join(own)]
    result = collected(tmp_path, carrier(own), RECORD)
    assert typed(result) == {ELISE: {label: text for label, text in answers.items() if text}}
    assert (doubts(result, ELISE), result.unmatched, result.unreadable) == ("", [], [])


@pytest.mark.parametrize("carrier", CARRIERS.values(), ids=CARRIERS)
def test_another_exams_lines_await_review(tmp_path, carrier):
    other = stamp(record=RECORD.model_copy(update={"title": "Sample 2"}))
    assert "another exam" in doubts(collected(tmp_path, carrier(lines(form=other)), RECORD), ELISE)


def test_the_same_title_with_other_questions_is_another_exam(tmp_path):
    other = exam(exercises=(("beam",), ("strut",)), units={"beam": ["m", "kN"], "strut": [None, "N*m"]})
    assert "another exam" in doubts(
        collected(tmp_path, {"a.csv": sheet(form=stamp(record=other))}, RECORD), ELISE
    )


def test_a_title_changed_for_the_whole_class_is_told_once(tmp_path):
    record = exam([(f"100{n}", "", "") for n in range(5)], (("beam",), ("strut",)))
    files = {f"{one.id}.csv": sheet(one.id) for one in record.students}
    result = collected(tmp_path, files, record.model_copy(update={"title": "Mended"}))
    assert notices(result) == ["form-of-another-title"]
    assert not any(submission.doubts for submission in result.counted.values())


def test_a_problem_that_was_not_dealt_awaits_review_until_the_student_mends_it(tmp_path):
    files = {"z.csv": sheet(BENOIT), "c.csv": sheet(CHLOE, ANSWERS | {"1b": ""})}
    result = collected(tmp_path, files, RECORD)
    assert "In exercise 1, the form was filled in for" in doubts(result, BENOIT) and not doubts(result, CHLOE)
    mended = {"1a": "204", "2a": "words", "2b": "600"}
    files["a.txt"] = "\n".join(lines(BENOIT, mended, "10:00:30+01:00", stamp("shaft")))
    result = collected(tmp_path, files, RECORD)
    assert (typed(result)[BENOIT], doubts(result, BENOIT)) == (mended, "")


@pytest.mark.parametrize(("attempt", "expected"), [("latest", "9"), ("first", "8,27")])
def test_the_stamped_times_order_attempts_across_time_zones(tmp_path, attempt, expected):
    files = {
        "w.csv": worksheet(paragraphs(lines(answers=ANSWERS | {"1a": "9"}, time="09:00:01+00:00"))),
        "z.csv": sheet(),
    }
    result = collected(tmp_path, files, RECORD, attempt=attempt)
    assert (typed(result)[ELISE]["1a"], doubts(result, ELISE)) == (expected, "")


def test_another_exams_file_neither_replaces_nor_completes_the_right_one(tmp_path):
    other = stamp(record=RECORD.model_copy(update={"title": "Sample 2"}))
    files = {
        "a.csv": sheet(answers=ANSWERS | {"2b": ""}),
        "b.csv": sheet(ELISE, ANSWERS | {"1a": "9"}, "11:00:00+01:00", other),
    }
    result = collected(tmp_path, files, RECORD)
    assert typed(result)[ELISE] == {"1a": "8,27", "1b": "-3,5", "2a": "words"}
    assert "another exam" in doubts(result, ELISE)


def test_a_text_pasted_under_an_earlier_one_is_a_later_attempt(tmp_path):
    both = lines() + lines(answers=ANSWERS | {"1a": "9"}, time="10:20:00+01:00")
    result = collected(tmp_path, {"w.csv": worksheet(paragraphs(both))}, RECORD)
    assert (typed(result)[ELISE]["1a"], len(result.superseded)) == ("9", 1)


def test_a_classmates_text_is_given_to_neither(tmp_path):
    result = collected(tmp_path, {"w.csv": worksheet(paragraphs(lines(CHLOE)))}, RECORD)
    assert (result.counted, len(result.unmatched)) == ({}, 1)


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("".join(lines()), "Submitted", "was not read"),
        ("<p>I found 8,27 and 600</p>", "Submitted", "was not read"),
        ('<p><img src="a.png"></p>', "Submitted", "was not read"),
        (paragraphs(lines()), "Draft (not submitted)", "not finished"),
        (paragraphs([*lines(), "3a = 5"]), "Submitted", "not a question of the exam"),
    ],
)
def test_nothing_in_a_worksheet_is_dropped_in_silence(tmp_path, text, status, words):
    assert words in doubts(collected(tmp_path, {"w.csv": worksheet(text, status)}, RECORD), ELISE)


def test_words_alone_in_a_worksheet_are_quoted(tmp_path):
    result = collected(tmp_path, {"w.csv": worksheet("<p>See my file</p>"), "a.csv": sheet()}, RECORD)
    assert "See my file" in result.notices[0] and not doubts(result, ELISE)
