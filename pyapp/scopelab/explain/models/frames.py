"""The domains in which a situation is sought, from the smallest up.

For *every student reviews a poem* they have one individual, then two, and so on up to six. For
*200 students sing* that would never do, so there are also frames with crowds: a few single
individuals, and one more that stands for 200 who are all alike.
"""

from collections.abc import Iterator, Mapping, Sequence

from scopelab.explain.models.generics import RESPECT
from scopelab.explain.models.grounding import Frame
from scopelab.explain.models.question import Crowd
from scopelab.explain.models.worlds import ACTUAL
from scopelab.logic.signature import CONCEPT, EVENT, INDIVIDUAL, TIME, WORLD, Signature

LARGEST = 26
_SEARCHED = 6
_MOST_SPARE_SUMS = 3
_MOST_OF_ANOTHER_TYPE = 6
_EVENTS = (2, 3, 5, 8)  # more than of other types, since events in a row must all differ
_MOST_DEGREES = 10
_MOST_CROWDS = 8
_SPARE = 3
_PREFIXES = {WORLD: "w", TIME: "t", CONCEPT: "c", EVENT: "e", RESPECT: "r", "d": "d"}


def is_plain(signature: Signature) -> bool:
    """Whether there is nothing but individuals, so that a frame is fixed by their number."""
    return signature.types == [INDIVIDUAL] and not signature.has_sums


def enough(signature: Signature) -> int:
    """How many individuals a thorough search goes up to."""
    numerals = [number + 2 for number in signature.numerals]
    return max([*numerals, _SEARCHED, len(signature.names) + 2])


def growing(signature: Signature, distinct: Sequence[str]) -> Iterator[Frame]:
    """Ever larger frames, in which each of the `distinct` names has its own bearer.

    Where there are several types, all grow at once, and any individual may be left out.
    """
    first, last = max(len(distinct), 1), min(enough(signature), LARGEST)
    if EVENT in signature.types:
        last = max(last, first + len(_EVENTS) - 1)
    has_varying_sums = any([term.loose for term in signature.sums])
    for step, size in enumerate(range(first, max(first, last) + 1)):
        sizes = dict.fromkeys(signature.types, min(step + 2, _MOST_OF_ANOTHER_TYPE))
        if EVENT in sizes:
            sizes[EVENT] = _EVENTS[min(step, len(_EVENTS) - 1)]
        if "d" in sizes and step:  # everyone may have a different height
            sizes["d"] = max(sizes["d"], min(size, _MOST_DEGREES))
        if CONCEPT in sizes:  # each individual has its constant concept
            sizes[CONCEPT] = size + step + 1
        frame = _frame(distinct, sizes | {INDIVIDUAL: size})
        # A sum that depends on a variable, as in *every boy lifted two pianos*, may be several.
        yield frame._replace(spare_sums=min(step, _MOST_SPARE_SUMS) if has_varying_sums else 0)


def crowded(
    signature: Signature, distinct: Sequence[str], crowds: Sequence[Crowd]
) -> Iterator[Frame]:
    """Frames in which one individual stands for many: first as the `crowds` ask, then by guesses.

    If a formula can tell the members of a crowd apart, as x = y can, there are no such frames.
    """
    if signature.equates_variables:
        return
    numerals = sorted(set(signature.numerals))
    fewer = [number - 1 for number in numerals]
    unnamed = [crowd.size - crowd.named for crowd in crowds]
    unknown = [crowd.size - crowd.known for crowd in crowds]
    known = min(sum([crowd.known for crowd in crowds]), _MOST_CROWDS)
    tried: list[list[int]] = [[]]
    for sizes in (unnamed, unknown, numerals + fewer, fewer * 2, numerals * 2):
        singles = len(distinct) + _SPARE + sizes.count(1) + (known if sizes is unknown else 0)
        large = sorted([size for size in sizes if size > 1], reverse=True)[:_MOST_CROWDS]
        if large not in tried:
            tried.append(large)
            spare = dict.fromkeys(signature.types, _SPARE)
            yield _frame(distinct, spare | {INDIVIDUAL: singles + len(large)}, large)


def members(basic: str, size: int) -> list[str]:
    """`a`, `b`, `c`; or `w0`, `w1` for worlds, and `d1`, `d2` for degrees."""
    if basic == INDIVIDUAL:
        return [
            chr(ord("a") + number) if number < LARGEST else f"z{number}" for number in range(size)
        ]
    first = 0 if basic == WORLD else 1
    return [f"{_PREFIXES.get(basic, basic)}{number}" for number in range(first, first + size)]


def _frame(distinct: Sequence[str], sizes: Mapping[str, int], crowds: Sequence[int] = ()) -> Frame:
    domains = {basic: members(basic, size) for basic, size in sizes.items()}
    atoms = domains[INDIVIDUAL]
    named = dict(zip(distinct, atoms, strict=False))
    if WORLD in domains:
        named[ACTUAL.name] = domains[WORLD][0]
    optional = [
        member for basic, domain in domains.items() if basic != INDIVIDUAL for member in domain
    ]
    if optional or crowds:
        optional += atoms
    copies = dict(zip(atoms[len(atoms) - len(crowds) :], crowds, strict=True))
    return Frame(
        domains, named, copies, [member for member in optional if member not in named.values()]
    )
