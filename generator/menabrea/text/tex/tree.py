"""The tree of a formula."""

from dataclasses import dataclass

from menabrea.text.tex.symbols import Symbol

Row = tuple["Node", ...]


@dataclass(slots=True)
class Digits:
    """Digits, with a decimal point if it lies between two of them."""

    digits: str


@dataclass(slots=True)
class Words:
    text: str
    bold: bool = False


@dataclass(slots=True)
class Function:
    name: str


@dataclass(slots=True)
class Space:
    tex: str


@dataclass(slots=True)
class Group:
    """`style` is `displaystyle`, `textstyle` or empty."""

    body: Row
    style: str = ""


@dataclass(slots=True)
class Scripts:
    base: "Node"
    below: Row = ()
    above: Row = ()
    primes: int = 0


@dataclass(slots=True)
class Stack:
    """`\\overset` and `\\underset`."""

    base: Row
    below: Row = ()
    above: Row = ()


@dataclass(slots=True)
class Fraction:
    above: Row
    below: Row
    command: str = "frac"


@dataclass(slots=True)
class Root:
    body: Row
    index: Row = ()


@dataclass(slots=True)
class Fenced:
    """Delimiters that grow with the body; one may be missing."""

    left: Symbol | None
    body: Row
    right: Symbol | None


@dataclass(slots=True)
class Sized:
    """A delimiter of a set size, such as `\\Big(`."""

    size: str
    delimiter: Symbol


@dataclass(slots=True)
class Accent:
    command: str
    body: Row


@dataclass(slots=True)
class Styled:
    """A font, a frame or a phantom."""

    command: str
    body: Row


@dataclass(slots=True)
class Array:
    """`columns` has an `l`, a `c` or an `r` for each."""

    environment: str
    columns: str
    rows: tuple[tuple[Row, ...], ...]


Node = (
    Symbol
    | Digits
    | Words
    | Function
    | Space
    | Group
    | Scripts
    | Stack
    | Fraction
    | Root
    | Fenced
    | Sized
    | Accent
    | Styled
    | Array
)
