"""Which parts of a derivation the correction of some questions prints."""

from collections.abc import Collection, Iterator

from menabrea.problems.derivation import Derivation, Diagram, Heading, Item, Note, Step


def printed_items(derivation: Derivation, asked: Collection[str]) -> list[Item]:
    """What the questions need, and then what that quotes, until nothing is missing."""
    needed = derivation.needed_for(asked)
    while True:
        items = list(_printed(derivation, needed, asked))
        quoted = {name for item in items if isinstance(item, Note) for name in item.needs}
        quoted |= {name for item in items if isinstance(item, Step) for name in item.printed.names}
        if quoted <= needed:
            return items
        needed |= derivation.needed_for(quoted)


def _printed(derivation: Derivation, needed: set[str], asked: Collection[str]) -> Iterator[Item]:
    parts: list[list[Item]] = [[]]
    for item in derivation.items:
        if isinstance(item, Heading):
            parts.append([])
        parts[-1].append(item)
    for index, part in enumerate(parts):
        steps = {item.name for item in part if isinstance(item, Step)}
        served = {name for item in part if isinstance(item, Note | Diagram) for name in item.only}
        if index and steps and needed.isdisjoint(steps | served):
            continue
        kept = [item for item in part if _is_needed(item, needed, asked)]
        if not all(isinstance(item, Heading) for item in kept):
            yield from kept


def _is_needed(item: Item, needed: set[str], asked: Collection[str]) -> bool:
    match item:
        case Step(name):
            return name in needed and (item.display != "hidden" or name in asked)
        case Note() | Diagram():
            return not item.only or not needed.isdisjoint(item.only)
    return True
