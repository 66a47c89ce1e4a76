"""A paper exam in the final grade."""

import menabrea
from bar_exams import kinds


def test_a_reading_that_was_mended_since_the_grading_is_told(exam, tmp_path):
    def warnings():
        return set(kinds(menabrea.combine({exam.folder: 1}, out=tmp_path / "final", absent="zero")))

    exam.grade_pages(exam.page("101", {"1a": "4321"}))
    assert not warnings()
    exam.confirm("101", "1a", exam.right("101")["1a"])
    assert warnings() == {"results-behind"}
    menabrea.grade(exam.folder, add=True)
    assert not warnings()
