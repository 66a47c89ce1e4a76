"""What the web page refuses. Every file here, inside or outside the course, is the test's own."""

import io
import socket
import zipfile
from contextlib import suppress

import pytest

import menabrea
from courses import BAR, edit, snapshot, write_course
from menabrea.web.uploads import safe_name
from web_client import ORIGIN, TOKEN, Teacher, upload

SECRET = "Outsider"
ANSWERS = "student,1a,1b\n001,1,2\n"


@pytest.fixture
def course(tmp_path):
    (tmp_path / "outside.csv").write_text(f"student,name,1a\n001,{SECRET},{SECRET}\n")
    (tmp_path / "outside.toml").write_text(BAR.replace("Bar", SECRET))
    menabrea.generate(write_course(tmp_path / "course"), engine="none")
    return tmp_path / "course"


def every_request(app):
    fields = {
        "name": "exam",
        "problem": "bar",
        "file": "teacher/key.csv",
        "filename": "page.css",
        "what": "sheets",
        "source": "bar",
    }
    for rule in app.url_map.iter_rules():
        for method in rule.methods:
            yield method, rule.build({name: fields[name] for name in rule.arguments})[1]


@pytest.mark.parametrize("query", ["", "?token=", "?token=wrong", "?token=é", f"?token={TOKEN[:-1]}"])
def test_every_route_needs_the_token(course, query):
    app, before = Teacher(course).app, snapshot(course)
    requests = list(every_request(app))
    assert ("GET", "/exams/exam/files/teacher/key.csv") in requests
    for method, path in [*requests, ("GET", "/unknown")]:
        response = app.test_client().open(
            path + query, method=method, base_url=ORIGIN, headers={"Origin": ORIGIN}
        )
        assert response.status_code == 403, (method, path)
        assert "Set-Cookie" not in response.headers
    assert snapshot(course) == before


