"""Whether half of a beam is enough to find its deflection."""

import sympy as sp

from menabrea.mechanics.beams.statics import BeamStatics


def is_symmetric(statics: BeamStatics) -> bool:
    """Whether it is determinate, has a node in the middle, and bends alike on both sides of it."""
    beam, x, reactions = statics.beam, statics.x, statics.in_redundants()
    spans = beam.spans
    if len(spans) % 2 or statics.redundants or beam.hinges or beam.settled:
        return False
    if any(support.springs or "rz" in support.held for support in beam.supports.values()):
        return False
    ends, held = beam.at[spans[0].start] + beam.at[spans[-1].end], {node for node, _ in statics.reactions}
    for index, (span, image) in enumerate(zip(spans, reversed(spans), strict=True)):
        moments = statics.moment(index, x) - statics.moment(len(spans) - 1 - index, ends - x)
        if (
            (span.EI, span.curvature) != (image.EI, image.curvature)
            or (span.start in held) != (image.end in held)
            or sp.expand(beam.at[span.start] + beam.at[image.end] - ends) != 0
            or sp.cancel(moments.xreplace(reactions)) != 0
        ):
            return False
    return True
