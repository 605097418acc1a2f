//! Direct evaluation, on which the other tests rest, against verdicts worked out from the paper.

use crate::sentence;
use crate::support::word;

#[test]
fn each_construct_means_what_the_paper_says() {
    let even = "exists X: forall x: ((forall y: x <= y) -> x in X) and ((forall y: y <= x) -> \
                not x in X) and forall y: y = x + 1 -> (x in X <-> not y in X)";
    for (text, satisfying, violating) in [
        ("forall x: a(x)", "", "a(1) b(1)"),
        ("exists x: true", "a(1)", ""),
        ("exists X: forall x: x in X and b(x)", "", "a(1)"),
        ("exists x, y: a(x) and b(y) and x < y", "a(1) c b(2)", "b(1) a(1)"),
        ("exists x, y: a(x) and b(y) and x >= y", "b(1) a(1)", "a(1) b(1)"),
        ("exists x, y: a(x) and b(y) and y = x + 1", "a(1) b(2)", "b(1) a(1) c b(2)"),
        ("exists x, y: x != y and x ~ y", "a(7) c f(7,8)", "a(8) f(7,8)"),
        ("exists x, y: x[2] ~ y and a(y)", "a(8) f(7,8)", "a(7) f(7,8)"),
        ("forall x: x ~ x", "a(1) f(1,2)", "a(1) c"),
        ("exists x: a(x) and exists x: b(x)", "a(1) b(1)", "a(1)"),
        (even, "c c c c", "c c c"),
    ] {
        assert!(sentence(text).holds(&word(satisfying)), "{text} on {satisfying}");
        assert!(!sentence(text).holds(&word(violating)), "{text} on {violating}");
    }
}
