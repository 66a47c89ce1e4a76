"""Where the tests find the repository and their own data."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
HELPERS = Path(__file__).parent
