"""The web page as a browser would use it, without the browser."""

import io
from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict

from menabrea.web.app import create_app
from menabrea.web.site import Site

TOKEN, PORT = "sample-token", 8123
ORIGIN = f"http://127.0.0.1:{PORT}"


class Teacher:
    """Has opened the printed address."""

    def __init__(self, folder):
        self.site = Site(folder)
        self.app = create_app(self.site, TOKEN, PORT)
        self.client = self.app.test_client()
        self.get(f"/?token={TOKEN}")

    def get(self, path, **headers):
        return self.client.get(path, base_url=ORIGIN, headers=headers, buffered=True)

    def post(self, path, data=None, **headers):
        return self.client.post(path, base_url=ORIGIN, data=data, headers={"Origin": ORIGIN, **headers})

    def compose(self, changes, action="save", page=None):
        """Change some fields of the form of exam.toml, and press a button."""
        fields = fields_of((page or self.get("/exams/exam/compose")).text)
        for name, value in {**changes, "action": action}.items():
            fields.setlist(name, value if isinstance(value, list) else [value])
        return self.post("/exams/exam/compose", fields)

    def after_jobs(self, step):
        """The text of a step's page, once it shows no progress bar."""
        while "data-progress" in (page := self.get(f"/exams/exam/{step}").text):
            if job := self.site.jobs.running("exam"):
                job.ended.wait()
        return page

    def drop(self, files):
        return self.post("/exams/exam/grades", {"files": [upload(*file) for file in files.items()]})


def upload(name, content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode()), name


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open = MultiDict(), None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag in ("select", "textarea"):
            self.open = given["name"]
            self.values[self.open] = ""
        elif tag == "option" and "selected" in given:
            self.values[self.open] = given["value"]
        elif tag == "input" and (given.get("type") in (None, "hidden") or "checked" in given):
            self.values.add(given["name"], given["value"])

    def handle_data(self, data):
        if self.open and self.lasttag == "textarea":
            self.values[self.open] += data

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def fields_of(page):
    """What a browser would send if nothing were touched."""
    parser = _Fields()
    parser.feed(page)
    return parser.values
