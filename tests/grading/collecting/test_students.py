"""Whose row it is, which attempt counts, and that no row is lost."""

import random
from datetime import datetime

import pytest

from menabrea.messages.errors import InputError
from submitted import BENOIT, CHLOE, CLASS, COPIES, ELISE, collected, doubts, exam, notices, typed, workbook

HEADER = "student;name;email;1a\n"
NAMESAKES = exam([*CLASS, ("00999", "Elise EXEMPLE", "other@example.org")])


@pytest.mark.parametrize(
    "row", ["789;;", ";;Chloe@Example.org", ";o’temoin coeur CHLOE;", "55;Chloe OTemoin-Coeur;", "789;Chloé;"]
)
def test_by_id_then_email_then_name(tmp_path, row):
    result = collected(tmp_path, {"a.csv": f"{HEADER}{row};2"})
    assert (typed(result), doubts(result, CHLOE)) == ({CHLOE: {"1a": "2"}}, "")


@pytest.mark.parametrize("row", [";Benoit Modelle;", ";Modèle;", "4567;;", ";;benoit.modele@example.com"])
def test_a_near_miss_is_suggested_and_not_assumed(tmp_path, row):
    result = collected(tmp_path, {"a.csv": f"{HEADER}{row};2"})
    assert not result.counted
    assert (result.unmatched[0].suggestion, result.unmatched[0].cells[-1]) == (BENOIT, ("1a", "2"))


def test_a_name_must_be_unique(tmp_path):
    text = f"{HEADER};Élise Exemple;;1\n;Élise Exemple;other@example.org;2"
    result = collected(tmp_path, {"a.csv": text}, NAMESAKES)
    assert typed(result) == {"00999": {"1a": "2"}}
    assert "several students" in result.unmatched[0].reason.en


def test_an_id_and_a_name_that_disagree(tmp_path):
    result = collected(
        tmp_path, {"a.csv": f"{HEADER}123;Élise Exemple;;1\n123;Benoît Modèle;;2\n789;Zed Autre;;3"}
    )
    assert typed(result) == {ELISE: {"1a": "1"}, CHLOE: {"1a": "3"}}
    assert "points to" in result.unmatched[0].reason.en
    assert "line 3" in doubts(result, ELISE)
    assert "Zed Autre" in doubts(result, CHLOE)


def test_assignments_follow_the_row_and_not_its_place(tmp_path):
    stray, other = "?;;;1\n", "??;;;2\n"
    key = collected(tmp_path / "one", {"a.csv": HEADER + stray + other}).unmatched[0].key
    result = collected(
        tmp_path, {"two/a.csv": HEADER + other + stray}, assignments={key: "123", "gone": BENOIT}
    )
    assert (typed(result), len(result.unmatched)) == ({ELISE: {"1a": "1"}}, 1)
    assert [notice.kind for notice in result.notices if "gone" in notice] == ["stale-assignment"]
    with pytest.raises(InputError, match="not in this exam"):
        collected(tmp_path, {"a.csv": HEADER + stray}, assignments={key: "nobody"})


def attempts(*times):
    return {
        "a.csv": "Timestamp;student;1a\n" + "".join(f"{time};123;{n}\n" for n, time in enumerate(times, 1))
    }


@pytest.mark.parametrize(
    ("late", "early"),
    [
        ("2026-01-22T10:00:00Z", "2026-01-22T10:30:00+01:00"),
        ("2026/01/22 12:10:00 PM GMT+1", "2026/01/22 12:50:00 AM GMT+1"),
        ("2/3/2026 8:00", "1/22/2026 9:00"),
        ("01/02/2026 10:00", "13/01/2026 11:00"),
        ("05/01/26 10h30", "05/01/26 9h45"),
        ("1 août 2026 09:00", "mar. 7 juil. 2026 10:00"),
        ("Feb 1, 2026", "Jan 31, 2026"),
        ("46044,5", "46044,25"),
    ],
)
def test_dates_order_the_attempts(tmp_path, late, early):
    for attempt, answer in (("latest", "1"), ("first", "2")):
        result = collected(tmp_path, attempts(late, early), attempt=attempt)
        assert (typed(result), doubts(result, ELISE)) == ({ELISE: {"1a": answer}}, "")
        assert len(result.superseded) == 1
        assert {"latest-attempt-counts", "first-attempt-counts"} & set(notices(result))


