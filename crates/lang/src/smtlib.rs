//! Writes claims as SMT-LIB, in the logic of non-linear real arithmetic.

use itertools::Itertools;
use radicand_poly::MPoly;
use radicand_prove::{Claim, Comparison, Signs};
use radicand_real::numbers::*;
use radicand_real::{Field, Generator, Poly, Real, Var};

fn integer(n: &Integer) -> String {
    if *n < 0 { format!("(- {})", -n) } else { n.to_string() }
}

/// `parts` under an operator, or `empty` if there are none.
fn apply(operator: &str, empty: &str, parts: impl IntoIterator<Item = String>) -> String {
    match &parts.into_iter().collect_vec()[..] {
        [] => empty.to_owned(),
        [only] => only.clone(),
        parts => format!("({operator} {})", parts.join(" ")),
    }
}

/// All the symbols, in order. Each gets a prefix, so that none is a word of SMT-LIB.
struct Symbols(Vec<Var>);

impl Symbols {
    fn name(&self, x: &Var) -> String {
        match x {
            Var::Name(name) if name.is_ascii() && !x.is_auxiliary() => format!("v_{name}"),
            _ => format!("a{}", self.0.partition_point(|v| v < x)),
        }
    }

    fn poly(&self, p: &MPoly<Var>) -> String {
        let names = p.variables().iter().map(|x| self.name(x)).collect_vec();
        let term = |(row, c): (&[u32], &Integer)| {
            let factors = names.iter().zip(row).flat_map(|(name, &e)| std::iter::repeat_n(name.clone(), e as usize));
            apply("*", "1", (*c != 1).then(|| integer(c)).into_iter().chain(factors))
        };
        radicand_poly::limit::require_room(p.terms().len() as u64, 64 * u64::from(p.total_degree(|_| true)));
        apply("+", "0", p.terms().map(term))
    }

    fn compare(&self, p: &Poly, signs: Signs) -> String {
        let operator =
            [(Signs::EQ, "="), (Signs::NE, "distinct")].iter().find(|o| o.0 == signs).map_or(signs.symbol(), |o| o.1);
        format!("({operator} {} 0)", self.poly(p.numerator()))
    }

    /// What singles out an algebraic number: its equation, and an interval.
    fn definition(&self, g: &Generator) -> String {
        let (x, number) = (Poly::from(&g.var()), Real::from(g));
        let z = Var::scratch();
        let relation = g.relation(&z);
        let equation = self.poly(&g.relation(&g.var()));
        let ends =
            radicand_prove::isolating_interval(&relation.into(), &z, &number).map(|end| &x - Poly::from(end.value()));
        format!("(and (= {equation} 0) {} {})", self.compare(&ends[0], Signs::GT), self.compare(&ends[1], Signs::LT))
    }
}

/// A script that is unsatisfiable exactly if all `claims` hold.
pub(crate) fn write(claims: &[Claim]) -> String {
    let differences = claims.iter().flat_map(Claim::comparisons).map(Comparison::difference).collect_vec();
    let generators = Field::of(&differences).generators().to_vec();
    let variables = differences.iter().flat_map(Poly::variables).cloned();
    let symbols = Symbols(variables.chain(generators.iter().map(Generator::var)).sorted().dedup().collect());
    let all = |comparisons: &Vec<Comparison>| {
        apply("and", "true", comparisons.iter().map(|c| symbols.compare(&c.difference(), c.signs)))
    };
    let fails = |claim: &Claim| {
        format!("(and {}\n  (not {}))", all(&claim.given), apply("or", "false", claim.then.iter().map(all)))
    };
    let mut lines =
        vec!["; unsat: the claim holds. sat: a model is a counterexample.".to_owned(), "(set-logic QF_NRA)".to_owned()];
    lines.extend(symbols.0.iter().map(|x| format!("(declare-const {} Real)", symbols.name(x))));
    lines.extend(generators.iter().map(|g| format!("(assert {})", symbols.definition(g))));
    lines.extend([format!("(assert {})", apply("or", "false", claims.iter().map(fails))), "(check-sat)".to_owned()]);
    lines.join("\n")
}
