"""The `[stress]` table of a template."""

from typing import Any, Literal

from menabrea.problems.schema import Spec
from menabrea.problems.sections.spec import Entry, refuse_top_level_keys

StressResult = Literal["sigma_1", "sigma_2", "tau_max", "theta_1", "tresca", "mises", "sigma", "tau"]


class StressSpec(Spec):
    """Tension is positive, and `tau_xy` is along +y on the face whose normal is +x."""

    sigma_x: Entry = "0"
    sigma_y: Entry = "0"
    tau_xy: Entry = "0"

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return refuse_top_level_keys(data, "stress")
