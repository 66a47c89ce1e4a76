"""The `[structure]` table of a template, and the questions that can be asked of it."""

from menabrea.schema import Spec


class StructureSpec(Spec):
    pass


class StructuralAsk(Spec):
    """The keys by which a question or a step names a result of the structure."""
