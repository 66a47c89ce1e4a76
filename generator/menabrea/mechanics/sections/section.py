"""A section composed of parts, and its properties. y points down and z to the right."""

import sympy as sp

from menabrea.mechanics.sections.parts import Length, Part


class Section:
    """Parts that do not overlap, less the holes in them. y points down and z to the right.

    Results are sums with one term a part, as on a blackboard; `sympy.factor` gathers them.

    >>> from menabrea.mechanics.sections.parts import strip
    >>> h, e, y_G = sp.symbols("h e y_G", positive=True)
    >>> tee = Section(strip((0, -h / 2), (0, h / 2), e), strip((0, 0), (h, 0), e))
    >>> tee.centroid_y()
    h/4
    >>> tee.inertia_z()
    5*e*h**3/24
    >>> tee.inertia_z(about=y_G)
    e*h**3/12 + e*h*y_G**2 + e*h*(h/2 - y_G)**2
    """

    def __init__(self, *parts: Part) -> None:
        self.parts = parts

    def area(self) -> sp.Expr:
        """In m^2, holes deducted."""
        return sp.Add(*(part.area for part in self.parts))

    def first_moment_z(self, about: Length = 0) -> sp.Expr:
        """The integral of y - `about`: negative for parts that lie above that level."""
        return sp.Add(*(part.area * (part.y - about) for part in self.parts))

    def centroid_y(self, area: sp.Expr | None = None) -> sp.Expr:
        """The centroid's y from the parts' origin. `area` is the symbol of an earlier step, if any."""
        return self.first_moment_z() / (area or self.area())

    def centroid_z(self, area: sp.Expr | None = None) -> sp.Expr:
        """The centroid's z from the parts' origin. `area` is the symbol of an earlier step, if any."""
        return sp.Add(*(part.area * part.z for part in self.parts)) / (area or self.area())

    def inertia_z(self, about: Length | None = None) -> sp.Expr:
        """I_z, the integral of (y - `about`)^2: about the centroid, or about the step that locates it."""
        return sp.Add(*self.inertia_z_terms(about))

    def inertia_y(self, about: Length | None = None) -> sp.Expr:
        """I_y, the integral of (z - `about`)^2: about the centroid, or about the step that locates it."""
        return sp.Add(*self.inertia_y_terms(about))

    def inertia_z_terms(self, about: Length | None = None) -> list[sp.Expr]:
        """The parallel-axis theorem: each part's own inertia, then its transfer term, zeros left out."""
        axis = self.centroid_y() if about is None else about
        return [term for part in self.parts for term in _transferred(part.I_z, part.area, part.y - axis)]

    def inertia_y_terms(self, about: Length | None = None) -> list[sp.Expr]:
        """As `inertia_z_terms`, for I_y."""
        axis = self.centroid_z() if about is None else about
        return [term for part in self.parts for term in _transferred(part.I_y, part.area, part.z - axis)]

    def product_of_inertia(self) -> sp.Expr:
        """I_yz about the centroid. It is zero when y and z are principal axes."""
        y_G, z_G = self.centroid_y(), self.centroid_z()
        return sp.Add(*(part.I_yz + part.area * (part.y - y_G) * (part.z - z_G) for part in self.parts))

    def polar_moment(self) -> sp.Expr:
        """I_y + I_z about the centroid. It is the torsion constant of a round section, and of no other."""
        return self.inertia_y() + self.inertia_z()


def radius_of_gyration(inertia: sp.Expr, area: sp.Expr) -> sp.Expr:
    """The distance from the axis at which the whole area would have the same inertia.

    >>> b, h = sp.symbols("b h", positive=True)
    >>> radius_of_gyration(b * h**3 / 12, b * h)
    sqrt(3)*h/6
    """
    return sp.sqrt(inertia / area)


def _transferred(own: sp.Expr, area: sp.Expr, distance: sp.Expr) -> list[sp.Expr]:
    return [term for term in (own, area * distance**2) if term != 0]
