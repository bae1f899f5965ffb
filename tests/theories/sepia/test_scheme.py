import random
import re

import pytest

from scopelab.base.errors import LimitError, ReadError, ScopelabError
from scopelab.base.limits import Budget
from scopelab.theories.sepia.regex import Regex
from scopelab.theories.sepia.scheme.compiler import Compiler
from scopelab.theories.sepia.scheme.machine import Machine
from scopelab.theories.sepia.scheme.primitives import PRIMITIVES
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.scheme.reader import DatumReader
from scopelab.theories.sepia.scheme.values import SchemeError


def run(text):
    reader = DatumReader(text)
    code = Compiler(reader.places).program(reader.read())
    return write(Machine(dict(PRIMITIVES), Budget(120)).run(code))


@pytest.mark.parametrize(
    ("program", "value"),
    [
        ("(((lambda (x) (lambda (y) (- x y))) 5) 7)", "-2"),
        ("((λ.x,y (* x y)) 6 7)", "42"),
        ("((lambda (a . rest) rest) 1 2 3)", "(2 3)"),
        ("((lambda all all))", "()"),
        ("(let ((x 1)) (let ((x 2) (y x)) (list x y)))", "(2 1)"),
        ("(let* ((x 1) (x (+ x 1))) x)", "2"),
        (
            "(letrec ((e? (λ.n (or (= n 0) (o? (- n 1))))) "
            "(o? (λ.n (and (> n 0) (e? (- n 1)))))) (e? 9))",
            "#f",
        ),
        ("(let () (define a 2) (define (f x) (* a x)) (f 4))", "8"),
        (
            "(let loop ((n 20000) (sum 0)) (cond ((= n 0) sum) (else (loop (- n 1) (+ sum n)))))",
            "200010000",
        ),
        ("(cond ((assoc 2 '((1 . a) (2 . b))) => cdr) (else 'none))", "b"),
        ("(case (* 2 3) ((2 3 5) 'prime) ((4 6) 'composite))", "composite"),
        (
            "(list (and) (or) (and 1 2) (or #f 0) (if '() 1 2) (when #f 1) (unless #f 1))",
            "(#t #f 2 0 1 #f 1)",
        ),
        ("`(1 ,(+ 1 1) ,@(map - '(3 4)) . ,(* 5 1))", "(1 2 -3 -4 . 5)"),
        ("`(a `(b ,(c ,(+ 1 2))))", "(a `(b ,(c 3)))"),
        ("(let ((list 1) (if list)) (if `(,list)))", "((1))"),
        (
            "(list (/ 1 3) (+ 0.1 0.2) (expt 2 100) (expt 2 -2) (sqrt 9/4))",
            f"(1/3 0.3 {2**100} 0.25 1.5)",
        ),
        ("(list (quotient -7 2) (remainder -7 2) (modulo -7 2) (round 5/2))", "(-3 -1 1 2)"),
        ("(list (equal? 1 #t) (equal? '(1 (a)) (list 1 '(a))) (equal? \"a\" 'a))", "(#f #t #f)"),
        (
            '(string-append (substring "scope" 0 2) (string-upcase "x\\"") (number->string 1/2))',
            '"scX\\"0.5"',
        ),
        ("(sort (filter odd? (iota 6)) >)", "(5 3 1)"),
        (
            "(list (fold cons '() '(1 2)) (fold-right cons '() '(1 2)) (apply + 1 '(2 3)))",
            "((2 1) (1 2) 6)",
        ),
        ("(list (add-months (make-date 2008 1 31) 1) (make-date 2009 2 29))", "(2008-02-29 #f)"),
        ("((λ.x (λ.y (+ x y))) 20) ; a closure shows what it holds", "(λ (y) (+ 20 y))"),
    ],
)
def test_programs_have_their_standard_values(program, value):
    assert run(program) == value


