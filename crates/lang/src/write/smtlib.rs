//! Writes claims as SMT-LIB, in the logic of non-linear real arithmetic.

use itertools::Itertools;
use radicand_formula::{Logic, Quantifier, Signs};
use radicand_poly::MPoly;
use radicand_prove::Claim;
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
            Var::Name(name) if name.is_ascii() => format!("v_{name}"),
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

    fn logic(&self, logic: &Logic<(Poly, Signs)>) -> String {
        let parts = logic.parts().into_iter().map(|part| self.logic(part));
        match logic {
            Logic::Atom((p, signs)) => self.compare(p, *signs),
            Logic::Any(_) => apply("or", "false", parts),
            Logic::All(_) => apply("and", "true", parts),
            Logic::Not(part) => format!("(not {})", self.logic(part)),
            Logic::Implies(..) => apply("=>", "true", parts),
            Logic::Quantified(kind, bound, body) => {
                // A variable that does not occur has no name.
                let bound =
                    bound.iter().filter(|x| self.0.contains(x)).map(|x| format!("({} Real)", self.name(x))).join(" ");
                let word = if *kind == Quantifier::ForAll { "forall" } else { "exists" };
                if bound.is_empty() { self.logic(body) } else { format!("({word} ({bound}) {})", self.logic(body)) }
            }
        }
    }
}

fn occurs_free(logic: &Logic<(Poly, Signs)>, x: &Var) -> bool {
    match logic {
        Logic::Atom((p, _)) => p.variables().contains(x),
        Logic::Quantified(_, bound, _) if bound.contains(x) => false,
        _ => logic.parts().into_iter().any(|part| occurs_free(part, x)),
    }
}

/// A script that is unsatisfiable exactly if `claim` has a meaning and holds on its whole domain,
/// and `false_claim`, if there is one, fails somewhere.
pub fn smtlib(claim: &Claim, false_claim: Option<&Claim>, assumptions: &[String]) -> String {
    let (failure, witness) = (claim.negation(), false_claim.map(Claim::negation));
    let polys = failure.atoms().into_iter().chain(witness.iter().flat_map(Logic::atoms)).map(|(p, _)| p).collect_vec();
    let generators = Field::of(polys.iter().copied()).generators().to_vec();
    let variables = polys.iter().flat_map(|p| p.variables()).sorted().dedup().cloned().collect_vec();
    let symbols = Symbols(variables.iter().cloned().chain(generators.iter().map(Generator::var)).collect());
    let mut goal = symbols.logic(&failure);
    if let Some(witness) = &witness {
        let (bound, absent) =
            (variables.iter().map(|x| format!("({} Real)", symbols.name(x))).join(" "), symbols.logic(witness));
        let never =
            if variables.is_empty() { format!("(not {absent})") } else { format!("(forall ({bound}) (not {absent}))") };
        goal = format!("(or {goal}\n  {never})");
    }
    let mut lines = vec!["; unsat: the claim holds. sat: it fails, or has no meaning somewhere.".to_owned()];
    lines.extend(assumptions.iter().map(|assumption| format!("; Assumed: {assumption}")));
    lines.push(format!("(set-logic {})", if witness.is_some() || claim.has_quantifier() { "NRA" } else { "QF_NRA" }));
    let is_free =
        |x: &&Var| !x.is_free() || occurs_free(&failure, x) || witness.iter().any(|logic| occurs_free(logic, x));
    lines.extend(symbols.0.iter().filter(is_free).map(|x| format!("(declare-const {} Real)", symbols.name(x))));
    lines.extend(generators.iter().map(|g| format!("(assert {})", symbols.definition(g))));
    lines.extend([format!("(assert {goal})"), "(check-sat)".to_owned()]);
    lines.join("\n")
}
