"""The reports of Moodle and Canvas quizzes."""

import pytest

from menabrea.messages.errors import InputError
from submitted import ANSWERS, BENOIT, ELISE, as_csv, collected, doubts, exam, notices, typed

MOODLE = {
    "fr": "Nom de famille;Prénom;Adresse de courriel;État;Commencé le;Terminé;Temps utilisé;Note/20,00",
    "en": "Last name;First name;Email address;State;Started on;Completed;Time taken;Grade/20.00",
}


def moodle(language, headers, *attempts):
    rows = [
        ["Exemple", "Élise", "", state, time, time, "5 min", "3", *cells] for state, time, *cells in attempts
    ]
    return {"quiz.csv": as_csv([MOODLE[language].split(";") + headers, *rows])}


@pytest.mark.parametrize(
    ("language", "response", "part", "times"),
    [
        ("fr", "Réponse", "partie {} : ", ["3 février 2026  08:00", "mardi 27 janvier 2026, 15:49"]),
        ("en", "Response", "part {}: ", ["22 January 2026 3:49 PM", "22 January 2026 9:49 AM"]),
    ],
)
def test_moodle_cloze_responses(tmp_path, language, response, part, times):
    def cloze(*answers):
        return "; ".join(part.format(number) + answer for number, answer in enumerate(answers, 1))

    late = ("Terminé", times[0], cloze("8,27", "-3,5"), "x", cloze("Euler", "600"))
    early = ("Terminé", times[1], cloze("", "1"), "x", "-")
    unfinished = ("In progress", "9 March 2026 1:00 PM", cloze("5", "5"), "x", "-")
    headers = [f"{response} 1", "Right answer 1", f"{response} 2"]
    result = collected(tmp_path, moodle(language, headers, late, early, unfinished))
    assert typed(result) == {ELISE: ANSWERS}
    assert (len(result.superseded), doubts(result, ELISE)) == (2, "")


def test_moodle_with_one_question_an_answer(tmp_path):
    headers = [f"Réponse {number}" for number in range(1, 5)]
    result = collected(tmp_path, moodle("fr", headers, ("Terminé", "", "-", "'-12,5", "Euler", "6")))
    assert typed(result) == {ELISE: {"1b": "-12,5", "2a": "Euler", "2b": "6"}}


@pytest.mark.parametrize("cells", [["1", "2", "3"], ["part 1: 1; part 2: 2; part 3: 3", "4"]])
def test_moodle_responses_that_do_not_fit(tmp_path, cells):
    files = moodle("en", [f"Response {n + 1}" for n in range(len(cells))], ("Finished", "", *cells))
    with pytest.raises(InputError, match=r"2 exercise\(s\) have 2, 2 question\(s\).*--column"):
        collected(tmp_path, files)
    assert typed(collected(tmp_path, files, columns={"2b": "Response 2"})) == {ELISE: {"2b": cells[1]}}


def test_students_dealt_different_problems(tmp_path):
    record = exam(exercises=(("beam", "shaft"), ("strut",)))
    text = "Email,Response 1,Response 2\nelise@example.org,part 1: 1; part 2: 2,-\n"
    result = collected(
        tmp_path, {"a.csv": text + "benoit@example.org,part 1: 3,part 1: x; part 2: 4"}, record
    )
    assert typed(result) == {ELISE: {"1a": "1", "1b": "2"}, BENOIT: {"1a": "3", "2a": "x", "2b": "4"}}
    assert "under 1b" in doubts(collected(tmp_path, {"a.csv": "student,1a,1b\n456,1,2"}, record), BENOIT)


@pytest.mark.parametrize(
    "files",
    [
        moodle("fr", ["Q. 1 /10,00", "Q. 2 /10,00"], ("Terminé", "", "5", "5")),
        {"a.csv": "student,1a /2,1b /2\n123,1,2"},
        {"a.csv": "student;1a;1b;Total\n123;1;0,5;1,5\n456;2;2;4"},
    ],
)
def test_marks_are_refused(tmp_path, files):
    with pytest.raises(InputError, match=r"marks, not answers.*Responses"):
        collected(tmp_path, files)


def finished(headers, *cells):
    return moodle("en", headers, ("Finished", "22 January 2026 9:49 AM", *cells))


def numbered(numbers, words=("Question", "Response", "Right answer")):
    return [f"{word} {number}" for number in numbers for word in words]


