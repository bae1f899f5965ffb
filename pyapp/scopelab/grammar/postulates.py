"""What a grammar says of its constants, beyond their entries: their types, logic and wording.

    constant mother : e → e
    sort     person : gender=fem, gender=masc
    operator know : all own worlds, factive
    means    manage : λx p. p
    axiom    eat, drink : ∀x∀y[$(x, y) → $(x)]
    scale    big, large : small
    tense    past : earlier
    say      must(p) : it must be true that {p}

A later statement about a constant replaces an earlier one, so a grammar can overrule an include.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.grammar.features import Declared, check_value
from scopelab.grammar.phrasing import Phrasing
from scopelab.grammar.source import Report, Span, within
from scopelab.grammar.tokenizer import keys
from scopelab.logic import operators as op
from scopelab.logic.export import is_extensional
from scopelab.logic.inference import check
from scopelab.logic.reader import TermReader, read_term
from scopelab.logic.reduction import normalise
from scopelab.logic.signature import with_events_by_letter
from scopelab.logic.terms import App, Const, Lam, Term, call, map_constants, respelt
from scopelab.logic.types import BASIC_NAMES, E, Function, T, Type, function, read_type

_EXAMPLES = {
    "constant": "constant mother : e → e",
    "sort": "sort person : gender=fem, speaker",
    "operator": "operator must : all worlds",
    "means": "means manage : λx p. p",
    "axiom": "axiom eat : ∀x∀y[$(x, y) → $(x)]",
    "event-axiom": "event-axiom yesterday : ∀e[$(e) → past(e)]",
    "scale": "scale big, large : small",
    "tense": "tense past : earlier",
    "definite": "definite both : exactly 2",
    "assumes": "assumes will : Tense is ignored.",
    "say": "say not : it is not true that {p}",
}
KEYWORDS = ("type", *_EXAMPLES)
WORLDS, OWN_WORLDS, TIMES = "worlds", "own worlds", "times"
EARLIER, NOW, LATER = "earlier", "now", "later"
_AXIOMS = ("axiom", "event-axiom")
INDIVIDUAL, CLAUSE, QUANTIFIER = "individual", "clause", "quantifier"
_RANGE = re.compile(rf"(all|some|no|most|many) +({WORLDS}|own +worlds|{TIMES})")
_PARAMETER_TYPES: dict[str, Type] = {
    INDIVIDUAL: E,
    CLAUSE: T,
    QUANTIFIER: Function(Function(E, T), T),
}
# The words of one scale. Each has 1, or -1 if it orders things in reverse.
Scale: TypeAlias = dict[str, int]


class Operator(NamedTuple):
    """A constant that takes a clause. For *must*, `force` is "all" and `over` is "worlds".

    If it `is_veridical`, the clause is actually true too, and if it `is_factive`, that is
    presupposed. *Because* is only veridical, and has an empty `force`. *Formerly* moves its
    clause to another `time`. If it `is_state`, then in be(e, φ) the event is φ's being true.
    If it `is_open`, it means more than a formula can say, so a counterexample may be none.
    """

    force: str = ""
    over: str = ""
    is_veridical: bool = False
    is_factive: bool = False
    time: str = ""
    is_state: bool = False
    is_open: bool = False


class Tense(NamedTuple):
    """A predicate that puts an event at a `time`: earlier than now, now, or later.

    Its `words` show that a sentence has the tense even if it has no event, as *is* does.
    """

    time: str
    words: frozenset[str] = frozenset()


class Definition(NamedTuple):
    """What a constant means when its arguments are of the kinds of the `parameters`."""

    parameters: tuple[str, ...]
    meaning: Term


class Axiom(NamedTuple):
    """A formula that holds with each of the `stems` in place of `$`.

    A stem may be the name of a class, and then stands for all its words. A pair of words, such as
    `talk_to talk`, gives `$` and `$2`. One that `is_of_events` is idle where there are none.
    """

    stems: tuple[str, ...]
    formula: Term
    is_of_events: bool = False


class Assumption(NamedTuple):
    """What the grammar simplifies whenever the sentences have all the marks of a trigger.

    A mark is a word, a class, or a feature with its value.
    """

    triggers: tuple[frozenset[str], ...]
    text: str


class Logic(NamedTuple):
    operators: dict[str, Operator]
    definitions: dict[str, Definition]
    axioms: list[Axiom]


class Postulates:
    """`sorts` goes from a constant, or a feature with its value, to the sort's own predicate.

    `definites` goes from a determiner's words to the size that it presupposes its set to have.
    """

    def __init__(self) -> None:
        self.types = list(BASIC_NAMES)
        self.constants: dict[str, Type] = {}
        self.sorts: dict[str, str] = {}
        self.tenses: dict[str, Tense] = {}
        self.scales: list[Scale] = []
        self._logic = Logic({}, {}, [])
        self._unread: list[tuple[str, Span, Span]] = []
        self._sayings: list[tuple[Span, Span]] = []
        self._phrasing: Phrasing | None = None
        self.definites: dict[tuple[str, ...], tuple[str, int]] = {}
        self.assumptions: list[Assumption] = []

    @property
    def logic(self) -> Logic:
        """Parsing needs none of it, so a grammar that is known to be sound reads it on demand."""
        self._read_unread(Report())
        return self._logic

    @property
    def phrasing(self) -> Phrasing:
        """The wording of paraphrases. Like the logic, it is read on demand."""
        if self._phrasing is None:
            self._phrasing = Phrasing(self._sayings, Report())
        return self._phrasing

    def check(self, report: Report) -> None:
        """Read now all that would wait until it is wanted, and report its faults."""
        self._read_unread(report)
        self._phrasing = Phrasing(self._sayings, report)

    def _read_unread(self, report: Report) -> None:
        unread, self._unread = self._unread, []
        for keyword, head, body in unread:
            with report.reading(body):
                self._read_logic(keyword, head, body)

    def sort_of(self, constant: Const) -> str:
        """The sort of a word. The empty string if the lexicon gives it none."""
        marks = [f"{name}={value}" for name, value in constant.features]
        sorts = [self.sorts[mark] for mark in (constant.name, *marks) if mark in self.sorts]
        return sorts[0] if sorts else ""

    def take_over(self, donor: "Postulates") -> None:
        """Adopt the `donor`'s sorts and logic, but for its axioms, for constants that have none."""
        self.sorts = donor.sorts | self.sorts
        self.tenses = donor.tenses | self.tenses
        ours, theirs = self.logic, donor.logic
        self._logic = Logic(
            theirs.operators | ours.operators,
            theirs.definitions | ours.definitions,
            ours.axioms,
        )

    def read(
        self, keyword: str, rest: Span, features: Declared, when: Iterable[tuple[str, str]] = ()
    ) -> None:
        """An `assumes` statement may apply only `when` some switches have certain values."""
        if keyword == "type":
            self.types += [name for name in _names(rest) if name not in self.types]
            return
        head, body = rest.cut(":")
        if keyword in _AXIOMS and body is None:
            head, body = rest.part(0, 0), rest
        if not (body and body.text and (head.text or keyword in _AXIOMS)):
            raise rest.error(f"expected two parts around “:”, as in “{_EXAMPLES[keyword]}”")
        match keyword:
            case "constant":
                with within(body):
                    self.constants |= dict.fromkeys(_names(head), read_type(body.text, self.types))
            case "sort":
                self.sorts |= {
                    _mark(item, features) or _constant(item): _constant(head)
                    for item in body.items()
                }
            case "operator" | "means" | "axiom" | "event-axiom":
                self._unread.append((keyword, head, body))
            case "scale":
                self.scales.append(dict.fromkeys(_names(head), 1) | dict.fromkeys(_names(body), -1))
            case "tense":
                self.tenses |= dict.fromkeys(_names(head), _tense(body))
            case "say":
                self._sayings.append((head, body))
            case "definite":
                self.definites |= {keys(item.text): _size(body) for item in head.items()}
            case "assumes":
                text = " ".join(body.text.split())
                triggers = [_trigger(item, features) | switch_marks(when) for item in head.items()]
                self.assumptions.append(Assumption(tuple(triggers), text))

    def _read_logic(self, keyword: str, head: Span, body: Span) -> None:
        operators, definitions, axioms = self._logic
        if keyword in _AXIOMS:
            stems = [" ".join(item.text.split()) for item in head.items()]
            formula = self._axiom(body, bool(stems))
            if keyword == "axiom":
                axioms.append(Axiom(tuple(stems), formula))
            else:
                axioms.append(Axiom(tuple(stems), with_events_by_letter(formula), True))
        elif keyword == "means":
            definitions |= dict.fromkeys(_names(head), self._definition(body))
        else:
            operators |= dict.fromkeys(_names(head), _operator(body))
            for name in _names(head):
                if name in definitions and CLAUSE in definitions[name].parameters:
                    del definitions[name]

    def _definition(self, written: Span) -> Definition:
        """A parameter's letter tells its kind: p or q is a clause, and a capital a quantifier."""
        with within(written):
            reader, parameters = TermReader(written.text, {}), []
            body = term = reader.read()
            while isinstance(body, Lam):
                kind = CLAUSE if body.hint[0] in "pq" else INDIVIDUAL
                parameters.append(QUANTIFIER if body.hint[0].isupper() else kind)
                body = body.body
            type_ = function(*[_PARAMETER_TYPES[kind] for kind in parameters], T)
            check(term, type_, (), reader.places, Budget(), self.constants)
        # The checked term is not kept, since checking would make a clause under ¬ monadic.
        return Definition(tuple(parameters), normalise(term, Budget()))

    def _axiom(self, written: Span, has_stems: bool) -> Term:
        """An axiom is there to relate the arities of one word, so it may use it with several."""
        if op.STEM in written.text and not has_stems:
            raise written.error(f"“$” needs words to stand for, as in “{_EXAMPLES['axiom']}”")
        with within(written):
            term = normalise(_with_arities(read_term(written.text), self.constants), Budget())
            term = check(term, T, (), {}, Budget(), self.constants)
        term = _plain(term)
        if not is_extensional(term):
            raise written.error("expected an extensional formula; “means” defines an operator")
        return term


