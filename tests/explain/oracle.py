"""What a formula means, told to z3 over a finite domain. It shares no code with the reasoner.

Formulas are evaluated at a world and a time, as a textbook defines them, and not translated.
"""

from itertools import combinations, product

import z3

from scopelab.logic.terms import App, Const, Var

ORDER = {"<": int.__lt__, "≤": int.__le__, ">": int.__gt__, "≥": int.__ge__}
# Each operator's force and its relation. Those with no relation range over the times.
OPERATORS = {
    "must": ("all", "modal"),
    "may": ("some", "modal"),
    "probably": ("most", "modal"),
    "think": ("all", "think"),
    "know": ("all", "know"),
    "doubt": ("no", "doubt"),
    "always": ("all", None),
    "sometimes": ("some", None),
    "usually": ("most", None),
}


def so_many(force, cases, number=0):
    """`cases` has a weight, a restrictor and a scope for each individual."""
    both = z3.Sum([z3.If(z3.And(a, b), weight, 0) for weight, a, b in cases] + [z3.IntVal(0)])
    whole = z3.Sum([z3.If(a, weight, 0) for weight, a, _ in cases] + [z3.IntVal(0)])
    if force in ("all", "no"):
        return z3.And([z3.Implies(a, b if force == "all" else z3.Not(b)) for _, a, b in cases])
    if force == "some":
        return z3.Or([z3.And(a, b) for _, a, b in cases])
    return {
        "most": 2 * both > whole,
        "many": 3 * both > whole,
        "few": 3 * both <= whole,
        "at_least": both >= number,
        "exactly": both == number,
    }[force]


