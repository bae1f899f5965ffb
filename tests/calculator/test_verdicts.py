"""Each verdict was derived from the entries in problems.txt."""

import pytest

from tests.calculator.sample import tree_items

EVERY = "[[every cat] purrs]"
NEITHER = "[[[no cat] purrs] [and [[no dog] purrs]]]"
IF = "[[if [[some cat] purrs]] [Tom purrs]]"
OLDER = "[[er [1<n> [Bo [t<n>_1 old]]]] [2 [Ada [t<n>_2 old]]]]"
EACH_OLDER = "[[every cat] [3 [[er [1 [Bo [t<n>_1 old]]]] [2 [t_3 [t<n>_2 old]]]]]]"
THINKS = "[Ada [thinks [Tom sleeps]]]"
RUNS = "[closure [Ada runs]]"
RIGHT = [
    (EVERY, "~Ey.cat(y) & ~purr(y)"),
    (EVERY, "(∀x)(cat(x) ⊃ purr(x))"),
    (EVERY, r"$\forall x\,(\text{cat}(x) \rightarrow \text{purr}(x))$"),
    (EVERY, "forall x (cat'(x) => purr'(x))"),
    (EVERY, "∀x: ¬cat(x) v purr(x)"),
    (EVERY, "all x. not cat(x) or purr(x)"),
    (EVERY, "cat << {x | purr(x)}"),
    (EVERY, "Ax_e[cat(x) --> purr(x)]."),
    (NEITHER, "¬∃x.[cat(x) ∧ purr(x)] ∧ ¬∃x.[dog(x) ∧ purr(x)]"),
    (NEITHER, "Ax[purr(x) -> ~[cat(x) V dog(x)]]"),
    (NEITHER, "¬∃xʹ.[cat(xʹ) ∧ purr(xʹ)] ∧ [¬∃x.dog(x) ∧ purr(x)]"),
    ("[[not [closure [Ada runs]]] [and [Tom purrs]]]", "¬∃e.[run(e) ∧ agent(e) = a] ∧ purr(tom)"),
    ("[[not [[some cat] cat]] [and [Tom purrs]]]", "¬∃x.cat(x) ∧ purr(tom)"),
    (IF, "∃x[cat(x) ∧ purr(x)] → purr(tom)"),
    (IF, "Ax.cat(x) & purr(x) -> purr(tom)"),
    (OLDER, "max(λv2.age(a) ≥ v2) > max(λv1.age(b) ≥ v1)"),
    (OLDER, "max(Ld.d <= age(b)) < max(Ld.~[age(a) < d])"),
    (EACH_OLDER, "~Ex[cat(x) & max(Ld.age(x) > d V age(x) = d) <= max(Ld.age(b) >= d)]"),
    (THINKS, "think(Lu.sleep(tom,u))(a)"),
    (RUNS, "Ee[a = agent(e) & run(e)]"),
    ("[Ada [likes him_1]]", "like(a,g(1))"),
    ("[Ada [likes t_1]]", "like(a, v₁)"),
    ("[which_1 [Ada [sees t_1]]]", r"\y. see(y)(a)"),
    ("[former [cat dog]]", "former(Ly.dog(y) & cat(y))"),
    ("[former cat]", "Lx.former(Ly.cat(y))(x)"),
    ("[the [cat [which_2 [t_2 purrs]]]]", "Iy[purr(y) & cat(y)]"),
    ("[[the cat] purrs]", "Ex[x = Iy[~~cat(y)] & purr(x)]"),
    ("[[two cat] purrs]", "|{y | purr(y) & cat(y)}| >= 2 & |cat ^^ Lx.purr(x)| < 3"),
    ("[[most cat] purrs]", "|{x | ~purr(x) & cat(x)}| < |{x | cat(x) & purr(x)}|"),
    ("[[only cat] purrs]", "Ax[purr(x) -> cat(x)]"),
    ("[[Ada [plus Bo]] purrs]", "purr(b + a)"),
    ("[Tom [is cat]]", "cat(tom)"),
    ("[Tom [cat [and dog]]]", "dog(tom) ^ cat(tom)"),
    ("[not purrs]", "Lx.~purr(x)"),
    ("[every cat]", "LQ.cat << Q"),
    ("[Ada everything-Bo-is]", "~EQ[Q(b) & ~Q(a)]"),
    ("[thrice mother]", "λx.mother(mother(mother(x)))"),
    ("[thrice]", "λf.λx.f(f(f(x)))"),
    ("[Tom big=Lx.big(x);]", "big(tom)"),
    ("[=fa; cat dog]", "mismatch"),
]
WRONG = [
    (EVERY, "Ax[cat(x) & purr(x)]", "∧ where → is needed"),
    (EVERY, "Ax[purr(x) -> cat(x)]", "wrong way round"),
    (EVERY, "Ax[cat(x)] -> purr(y)", "Nothing binds y"),
    (EVERY, "Ax[cat(x) -> purrs(x)]", "does not use “purrs”"),
    (EVERY, "Ae[cat(e) -> purr(e)]", "“e” is of type v"),
    (EVERY, "AP[cat(P) -> purr(P)]", "“P” is of type ⟨e,t⟩"),
    (EVERY, "Aa[cat(a) -> purr(a)]", "constant"),
    (EVERY, "Lx.cat(x) -> purr(x)", "type ⟨e,t⟩"),
    (EVERY, "Ax[cat(x) -> purr(x)", "never closed"),
    (NEITHER, "~[Ex[cat(x) & purr(x)] & Ex[dog(x) & purr(x)]]", "situation"),
    ("[[some dog] [1 [[every cat] [sees t_1]]]]", "Ax[cat(x) -> Ey[dog(y) & see(y)(x)]]", "scope"),
    ("[[if [[some cat] cat]] [Tom purrs]]", "∃x.cat(x) → purr(tom)", "situation"),
    ("[Ada [likes Bo]]", "like(b,a)", "wrong order"),
    ("[Ada [likes Bo]]", "like(b)(a)", "one bracket"),
    ("[Ada [sees Bo]]", "see(a,b)", "one argument at a time"),
    ("[Ada [sees Bo]]", "see(a)(b)", "only see(a)(b) is true"),
    (OLDER, "max(Ld.age(a) > d) > max(Ld.age(b) > d)", "situation"),
    (THINKS, "think(Lu.sleep(tom,w))(a)", ""),
    (RUNS, "Ex[run(x) & agent(x) = a]", "“x” is of type e"),
    ("[Ada [likes t_1]]", "like(a,v2)", ""),
    ("[former [cat dog]]", "Lx.former(cat)(x) & dog(x)", ""),
    ("[the cat]", "Ix[dog(x)]", "picks out"),
    ("[[the cat] purrs]", "Ex[cat(x) & purr(x)]", "situation"),
    ("[[two cat] purrs]", "|cat ^^ Lx.purr(x)| >= 2", "situation"),
    ("[[most cat] purrs]", "|cat| > |Lx.purr(x)|", "situation"),
    ("[[Ada [plus Bo]] purrs]", "purr(a) & purr(b)", "situation"),
    ("[Ada everything-Bo-is]", "EP[P(b) & P(a)]", ""),
    ("[Ada everything-Bo-is]", "~AP[P(b) -> P(a)]", "negation"),
    ("[thrice mother]", "Lx.mother(mother(x))", ""),
]
TREES = [case[0] for case in RIGHT + WRONG]


@pytest.mark.parametrize(("tree", "answer"), RIGHT)
def test_an_answer_that_means_the_same_is_right(tree, answer):
    feedback = tree_items(TREES)[tree].judge(answer, {})
    assert feedback.right is True, feedback.reason


@pytest.mark.parametrize(("tree", "answer", "lesson"), WRONG)
def test_a_wrong_answer_is_told_why(tree, answer, lesson):
    feedback = tree_items(TREES)[tree].judge(answer, {})
    assert feedback.right is False, feedback.reason
    assert feedback.reason
    assert lesson in feedback.reason
