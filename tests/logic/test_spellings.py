"""Each way to type a sign comes to the sign, and a place still points into what was typed."""

import pytest

from scopelab.base.errors import ReadError
from scopelab.logic.spellings import with_plain_signs


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("p ⊃ q --> r => s ==> t ⇒ u", "p → q → r → s → t → u"),
        ("p <=> q <--> r ≡ s", "p ↔ q ↔ r ↔ s"),
        (r"p(x) ^ q /\ r && s \/ t || u", "p(x) ∧ q ∧ r ∧ s ∨ t ∨ u"),
        ("x != y, x =/= y, x == y", "x ≠ y, x ≠ y, x = y"),
        (r"$\lambda x_{e}.\, \mathit{cat}^{\prime}(x)$", "λx_e. cat'(x)"),
        (r"\lambda P_{\langle e,t\rangle}. \lnot\exists x\text{cat}(x)", "λP_⟨e,t⟩. ¬∃x cat(x)"),
        (r"\lambda P_{e \to t}. P", "λP_(e → t). P"),
        (r"\{x \mid \textbf{cat}(x)\} \not\subseteq \emptyset", "{x | cat(x)} ⊈ ∅"),
        (r"{x : cat(x)} \subseteq {y : pet(y)}", "{x : cat(x)} ⊆ {y : pet(y)}"),
        (r"\exists x~\big[cat(x)~\land~pet(x)\big]", "∃x [cat(x) ∧ pet(x)]"),
        (r"\exists x (cat(x) \land ~pet(x))", "∃x (cat(x) ∧ ~pet(x))"),
        ("𝜆𝑥. 𝑐𝑎𝑡’（𝑥）", "λx. cat'(x)"),
    ],
)
def test_a_sign_has_one_spelling(typed, plain):
    assert with_plain_signs(typed).text.replace(" ", "") == plain.replace(" ", "")


@pytest.mark.parametrize(
    "typed", [r"\x. \P. P(x)", "P ^^ Q << R", "think(j, ^rain)", "m >>= f", "x^η", r"is-\Able(a)"]
)
def test_what_notations_disagree_on_is_left_alone(typed):
    assert with_plain_signs(typed).text == typed


def test_an_error_points_into_what_was_typed():
    typed = r"$\forall x \rightarrow y$"
    plain = with_plain_signs(typed)
    at = plain.text.index("→")
    with pytest.raises(ReadError) as caught, plain.placing_errors():
        raise ReadError("here", at, at + 1)
    assert typed[caught.value.start : caught.value.end].strip() == r"\rightarrow"
