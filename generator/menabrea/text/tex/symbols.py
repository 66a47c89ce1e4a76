"""Every command that math may use. What is not listed here never reaches an engine."""

from typing import Literal, NamedTuple

Kind = Literal["letter", "plain", "binary", "relation", "open", "close", "punctuation", "large"]


class Symbol(NamedTuple):
    tex: str
    character: str
    kind: Kind


def _pairs(listing: str) -> dict[str, str]:
    words = listing.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_LISTINGS: dict[Kind, str] = {
    "letter": r"""\alpha α \beta β \gamma γ \delta δ \varepsilon ε \epsilon ϵ \zeta ζ \eta η \theta θ
        \vartheta ϑ \iota ι \kappa κ \lambda λ \mu μ \nu ν \xi ξ \pi π \varpi ϖ \rho ρ \varrho ϱ \sigma σ
        \varsigma ς \tau τ \upsilon υ \varphi φ \phi ϕ \chi χ \psi ψ \omega ω \partial ∂ \ell ℓ
        \imath ı \jmath ȷ""",
    "plain": r"""\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω
        \infty ∞ \nabla ∇ \forall ∀ \exists ∃ \emptyset ∅ \varnothing ⌀ \angle ∠ \triangle △ \square □
        \prime ′ \neg ¬ \top ⊤ \bot ⊥ \ldots … \dots … \cdots ⋯ \vdots ⋮ \ddots ⋱ \degree ° \checkmark ✓
        \circlearrowleft ↺ \circlearrowright ↻ \backslash \ \% % \& & \# # \_ _ \$ $
        | | \vert | \| ‖ \Vert ‖ / / . . ! ! ? ? @ @""",
    "binary": r"""+ + - − * ∗ \ast ∗ \times × \cdot ⋅ \div ÷ \pm ± \mp ∓ \circ ∘ \bullet ∙ \star ⋆ \wedge ∧
        \land ∧ \vee ∨ \lor ∨ \cap ∩ \cup ∪ \oplus ⊕ \ominus ⊖ \otimes ⊗ \odot ⊙ \setminus ∖ \dagger †""",
    "relation": r"""= = < < > > : : \le ≤ \leq ≤ \ge ≥ \geq ≥ \leqslant ⩽ \geqslant ⩾ \ne ≠ \neq ≠ \approx ≈
        \simeq ≃ \sim ∼ \cong ≅ \equiv ≡ \propto ∝ \ll ≪ \gg ≫ \lesssim ≲ \gtrsim ≳ \in ∈ \notin ∉
        \subset ⊂ \subseteq ⊆ \supset ⊃ \perp ⟂ \parallel ∥ \mid ∣ \to → \rightarrow → \leftarrow ←
        \gets ← \leftrightarrow ↔ \Rightarrow ⇒ \Leftarrow ⇐ \Leftrightarrow ⇔ \longrightarrow ⟶
        \longleftarrow ⟵ \Longrightarrow ⟹ \implies ⟹ \Longleftrightarrow ⟺ \iff ⟺ \mapsto ↦
        \uparrow ↑ \downarrow ↓ \nearrow ↗ \searrow ↘ \curvearrowleft ↶ \curvearrowright ↷""",
    "open": r"( ( [ [ \{ { \lbrace { \lbrack [ \langle ⟨ \lfloor ⌊ \lceil ⌈ \lvert | \lVert ‖",
    "close": r") ) ] ] \} } \rbrace } \rbrack ] \rangle ⟩ \rfloor ⌋ \rceil ⌉ \rvert | \rVert ‖",
    "punctuation": r", , ; ; \colon :",
    "large": r"\int ∫ \iint ∬ \iiint ∭ \oint ∮ \sum ∑ \prod ∏",
}
SYMBOLS = {
    tex: Symbol(tex, character, kind)
    for kind, listing in _LISTINGS.items()
    for tex, character in _pairs(listing).items()
}
# Authors may type the character itself: σ, ≤, ×.
for _symbol in list(SYMBOLS.values()):
    if not _symbol.character.isascii():
        SYMBOLS.setdefault(_symbol.character, _symbol)
SYMBOLS |= {typed: SYMBOLS[tex] for typed, tex in _pairs(r"µ \mu · \cdot – - ∆ \Delta ⊥ \perp").items()}
SYMBOLS |= {
    letter: Symbol(letter, letter, "letter")
    for letter in "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
}

FUNCTIONS = frozenset(
    "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln log "
    "min max sup inf lim det dim arg deg".split()
)
WITH_LIMITS = frozenset("min max sup inf lim det ∑ ∏".split())

SPACES = {r"\,": 3, r"\:": 4, r"\>": 4, r"\;": 5, r"\!": -3, "\\ ": 6, "~": 6, r"\quad": 18, r"\qquad": 36}
"""In eighteenths of an em."""

ACCENTS = _pairs(
    "hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 overline \u0305 dot \u0307 "
    "ddot \u0308 check \u030c vec \u20d7 overrightarrow \u20d7 underline \u0332 underbrace ⏟ overbrace ⏞"
)
FONTS = _pairs(
    "mathrm mathrm mathsf mathrm mathit mathit mathbf mathbf boldsymbol boldsymbol bm boldsymbol "
    "mathcal mathcal mathbb mathbb boxed boxed phantom phantom"
)
TEXTS = frozenset("text textrm textnormal textup textit textbf mbox".split())
SIZES = {"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3.0}
"""The height of a delimiter, in ems."""

ENVIRONMENTS = {
    "matrix": ("", ""),
    "pmatrix": ("(", ")"),
    "bmatrix": ("[", "]"),
    "Bmatrix": ("{", "}"),
    "vmatrix": ("|", "|"),
    "cases": ("{", ""),
    "aligned": ("", ""),
    "gathered": ("", ""),
    "array": ("", ""),
}
"""Each with the delimiters around it."""
