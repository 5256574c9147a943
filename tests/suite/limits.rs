//! The stated limits, just below and just above. Test threads have the default 2 MiB stack.

use regeq::{Expr, Spec};

use crate::support::command::assert_contains;

fn nested(open: &str, inner: &str, close: &str, levels: usize) -> String {
    format!("{}{inner}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn nesting_up_to_the_limit_is_decided() {
    let deepest = [
        nested("(", "a", ")", 500),
        nested("(", "a", ")*", 500),
        nested("(", "a", ")⁺", 500),
        nested("~(", "a", "b)", 250),
        nested("(a∩", "a", "b)", 250),
        nested("(", "a", "b)^R", 250),
        nested("(", "a", "+b)*", 250),
    ];
    for text in deepest {
        let expr: Expr = text.parse().unwrap();
        assert!(regeq::equivalent(&expr, &"abab".parse().unwrap()).unwrap().counterexample().is_some());
        expr.accepts("aab").unwrap();
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let too_deep = [
        nested("(", "a", ")", 501),
        nested("", "a", "*", 501),
        nested("~", "a", "", 100_000),
        nested("", "a", "∩a-a", 100_000),
        "(".repeat(1_000_000),
    ];
    for text in too_deep {
        assert_contains(text.parse::<Expr>().unwrap_err(), "limit of 500 levels");
    }
    assert_contains(Spec::parse(&nested("Spec(checks: ", "[]", ")", 10_000)).unwrap_err(), "limit");
}

#[test]
fn a_tree_built_too_deep_is_refused_and_freed() {
    let deep = (0..200_000).fold(Expr::letter('a'), |expr, _| expr.complement());
    assert_contains(regeq::empty(&deep).unwrap_err(), "limit of 500 levels");
    assert_contains(deep.accepts("a").unwrap_err(), "limit of 500 levels");
    assert!(deep.to_string().starts_with("~(~("));
}

#[test]
fn length_is_not_depth() {
    let long = (0..50_000).fold(Expr::epsilon(), |expr, _| expr.concat(Expr::letter('a')));
    assert!(regeq::equivalent(&long, &"a^{50000}".parse().unwrap()).unwrap().holds());
}

#[test]
fn exponents_and_expressions_have_a_largest_size() {
    assert!("a^{1000000}".parse::<Expr>().is_ok());
    assert_contains("a^{1000001}".parse::<Expr>().unwrap_err(), "limit of 1000000");
    let padded = |bytes: usize| format!("a{}", " ".repeat(bytes - 1)).parse::<Expr>();
    assert!(padded(4 << 20).is_ok());
    assert_contains(padded((4 << 20) + 1).unwrap_err(), "limit of 4 MiB");
}

#[test]
fn definitions_that_double_are_not_expanded() {
    let doublings: String = (1..100).map(|at| format!(r#""d{at}": "<d{0}>a + <d{0}>b","#, at - 1)).collect();
    let spec = format!(
        r#"Spec(define: {{ "d0": "ε", {doublings} }}, checks: [Rejects(language: "<d99>", words: ["ab"]), Claim(that: "<d99> = ε", expect: FailsOn(""))])"#
    );
    assert!(Spec::parse(&spec).unwrap().run().iter().all(|check| check.passed()));
}