@pytest.mark.parametrize(
    "times",
    [("", ""), ("02/01/2026 10:00", "01/02/2026 10:00"), ("22/01/2026 10:00",) * 2, ("soon", "2026-01-22")],
)
def test_attempts_that_cannot_be_ordered_are_doubted(tmp_path, times):
    result = collected(tmp_path, attempts(*times))
    assert typed(result) == {ELISE: {"1a": "2"}}
    assert "no dates put them in order" in doubts(result, ELISE)


def test_the_same_answers_twice_raise_no_doubt(tmp_path):
    result = collected(tmp_path, {"a.csv": "student;1a\n123;8,27", "b.csv": "student;1a\n123;8.27"})
    assert (len(result.superseded), doubts(result, ELISE)) == (1, "")


@pytest.mark.parametrize("blank", ["student,1a,1b\n123,,", "Timestamp,student,1a\n2027-01-01,123,"])
def test_a_blank_row_never_replaces_answers(tmp_path, blank):
    files = {"a.csv": "Timestamp,student,1a\n2026-01-01,123,1", "b.csv": blank}
    result = collected(tmp_path, files)
    assert (typed(result), doubts(result, ELISE)) == ({ELISE: {"1a": "1"}}, "")


@pytest.mark.parametrize(
    "files",
    [
        {"a.csv": "student,1a\n123,1", "b.csv": "student,2b\n123,2"},
        {"a.csv": "student,1a,2b\n123,1,", "b.csv": "student,question,answer\n123,1a,\n,2b,2"},
        {"a.csv": "Date,student,1a,2b\n2026-01-01,123,1,", "b.csv": "Date,student,1a,2b\n2026-01-09,123,,2"},
    ],
)
def test_answers_split_over_files_add_up(tmp_path, files):
    result = collected(tmp_path, files)
    assert typed(result) == {ELISE: {"1a": "1", "2b": "2"}}
    assert (len(result.counted[ELISE].rows), result.superseded, doubts(result, ELISE)) == (2, [], "")


def test_each_part_has_its_own_latest_attempt(tmp_path):
    files = {
        "a.csv": "Date,student,1a\n2026-01-01,123,1\n2026-01-03,123,3",
        "b.csv": "Date,student,2b\n2026-01-04,123,4\n2026-01-02,123,2",
    }
    assert typed(collected(tmp_path, files)) == {ELISE: {"1a": "3", "2b": "4"}}


def test_a_new_attempt_replaces_the_old_one_whole(tmp_path):
    result = collected(tmp_path, {"a.csv": "Date,student,1a,1b\n2026-01-01,123,1,2\n2026-01-02,123,3,"})
    assert typed(result) == {ELISE: {"1a": "3"}}
    assert "leaves 1b blank" in doubts(result, ELISE)


@pytest.mark.parametrize("seed", range(20))
def test_every_row_is_accounted_for(tmp_path, seed):
    pick = random.Random(seed).choice

    def row():
        who = [pick(["123", "456", "789", "5"]), pick(["", "", "Élise Exemple"])]
        return ",".join(
            [pick(["", "2026-01-01", "2026-01-02"]), *who, *(pick(["", "", "1", "2", "-"]) for _ in "ab")]
        )

    files = {
        f"{n}.csv": "\n".join([f"Date,student,name,{n}a,{pick('12')}b", *(row() for _ in range(10))])
        for n in "12"
    }
    result = collected(tmp_path, files)
    counted = sum(len(submission.rows) for submission in result.counted.values())
    assert counted + len(result.superseded) + len(result.unmatched) + result.empty_rows == 20
    assert len({row.key for row in result.unmatched}) == len(result.unmatched)


def test_an_assignment_follows_its_row_into_a_renamed_or_corrected_file(tmp_path):
    [row] = collected(tmp_path, {"one/a.csv": "student,1a,1b\nZoé,1,2\n"}).unmatched
    for name, line in (("renamed.csv", "Zoé,1,2"), ("corrected.csv", "zoe,1,3")):
        result = collected(tmp_path, {name: f"student,1a,1b\n{line}\n"}, assignments={row.key: BENOIT})
        assert result.counted[BENOIT].answers["1b"].typed == line[-1] and not result.unmatched
    two = collected(tmp_path, {"b.csv": "student,1a,1b\nZoé,1,2\nZoé,7,8\n"}, assignments={row.key: BENOIT})
    assert [dict(other.cells)["1a"] for other in two.unmatched] == ["7"]


