"""Sharing an exercise's points between its open questions and, by weight, the others."""

from collections.abc import Mapping, Sequence

from menabrea.exams.exam_file import ExerciseSpec
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest

_UNKNOWN = MessageKind(
    "weight-of-unknown-question",
    Text("« {name} » ne fait pas partie des questions posées.", "'{name}' is not among the questions asked."),
)
_ALL_WITHDRAWN = MessageKind(
    "every-question-withdrawn",
    Text(
        "Toutes les questions de {problem} ont un poids nul : ses points n’iraient à aucune.",
        "Every question of {problem} has a weight of 0: its points would go to none.",
    ),
    Text(
        "Donnez un poids à l’une d’elles, quitte à en accorder les points à tous par un ajustement : "
        "*,1a,100%.",
        "Give one of them a weight; an adjustment such as *,1a,100% can pay it to everyone.",
    ),
)
_NONE_LEFT = MessageKind(
    "open-questions-take-all",
    Text(
        "Les questions ouvertes valent {taken:g} des {points:g} points de l’exercice : il n’en reste pas "
        "pour "
        "les autres.",
        "The open questions take {taken:g} of the exercise's {points:g} points, which leaves none for the "
        "others.",
    ),
    Text(
        "Augmentez les points de l’exercice : c’est son total.",
        "Raise the exercise's points: they are its total.",
    ),
)
_NOT_THE_SUM = MessageKind(
    "open-questions-miss-the-total",
    Text(
        "Les questions ouvertes valent {taken:g} points en tout, et non {points:g}.",
        "The open questions are worth {taken:g} points in all, not {points:g}.",
    ),
    Text("Changez leurs points, ou ne donnez pas de total.", "Change their points, or give no total."),
)


def total_points(spec: ExerciseSpec, asked: Mapping[str, Sequence[str]]) -> float:
    """`asked` has the names of the questions, by problem."""
    taken, most = spec.open_points, max(map(len, asked.values()))
    points = spec.points or most + taken
    if most and points - taken < 1e-9:
        raise InputError(_NONE_LEFT(taken=taken, points=points, place="points"))
    if not most and abs(points - taken) > 1e-9:
        raise InputError(_NOT_THE_SUM(taken=taken, points=points, place="points"))
    return points


def shared_points(spec: ExerciseSpec, asked: Mapping[str, Sequence[str]]) -> dict[str, dict[str, float]]:
    """By problem, then by question."""
    named = {f"{problem}.{name}": name for problem, names in asked.items() for name in names}
    for name in spec.weights:
        if name not in named and name not in named.values():
            known = named if "." in name else dict.fromkeys(named.values())
            raise InputError(_UNKNOWN(name=name, remedy=suggest(name, known), place="weights"))
    rest, shares = total_points(spec, asked) - spec.open_points, {}
    for problem, names in asked.items():
        weights = {name: spec.weights.get(f"{problem}.{name}", spec.weights.get(name, 1.0)) for name in names}
        if names and not any(weights.values()):
            raise InputError(_ALL_WITHDRAWN(problem=problem, place="weights"))
        shares[problem] = {name: rest * weight / sum(weights.values()) for name, weight in weights.items()}
    return shares
