"""Finding problems by topic and level, and what `check` and a formula tell an author."""

import pytest
from PIL import Image

import menabrea
from menabrea.messages.errors import InputError
from menabrea.problems.bank import LEVELS, TOPICS
from menabrea.quantities.formula.evaluation import Formula
from web_client import Teacher

TEMPLATE = """title = "T"
statement = "S"
constraints = ["a > 1[m]", "b > 3[m]"]
question = [{ name = "c", formula = "a + b", text = "Sum" }]
[parameters]
a = { from = "1 m", to = "9 m", step = "0.01 m" }
b = { from = "1 m", to = "4 m", step = "0.01 m", reference = "4 m" }
"""


def test_the_whole_bank_is_tagged(tmp_path):
    assert all(one.topic in TOPICS and one.level in LEVELS for one in menabrea.list_problems(tmp_path))


def test_a_topic_and_a_level_narrow_the_list(tmp_path):
    found = {one.id for one in menabrea.list_problems(tmp_path, topic="indeterminate", level="intermediate")}
    assert "settling-support" in found
    assert found.isdisjoint({"closed-frame", "l-beam"})
    with pytest.raises(InputError, match="Did you mean 'advanced'"):
        menabrea.list_problems(tmp_path, level="avanced")


def test_check_names_the_constraint_that_drops_most_draws(tmp_path):
    (tmp_path / "sum.toml").write_text(TEMPLATE, encoding="utf-8")
    [report] = menabrea.check(tmp_path / "sum.toml", engine="none")
    assert "break the constraint 'b > 3[m]'" in report.most_dropped


@pytest.mark.parametrize(
    ("formula", "remedy"),
    [("atan2(y, x)", "Write atan(y/x)"), ("arcsin(x)", "Did you mean"), ("q(L - a)", "For a product")],
)
def test_an_unknown_function_gets_the_advice_that_suits_it(formula, remedy):
    with pytest.raises(InputError) as refusal:
        Formula(formula)
    assert refusal.value.remedy.startswith(remedy)


def test_the_web_bank_filters_by_level_and_follows_a_picture(tmp_path):
    (folder := tmp_path / "templates").mkdir()
    (folder / "sum.toml").write_text(f'picture = "p.png"\nlevel = "advanced"\n{TEMPLATE}', encoding="utf-8")
    teacher, shown = Teacher(tmp_path), []
    page = teacher.get("/bank?level=advanced").text
    assert [f'/bank/{name}"' in page for name in ("sum", "closed-frame", "thermal-bar")] == [
        True,
        True,
        False,
    ]
    for width in (100, 300):
        Image.new("RGB", (width, 100), "green").save(folder / "p.png")
        shown.append(teacher.get("/bank/sum/figure"))
    assert all("data:image/png" in response.text for response in shown)
    assert shown[0].text != shown[1].text
    assert "img-src 'self' data:" in shown[0].headers["Content-Security-Policy"]
