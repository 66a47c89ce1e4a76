"""Sheets and feedback, sent from the page."""

import html
import io
import re
import shutil
import zipfile

import pytest

from browser import drop, press
from mail_servers import ADDRESSES, PASSWORD, SENDER, USER, answer, attached, hang_up, issue, mail_server
from web_client import Teacher, upload

SHEETS, FEEDBACK = "/exams/exam/send/sheets", "/exams/exam/send/feedback"
WORKSHEET = """Identifier,Full name,Email address
Participant 7,Bruno Exemple,bruno@example.org
Participant 8,Chloé Exemple,chloe@example.org
"""


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    return issue(tmp_path_factory.mktemp("course")).parents[1]


@pytest.fixture
def exam(issued, tmp_path):
    return shutil.copytree(issued, tmp_path / "course", dirs_exist_ok=True) / "output" / "exam"


def zip_behind(teacher, page):
    (link,) = re.findall(r'href="([^"]*to-send[^"]*)"', page.text)
    return zipfile.ZipFile(io.BytesIO(teacher.get(html.unescape(link)).data))


def test_feedback_for_moodle_and_as_drafts(exam):
    teacher = Teacher(exam.parents[1])
    answer(exam, unreadable=["002"])
    assert "Prepare the feedback at step 5" in teacher.after_jobs("send/feedback")
    teacher.post("/exams/exam/results", {"action": "feedback"})
    page = teacher.after_jobs("send/feedback")
    assert "Their marks await your review" in page and "the worked correction" in page
    refused = teacher.post(FEEDBACK, {"action": "moodle", "worksheet": upload("w.csv", "a,b\n1,2\n")})
    assert refused.status_code == 422 and ">w.csv: No row has an identifier" in refused.text
    page = teacher.post(
        FEEDBACK, {"action": "moodle", "worksheet": upload("w.csv", WORKSHEET), "max_size": "2,5"}
    )
    assert zip_behind(teacher, page).namelist() == ["Participant_8_assignsubmission_file_feedback.pdf"]
    page = teacher.post(FEEDBACK, {"action": "drafts", "subject": "Yours", "text": "Hello {name}"})
    assert zip_behind(teacher, page).namelist() == ["001.eml", "003.eml", "004.eml"]
    answer(exam, wrong=["003"])
    assert teacher.post(FEEDBACK, {"action": "drafts"}).status_code == 422


def test_only_the_list_that_was_shown_is_mailed(exam):
    teacher = Teacher(exam.parents[1])
    with mail_server() as box:
        fields = {"smtp": box.address, "sender": SENDER}
        shown = re.search(
            r'name="plan" value="(\w+)"', teacher.post(SHEETS, fields | {"action": "plan"}).text
        )[1]
        (exam / "students" / "worksheets" / "002.pdf").unlink()
        teacher.post(SHEETS, fields | {"action": "mail", "plan": shown})
        assert "has changed since it was shown" in teacher.after_jobs("send/sheets")
    assert box.mails == []


@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_mailing_in_a_browser(exam, page, address):
    import trustme

    with mail_server(trustme.CA().issue_cert("127.0.0.1")) as box:
        page.goto(address)
        page.goto(address.partition("/?")[0] + SHEETS)
        drop(page, {"w.csv": WORKSHEET.encode()})
        assert page.get_by_role("link", name="exam-sheets-moodle.zip").is_visible()
        for label, text in (("Your address", SENDER), ("Outgoing server", box.address), ("User name", USER)):
            page.get_by_label(label).fill(text)
        box.at_data = {ADDRESSES["002"]: hang_up}
        for password, outcome in (("wrong", "refused the user"), (PASSWORD, "Maybe sent: 1")):
            press(page, "See who gets what")
            assert box.mails == []
            page.get_by_label("Password of").fill(password)
            press(page, "Send 4 mails")
            page.get_by_text(outcome).wait_for()
            assert PASSWORD not in page.content()
        box.at_data = {}
        page.get_by_role("checkbox", name="Send again").check()
        press(page, "See the list again")
        page.get_by_label("Password of").fill(PASSWORD)
        press(page, "Send 1 mail")
        page.get_by_text("Sent: 1").wait_for()
    students = [*ADDRESSES, "002"]
    assert box.recipients == [ADDRESSES[student] for student in students]
    sheets = [(exam / "students" / "worksheets" / f"{student}.pdf").read_bytes() for student in students]
    assert [attached(mail) for _, mail in box.mails] == sheets