@pytest.mark.parametrize(
    ("program", "limit"),
    [
        ("(let loop () (loop))", "1,000,000 steps"),
        ("(let down () (+ 1 (down)))", "nested deeper than the limit of 1,000"),
        ("(let down () (map (λ.x (sort '(1 2) (λ.a,b (down)))) '(1)))", "nested deeper"),
        ("(let grow ((n 2)) (grow (* n n)))", "1,000 digits"),
        ("(expt 10 (expt 10 100))", "1,000 digits"),
        ('(string->number "1e999999999")', "1,000 digits"),
        ('(let grow ((s "x")) (grow (string-append s s)))', "100,000 characters"),
        ("(let grow ((l '(1))) (grow (list l l)))", "100,000 elements"),
        ("(iota (expt 10 12))", "100,000 elements"),
        ("(let wrap ((l '())) (wrap (list l)))", "limit of 120"),
        ("(let wrap ((f +)) (wrap (lambda () f)))", "limit of 120"),
    ],
)
def test_everything_that_can_grow_has_a_limit(program, limit):
    with pytest.raises(LimitError, match=limit):
        run(program)


@pytest.mark.parametrize("name", ["eval", "__import__", "open", "load", "system", "display", "js"])
def test_nothing_outside_the_language_has_a_name(name):
    with pytest.raises(SchemeError, match="unbound variable"):
        run(name)


@pytest.mark.parametrize(
    ("program", "culprit"),
    [
        ("(list (if 1))", "(if 1)"),
        ("(let ((x)) x)", "(let ((x)) x)"),
        ("(set! x 1)", "(set! x 1)"),
        ("(a (b)", "("),
    ],
)
def test_a_malformed_form_is_placed(program, culprit):
    with pytest.raises(ReadError) as caught:
        run(program)
    assert program[caught.value.start : caught.value.end] == culprit


def test_no_program_raises_an_error_of_pythons():
    dice, values = random.Random(1), 0
    atoms = [
        "0",
        "-1",
        "2",
        "1/2",
        "1e300",
        '"a"',
        '""',
        "'x",
        "'()",
        "'(1 2)",
        "'(1 . 2)",
        "#f",
        "car",
        "x",
    ]
    atoms += [
        "(make-date 9999 12 31)",
        "(record 'a 1)",
        "(λ.x x)",
        "(x)",
        "((x 1))",
        ".",
        ",@",
        "`",
    ]
    heads = [
        *PRIMITIVES,
        *["let", "let*", "letrec", "cond", "case", "lambda", "define", "quasiquote"] * 5,
    ]
    for _ in range(12000):
        try:
            run(f"({dice.choice(heads)} {' '.join(dice.choices(atoms, k=dice.randrange(4)))})")
            values += 1
        except ScopelabError:
            pass
    assert values > 500


def test_regular_expressions_agree_with_pythons():
    dice = random.Random(4)

    def pattern(depth):
        if not depth:
            return dice.choice(["a", "b", ".", "[ab]", "[^a]", r"\d"])
        one, other = pattern(depth - 1), pattern(dice.randrange(depth))
        repeat = dice.choice(["*", "+", "?", "{2}", "{1,2}", "*?", "+?"])
        return dice.choice(
            [one + other, f"({one}|{other})", f"(?:{one}a){repeat}", f"({one}b){repeat}"]
        )

    matched = 0
    for _ in range(1500):
        written, text = pattern(3), "".join(dice.choices("aab1", k=dice.randrange(7)))
        ours, theirs = Regex(written, False).whole(text, Budget()), re.fullmatch(written, text)
        assert (ours and ours.groups) == (theirs and (text, *theirs.groups())), (written, text)
        matched += bool(ours)
    assert matched > 100


def test_a_classic_runaway_expression_takes_linear_work():
    class Counting(Budget):
        spent = 0

        def spend(self, steps=1):
            self.spent += steps

    budget = Counting()
    assert Regex("(a+)+(a|aa)*b", False).whole("a" * 2000, budget) is None
    assert budget.spent < 100 * 2000


@pytest.mark.parametrize(
    "written", ["(a", "a)", "*a", r"(a)\1", "(?=a)", "[z-a]", "(a{999}){999}", "a{3,1}"]
)
def test_a_bad_expression_is_refused(written):
    with pytest.raises(ReadError):
        Regex(written, False)
