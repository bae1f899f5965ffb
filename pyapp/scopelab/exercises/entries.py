"""What a grammar's entries tell a student's answer: the words' meanings, and the constants' types.

Towers passes clauses round in a monad, so *not* has type Mt → Mt. No first course does that, and
here each Mt is a plain t. An entry that really needs the monad has no plain meaning.
"""

from functools import cache

from scopelab.base.limits import Budget
from scopelab.composition.denotations import Denotation
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.lexicon import Entry, Lexicon
from scopelab.grammar.postulates import WORLDS
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import keys
from scopelab.library.loading import LoadedGrammar
from scopelab.logic import operators as op
from scopelab.logic.names import uttered
from scopelab.logic.reduction import normalise
from scopelab.logic.student.checking import ANY
from scopelab.logic.student.glossary import Glossary, Listing, constants_in
from scopelab.logic.terms import App, Const, Term, call, map_subterms, operator, subterms
from scopelab.logic.type_notation import is_type_variable
from scopelab.logic.types import Function, Monadic, Type, function, resolve, split

_DYNAMIC = (op.BIND, op.REFERENT, op.GIVEN)


def glossary_of(grammar: LoadedGrammar) -> Glossary:
    """Nothing is looked up in the lexicon until an answer uses the word."""
    file, lexicon = grammar.file, grammar.parser.lexicon
    terms = tuple([line for line in file.declarations if line.keyword == "term"])
    abbreviations = Declarations(file._replace(declarations=terms), {}, Report()).terms
    plain = {name: _static(term) for name, term in abbreviations.items()}

    @cache
    def stems(word: str) -> list[str]:
        entries = entries_for(word.replace("_", " "), lexicon)
        return list(dict.fromkeys([entry.stem for entry in entries if entry.word_class]))

    @cache
    def listing(name: str) -> Listing:
        entries = entries_for(name.replace("_", " "), lexicon)
        meanings = [plain_meaning(grammar, entry) for entry in entries]
        listed = _listing(name, [meaning for meaning in meanings if meaning])
        if declared := file.postulates.constants.get(name):
            return Listing([declared], listed.is_curried or not listed.types)
        return listed

    return Glossary(
        {name: term for name, term in plain.items() if term},
        file.postulates.types,
        stems,
        listing,
        {
            name: logic.force
            for name, logic in file.postulates.logic.operators.items()
            if logic.over == WORLDS
        },
        is_intensional=grammar.theory_name == "ptq",
    )


def entries_for(word: str, lexicon: Lexicon) -> list[Entry]:
    """The entries of a word or a phrase, the commonest first."""
    words = keys(word)
    entries = lexicon.starting_with(words[0]) if words else []
    return sorted(
        [entry for entry in entries if entry.words == words], key=lambda entry: entry.rarity
    )


def plain_meaning(grammar: LoadedGrammar, entry: Entry) -> Denotation | None:
    """With the entry's stem filled in, and with no monad."""
    denotation = grammar.parser.denotation(entry)
    term = denotation and _static(denotation.term)
    if not (denotation and term):
        return None
    term = normalise(uttered(term, entry.stem, 0, "", entry.features), Budget())
    return Denotation(term, _static_type(denotation.type))


def _listing(name: str, meanings: list[Denotation]) -> Listing:
    types = [
        _with_any(type_)
        for meaning in meanings
        for used, type_ in constants_in(*meaning)
        if used == name
    ]
    is_curried = any(
        [meaning.term == Const(name) and len(split(meaning.type)[0]) > 1 for meaning in meanings]
    )
    return Listing(list(dict.fromkeys(types)), is_curried)


def _with_any(type_: Type) -> Type:
    arguments, result = split(type_)
    return function(*[ANY if is_type_variable(part) else part for part in arguments], result)


def _static(term: Term) -> Term | None:
    def erased(part: Term) -> Term:
        part = map_subterms(part, erased)
        is_idle = isinstance(part, App) and operator(part) in (op.UNIT, op.HOLDS)
        return call(*part.args) if isinstance(part, App) and is_idle else part

    return None if any([operator(part) in _DYNAMIC for part in subterms(term)]) else erased(term)


def _static_type(type_: Type) -> Type:
    type_ = resolve(type_)
    if isinstance(type_, Function):
        return Function(_static_type(type_.argument), _static_type(type_.result))
    return _static_type(type_.value) if isinstance(type_, Monadic) else type_