def switch_marks(settings: Iterable[tuple[str, str]]) -> frozenset[str]:
    """The marks that a reading has if it was parsed with these switches and values."""
    return frozenset([f"when {name}={value}" for name, value in settings])


def _with_arities(term: Term, declared: dict[str, Type]) -> Term:
    """`eat(x, y)` as `eat/2(x, y)`."""
    if isinstance(term, Lam):
        return Lam(_with_arities(term.body, declared), term.hint)
    if not isinstance(term, App):
        return term
    head = term.head
    if isinstance(head, Const) and head.name not in (*op.ARITY, *declared):
        head = Const(f"{head.name}/{len(term.args)}")
    return call(head, *[_with_arities(arg, declared) for arg in term.args])


def _plain(term: Term) -> Term:
    """Without the arities that were added for checking."""
    return map_constants(
        term, lambda constant: respelt(constant, constant.name.partition("/")[0], None)
    )


def _constant(span: Span) -> str:
    if not re.fullmatch(r"[^\W\d][\w′]*", span.text):
        raise span.error(f"expected a name as formulas spell it, found “{span.text}”")
    return span.text


def _names(span: Span) -> list[str]:
    return [_constant(item) for item in span.items() or [span]]


def _mark(span: Span, features: Declared) -> str:
    """`feature=value`, checked. The empty string if `span` has no “=”."""
    name, value = span.cut("=")
    if value is None:
        return ""
    check_value(name, value, features)
    return f"{name.text}={value.text}"