def test_the_cookie_is_for_this_server_and_pages_are_not_cached(course):
    response = Teacher(course).get(f"/?token={TOKEN}")
    cookie = response.headers["Set-Cookie"]
    assert cookie.startswith("menabrea-8123=") and "HttpOnly" in cookie and "SameSite=Strict" in cookie
    assert TOKEN not in response.text
    for sent in (response, Teacher(course).get("/exams/exam/files/teacher/key.csv")):
        assert sent.status_code == 200
        assert sent.headers["Cache-Control"] == "no-store"
        assert sent.headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';")


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org:8123"},
        {"Host": "127.0.0.1:8124"},
        {"Host": "127.0.0.1.example.org:8123"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(course, headers):
    teacher = Teacher(course)
    assert teacher.get(f"/?token={TOKEN}", **headers).status_code == 403
    assert teacher.post(f"/?token={TOKEN}", {"title": "Other"}, **headers).status_code == 403
    assert not (course / "other.toml").exists()
    assert teacher.post("/", {"title": "Other"}).status_code == 303
    assert (course / "other.toml").exists()


def test_the_cookie_serves_only_our_own_pages(course):
    teacher = Teacher(course)
    assert teacher.get("/", **{"Sec-Fetch-Site": "same-site"}).status_code == 403
    assert teacher.client.post("/", base_url=ORIGIN, data={"title": "Other"}).status_code == 403


@pytest.mark.parametrize(
    "path",
    [
        "/exams/exam/files/teacher/../../../../outside.csv",
        "/exams/exam/files/teacher/%2e%2e/%2e%2e/%2e%2e/%2e%2e/outside.csv",
        "/exams/exam/files/teacher/..%5c..%5c..%5c..%5coutside.csv",
        "/exams/exam/files/teacher/%00",
        "/exams/..%2foutside/compose",
        "/bank/..%2foutside.toml",
        "/static/../app.py",
    ],
)
def test_an_address_cannot_leave_the_folder(course, path):
    assert Teacher(course).get(path).status_code in (403, 404)


def link(path, target):
    path.parent.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        path.symlink_to(target)
    if not path.is_symlink():  # Wine makes none, and reports no error.
        pytest.skip("this account cannot make symbolic links")


@pytest.mark.parametrize(
    ("linked", "target", "address"),
    [
        ("output/exam/teacher/link.csv", "outside.csv", "/exams/exam/files/teacher/link.csv"),
        ("output/exam/teacher/link.csv", "outside.csv", "/exams/exam/files/teacher"),
        ("output/exam/results", ".", "/exams/exam/files/results/outside.csv"),
        ("submissions/exam/link.csv", "outside.csv", "/exams/exam/review"),
        ("submissions", ".", "/exams/exam/grades"),
        ("templates/link.toml", "outside.toml", "/bank/link"),
        ("solutions/bar.py", "outside.csv", "/bank/bar"),
    ],
)
def test_a_link_out_of_the_folder_is_not_followed(course, linked, target, address):
    link(course / linked, course.parent / target)
    teacher = Teacher(course)
    response = teacher.get(address)
    assert response.status_code == 403 and "outside the course folder" in response.text
    bank = teacher.get("/bank")
    assert bank.status_code == 200 and SECRET not in response.text + bank.text


def test_a_roster_or_a_template_outside_the_folder_is_refused(course):
    teacher, before = Teacher(course), snapshot(course)
    for changes, action in [
        ({"roster": "../outside.csv"}, "save"),
        ({"roster": str(course.parent / "outside.csv")}, "save"),
        ({"problem": "../outside.toml"}, "add"),
    ]:
        response = teacher.compose(changes, action)
        assert response.status_code == 422 and SECRET not in response.text
    assert snapshot(course) == before


@pytest.mark.parametrize(("old", "new"), [("roster.csv", "../outside.csv"), ('"bar"', '"../outside.toml"')])
def test_an_exam_file_cannot_point_outside_the_folder(course, old, new):
    edit(course / "exam.toml", old, new)
    teacher, before = Teacher(course), snapshot(course)
    teacher.post("/exams/exam/sheets", {"action": "force"})
    for page in (teacher.after_jobs("sheets"), teacher.get("/exams/exam/compose").text):
        assert "outside the course folder" in page and SECRET not in page
    assert snapshot(course) == before


@pytest.mark.parametrize("name", ["bar.py", "../../solutions/bar.py", "a.csv.py", "bar.toml", "a.html", "a"])
def test_code_is_never_accepted(course, name):
    teacher = Teacher(course)
    teacher.drop({"answers.csv": ANSWERS})
    teacher.after_jobs("grades")
    before = snapshot(course)
    for response in (
        teacher.drop({name: "print(1)"}),
        teacher.compose({"roster file": upload(name, "print(1)")}),
        teacher.post("/exams/exam/results", {"gradebook": upload(name, "print(1)")}),
    ):
        assert response.status_code == 422 and "This kind of file is not accepted" in response.text
    assert snapshot(course) == before


def test_a_zip_is_never_unpacked(course):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("solutions/bar.py", "print(1)")
        zipped.writestr("answers.csv", ANSWERS)
    teacher = Teacher(course)
    teacher.drop({"../../all.zip": archive.getvalue()})
    assert "1 unreadable file." in teacher.after_jobs("grades")
    assert list(course.parent.rglob("[!.]*.zip")) == [course / "submissions" / "exam" / "all.zip"]
    assert not list(course.parent.rglob("*.py"))


def test_uploads_are_capped(course):
    teacher = Teacher(course)
    response = teacher.drop({"large.csv": b"1" * 20_000_001, "answers.csv": ANSWERS})
    assert response.status_code == 422 and "large.csv: It is larger than the limit of 20 MB" in response.text
    assert [path.name for path in course.glob("submissions/exam/*.csv")] == ["answers.csv"]
    response = teacher.client.post(
        "/exams/exam/grades",
        base_url=ORIGIN,
        headers={"Origin": ORIGIN},
        data={"files": upload("more.csv", ANSWERS)},
        environ_overrides={"CONTENT_LENGTH": "200000001"},
    )
    assert response.status_code == 413 and "200 MB" in response.text


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("Chloé Exemple_12_assignsubmission_file_a.csv", "Chloé Exemple_12_assignsubmission_file_a.csv"),
        ("C:\\Users\\sample\\a.csv", "a.csv"),
        (".hidden.csv", "hidden.csv"),
        ("NUL.csv", "_NUL.csv"),
        ("a:b<c>\n.csv", "a_b_c__.csv"),
        ("é" * 200 + ".csv", "é" * 75 + ".csv"),
    ],
)
def test_file_names_are_safe_everywhere(given, kept):
    assert safe_name(given) == kept


def test_html_in_a_title_a_name_or_an_answer_stays_text(tmp_path):
    html = "<script>alert(1)</script><img src=x>"
    exam = write_course(tmp_path, roster=f"student,name\n001,{html}\n<img src=y>,Bruno Exemple\n")
    edit(exam, '"Test"', f'"{html}"')
    menabrea.generate(exam, engine="none")
    teacher = Teacher(tmp_path)
    teacher.drop({"answers.csv": f"student,1a,1b\n001,{html},2\n<img src=y>,1,2\nx{html},{html},3\n"})
    teacher.after_jobs("grades")
    decision = {"student": "001", "question": "1a", "points": "50%", "comment": f'">{html}'}
    pages = [teacher.post("/exams/exam/review", decision, **{"X-Part": "1"}).text, teacher.get("/").text]
    steps = ("compose", "sheets", "grades", "review", "student?id=001", "results")
    pages += [teacher.after_jobs(step) for step in steps]
    report = teacher.get("/exams/exam/files/results/report.html")
    for page in [*pages, report.text]:
        assert "&lt;script&gt;alert(1)&lt;/script&gt;" in page
        assert "<script>alert" not in page and "<img" not in page
    policy = report.headers["Content-Security-Policy"]
    assert policy.startswith("sandbox allow-scripts; default-src 'none'; script-src 'sha256-")


def test_a_port_in_use_or_a_missing_folder_is_bad_input(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(menabrea.InputError, match="Port"):
        menabrea.serve(tmp_path, port=taken.getsockname()[1], browser=False)
    with pytest.raises(menabrea.InputError, match="no such folder"):
        menabrea.serve(tmp_path / "missing", browser=False)
