//! The options of a minimax task.

use radicand_formula::{Condition, Signs, Term};
use radicand_real::Var;
use radicand_real::numbers::*;
use radicand_solve::minimax::{Answer, Enclosure, Options, Task};

/// The best cubic of the form `(x − a)(x − b)(x − c)` on `[0, 1]`, whose error is 1/32.
fn roots_of_a_cubic(options: &Options) -> Enclosure {
    let (x, names) = (Term::variable("x"), ["a", "b", "c"]);
    let task = Task {
        of: Term::product(names.map(|name| &x - Term::variable(name))),
        parameters: names.map(Var::named).into(),
        domain: Condition::all([x.is(Signs::GE, 0), x.is(Signs::LE, 1)]),
        restrictions: Vec::new(),
    };
    match task.solve(options).unwrap() {
        Answer::Enclosed(found) => *found,
        Answer::Exact(_) => panic!("a non-linear error in three parameters is only enclosed"),
    }
}

#[test]
fn the_bounds_hold_the_optimum_and_its_parameters_are_located_up_to_their_order() {
    let found = roots_of_a_cubic(&Options { digits: 20, ..Options::default() });
    let ([lower, upper], unit) = (&found.error, Rational::from(10).pow(-20i64));
    assert!(*lower <= ratio(1, 32) && ratio(1, 32) <= *upper && upper - lower < unit);
    assert!(found.shortfall.is_none() && found.radius.is_some_and(|radius| radius < unit));
}
