import numpy as np
import pytest

from menabrea.scans.digit_model import CHARACTERS, WEIGHTS
from menabrea.scans.spelling import spellings


def spelt(*cells, comma_after=None):
    """Each cell is a character, or the probabilities of several."""
    cells = [cell if isinstance(cell, dict) else {cell.strip(): 1.0} for cell in cells]
    characters = np.array([[cell.get(one, 0) for one in CHARACTERS] for cell in cells], np.float32)
    squeezed = np.array(
        [[0, 0, 1] if at == comma_after else [1, 0, 0] for at in range(len(cells))], np.float32
    )
    return spellings(characters, squeezed)


@pytest.mark.parametrize(
    ("cells", "text"), [("-1.5e-3", "-1.5e-3"), ("12.", "12"), ("+4", "4"), ("12 500", "12500"), ("  ", "")]
)
def test_a_comb_spells_a_number(cells, text):
    assert spelt(*cells)[0][0] == text


@pytest.mark.parametrize("cells", ["1?5", "1.2.3", "-", "1-2", "12  1", "e5"])
def test_what_is_no_number_has_no_reading(cells):
    assert spelt(*cells) == []


def test_a_comma_may_share_a_cell_or_have_been_lost_in_a_gap():
    assert spelt(*"125", comma_after=1) == spelt(*"12.5", comma_after=1) == [("12.5", 1.0)]
    assert "12.5" in dict(spelt(*"12 5"))


def test_doubts_on_cells_multiply():
    readings = dict(spelt({"1": 0.6, "7": 0.4}, {"4": 0.9, "9": 0.1}))
    assert readings == pytest.approx({"14": 0.54, "74": 0.36, "19": 0.06, "79": 0.04}, abs=0.001)


def test_the_model_is_small():
    assert WEIGHTS.stat().st_size < 2_000_000
