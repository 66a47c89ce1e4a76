"""Every problem of the bank, solved apart from its own formulas: from givens to answers, by name, in SI."""

from solvers import beams, columns, first_course, frames, sections, shafts, thin_walls


def solver_of(problem):
    name = problem.replace("-", "_")
    modules = (beams, columns, first_course, frames, sections, shafts, thin_walls)
    return next(getattr(module, name) for module in modules if hasattr(module, name))