def test_a_row_under_a_classmates_id_can_be_given_back_or_set_aside(tmp_path):
    files = {"a.csv": f"student,1a,1b\n{BENOIT},1,2\n{BENOIT},7,8\n"}
    intruder = collected(tmp_path, files).rows[1].key
    given = collected(tmp_path, files, assignments={intruder: "123"})
    assert sorted(one.answers["1a"].typed for one in given.counted.values()) == ["1", "7"]
    aside = collected(tmp_path, files, assignments={intruder: "-"})
    assert aside.counted[BENOIT].answers["1a"].typed == "1" and not aside.counted[BENOIT].doubts
    assert (len(aside.unmatched), aside.undecided) == (1, [])


@pytest.mark.parametrize("row", ["123,ABS,", "123,,absente", "123,Absent(e),"])
def test_answers_in_one_grid_and_an_absence_in_another(tmp_path, row):
    result = collected(tmp_path, {"a.csv": "student,1a\n123,1", "b.csv": f"student,1a,Remarque\n{row}"})
    assert typed(result) == {ELISE: {"1a": "1"}} and "b.csv, line 2 says absent" in doubts(result, ELISE)


@pytest.mark.parametrize(
    "times",
    [
        ("22/01/2026 9:00 du soir", "22/01/2026 10:00"),
        ("2026/01/22 下午3:00", "2026/01/22 上午10:00"),
        ("22/01/2026 10:00 HNE", "22/01/2026 11:00 CET"),
        ("2026-01-22 10:00 UTC", "2026-01-22 10:30"),
        ("22 janvier 15h", "21 janvier 2026 10:00"),
        ("mar. 3 febrero 2026 10:00", "20 février 2026 10:00"),
        ("1/22/2026 3:00", "1/22/2026 10:00 AM"),
        ("22/01/2026 10:00", "22/01/2026 10:00:30"),
    ],
)
def test_times_that_are_partly_understood_order_nothing(tmp_path, times):
    assert "no dates put them in order" in doubts(collected(tmp_path, attempts(*times)), ELISE)


def test_a_named_zone_and_distant_days_still_order(tmp_path):
    for times in (
        ("22/01/2026 10:00 EST", "22/01/2026 11:00 CET"),
        ("25/01/2026 9:00 HNE", "22/01/2026 9:00 HNE"),
    ):
        result = collected(tmp_path, attempts(*times))
        assert (typed(result), doubts(result, ELISE)) == ({ELISE: {"1a": "1"}}, "")


@pytest.mark.parametrize("end", ["tard", ""])
def test_a_start_does_not_stand_for_an_end(tmp_path, end):
    text = f"Start time;Completion time;student;1a\n2026-01-22 09:00;{end};123;1\n"
    result = collected(tmp_path, {"a.csv": text + "2026-01-22 09:10;2026-01-22 09:30;123;2"})
    assert "no dates put them in order" in doubts(result, ELISE)


def test_dates_that_a_spreadsheet_half_converted(tmp_path):
    # An American spreadsheet took 01/02 for 2 January, and left 22/01 as text.
    rows = [["Date", "student", "1a"], [datetime(2026, 1, 2, 9), 123, 1], ["22/01/2026 09:00", 123, 2]]
    assert "no dates put them in order" in doubts(collected(tmp_path, {"a.xlsx": workbook(one=rows)}), ELISE)


@pytest.mark.parametrize(
    ("header", "first", "second", "is_doubted"),
    [
        ("Email", "ana@example.org", "bob@example.org", True),
        ("Username", "ana@example.org", "bob@example.org", True),
        ("Name", "Ana Sample", "Bob Sample", True),
        ("Email", "ana@example.org", "ANA@example.org", False),
        ("Name", "Ana Sample", "sample anna", False),
        ("Name", "Ana Sample", "", False),
    ],
)
def test_two_senders_under_one_id(tmp_path, header, first, second, is_doubted):
    text = f"Timestamp,{header},student,1a\n2026-01-01,{first},7,1\n2026-01-05,{second},7,2"
    assert ("two people" in doubts(collected(tmp_path, {"a.csv": text}, COPIES), "7")) == is_doubted
