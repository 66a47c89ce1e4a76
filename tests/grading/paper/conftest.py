import pytest

from paper_exams import PaperExam


@pytest.fixture(scope="package")
def printed(tmp_path_factory):
    return PaperExam(tmp_path_factory.mktemp("printed"))


@pytest.fixture
def exam(printed, tmp_path):
    return printed.copied_to(tmp_path / "course")
