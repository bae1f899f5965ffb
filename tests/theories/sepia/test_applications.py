import random
from datetime import date, timedelta
from functools import cache

import pytest

import scopelab
from tests.cases import assert_case, cases
from tests.rounds import scaled

load = cache(scopelab.load)
CASES = [
    pytest.param(name, *case.values, id=case.id)
    for name in ("numbers", "dates", "arithmetic", "gossip")
    for case in cases("sepia", name)
]
SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
TENS = "- - twenty thirty forty fifty sixty seventy eighty ninety"
POWERS = "thousand million billion trillion quadrillion quintillion"
IRREGULAR = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}


def best(name, text, **switches):
    analysis = load(name).parse(text, switches)
    return analysis.readings[0].value if analysis.readings else None


@pytest.mark.parametrize(("name", "switches", "case"), CASES)
def test_known_values(name, switches, case):
    assert_case(case, load(name).parse(case["input"], switches))


def spelt(n, british):
    if n < 20:
        return SMALL.split()[n]
    if n < 100:
        return TENS.split()[n // 10] + (f"-{spelt(n % 10, british)}" if n % 10 else "")
    size = (len(str(n)) - 1) // 3
    power, name = (1000**size, POWERS.split()[size - 1]) if size else (100, "hundred")
    high, low = divmod(n, power)
    joint = (" and " if low < 100 else ", ") if british else " "
    return f"{spelt(high, british)} {name}" + (joint + spelt(low, british) if low else "")


def ordinal(words):
    last = words.replace("-", " ").split()[-1]
    return words.removesuffix(last) + IRREGULAR.get(
        last, last.removesuffix("y") + "ie" * last.endswith("y") + "th"
    )


def test_cardinals_and_ordinals_to_the_quintillions_read_back():
    dice = random.Random(1)
    for _ in range(scaled(30)):
        n = int("".join(dice.choice("0000123456789") for _ in range(dice.randrange(1, 22))))
        words = spelt(n, british=dice.random() < 0.5)
        for text in (words, ordinal(words), f"{n:,}"):
            assert best("numbers", text) == n, text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("one thousand million", 10**9),
        ("a million and a half", 1_500_000),
        ("three quarters of a million", 750_000),
        ("three twenty-fifths", 0.12),
        ("1 1/2", 1.5),
        ("zero point zero five", 0.05),
        ("-2.5k", -2500),
        ("twenty twenty-one", 2021),
        ("$1,200.50", {"amount": 1200.5, "unit": "dollar"}),
        ("six feet", {"amount": 6, "unit": "foot"}),
        ("twenty twelve eleven", None),
        ("1,23", None),
    ],
)
def test_other_numbers(text, value):
    assert best("numbers", text) == value


def test_a_search_gives_the_longest_spans_with_their_offsets():
    text = "Route B52 took twenty-three of us, not 1,200."
    found = load("numbers").parse(text, {"mode": "search"}).readings
    assert [(text[slice(*one.span)], one.value) for one in found] == [
        ("twenty-three", 23),
        ("1,200", 1200),
    ]


def test_dates_in_common_formats_read_back():
    dice = random.Random(2)
    for _ in range(12):
        day = date(1970, 1, 1) + timedelta(dice.randrange(30000))
        for form in (
            "%B %d, %Y",
            "%A, %d %B %Y",
            "%m/%d/%Y",
            "%Y-%m-%d",
            "%d-%b-%Y",
            "%a %b %d %Y",
        ):
            assert best("dates", day.strftime(form)) == day.isoformat(), day.strftime(form)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("last Monday", "2008-08-04"),
        ("Friday of next week", "2008-08-22"),
        ("the week after next", "2008-08-25/2008-08-31"),
        ("the first Monday in March", "2008-03-03"),
        ("the last day of February", "2008-02-29"),
        ("an hour and a half ago", "2008-08-12T07:30"),
        ("tonight at 8", "2008-08-12T20:00"),
        ("quarter to six pm", "2008-08-12T17:45"),
        ("March 3-5, 2009", "2009-03-03/2009-03-05"),
        ("the third quarter of 2009", "2009-07-01/2009-09-30"),
        ("Monday, March 3, 2009", None),
        ("the fifth Monday of February 2009", None),
        ("25:00", None),
    ],
)
def test_dates_on_a_tuesday_morning(text, value):
    assert best("dates", text, now="2008-08-12T09:00") == value


def test_now_must_be_a_date():
    with pytest.raises(scopelab.ScopelabError, match="a day such as"):
        load("dates").parse("today", {"now": "2008-02-30"})


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("two plus three times four", 14),
        ("10 - 3 - 2", 5),
        ("there are 25 primes below 100", True),
        ("91 is a prime", False),
        ("some even number between 3 and 9 is prime", False),
        ("496 is perfect", True),
        ("the sum of its digits", None),
    ],
)
def test_arithmetic(text, value):
    assert best("arithmetic", text) == value


def test_later_mentions_are_linked_by_the_discourse_features():
    text = "Mary Smith met John Brown at General Widget Corp. Smith thanked him, and GWC paid her."
    mentions = [
        (one.value["name"], one.value["entity"]) for one in load("names").parse(text).readings
    ]
    assert mentions[3:] == [
        ("Smith", "Mary Smith"),
        ("him", "John Brown"),
        ("GWC", "General Widget Corp"),
        ("her", "Mary Smith"),
    ]
    unweighted = scopelab.loads('include names\nweight 0 "similarity initials"')
    assert unweighted.parse(text).readings[-2].value["entity"] == "GWC"
