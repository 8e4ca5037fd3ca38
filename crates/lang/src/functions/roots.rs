//! Functions that find and count the roots of a polynomial in one variable.

use super::call::{Call, Evidence};
use crate::error::{Result, refuse, refuse_at};
use crate::value::{Scalar, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::{Signs, Term};
use radicand_prove::{Claim, Form, Roots, Theorem};
use radicand_real::{Poly, Real, SturmChain, Var};

impl Call<'_> {
    /// The first argument, a non-zero polynomial, with its one variable.
    fn univariate(&self) -> Result<(Poly, Var)> {
        let p = self.poly(0)?;
        let x = match p.variables() {
            _ if p.is_zero() => return refuse_at(&self.parts[0].span, "every number is a root of the zero polynomial"),
            [] => Var::scratch(),
            [x] => x.clone(),
            _ => return refuse_at(&self.parts[0].span, "expected a polynomial in one variable"),
        };
        Ok((p, x))
    }

    /// Like `univariate`; a second argument must name the variable.
    fn univariate_in(&self) -> Result<(Poly, Var)> {
        let (p, x) = self.univariate()?;
        if self.rest(1, Value::variable)?.iter().any(|named| *named != x && !p.is_constant()) {
            return refuse_at(&self.parts[1].span, "this is not the variable of the polynomial");
        }
        Ok((p, x))
    }
}

/// The theorem that the first argument has `count` roots `between` these ends, if it is a
/// polynomial as it was written.
fn counted(call: &Call, x: &Var, between: [Option<Term>; 2], count: Term) -> Option<Theorem> {
    let of = call.values[0].scalar().ok()?.term.clone();
    let is_plain = of.is_polynomial() && !of.value().is_constant() && between.iter().flatten().all(Term::is_polynomial);
    is_plain.then(|| Form::Roots(Roots { of, variable: x.clone(), between, count }).into())
}

/// The theorems that `roots` are the last roots up to `end`, in their order, of `count` in all.
fn located(call: &Call, x: &Var, roots: &[Term], end: Option<Term>, count: usize) -> Evidence {
    let Some(number) = counted(call, x, [None, end], Term::from(count as i64)) else { return Evidence::Engine };
    let vanishing = roots.iter().map(|root| call.values[0].terms()[0].at([(x.clone(), root.clone())]).is(Signs::EQ, 0));
    let ascending = roots.array_windows().map(|[a, b]| a.is(Signs::LT, b.clone()));
    let places = (!roots.is_empty()).then(|| Claim::new(&[], vanishing.chain(ascending)).into());
    Evidence::Theorems([number].into_iter().chain(places).collect())
}

pub(super) fn roots(call: &mut Call) -> Result<Value> {
    let (p, x) = call.univariate_in()?;
    let roots = p.roots(&x);
    // One certificate has one tower, and several roots without radicals would make it very tall.
    if roots.iter().filter(|root| !root.field().is_radical()).count() <= 1 {
        call.evidence = located(call, &x, &roots.iter().cloned().map(Term::from).collect_vec(), None, roots.len());
    }
    Ok(roots.into_iter().collect())
}

pub(super) fn root(call: &mut Call) -> Result<Value> {
    let ((p, x), k) = (call.univariate()?, call.get(1, |k| k.count(1))? as usize);
    if p.is_constant() {
        return refuse("root(p, k) is the k-th root of a polynomial; for a radical, write a^(1/k)");
    }
    let roots = p.unsimplified_roots(&x);
    let Some(root) = roots.get(k - 1).map(Real::simplified) else {
        return refuse(format!("there is no root {k}: the polynomial has {} distinct real roots", roots.len()));
    };
    call.evidence = located(call, &x, &[root.clone().into()], Some(root.clone().into()), k);
    Ok(root.into())
}

pub(super) fn only_root(call: &mut Call) -> Result<Value> {
    match roots(call)?.items()? {
        [only] => Ok(only.clone()),
        all => refuse(format!("the polynomial has {} distinct real roots, not one", all.len())),
    }
}

pub(super) fn largest_root(call: &mut Call) -> Result<Value> {
    roots(call)?.items()?.last().cloned().map_or_else(|| refuse("the polynomial has no real root"), Ok)
}

pub(super) fn countroots(call: &mut Call) -> Result<Value> {
    let ((p, x), ends) = (call.univariate()?, call.rest(1, Value::real)?);
    let between = match &ends[..] {
        [] => None,
        [a, b] if a <= b => Some((a, b)),
        _ => return refuse("the interval needs two ends, the lower first"),
    };
    let count = Term::from(p.count_roots(&x, between) as i64).named("n");
    let ends = [1, 2].map(|i| call.values.get(i).map(|end| end.terms()[0].clone()));
    if let Some(theorem) = counted(call, &x, ends, count.clone()) {
        call.evidence = Evidence::Theorems(vec![theorem]);
    }
    Ok(Scalar::new(count)?.into())
}

pub(super) fn sturm(call: &mut Call) -> Result<Value> {
    let (p, x) = call.univariate_in()?;
    Ok(SturmChain::new(&p, &x)
        .members()
        .iter()
        .map(|p| Scalar::from(p.clone()).shown_as(Formula::expanded(p)))
        .collect())
}