def _trigger(span: Span, features: Declared) -> frozenset[str]:
    parts = [span.part(*word.span()) for word in re.finditer(r"\S+", span.text)]
    return frozenset([_mark(part, features) or "".join(keys(part.text)) for part in parts])


def _operator(written: Span) -> Operator:
    operator = Operator()
    for item in written.items():
        if ranging := _RANGE.fullmatch(item.text):
            operator = operator._replace(force=ranging[1], over=" ".join(ranging[2].split()))
        elif item.text in ("veridical", "factive"):
            operator = operator._replace(is_veridical=True, is_factive=item.text == "factive")
        elif item.text in (EARLIER, LATER):
            operator = operator._replace(time=item.text)
        elif item.text == "state":
            operator = operator._replace(is_state=True)
        elif item.text == "open":
            operator = operator._replace(is_open=True)
        else:
            raise item.error(
                "expected “veridical”, “factive”, “earlier”, “later”, “state”, “open”, "
                "or one of all, some, no, most and many "
                f"before “{WORLDS}”, “{OWN_WORLDS}” or “{TIMES}”"
            )
    if operator.is_veridical and operator.over == TIMES:
        raise written.error("only an operator over worlds can be veridical")
    return operator


def _tense(written: Span) -> Tense:
    time, *words = written.items() or [written]
    if time.text not in (EARLIER, NOW, LATER):
        raise time.error(f"expected “{EARLIER}”, “{NOW}” or “{LATER}”, found “{time.text}”")
    return Tense(time.text, frozenset(["".join(keys(word.text)) for word in words]))


def _size(written: Span) -> tuple[str, int]:
    size = re.fullmatch(r"(at_least|exactly) +([0-9]{1,9})", written.text)
    if not size:
        raise written.error("expected a size such as “at_least 2” or “exactly 2”")
    return size[1], int(size[2])
