"""Small sets for the tests of the page. Their answers are worked out in the comments."""

WEEK = """title Week 3
include lf

lesson Functions
  text A *function* awaits an argument.

exercise type: λx. swim(x)
  hint What does it take?
  hint What does it give?
  answers shown
exercise compose: [Ada [admires Bruno]]
  points 2

lesson Scope

exercise readings: every student sings
  points 0.5
exercise follows: Every critic sings. Ada is a critic. Therefore Ada sings.
"""

# 1: P takes an e and gives a t, so ⟨⟨e,t⟩,t⟩. 2: a goes for x. 3: Kim is the subject, so feed(k,r).
CALCULATOR = """Pets
constants of type e : a k r
variables of type e : x-z
variables of type <e,t> : P
define Kim: k
define Rex: r
define feeds: Ly.Lx.feed(x,y)
use rule function application
exercise semantic types
title Types
points per exercise 3
LP.P(k)
exercise lambda conversion
title Conversion
[Lx.[purr(x) & nap(x)]] (a)
exercise tree
title Trees
[.S Kim [.VP feeds Rex ] ]
"""
