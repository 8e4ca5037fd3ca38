//! Where a term has a meaning, and that substitution keeps to it.

use radicand_formula::{Condition, Function, Quantifier, Shape, Signs, Term, Truth};
use radicand_real::{Real, Var};

fn x() -> Term {
    Term::variable("x")
}

fn at(value: i64) -> [(Var, Term); 1] {
    [(Var::named("x"), value.into())]
}

fn value(term: &Term, point: i64) -> Option<Real> {
    let moved = term.at(at(point));
    moved.require_meaning().ok().and_then(|()| moved.as_real())
}

#[test]
fn what_cancels_still_needs_a_meaning() {
    assert_eq!(value(&x().over(&x()), 3), Some(1.into()));
    assert_eq!(value(&x().over(&x()), 0), None);
    assert_eq!(value(&(Term::from(0) * x().apply(Function::Root(2))), -1), None);
}

#[test]
fn an_odd_root_is_the_real_one() {
    assert_eq!(value(&x().apply(Function::Root(3)), -8), Some((-2).into()));
}

#[test]
fn pieces_that_overlap_must_agree() {
    let pieces = vec![(x(), x().is(Signs::LE, 2).into()), (x().pow(2), x().is(Signs::GE, 1).into())];
    let term = Term::from(Shape::Piecewise(pieces, None));
    assert_eq!([0, 1, 2, 3].map(|point| value(&term, point)), [Some(0.into()), Some(1.into()), None, Some(9.into())]);
}

#[test]
fn a_comparison_without_a_meaning_neither_holds_nor_fails() {
    let large = Condition::from(x().apply(Function::Root(2)).is(Signs::GT, 1));
    let negated = Condition::Not(large.clone().into());
    assert_eq!([&large, &negated].map(|condition| condition.at(at(-1)).truth()), [Some(Truth::Undefined); 2]);
    assert_eq!(
        [&large, &negated].map(|condition| condition.at(at(4)).truth()),
        [Some(Truth::True), Some(Truth::False)]
    );
}

#[test]
fn a_value_is_not_captured_by_a_quantifier() {
    let body = Condition::from(x().is(Signs::GT, Term::variable("a")));
    let condition = Condition::Quantified(Quantifier::Exists, vec![Var::named("x")], body.into());
    assert_eq!(condition.at([(Var::named("a"), x())]).variables(), [Var::named("x")]);
}

#[test]
fn a_derivative_is_taken_before_a_value_is_put_in() {
    let term = (x().pow(2) * Term::variable("a").apply(Function::Abs)).derivative(&Var::named("x"));
    assert_eq!(value(&term.at([(Var::named("a"), x())]), 3), Some(18.into()));
}