@pytest.mark.parametrize("text", ["{} - Give it", "Question {}: value?", "What is it? ({})"])
def test_the_label_in_a_question_wins_over_its_position(tmp_path, text):
    cells = [cell for label in ("2b", "1a", "2a", "1b") for cell in (text.format(label), ANSWERS[label], "0")]
    result = collected(tmp_path, finished(numbered("1234"), *cells))
    assert (typed(result), doubts(result, ELISE), result.notices) == ({ELISE: ANSWERS}, "", [])


@pytest.mark.parametrize("numbers", [["1b", "1a", "2a", "2b"], ["1.2", "1.1", "2.1", "2.2"]])
@pytest.mark.parametrize(
    "words", [("Question", "Response", "Right answer"), ("Question", "Réponse", "Réponse correcte")]
)
def test_questions_that_the_teacher_numbered(tmp_path, numbers, words):
    cells = [cell for label in ("1b", "1a", "2a", "2b") for cell in ("Value?", ANSWERS[label], "0")]
    result = collected(tmp_path, finished(numbered(numbers, words), *cells))
    assert (typed(result), doubts(result, ELISE), result.notices) == ({ELISE: ANSWERS}, "", [])


def test_cloze_questions_in_another_order(tmp_path):
    cells = ["A strut. 2a. Regime? {Euler} 2b. Moment _____", "part 1: Euler; part 2: 600", "0"]
    cells += [
        "A beam of span 2a long.\n1a. Deflection _____\n1b. Force _____",
        "part 1: 8,27; part 2: -3,5",
        "0",
    ]
    assert typed(collected(tmp_path, finished(numbered("12"), *cells))) == {ELISE: ANSWERS}


def test_a_response_with_no_label_among_shuffled_ones(tmp_path):
    cells = ["1b", "1", "1a", "2", "Which regime?", "Euler", "2b", "3"]
    result = collected(tmp_path, finished(numbered("1234", ("Question", "Response")), *cells))
    assert "Euler" in doubts(result, ELISE)


@pytest.mark.parametrize(
    ("state", "time", "counted"), [("-", "-", []), ("'-", "'-", []), ("Finished", "1 May 2026", [ELISE])]
)
def test_never_attempted_is_absent(tmp_path, state, time, counted):
    files = moodle("en", numbered("1234", ["Response"]), (state, time, *"----"))
    assert list(collected(tmp_path, files).counted) == counted


@pytest.mark.parametrize(
    "text",
    [
        "Poutre. Menabrea, variante 12",
        "Beam. Menabrea, variant 3",
        "Répondez dans l’unité indiquée, sans l’écrire, avec au moins trois chiffres significatifs.",
    ],
)
def test_a_quiz_made_from_our_bank_is_refused(tmp_path, text):
    with pytest.raises(InputError) as refusal:
        collected(tmp_path, finished(numbered("12"), *[text, "part 1: 1; part 2: 2", ""] * 2))
    assert refusal.value.kind == "quiz-of-exported-bank"


@pytest.mark.parametrize(
    ("start", "own"),
    [
        ("name,id,sis_id,section,section_id,section_sis_id,submitted,attempt", "E. E.,456,00123,A,789,,{},1"),
        ("name,id,section,section_id,submitted", "Élise Exemple,456,A,789,{}"),
        ("nom,identifiant,id_sis,section,id_section,soumis", "Élise Exemple,456,00123,A,789,{}"),
        ("nombre,id,sección,id_sección,entregado", "Élise Exemple,456,A,789,{}"),
    ],
)
def test_canvas_quizzes(tmp_path, start, own):
    start, own = start.split(","), own.replace("E. E.", "Élise E.")
    header = [*start, *(cell for n, label in enumerate(ANSWERS) for cell in (f"2968{n}: {label} - x", "1.0"))]
    rows = [
        [*own.format(time).split(","), *(cell for answer in answers for cell in (answer, "0.0")), 0, 4, 0]
        for time, answers in (
            ("2026-01-12 11:00:00 UTC", ANSWERS.values()),
            ("2026-01-12 10:00:00 UTC", "1234"),
        )
    ]
    result = collected(tmp_path, {"a.csv": as_csv([[*header, "n correct", "n incorrect", "score"], *rows])})
    assert (typed(result), doubts(result, ELISE)) == ({ELISE: ANSWERS}, "")
    assert notices(result) == ["latest-attempt-counts"]
