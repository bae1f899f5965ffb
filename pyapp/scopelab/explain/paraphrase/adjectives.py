"""Makes one noun of a noun and the words that a formula says around it.

    teacher(x) ∧ chemistry_teacher(x)            chemistry_teacher(x)
    skilful(x, λy. surgeon(y)) ∧ surgeon(x)      *skilful surgeon*, of x
    ¬gun(x) ∧ fake(x, λy. gun(y))                *fake gun*, of x
    ¬senator(x) ∧ formerly(senator(x))           *former senator*, of x
    allegedly(spy(x))                            *alleged spy*, of x

In each case the English phrase means all that the formula says.
"""

from itertools import product

from scopelab.explain.compounds import head_of_compound
from scopelab.explain.paraphrase.atoms import is_atom
from scopelab.explain.paraphrase.wording import Wording
from scopelab.explain.referents import NOTHING_BUT
from scopelab.explain.vocabulary import ADJECTIVE, NOUN, RELATIONAL
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, map_subterms, operator, substitute, word_of


def without_heads_of_compounds(term: Term) -> Term:
    """A compound entails its head, so the head need not be said."""
    term = map_subterms(term, without_heads_of_compounds)
    if operator(term) != op.AND:
        return term
    conditions = op.conjuncts(term)
    heads = [
        op.build(head, *part.args)
        for part in conditions
        if isinstance(part, App) and isinstance(part.head, Const)
        if (head := head_of_compound(part.head))
    ]
    # So does a noun with its own preposition: reason(x) ∧ reason_for(x, ιy[war(y)]).
    atoms = list(filter(is_atom, conditions))
    heads += [
        noun
        for noun, relation in product(atoms, repeat=2)
        if len(relation.args) == 2 and relation.args[:1] == noun.args and not relation.args[1].loose
        if word_of(relation) == word_of(noun)
        and operator(relation).startswith(f"{operator(noun)}_")
    ]
    return op.conjoin([part for part in conditions if part not in heads]) if heads else term


def with_adjectives_joined(conditions: list[Term], wording: Wording) -> list[Term]:
    """Joins each adjective that takes a noun to that noun, the innermost first."""
    joined = list(conditions)
    for condition in reversed(conditions):
        if isinstance(condition, App) and condition in joined:
            joined = _with_adjective(condition, joined, wording)
    return joined


def as_one_noun(term: Term, wording: Wording) -> App | None:
    """french(x) ∧ surgeon(x) as *French surgeon*, and dog(x) ∧ of(x, ada) as *dog of Ada*."""
    atoms = list(filter(is_atom, op.conjuncts(term)))
    if len(atoms) < len(op.conjuncts(term)) or len({atom.args[0] for atom in atoms}) > 1:
        return None
    link = atoms.pop() if wording.is_listed("prepositions of nouns", operator(atoms[-1])) else None
    if not atoms or wording.kind(atoms[-1]) not in (NOUN, RELATIONAL):
        return None
    *adjectives, noun = atoms
    if any([wording.kind(atom) != ADJECTIVE for atom in adjectives]):
        return None
    if link and len(noun.args) > 1:
        return None
    noun = wording.with_adjective("", App(noun.head, link.args)) if link else noun
    for adjective in reversed(adjectives):
        noun = wording.with_adjective(operator(adjective), noun)
    return noun


def _with_adjective(adjective: App, conditions: list[Term], wording: Wording) -> list[Term]:
    name, last = operator(adjective), adjective.args[-1]
    if name == NOTHING_BUT:
        return conditions
    is_modal = wording.is_listed("modal adjectives", name)
    if len(adjective.args) == 1 and (is_modal or wording.has_a_name(name)):
        said_of_it = last
    elif len(adjective.args) == 2 and isinstance(last, Lam) and name not in op.ARITY:
        said_of_it = substitute(last.body, adjective.args[0])
    elif (
        len(adjective.args) == 2
        and isinstance(last, Const)
        and wording.is_listed("adjectives", name)
    ):
        said_of_it = App(last, adjective.args[:1])
    else:
        return conditions
    noun = as_one_noun(said_of_it, wording)
    denial, parts = op.build(op.NOT, said_of_it), op.conjuncts(said_of_it)
    if denial in conditions:
        parts = [denial]
    elif is_modal:
        parts = []
    elif len(adjective.args) == 1:
        return conditions  # *former* says more than *formerly* does
    elif all([part in conditions for part in parts]):
        # What follows the noun is said after it, as in *skilful reviewer of every poem*.
        while noun is None and len(parts) > 1:
            parts.pop()
            noun = as_one_noun(op.conjoin(parts), wording)
    if noun is None or not all([part in conditions for part in parts]):
        return conditions
    whole = wording.with_adjective(name, noun)
    return [whole if part == adjective else part for part in conditions if part not in parts]
