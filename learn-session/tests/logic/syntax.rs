//! Reading and printing formulas.

use learn_session::logic::{Formula, Sentence};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::random::Formulas;
use crate::sentence;

#[test]
fn operators_bind_as_documented() {
    for (bare, explicit) in [
        ("not a(x) and b(x) or c(x)", "((not a(x)) and b(x)) or c(x)"),
        ("a(x) or b(x) and c(x) -> d(x)", "(a(x) or (b(x) and c(x))) -> d(x)"),
        ("a(x) -> b(x) -> c(x) <-> d(x)", "(a(x) -> (b(x) -> c(x))) <-> d(x)"),
        ("a(x) and exists y: b(y) <-> c(x)", "a(x) and (exists y: (b(y) <-> c(x)))"),
        ("not forall y: b(y) or c(x)", "not (forall y: (b(y) or c(x)))"),
        ("exists y: x>y or x>=y or x!=y", "exists y: y < x or y <= x or not (x = y)"),
        ("label(x)=a->label(x) != b # why", "a(x) -> not b(x)"),
        ("x~x", "x[1] ~ x [ 1 ]"),
        ("not(true)", "not true"),
    ] {
        let [bare, explicit] = [bare, explicit].map(|text| sentence(&format!("forall x: {text}")));
        assert_eq!(bare, explicit);
    }
}

#[test]
fn any_text_can_be_a_label() {
    let keywords = ["and", "or", "not", "in", "exists", "forall", "true", "false", "label"];
    let others = ["SYN", "x", "0", "log-in.v2", "a-", "é", "", "a b", "->", "\"\\", "#", "a\r\nb"];
    for label in keywords.into_iter().chain(others) {
        let atom = Formula::Label("x".into(), label.into());
        let body = Formula::And(vec![atom.clone(), !atom.clone(), atom]);
        let formula = Formula::Forall(vec!["x".into()], Box::new(body));
        assert_eq!(Sentence::new(formula.clone()).unwrap().formula(), &formula);
    }
    for label in keywords {
        let long_form = sentence(&format!("exists x: label(x) = {label}"));
        assert_eq!(long_form, sentence(&format!("exists x: {label}(x)")));
    }
}

#[test]
fn printing_keeps_the_tree() {
    let mut formulas = Formulas::new(6, &"a,B".parse().unwrap(), 2);
    for _ in 0..1000 {
        let formula = formulas.formula(&[], 6);
        let printed = Sentence::new(formula.clone()).unwrap().to_string();
        assert_eq!(sentence(&printed).formula(), &formula, "{printed}");
    }
}

#[test]
fn errors_give_line_column_and_source() {
    for (text, line, column, cause) in [
        ("", 1, 1, "expected a formula, found the end"),
        ("forall x: a(x) ->\n# nothing\n", 1, 18, "expected a formula, found the end"),
        ("# é\r\nforall x a(x)\r\n", 2, 10, "expected `:`, found `a`"),
        ("\u{feff}forall é: é < y", 1, 15, "`y` is a free variable"),
        ("(exists x: a(x))\n\nand b(x)", 3, 7, "`x` is a free variable"),
        ("forall x, y: x in y", 1, 19, "`y` is a position, but is used as a set"),
        ("forall x, Y: x < Y", 1, 18, "`Y` is a set, but is used as a position"),
        ("forall X: a(X)", 1, 13, "`X` is a set"),
        ("forall x: x[0] ~ x", 1, 13, "counted from 1"),
        ("forall x: x[99999999999999999999999] ~ x", 1, 13, "counted from 1"),
        ("forall x, y: y = x + 2", 1, 22, "expected `1`"),
        ("forall in: true", 1, 8, "expected a variable"),
        ("forall x: (a(x)", 1, 16, "expected `)`"),
        ("true)", 1, 5, "found `)`"),
        ("true & false", 1, 6, "write `and`"),
        ("forall x: \"a(x)\n", 1, 11, "never closed"),
    ] {
        let error = text.parse::<Sentence>().unwrap_err();
        assert_eq!((error.line(), error.column()), (line, column), "{error}");
        assert!(error.cause().contains(cause), "{error}");
        let source = text.trim_start_matches('\u{feff}').lines().nth(line - 1).unwrap_or("");
        assert!(error.to_string().contains(&format!("\n  {source}\n")), "{error}");
    }
}

#[test]
fn a_built_tree_is_checked() {
    let free = Sentence::new(Formula::Label("x".into(), "a".into())).unwrap_err();
    assert!(free.to_string().contains("free variable"));
    let smuggled = Formula::Exists(vec!["x, y".into()], Box::new(Formula::Constant(true)));
    assert!(Sentence::new(smuggled).unwrap_err().to_string().contains("cannot name a variable"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_read_back_or_refused_at_a_place_in_it(
        text in r#"exists x, X: ((x|X|a|1|label|not|in|and|true|exists|->|\(x\)|[()=~<+:,"\\#é\n\[\]]) ?){0,6}"#
    ) {
        match text.parse::<Sentence>() {
            Ok(parsed) => prop_assert_eq!(sentence(&parsed.to_string()), parsed),
            Err(error) => prop_assert!(error.line() <= text.lines().count()),
        }
    }
}
