"""The primitives on days, times and spans. What would be no date is #f."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta

from scopelab.theories.sepia.scheme.machine import Machine
from scopelab.theories.sepia.scheme.registry import is_kind, primitives
from scopelab.theories.sepia.scheme.values import SchemeError, Span, Value

_DAY = 86_400


def _if_possible(make: Callable[..., date]) -> Callable[..., Value]:
    def run(*args: Value) -> Value:
        try:
            return make(*args)
        except (ValueError, OverflowError):
            return False

    return run


def _day(moment: date) -> date:
    return moment.date() if isinstance(moment, datetime) else moment


def _seconds(moment: date) -> int:
    return (
        moment.hour * 3600 + moment.minute * 60 + moment.second
        if isinstance(moment, datetime)
        else 0
    )


def _add_months(moment: date, months: int) -> date:
    """The 31st becomes the last day of a shorter month."""
    year, month = divmod(moment.year * 12 + moment.month - 1 + months, 12)
    length = 31 if month == 11 else (date(year, month + 2, 1) - date(year, month + 1, 1)).days
    return moment.replace(year, month + 1, min(moment.day, length))


def _add_seconds(moment: date, seconds: int) -> date:
    return datetime.combine(moment, time()) + timedelta(seconds=_seconds(moment) + seconds)


def _now(machine: Machine) -> date:
    if machine.now is None:
        raise SchemeError("now has no value until there is an input")
    return machine.now


DATES = primitives(
    {
        "date?": ("a", is_kind("d")),
        "time?": ("a", lambda value: isinstance(value, datetime)),
        "span?": ("a", is_kind("w")),
        "make-date": ("iii", _if_possible(date)),
        "date-of": ("d", _day),
        "date-year": ("d", lambda moment: moment.year),
        "date-month": ("d", lambda moment: moment.month),
        "date-day": ("d", lambda moment: moment.day),
        "date-weekday": ("d", lambda moment: moment.isoweekday()),
        "date->seconds": ("d", lambda moment: moment.toordinal() * _DAY + _seconds(moment)),
        "add-days": ("di", _if_possible(lambda moment, days: moment + timedelta(days))),
        "add-months": ("di", _if_possible(_add_months)),
        "add-seconds": ("di", _if_possible(_add_seconds)),
        "make-span": ("dd", Span),
        "span-start": ("w", lambda span: span.start),
        "span-end": ("w", lambda span: span.end),
    }
) | primitives({"now": ("", _now)}, with_machine=True)
