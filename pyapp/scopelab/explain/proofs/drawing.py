"""A proof as a table: a number, a formula and a reason on each line."""

from itertools import count

from scopelab.base.text import Run, counted
from scopelab.base.tips import Tip
from scopelab.explain.proofs.rules import FALSUM
from scopelab.explain.proofs.steps import Case, Line
from scopelab.figures.shapes import Box, Figure, Table, Text
from scopelab.logic.printer import show, typeset
from scopelab.logic.signature import Parameter
from scopelab.logic.terms import Const, Term, map_constants, subterms

_INDENT = "│\N{NO-BREAK SPACE}\N{NO-BREAK SPACE}"
_CASE = Tip("│", "A case: the lines beside this bar hold under what its first line supposes.")
_ON_CASES = " A bar marks a case. A supposition is tried both ways, and every case ends in ⊥."


def draw_proof(proof: Case, legend: str) -> Figure:
    writer = _Writer(proof)
    writer.write(proof, 0)
    table = Table(("Line", "Formula", "Why"), tuple(writer.rows))
    description = f"Proof in {counted(len(writer.rows), 'line')}."
    return Figure(table, description, legend + _ON_CASES if proof.cases else legend)


class _Writer:
    def __init__(self, proof: Case) -> None:
        self.rows: list[tuple[Box, ...]] = []
        self._numbers: dict[Line, int] = {}
        given = [line.formula for line in proof.lines if not line.uses]
        self._names = {
            part.name: part.name
            for formula in given
            for part in subterms(formula)
            if isinstance(part, Const)
        }

    def write(self, case: Case, depth: int, supposing: str = "") -> None:
        for line in case.lines:
            self._numbers[line] = len(self._numbers) + 1
            formula = (Run(_INDENT * depth, tip=(_CASE,)), *typeset(self._renumbered(line.formula)))
            reason = supposing if supposing and line is case.lines[0] else self._reason(line)
            number = str(self._numbers[line])
            self.rows.append((Text((Run(number),)), Text(formula), Text((Run(reason),))))
        first = len(self._numbers) + 1
        for inner, text in zip(
            case.cases, ("suppose so", f"suppose {first} is false"), strict=False
        ):
            self.write(inner, depth + 1, text)

    def _reason(self, line: Line) -> str:
        cited = ", ".join(map(str, sorted([self._numbers[used] for used in line.uses])))
        if line.formula == FALSUM and not line.reason:
            return f"contradiction: {cited}" if cited else "contradiction"
        reason = line.reason.removesuffix(".")
        if line.individual:
            reason += f" {show(self._renumbered(line.individual))}"
        return ", ".join(filter(None, [cited and f"from {cited}", reason]))

    def _renumbered(self, term: Term) -> Term:
        """`term` with its witnesses numbered from 1, since the proof uses few of the prover's."""

        def renamed(constant: Const) -> Const:
            if not isinstance(constant, Parameter):
                return constant
            if constant.name not in self._names:
                names = (f"{constant.name[0]}{number}" for number in count(1))
                self._names[constant.name] = next(
                    name for name in names if name not in self._names.values()
                )
            return Parameter(self._names[constant.name], None, constant.basic)

        return map_constants(term, renamed)
