"""Where the built-in bank lies: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
BUILT_IN = _PACKAGE / "bank" if (_PACKAGE / "bank").is_dir() else _PACKAGE.parents[1]
LAYOUTS = BUILT_IN / "templates" / "layouts"
STARTER = _PACKAGE / "starter"
