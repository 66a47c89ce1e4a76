"""What pip is allowed to take on each platform."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
REQUIREMENTS = [Requirement(line) for line in PROJECT["dependencies"]]
PIKEPDF = ["8.15.1", "9.0.0", "9.3.0", "9.4.0", "9.11.0", "10.0.0", "10.13.0.post1", "10.14.0", "10.18.4"]


def mac(machine, darwin):
    version = f"Darwin Kernel Version {darwin}.6.0: Mon Jul 29 21:13:04 PDT 2024; root:xnu-10063.141.2~1"
    return {"sys_platform": "darwin", "platform_machine": machine, "platform_version": version}


def allowed(name, versions, platform):
    bounds = [
        one.specifier
        for one in REQUIREMENTS
        if one.name == name and (one.marker is None or one.marker.evaluate(platform))
    ]
    return [version for version in versions if all(version in bound for bound in bounds)]


@pytest.mark.parametrize(
    ("platform", "last_wheel"),
    [
        (mac("x86_64", 19), "8.15.1"),
        (mac("x86_64", 20), "8.15.1"),
        (mac("x86_64", 21), "9.3.0"),
        (mac("x86_64", 22), "9.11.0"),
        (mac("x86_64", 23), "9.11.0"),
        (mac("x86_64", 24), "10.13.0.post1"),
        (mac("x86_64", 25), "10.13.0.post1"),
        (mac("arm64", 20), "8.15.1"),
        (mac("arm64", 21), "8.15.1"),
        (mac("arm64", 22), "8.15.1"),
        (mac("arm64", 23), "10.13.0.post1"),
        (mac("arm64", 24), "10.18.4"),
        ({"sys_platform": "win32", "platform_machine": "AMD64", "platform_version": "10.0.22631"}, "10.18.4"),
        ({"sys_platform": "linux", "platform_machine": "x86_64", "platform_version": "#1 SMP"}, "10.18.4"),
    ],
)
def test_the_newest_pikepdf_allowed_is_the_last_with_a_wheel(platform, last_wheel):
    """The expected versions are read from the names of pikepdf's published wheels."""
    assert allowed("pikepdf", PIKEPDF, platform)[-1] == last_wheel


@pytest.mark.parametrize(
    ("darwin", "last_wheel"), [(19, "4.30.0"), (20, "5.9.0"), (21, "5.11.0"), (22, "5.15.2")]
)
def test_the_newest_pypdfium2_allowed_is_the_last_with_a_wheel(darwin, last_wheel):
    versions = ["4.30.0", "4.30.1", "5.9.0", "5.10.0", "5.11.0", "5.12.0", "5.15.2"]
    assert allowed("pypdfium2", versions, mac("x86_64", darwin))[-1] == last_wheel


def test_every_dependency_has_a_lowest_version_for_ci_to_try():
    bounded = {one.name for one in REQUIREMENTS if any(bound.operator == ">=" for bound in one.specifier)}
    assert bounded == {one.name for one in REQUIREMENTS}


def test_typst_is_recent_enough_to_leave_tags_out():
    assert allowed("typst", ["0.15.0", "0.15.2"], {}) == ["0.15.2"]
