"""Mails, against a real SMTP server on loopback."""

import os
import shutil
import subprocess
import sys

import pytest
import trustme

import menabrea
from courses import edit, run
from mail_servers import (
    ADDRESSES,
    PASSWORD,
    ROSTER,
    SENDER,
    USER,
    answer,
    attached,
    hang_up,
    issue,
    mail_server,
    parsed,
    save_again,
)
from menabrea.delivery import mail_server as connections
from menabrea.delivery import mailing
from pdf_text import text_of

ALICE, BRUNO, CHLOE, DENIS = EVERYONE = list(ADDRESSES.values())
pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")


@pytest.fixture(scope="module")
def graded_course(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    exam = issue(course)
    menabrea.grade(exam, answer(exam), feedback=True, engine="typst")
    return course


@pytest.fixture
def exam(graded_course, tmp_path):
    return shutil.copytree(graded_course, tmp_path / "course") / "output" / "exam"


@pytest.fixture
def box():
    with mail_server() as started:
        yield started


@pytest.fixture
def authority(tmp_path, monkeypatch):
    """It is trusted, and the server on loopback is held to the rules for a distant one."""
    made = trustme.CA()
    made.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    monkeypatch.setattr(connections.Server, "is_loopback", False)
    return made


def mail(exam, box, what="sheets", **options):
    return menabrea.send(exam, what, smtp=box.address, sender=SENDER, **{"pause": 0, **options})


def states(sent):
    return [delivery.state for delivery in sent.deliveries]


def command(exam, box, *flags):
    return ["send", str(exam), "sheets", "--smtp", box.address, "--from", SENDER, *flags]


def assert_own_files(box, folder):
    students = {address: student for student, address in ADDRESSES.items()}
    for address, message in box.mails:
        assert attached(message) == (folder / f"{students[address]}.pdf").read_bytes()
        assert [one.addr_spec for one in message["To"].addresses] == [address]


@pytest.mark.parametrize("way", ["starttls", "implicit", "login-only"])
def test_each_student_is_mailed_their_own_file_over_verified_tls(exam, authority, monkeypatch, way):
    options = {"auth_exclude_mechanism": ["PLAIN"]} if way == "login-only" else {}
    with mail_server(authority.issue_cert("127.0.0.1"), way == "implicit", **options) as box:
        if way == "implicit":
            monkeypatch.setattr(connections, "TLS_FROM_THE_START", box.port)
        monkeypatch.setenv("MENABREA_SMTP_PASSWORD", PASSWORD)
        sent = mail(exam, box, "feedback", user=USER)
    assert (box.recipients, states(sent), sent.holds) == (EVERYONE, ["sent"] * 4, "correction")
    assert_own_files(box, exam / "results" / "feedback")
    assert not any(PASSWORD.encode() in path.read_bytes() for path in exam.rglob("*") if path.is_file())
    (received := exam / "received.pdf").write_bytes(attached(box.mails[2][1]))
    assert "Chloé Exemple" in text_of(received) and "Alice" not in text_of(received)


@pytest.mark.parametrize("fault", ["other-authority", "other-name", "no-tls"])
def test_a_server_that_cannot_be_trusted_is_given_nothing(exam, authority, fault):
    certificates = {
        "other-authority": trustme.CA().issue_cert("127.0.0.1"),
        "other-name": authority.issue_cert("example.org"),
    }
    with mail_server(certificates.get(fault)) as box, pytest.raises(menabrea.InputError) as refused:
        mail(exam, box, user=USER, password=PASSWORD)
    assert refused.value.kind == ("mail-server-without-tls" if fault == "no-tls" else "mail-server-untrusted")
    assert box.logins == box.mails == []


@pytest.mark.parametrize(
    ("written", "is_loopback"),
    [
        ("localhost:25", True),
        ("[::1]:25", True),
        ("127.0.0.1", True),
        ("127.0.0.1.example.org", False),
        ("localhost.example.org:25", False),
    ],
)
def test_loopback_is_told_by_the_name(written, is_loopback):
    assert connections.Server.named(written).is_loopback == is_loopback


def test_a_wrong_or_missing_password_is_told_and_the_next_run_mails_everyone(exam, capsys, monkeypatch):
    monkeypatch.delenv("MENABREA_SMTP_PASSWORD", raising=False)
    with mail_server(trustme.CA().issue_cert("127.0.0.1")) as box:
        assert "asks for a login" in run(capsys, *command(exam, box, "--yes"))[2]
        assert "MENABREA_SMTP_PASSWORD" in run(capsys, *command(exam, box, "--yes", "--user", USER))[2]
        monkeypatch.setenv("MENABREA_SMTP_PASSWORD", "not-the-password")
        status, _, errors = run(capsys, *command(exam, box, "--yes", "--user", USER))
        assert (status, box.logins, box.mails) == (2, ["PLAIN"], [])
        assert "refused the user" in errors and "not-the-password" not in errors
        monkeypatch.setenv("MENABREA_SMTP_PASSWORD", PASSWORD)
        assert run(capsys, *command(exam, box, "--yes", "--user", USER))[0] == 0
    assert box.recipients == EVERYONE


def test_it_says_who_gets_what_and_asks(exam, box, capsys, monkeypatch):
    monkeypatch.setattr("builtins.input", lambda question: "")
    status, printed, _ = run(capsys, *command(exam, box))
    assert (status, box.mails) == (0, [])
    assert f"003  Chloé Exemple  003.pdf -> {CHLOE}" in printed and "No mail was sent" in printed
    monkeypatch.setattr("builtins.input", lambda question: "y")
    assert "Sent: 4" in run(capsys, *command(exam, box))[1]
    assert "Sent before: 4" in run(capsys, *command(exam, box))[1]
    assert box.recipients == EVERYONE


def test_refusals_hold_back_nobody_else_and_are_tried_again(exam, box, capsys):
    box.at_rcpt = {ALICE: "550 no such user", BRUNO: "451 try later"}
    box.at_data = {CHLOE: "452 mailbox full"}
    status, printed, _ = run(capsys, *command(exam, box, "--yes"))
    assert (status, box.recipients) == (2, [DENIS])
    assert all(reply in printed for reply in ("550 no such user", "451 try later", "452 mailbox full"))
    box.at_rcpt, box.at_data = {}, {}
    assert states(mail(exam, box)) == ["sent", "sent", "sent", "sent-before"]
    assert sorted(box.recipients) == EVERYONE
    assert_own_files(box, exam / "students" / "worksheets")


@pytest.mark.parametrize("reply", [hang_up, "421 too many mails"])
def test_a_connection_lost_before_the_mail_stops_a_run_that_can_be_resumed(exam, box, reply):
    box.at_rcpt = {CHLOE: reply}
    sent = mail(exam, box)
    assert (states(sent), sent.stopped.kind) == (
        ["sent", "sent", "ready", "ready"],
        "mail-server-unreachable",
    )
    box.at_rcpt = {CHLOE: lambda server: box.at_rcpt.clear() or hang_up(server)}
    assert states(mail(exam, box)) == ["sent-before", "sent-before", "sent", "sent"]
    assert box.recipients == EVERYONE


def test_a_mail_cut_off_is_listed_and_goes_again_only_on_request(exam, box):
    box.at_data = {BRUNO: hang_up}
    assert states(mail(exam, box)) == ["sent", "unknown", "sent", "sent"]
    box.at_data = {}
    assert "--again 002" in mail(exam, box).those("unknown")[0].reason
    assert box.recipients == EVERYONE
    assert states(mail(exam, box, again=["2"])) == ["sent-before", "sent", "sent-before", "sent-before"]
    assert states(mail(exam, box)) == ["sent-before"] * 4
    assert box.recipients == [*EVERYONE, BRUNO]


@pytest.mark.parametrize(("moment", "fate"), [("at_rcpt", "sent"), ("at_data", "unknown")])
def test_a_kill_in_mid_run(exam, box, moment, fate):
    def kill(server):
        sending.kill()
        sending.wait()
        return "250 too late"

    getattr(box, moment)[CHLOE] = kill
    line = [sys.executable, "-m", "menabrea", *command(exam, box, "--yes")]
    with subprocess.Popen(line, stdout=subprocess.DEVNULL) as sending:
        assert sending.wait(120) != 0
    getattr(box, moment).clear()
    assert states(mail(exam, box)) == ["sent-before", "sent-before", fate, "sent"]
    assert box.recipients == EVERYONE
    assert_own_files(box, exam / "students" / "worksheets")


def test_a_journal_cut_at_any_byte_still_tells_what_may_have_left(exam, box):
    mail(exam, box)
    journal = exam / "mail-journal.jsonl"
    whole = journal.read_bytes()
    for length in [*range(0, len(whole), 37), *(at for at, byte in enumerate(whole) if byte == 10)]:
        journal.write_bytes(whole[:length])
        ended, is_begun = divmod(whole[:length].count(b"}"), 2)
        expected = ["sent-before"] * ended + ["unknown"] * is_begun + ["ready"] * 4
        assert states(mail(exam, box, confirm=lambda plan: False)) == expected[:4]
    for length in (whole.index(b"\n"), whole.index(b"\n") + 20):
        journal.write_bytes(whole[:length])
        mail(exam, box)
        assert states(mail(exam, box)) == ["unknown", *["sent-before"] * 3]
    journal.write_bytes(b"damaged\n" + whole)
    with pytest.raises(menabrea.InputError, match="line 1"):
        mail(exam, box)


def test_a_mail_does_not_leave_unless_the_journal_has_it(exam, box, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(menabrea.BuildError, match="journal could not be written"):
        mail(exam, box)
    assert box.mails == []


def test_two_runs_at_once(exam, box):
    def start_another(plan):
        line = [sys.executable, "-m", "menabrea", *command(exam, box, "--yes")]
        other = subprocess.run(line, capture_output=True, text=True)
        return other.returncode == 2 and "Another run" in other.stderr

    mail(exam, box, confirm=start_another)
    assert box.recipients == EVERYONE


def test_a_new_id_or_new_bytes_mail_nobody_again_but_a_new_address_or_student_does(exam, box):
    mail(exam, box)
    roster = ROSTER.replace("001,", "901,").replace(BRUNO, "b@example.org").replace(CHLOE, CHLOE.upper())
    issue(exam.parents[1], roster + "005,Emma Exemple,emma@example.org\n", same_students={"901": "001"})
    save_again(exam / "students" / "worksheets" / "004.pdf")
    sent = mail(exam, box)
    assert box.recipients[4:] == ["b@example.org", "emma@example.org"]
    assert BRUNO in sent.deliveries[1].reason


def test_sheets_drawn_afresh_are_mailed_again(exam, box):
    mail(exam, box)
    edit(exam.parents[1] / "exam.toml", "seed = 7", "seed = 8")
    menabrea.generate(exam.parents[1] / "exam.toml", force=True, engine="typst")
    assert states(mail(exam, box)) == ["sent"] * 4


def test_feedback_waits_for_the_review_and_goes_again_only_where_it_changed(exam, box):
    menabrea.grade(exam, answer(exam, unreadable=["002"], absent=["004"]), feedback=True, engine="typst")
    sent = mail(exam, box, "feedback")
    assert [one.reason.kind for one in sent.those("held")] == ["held-for-review", "absent-without-feedback"]
    assert [warning.kind for warning in sent.warnings] == ["correction-while-absent"]
    menabrea.grade(exam, answer(exam, wrong=["003"], absent=["004"]), feedback=True, engine="typst")
    save_again(exam / "results" / "feedback" / "001.pdf")
    assert mail(exam, box, "feedback").deliveries[2].reason.kind == "changed-since-mailed"
    assert box.recipients == [ALICE, CHLOE, BRUNO, CHLOE]
    assert states(mail(exam, box, "sheets")) == ["sent"] * 4


def test_the_correction_follows_the_marks_alone(exam, box):
    menabrea.grade(exam, answer(exam), feedback=True, marks_only=True, engine="typst")
    assert mail(exam, box, "feedback").holds == "marks"
    menabrea.grade(exam, answer(exam), feedback=True, engine="typst")
    assert mail(exam, box, "feedback").holds == "correction"
    assert box.recipients == EVERYONE * 2


def test_feedback_outlives_a_mended_address_but_no_other_change_of_the_exam(exam, box):
    course, elsewhere = exam.parents[1], (exam / "results").rename(exam.parents[1] / "elsewhere")
    with pytest.raises(menabrea.InputError, match="--results"):
        mail(exam, box, "feedback")
    issue(course, ROSTER.replace(ALICE, "a@example.org"))
    assert mail(exam, box, "feedback", results=elsewhere).deliveries[0].to == "a@example.org"
    edit(course / "exam.toml", "[[exercise]]", '[grading]\ntolerance = "5 %"\n[[exercise]]')
    menabrea.generate(course / "exam.toml", engine="none")
    with pytest.raises(menabrea.InputError, match="does not fit the exam"):
        mail(exam, box, "feedback", results=elsewhere)


def test_files_replaced_after_the_list_was_shown_are_not_sent(exam, box):
    def replace_files(plan):
        save_again(exam / "students" / "worksheets" / "002.pdf")
        return True

    assert mail(exam, box, confirm=replace_files).stopped.kind == "changed-while-sending"
    assert box.recipients == [ALICE]


def test_the_pause_comes_between_mails(exam, box, monkeypatch):
    pauses = []
    monkeypatch.setattr(mailing.time, "sleep", pauses.append)
    mail(exam, box, pause=1.5)
    assert [pause for pause in pauses if pause] == [1.5] * 3


def test_shared_missing_and_odd_addresses_are_listed_and_namesakes_are_served(tmp_path, box):
    roster = (
        "student,name,email\n001,Alice Exemple,alice@example.org\n002,Alice Exemple,bruno@example.org\n"
        "003,Chloé Exemple,both@example.org\n004,Denis Exemple,BOTH@example.org\n005,Emma Exemple,\n"
        '006,Félix Exemple,"felix@example.org, alice@example.org"\n'
    )
    exam = issue(tmp_path, roster)
    reasons = [one.reason.kind for one in mail(exam, box).those("unreachable")]
    assert reasons == ["shared-address", "shared-address", "no-address", "bad-address"]
    assert box.recipients == [ALICE, BRUNO]
    assert_own_files(box, exam / "students" / "worksheets")


def test_names_and_subjects_stay_text(tmp_path, box):
    names = ["Exemple, <x@example.org> {id}", "=?utf-8?q?a=0D=0ABcc:_x@example.org?="]
    roster = f'student,name,email\n../1,"{names[0]}",{ALICE}\n2,{names[1]},{BRUNO}\n'
    exam = issue(tmp_path / "course", roster)
    words = {"subject": "Été\r\nBcc: x@example.org {name}", "text": "{id}\n.\n$x^{2}$ <b>{Nom}"}
    mail(exam, box, **words)
    drafts = menabrea.send(exam, "sheets", out=tmp_path / "drafts", **words).files
    assert {path.parent for path in drafts} == {tmp_path / "drafts"}
    mails = [message for _, message in box.mails] + [parsed(path.read_bytes()) for path in drafts]
    for message, student, name, address in zip(
        mails, ["../1", "2"] * 2, names * 2, [ALICE, BRUNO] * 2, strict=True
    ):
        assert (message["Subject"], message["Bcc"]) == (f"Été Bcc: x@example.org {name}", None)
        assert [(one.display_name, one.addr_spec) for one in message["To"].addresses] == [(name, address)]
        assert message.get_body().get_content().splitlines() == [student, ".", "$x^{2}$ <b>" + name]
        assert "/" not in next(message.iter_attachments()).get_filename()


def test_drafts_replace_the_earlier_ones_and_nothing_else(exam, tmp_path):
    out = tmp_path / "drafts"
    menabrea.send(exam, "sheets", out=out)
    (out / "own.eml").write_text("Subject: mine\n")
    menabrea.grade(exam, answer(exam, unreadable=["002"]), feedback=True, engine="typst")
    menabrea.send(exam, "feedback", out=out, sender=f"Sample Teacher <{SENDER}>")
    assert sorted(path.stem for path in out.glob("*.eml")) == ["001", "003", "004", "own"]
    draft = parsed((out / "003.eml").read_bytes())
    assert (draft["To"], draft["From"], draft["X-Unsent"]) == (
        f"Chloé Exemple <{CHLOE}>",
        f"Sample Teacher <{SENDER}>",
        "1",
    )
    assert attached(draft) == (exam / "results" / "feedback" / "003.pdf").read_bytes()
    assert not (exam / "mail-journal.jsonl").exists()


@pytest.mark.parametrize(
    ("options", "kind"),
    [
        ({"out": "drafts"}, "no-way-to-send"),
        ({"smtp": "two words:25"}, "not-a-mail-server"),
        ({"smtp": "localhost:99999"}, "not-a-mail-server"),
        ({"sender": ""}, "no-mail-sender"),
        ({"sender": "a@example.org\r\nRCPT TO:<b@example.org"}, "bad-address"),
        ({"subject": "For {nmae}"}, "unknown-mail-field"),
        ({"pause": float("nan")}, "bad-mail-pause"),
        ({"again": ["009"]}, "again-for-unknown-student"),
        ({"max_size": 5}, "option-of-another-way"),
    ],
)
def test_bad_options(exam, box, options, kind):
    with pytest.raises(menabrea.InputError) as refused:
        menabrea.send(exam, "sheets", **{"smtp": box.address, "sender": SENDER, **options})
    assert (refused.value.kind, box.mails) == (kind, [])
