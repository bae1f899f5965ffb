"""What the individuals of a found situation are called, and which are shown as one crowd."""

from itertools import product

from scopelab.explain.models.glosses import without_tense
from scopelab.explain.models.situation import Situation, atoms_of, sum_of
from scopelab.explain.vocabulary import Roles
from scopelab.logic.signature import EVENT, INDIVIDUAL, TIME, WORLD, Parameter, Signature


def proper_names(signature: Signature) -> list[str]:
    """The names of individuals, without referents such as the x that a premise has introduced."""
    return [
        symbol.name
        for symbol in signature.symbols
        if symbol.is_name
        and symbol.result == INDIVIDUAL
        and not isinstance(signature.uses[symbol][0], Parameter)
    ]


def said_of_individuals(signature: Signature) -> list[str]:
    """The predicates and functions that take something besides events, worlds and times."""
    symbols = signature.symbols
    names = [name for name, types, _ in symbols if not {EVENT, WORLD, TIME}.issuperset(types)]
    return list(dict.fromkeys(names))


def roles_in(signature: Signature, roles: Roles) -> Roles:
    """The `roles` that translated formulas have: a noun in each of its tenses, and never a tense.

    The vocabulary goes by spelling, so it may take the `past` of past(e) for the noun.
    """
    said = said_of_individuals(signature)
    nouns, sorts = [], dict(roles.sorts)
    for noun in roles.nouns:
        forms = [name for name in said if without_tense(name)[0] == noun]
        nouns += forms
        sorts |= {form: sorts[noun] for form in forms if noun in sorts}
    return Roles(nouns, sorts)


def called_by_role(situation: Situation, signature: Signature, roles: Roles) -> Situation:
    """`situation` renamed: `ada` for Ada, `s1` and `s2` for students, `i1` for anything else."""
    new: dict[str, str] = {}
    for name in proper_names(signature):
        new.setdefault(situation.names.get(name, name), name)
    taken = {*new.values(), *situation.types, *signature.constants()}
    if EVENT in signature.types:  # so that no elephant is spelt like an event
        taken.add("e1")
    groups: dict[str, list[str]] = {}
    for individual in situation.domain():
        if individual not in new:
            said = [
                name for name, args in situation.facts if _subject(args, situation) == individual
            ]
            nouns = [noun for noun in roles.nouns if noun in said]
            nouns.sort(key=lambda noun: noun in roles.sorts.values())
            groups.setdefault(nouns[0] if nouns else "individual", []).append(individual)
    for noun, members in groups.items():
        prefixes = [noun[:length] for length in range(1, len(noun) + 1)]
        prefixes += [noun + "_" * length for length in range(1, len(taken) + 2)]
        for prefix in prefixes:
            spellings = [f"{prefix}{number + 1}" for number in range(len(members))]
            if taken.isdisjoint(spellings):
                break
        new |= dict(zip(members, spellings, strict=True))
        taken.update(spellings)
    renamed = situation.renamed(new)
    predicates = list(renamed.extensions())
    order = {individual: place for place, individual in enumerate(renamed.individuals)}
    facts = sorted(
        renamed.facts,
        key=lambda fact: (predicates.index(fact[0]), [order[individual] for individual in fact[1]]),
    )
    return renamed._replace(facts=dict.fromkeys(facts))


def _subject(args: tuple[str, ...], situation: Situation) -> str:
    return next((arg for arg in args if arg not in situation.types), "")


def in_crowds(situation: Situation) -> Situation:
    """Merge individuals into crowds: a student beside 199 just like her makes a crowd of 200."""
    for individual, crowd in product(situation.domain(), situation.copies):
        if individual == crowd or individual in situation.names.values():
            continue
        wholes = [set(atoms_of(whole)) for whole in situation.sums()]
        wholes = [atoms for atoms in wholes if atoms & {individual, crowd}]
        # A sum has all of a crowd or none, and with no second part it would be spelt as the crowd.
        if not all([atoms > {individual, crowd} for atoms in wholes]):
            continue
        joined = _with_sums_lacking(individual, situation)
        rest = joined.without([individual])
        in_its_place = joined.without([crowd]).renamed({individual: crowd})
        is_related = any(
            [args.count(individual) + args.count(crowd) > 1 for _, args in situation.facts]
        )
        if not is_related and set(rest.facts) == set(in_its_place.facts):
            copies = {**rest.copies, crowd: situation.size([individual, crowd])}
            return in_crowds(rest._replace(copies=copies))
    return situation


def _with_sums_lacking(part: str, situation: Situation) -> Situation:
    new = {whole: sum_of(set(atoms_of(whole)) - {part}) for whole in situation.sums()}
    return situation._replace(
        individuals=tuple([new.get(member, member) for member in situation.individuals]),
        names={name: new.get(bearer, bearer) for name, bearer in situation.names.items()},
        facts={
            (name, tuple([new.get(arg, arg) for arg in args])): None
            for name, args in situation.facts
        },
    )
