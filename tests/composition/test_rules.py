import pytest

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.composition import rules
from scopelab.composition.composing import compose, faults
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import read_tree
from scopelab.logic.printer import show
from scopelab.logic.reader import read_term
from scopelab.logic.type_notation import read_any_type, show_angled

LEXICON = {
    "Ada": ("ada", "e"),
    "cat": ("λx. cat(x)", "et"),
    "gray": ("λx. gray(x)", "et"),
    "not": ("λp. ¬p", "tt"),
    "thinks": ("λp x. think(x, p)", "<st,et>"),
    "same": ("λx. x", "<'a,'a>"),
}


def composed(tree, allowed=rules.TEXTBOOK):
    def entries(leaf):
        term, type_ = LEXICON[leaf.word]
        return [Denotation(read_term(term), read_any_type(type_))]

    (root,) = compose(read_tree(tree), entries, allowed, Budget())
    return root


@pytest.mark.parametrize(
    ("tree", "rule", "type_", "meaning"),
    [
        ("[cat Ada]", "FA", "t", "cat(ada)"),
        ("[gray cat]", "PM", "⟨e,t⟩", "λx. gray(x) ∧ cat(x)"),
        ("[(is) gray]", "NN", "⟨e,t⟩", "λx. gray(x)"),
        ("[2 [Ada t<et>_2]]", "PA", "⟨⟨e,t⟩,t⟩", "λv₂. v₂(ada)"),
        ("[1 [t_1 [1 [t_1 cat]]]]", "PA", "⟨e,t⟩", "λv₁. cat(v₁)"),
        ("[thinks [Ada cat]]", "IFA", "⟨e,t⟩", "λx. think(x, ˄cat(ada))"),
        ("[same cat]", "FA", "⟨e,t⟩", "λx. cat(x)"),
    ],
)
def test_each_rule(tree, rule, type_, meaning):
    root = composed(tree)
    assert (root.rule.name, show_angled(root.meaning.type)) == (rule, type_)
    assert show(root.meaning.term) == meaning


def test_a_rule_applies_only_if_it_is_in_use():
    assert "Predicate Modification" in faults(composed("[gray cat]", [rules.APPLICATION]))[0].repair
    assert faults(composed("[not cat]"))
    assert show(composed("[not cat]", [rules.COMPOSITION]).meaning.term) == "λx. ¬cat(x)"


def test_an_index_has_one_type():
    assert "two types" in faults(composed("[1 [t_1 t<et>_1]]"))[0].fault


@pytest.mark.parametrize("text", ["<<e,t>,t>", "<et,t>", "⟨⟨e, t⟩, t⟩", "(e → t) -> t", "<<e,t>t>"])
def test_a_type_has_many_spellings(text):
    assert show_angled(read_any_type(text)) == "⟨⟨e,t⟩,t⟩"


@pytest.mark.parametrize("text", ["e,t", "ett", "<e,e,t>", "<e,t", "", "<" * 200])
def test_what_is_no_type_is_refused(text):
    with pytest.raises(ReadError):
        read_any_type(text)
