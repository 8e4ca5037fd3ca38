//! Least and greatest values, and least greatest errors.

use crate::arithmetic::signs::Signs;
use crate::arithmetic::value::Value;
use crate::error::{Checked, ensure};
use crate::format::{Extremum, Minimax};
use crate::statement::term::{Condition, Logic, Symbols, Term};
use crate::theorems::claims::{Theory, with};
use std::collections::BTreeSet;

fn negative(number: &Term) -> Term {
    Value(number.value.0.scale(-1), number.value.1.clone()).into()
}

/// `is E`, or `lies in [L, U]`.
fn amount([lower, upper]: &[String; 2]) -> String {
    if lower == upper { format!("is {lower}") } else { format!("lies in [{lower}, {upper}]") }
}

impl Theory {
    /// ` over all real x with A`.
    fn over(&self, variables: &BTreeSet<usize>, given: &[String]) -> String {
        let range =
            if variables.is_empty() { String::new() } else { format!(" over all real {}", self.listed(variables)) };
        range + &with(given)
    }

    /// The forms `minimum` and `maximum`: no value passes one bound, and some value reaches the other.
    pub fn extremum(&mut self, extremum: &Extremum, least: bool) -> Checked<String> {
        let Extremum { of, given, between, at, proof } = extremum;
        let (f, domain, point) = (self.scope.term(of)?, self.all(given)?, self.point(at)?);
        let above = f.is(Signs::NOT_NEGATIVE, &self.scope.number(&between[0])?);
        let below = f.is(Signs::NOT_POSITIVE, &self.scope.number(&between[1])?);
        let (everywhere, somewhere) = if least { (above, below) } else { (below, above) };
        let variables = self.variables(&[&domain, &everywhere]);
        let place = self.place(at, &variables)?;
        ensure(self.is_at(&domain, true, &point)?, "the point is outside the domain")?;
        ensure(self.is_at(&somewhere, true, &point)?, "the bound is not reached at the point")?;
        self.prove(&domain, &everywhere, proof)?;
        let (what, how) = match (least, between[0] == between[1]) {
            (true, true) => ("least value", "It is attained"),
            (false, true) => ("greatest value", "It is attained"),
            (true, false) => ("infimum", "The value is in this interval"),
            (false, false) => ("supremum", "The value is in this interval"),
        };
        let place = if place.is_empty() { place } else { format!("\n  {how} at {place}.") };
        Ok(format!("The {what} of\n    {of}\n {} {}.{place}", self.over(&variables, given), amount(between)))
    }

    /// The form `minimax`. Parameters count only if the expression has a meaning on the whole domain.
    pub fn minimax(&mut self, minimax: &Minimax) -> Checked<String> {
        let Minimax { of, given, restrictions, between, best, .. } = minimax;
        let (f, domain, allowed) = (self.scope.term(of)?, self.all(given)?, self.all(restrictions)?);
        let parameters =
            minimax.parameters.iter().map(|name| self.scope.free_variable(name)).collect::<Checked<_>>()?;
        ensure(self.variables(&[&domain]).is_disjoint(&parameters), "the domain depends on a parameter")?;
        ensure(self.variables(&[&allowed]).is_subset(&parameters), "a restriction is not on the parameters alone")?;
        let variables = &(&self.scope.variables_of(&f) - &parameters) | &self.variables(&[&domain]);
        self.upper_bound(minimax, &f, [&domain, &allowed], &parameters).map_err(|why| format!("upper bound: {why}"))?;
        self.lower_bound(minimax, &f, [&domain, &allowed], &variables).map_err(|why| format!("lower bound: {why}"))?;

        // With a gap between the bounds, neither extreme need be attained.
        let (least, greatest) =
            if between[0] == between[1] { ("least", "greatest") } else { ("infimum", "supremum of") };
        let choice = self.over(&parameters, restrictions);
        let choice = if choice.is_empty() { choice } else { format!(",{choice},") };
        let (range, amount) = (self.over(&variables, given), amount(between));
        let mut words = format!("The {least}{choice} of the {greatest}\n    abs({of})\n {range} {amount}.");
        if !f.needs.is_empty() {
            words += "\n  Parameters count only if the expression has a meaning on the whole domain.";
        }
        if !parameters.is_empty() {
            let how = if between[0] == between[1] { "It is attained" } else { "The upper bound holds" };
            words += &format!("\n  {how} at {}.", self.place(best, &parameters)?);
        }
        Ok(words)
    }

    /// The best parameters are allowed, and with them `−U ≤ f ≤ U` on the domain.
    fn upper_bound(
        &mut self,
        minimax: &Minimax,
        f: &Term,
        [domain, allowed]: [&Condition; 2],
        parameters: &BTreeSet<usize>,
    ) -> Checked {
        let (bound, best) = (self.scope.number(&minimax.between[1])?, self.point(&minimax.best)?);
        let values = self.restricted(&best, parameters)?;
        ensure(self.is_at(allowed, true, &best)?, "the parameters do not meet the restrictions")?;
        let mut given = Vec::new();
        for name in &minimax.parameters {
            given
                .push(self.scope.term(name)?.is(Signs::ZERO, &values[&self.scope.free_variable(name)?].clone().into()));
        }
        given.push(domain.clone());
        let within = Logic::All(vec![f.is(Signs::NOT_NEGATIVE, &negative(&bound)), f.is(Signs::NOT_POSITIVE, &bound)]);
        self.prove(&Logic::All(given), &within, &minimax.upper)
    }

    /// No allowed parameters keep `f` short of `L` or `−L` at all witnesses, which are in the domain.
    fn lower_bound(
        &mut self,
        minimax: &Minimax,
        f: &Term,
        [domain, allowed]: [&Condition; 2],
        variables: &BTreeSet<usize>,
    ) -> Checked {
        let (bound, mut better) = (self.scope.number(&minimax.between[0])?, vec![allowed.clone()]);
        for witness in &minimax.witnesses {
            let point = self.point(&witness.at)?;
            let value = self.scope.substitute(f, &self.restricted(&point, variables)?)?;
            ensure(self.is_at(domain, true, &point)?, "a witness is outside the domain")?;
            let (signs, limit) =
                if witness.above { (Signs::NEGATIVE, bound.clone()) } else { (Signs::POSITIVE, negative(&bound)) };
            better.push(value.is(signs, &limit));
        }
        let mut defined = Symbols::new();
        let formula = self.scope.has_truth(&Logic::All(better), true, &mut defined)?;
        self.refute(formula, &mut defined, &minimax.lower)
    }
}
