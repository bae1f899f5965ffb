import pytest

from scopelab.base.errors import ReadError
from scopelab.base.text import plain
from scopelab.calculator.conventions import DEFAULT
from scopelab.calculator.printing import typeset
from scopelab.calculator.reading import Language
from scopelab.logic.type_notation import read_any_type
from tests.calculator.sample import language

LETTERS = Language(DEFAULT._replace(has_single_letters=True))


def shown(text, language):
    return plain(typeset(language.read(text).term, language.conventions))


@pytest.mark.parametrize(
    ("text", "printed", "type_"),
    [
        ("LyLx R(x,y)", "λy.λx.R(x,y)", "<e,et>"),
        ("Ex[cat(x)] & dog(a)", "∃x.[cat(x) ∧ dog(a)]", "t"),
        ("[Ex[cat(x)]&dog(a)]", "[∃x.cat(x)] ∧ dog(a)", "t"),
        ("p & q -> p V q", "[p ∧ q] → [p ∨ q]", "t"),
        ("~p V q V ~~p", "¬p ∨ q ∨ ¬¬p", "t"),
        ("LV.V(e) V V(e`)", "λV.[V(e) ∨ V(e′)]", "<vt,t>"),
        ("Lx[cat(x)] (a)", "[λx.cat(x)](a)", "t"),
        ("Lx.Ly.R(x,y) (a) (b)", "[λx.λy.R(x,y)](a)(b)", "t"),
        ("Lx.cat(x) & [Ly.dog(y)](x) (a)", "[λx.[cat(x) ∧ [λy.dog(y)](x)]](a)", "t"),
        ("Ix[cat(x)] != tom", "[ιx.cat(x)] ≠ tom", "t"),
        ("Lx_v.run(x)", "λx_v.run(x)", "vt"),
        ("Lf_<e*e,t>.f(a,b)", "λf_⟨e×e,t⟩.f(a,b)", "<<e*e,t>,t>"),
        ("Lx.*cat(x) & next-to(x,x')", "λx.[*cat(x) ∧ next-to(x,x′)]", "et"),
        (r"is-\Able(a) & \alpha(b)", r"is-\Able(a) ∧ α(b)", "t"),
        ("Ld.d*2 <= 3 * age(a)", "λd.[d ⋅ 2 ≤ 3 ⋅ age(a)]", "nt"),
        (r"cat ^^ dog = \emptyset", "cat ∩ dog = ∅", "t"),
        ("|{a,b,c}| > |{x | |P| = age(x)}|", "|{a,b,c}| > |{x | |P| = age(x)}|", "t"),
        ("[cat ∪ dog](a) <-> a + b <: c", "[cat ∪ dog](a) ↔ a ⊕ b ⊑ c", "t"),
        ("{age(x) | cat(x)}", "λd.∃x.[d = age(x) ∧ cat(x)]", "nt"),
        ("Lk.k", "λk.k", "<'a,'a>"),
        ("Lv2.age(g(1)) >= v2", "λv₂.[age(v₁) ≥ v₂]", "nt"),
    ],
)
def test_a_formula_has_its_structure_and_type(text, printed, type_):
    assert shown(text, language()) == printed
    assert language().read(text).type == read_any_type(type_)
    assert language().read(printed) == language().read(text)


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("p & q V p", "V", "add brackets"),
        ("p -> q -> p", "->", "add brackets"),
        ("love(a)(b)", "b", "no further argument"),
        ("R(a)(b)", "a", "takes 2 in one bracket"),
        ("Lx1.cat(x1)", "x1", "not declared"),
        ("cat(tmo)", "tmo", "Did you mean “tom”?"),
        ("Lx.cat(x_v)", "x", "of type e"),
        ("Ax.x", "x", "formula of type t"),
        ("cat(a) & (dog(a)]", "(", "closed by"),
        ("a = 1", "1", "of type n"),
        ("cat(a) ? dog(a)", "?", "no meaning"),
        ("Lk.k(k)", "k", "of type"),
    ],
)
def test_a_fault_is_named_and_placed(text, place, cause):
    with pytest.raises(ReadError) as caught:
        language().read(text)
    assert cause in caught.value.message
    assert text[caught.value.start : caught.value.end].strip("()") == place.strip("()")


def test_single_letters_need_no_brackets():
    assert shown("LxAy[Rxy -> Px V Qy]", LETTERS) == "λx.∀y.[R(x,y) → [P(x) ∨ Q(y)]]"
    assert shown("LX.Xa & Rab'", LETTERS) == "λX.[X(a) ∧ R(a,b′)]"
