"""Print each dependency at the lowest version that pyproject.toml allows, as a requirements file."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for dependency in project["dependencies"]:
    if bound := re.match(r"([\w-]+)>=([0-9.]+)", dependency):
        print(f"{bound[1]}=={bound[2]}")
