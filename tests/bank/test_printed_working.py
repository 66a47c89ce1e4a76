"""Every correction of the bank, read back from its printed lines."""

import pytest

from menabrea.messages.language import LANGUAGES
from menabrea.problems.audit.findings import audit
from menabrea.problems.bank import template_paths
from menabrea.problems.keys import Answers
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, seeded


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", sorted(template_paths(None)))
def test_each_line_follows_from_what_is_printed(name, language):
    problem = load_problem(name, notation=Notation.of(language))
    for asked in dict.fromkeys([problem.default_questions, tuple(problem.questions)]):
        dealer = Dealer(Answers(problem, dict.fromkeys(asked, Tolerance())), Domains.of(problem))
        draws = [dealer.draw(seeded(language, number)).values for number in range(3)]
        assert [found.message for found in audit(problem, asked, language, draws)] == []
