"""A logo is judged by its content."""

import pytest
from PIL import Image

from menabrea import InputError
from menabrea.exams.logo import read_logo


@pytest.mark.parametrize(
    ("kind", "mode"), [("PNG", "RGBA"), ("PNG", "P"), ("PNG", "I;16"), ("JPEG", "CMYK"), ("PDF", "RGB")]
)
def test_a_picture_keeps_its_shape_whatever_its_name(tmp_path, kind, mode):
    Image.new(mode, (300, 100)).save(tmp_path / "logo.txt", kind)
    assert read_logo(tmp_path, "logo.txt").aspect == pytest.approx(3)


def test_a_missing_or_false_picture_is_refused_with_a_remedy(tmp_path):
    Image.effect_noise((90, 90), 50).save(tmp_path / "whole.png")
    contents = [b"", b"<svg/>", b"%PDF-1.4 no more", (tmp_path / "whole.png").read_bytes()[:200]]
    for content in contents:
        (tmp_path / "logo.png").write_bytes(content)
        with pytest.raises(InputError) as refusal:
            read_logo(tmp_path, "logo.png")
        assert refusal.value.kind == "logo-not-a-picture" and refusal.value.remedy
    with pytest.raises(InputError) as refusal:
        read_logo(tmp_path, "elsewhere.png")
    assert refusal.value.kind == "logo-missing"