class Structure:
    """Every fact is an unknown. With `sums`, a variable such as X ranges over sets of atoms."""

    def __init__(self, domains, worlds=("w0",), times=(0,), sums=False, weights=None):
        self.domains, self.worlds, self.times = dict(domains), worlds, times
        self.atoms = self.domains["e"]
        if sums:
            sizes = range(1, len(self.atoms) + 1)
            self.domains["X"] = [
                "⊕".join(one) for n in sizes for one in combinations(self.atoms, n)
            ]
        self.weights = weights or {}
        self.laws, self.unknowns = [], {}

    def fact(self, *key):
        return self.unknowns.setdefault(key, z3.Bool(repr(key)))

    def one_of(self, key, choices):
        found = {one: self.fact(*key, one) for one in choices}
        self.laws.append(z3.PbEq([(one, 1) for one in found.values()], 1))
        return found

    def is_possible(self, formulas, now=None, fixed=None):
        """`fixed` gives the truth of an unknown by its key, or None to leave it open."""
        moments = self.times if now is None else [now]
        said = z3.Or([z3.And([self.truth(one, (), "w0", t) for one in formulas]) for t in moments])
        solver = z3.Solver()
        solver.add(said, *self.laws)
        for key, unknown in self.unknowns.items() if fixed else ():
            if fixed(key) is not None:
                solver.add(unknown == fixed(key))
        result = solver.check()
        assert result != z3.unknown
        return result == z3.sat

    def truth(self, term, given, world, time):
        def here(part, *more):
            return self.truth(part, (*more, *given), world, time)

        name, args = term.head.name, term.args
        if name == "¬":
            return z3.Not(here(args[0]))
        if name in "∧∨→↔":
            join = {"∧": z3.And, "∨": z3.Or, "→": z3.Implies, "↔": lambda a, b: a == b}[name]
            return join(here(args[0]), here(args[1]))
        if name in ("∀", "∃"):
            basic = "X" if args[0].hint[0] in "XYZ" else term.head.basic or "e"
            cases = [here(args[0].body, one) for one in self.domains[basic]]
            return (z3.And if name == "∀" else z3.Or)(cases)
        if name in ("most", "many", "few", "at_least", "exactly"):
            cases = [
                (self.weights.get(one, 1), here(args[-2].body, one), here(args[-1].body, one))
                for one in self.domains[term.head.basic or "e"]
            ]
            return so_many(name, cases, int(args[0].name) if len(args) == 3 else 0)
        if name == "|>|":
            sizes = [
                z3.Sum(
                    [z3.If(here(arg.body, one), self.weights.get(one, 1), 0) for one in self.atoms]
                )
                for arg in args
            ]
            return sizes[0] > sizes[1]
        if name == "□":
            indices = product(self.worlds, self.times)
            return z3.And([self.truth(args[0], given, *index) for index in indices])
        if name in ("W", "H"):
            others = [t for t in self.times if t != time and (t > time) == (name == "W")]
            return z3.Or([self.truth(args[0], given, world, t) for t in others])
        ways = []
        individuals = args[:-1] if name in OPERATORS else args
        for choice in product(
            *[self.value(one, given, world, time).items() for one in individuals]
        ):
            values = [one for one, _ in choice]
            if name in OPERATORS:
                holds = self.operator(name, values, args[-1], given, world, time)
            else:
                holds = self.atom(name, values, world, time)
            ways.append(z3.And(holds, *[condition for _, condition in choice]))
        return z3.Or(ways)

    def operator(self, name, holders, clause, given, world, time):
        force, relation = OPERATORS[name]
        if relation is None:
            return so_many(
                force, [(1, True, self.truth(clause, given, world, t)) for t in self.times]
            )
        access = {w: self.fact("R", relation, *holders, world, time, w) for w in self.worlds}
        self.laws.append(access[world] if name == "know" else z3.Or(list(access.values())))
        return so_many(force, [(1, access[w], self.truth(clause, given, w, time)) for w in access])

    def atom(self, name, values, world, time):
        if name in ORDER:
            return ORDER[name](*[int(one[1:]) for one in values])
        if name in "=∈⊑":
            first, second = [set(one.split("⊕")) for one in values]
            return (
                first == second
                if name == "="
                else first <= second and (name == "⊑" or len(first) == 1)
            )
        return self.fact("fact", name, world, time, *values)

    def value(self, term, given, world, time):
        """For each individual, when `term` stands for it."""
        if isinstance(term, Var):
            return {given[term.index]: True}
        if isinstance(term, Const):
            domain = self.domains[term.basic] if term.basic else self.atoms
            return self.one_of(("name", term.name), domain)
        assert isinstance(term, App)
        if term.head.name == "ι":
            body, basic = term.args[0].body, "X" if term.args[0].hint[0] in "XYZ" else "e"
            cases = {
                one: self.truth(body, (one, *given), world, time) for one in self.domains[basic]
            }
            weighted = [(self.weights.get(one, 1), case, True) for one, case in cases.items()]
            is_alone = so_many("exactly", weighted, 1)
            return {one: z3.And(case, is_alone) for one, case in cases.items()}
        found = {}
        for choice in product(*[self.value(one, given, world, time).items() for one in term.args]):
            values, conditions = zip(*choice, strict=True)
            if term.head.name == "⊕":
                results = {"⊕".join(sorted(set("⊕".join(values).split("⊕")))): True}
            else:
                key = ("fact", term.head.name, world, time, *values)
                results = self.one_of(key, self.domains[term.head.basic])
            for one, condition in results.items():
                found[one] = z3.Or(found.get(one, False), z3.And(condition, *conditions))
        return found


def holds_in(situation, formulas, types, has_sums=False):
    """Whether the `formulas` are true in a situation, as JSON has it."""
    given = situation.get("types", {})
    domains = {
        basic: [
            one
            for one in situation["individuals"]
            if given.get(one, "e") == basic and "⊕" not in one
        ]
        or [f"{basic}1"]
        for basic in types
    }
    panels = situation.get("worlds", [{"world": "w0", "time": None, "actual": True, **situation}])

    def moment(time):
        return int(time[1:]) if time else 0

    facts = {
        ("fact", name, panel["world"], moment(panel["time"]), *row)
        for panel in panels
        for name, rows in panel["facts"].items()
        for row in rows
    }
    facts |= {("name", *pair) for pair in situation["names"].items()}
    for relation, rows in situation.get("access", {}).items():
        for *start, reached in rows:
            time = moment(start.pop()) if panels[0]["time"] else 0
            facts.add(("R", relation, *start, time, reached))
    structure = Structure(
        {basic: sorted(domain) for basic, domain in domains.items()},
        list(dict.fromkeys(one["world"] for one in panels)),
        sorted({moment(one["time"]) for one in panels}),
        has_sums,
        situation.get("copies"),
    )
    functions = {"mother", "height", "agent"}

    def fixed(key):
        """A function need only have the values that the formulas could ask for."""
        is_open = key[1] in functions and not any(fact[:-1] == key[:-1] for fact in facts)
        return None if is_open else key in facts

    [now] = [moment(one["time"]) for one in panels if one["actual"]]
    return structure.is_possible(formulas, now, fixed)
