//! Functions that find roots and solve equations.

use super::Call;
use crate::error::{Result, refuse, refuse_at};
use crate::scalar::{Scalar, guards_of};
use crate::value::{Relation, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_prove::Signs;
use radicand_real::{Fraction, Poly, Real, SturmChain, Var, solve_system};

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

pub(super) fn roots(call: &mut Call) -> Result<Value> {
    call.univariate_in().map(|(p, x)| p.roots(&x).into_iter().collect())
}

pub(super) fn root(call: &mut Call) -> Result<Value> {
    let ((p, x), k) = (call.univariate()?, call.get(1, |k| k.count(1))?);
    if p.is_constant() {
        return refuse("root(p, k) is the k-th root of a polynomial; for a radical, write a^(1/k)");
    }
    let roots = p.unsimplified_roots(&x);
    let missing = || refuse(format!("there is no root {k}: the polynomial has {} distinct real roots", roots.len()));
    roots.get(k as usize - 1).map_or_else(missing, |root| Ok(root.simplified().into()))
}

pub(super) fn countroots(call: &mut Call) -> Result<Value> {
    let ((p, x), ends) = (call.univariate()?, call.rest(1, Value::real)?);
    let between = match &ends[..] {
        [] => None,
        [a, b] if a <= b => Some((a, b)),
        _ => return refuse("the interval needs two ends, the lower first"),
    };
    Ok(Real::from(p.count_roots(&x, between) as i64).into())
}

pub(super) fn sturm(call: &mut Call) -> Result<Value> {
    let (p, x) = call.univariate_in()?;
    Ok(SturmChain::new(&p, &x)
        .members()
        .iter()
        .map(|p| Scalar::from(p.clone()).shown_as(Formula::expanded(p)))
        .collect())
}

/// Each equation as an expression that must vanish.
fn equations(value: &Value) -> Result<Vec<Scalar>> {
    let difference = |r: &Relation| match r.signs {
        Signs::EQ => Ok(Scalar::sum(&[(false, r.left.clone()), (true, r.right.clone())])),
        _ => refuse("solve takes equations, not inequalities"),
    };
    match value {
        Value::Scalar(scalar) => Ok(vec![scalar.clone()]),
        Value::List(items) => items.iter().map(equations).flatten_ok().collect(),
        Value::Condition(alternatives) if alternatives.len() == 1 => alternatives[0].iter().map(difference).collect(),
        Value::Condition(_) => refuse("solve takes no `or`"),
    }
}

pub(super) fn solve(call: &mut Call) -> Result<Value> {
    let equations = call.get(0, equations)?;
    let present = equations.iter().flat_map(Scalar::variables).sorted().dedup().collect_vec();
    let unknowns = match call.values.get(1) {
        None => present.clone(),
        Some(Value::List(items)) => call.get(1, |_| items.iter().map(Value::variable).collect())?,
        Some(_) => vec![call.get(1, Value::variable)?],
    };
    if unknowns.is_empty() || unknowns.iter().sorted().dedup().count() < unknowns.len() {
        return refuse("name each unknown, once");
    }
    let candidates = match (&equations[..], &unknowns[..]) {
        ([equation], [x]) => equation.value.zeros(x)?.into_iter().map(|zero| vec![zero]).collect_vec(),
        _ if present.iter().all(|x| unknowns.contains(x)) => system(&equations, &unknowns)?,
        _ => linear_system(equations.iter().map(|e| Fraction::clone(&e.value)).collect(), &unknowns)?
            .into_iter()
            .collect(),
    };
    // Cancelling a factor or squaring a root hides where the equations have no meaning.
    let guards = guards_of(&equations);
    let meaningful = |solution: &Vec<Fraction>| {
        let point = unknowns.iter().cloned().zip(solution.iter().cloned()).collect_vec();
        guards.iter().all(|guard| {
            match (guard.operand.value.substitute(&point).map(|a| a.as_real()), guard.requirement()) {
                (Ok(Some(a)), Some(signs)) => signs.allows(a.sign()),
                (outcome, _) => outcome.is_ok(),
            }
        })
    };
    let as_lists = unknowns.len() > 1 || matches!(call.values.get(1), Some(Value::List(_)));
    let mut written = |solution: Vec<Fraction>| {
        let mut values = solution.iter().map(|a| call.session.guards.lift(a, &[])).collect::<Result<Vec<_>>>()?;
        Ok(if as_lists { values.into_iter().collect() } else { Value::from(values.remove(0)) })
    };
    candidates.into_iter().filter(meaningful).map(&mut written).collect()
}

/// The solutions of a system without parameters. Each radical is one more unknown.
fn system(equations: &[Scalar], unknowns: &[Var]) -> Result<Vec<Vec<Fraction>>> {
    let surds = equations.iter().flat_map(|e| e.value.symbols()).filter(|x| matches!(x, Var::Surd(_))).sorted().dedup();
    let (mut all, mut polys) = (unknowns.to_vec(), equations.iter().map(|e| e.value.numerator().clone()).collect_vec());
    let mut even = Vec::new();
    for x in surds {
        let Var::Surd(surd) = &x else { continue };
        polys.push(Poly::from(&x).pow(surd.index) * surd.radicand.denominator() - surd.radicand.numerator());
        even.extend((surd.index % 2 == 0).then_some(all.len()));
        all.push(x);
    }
    let principal =
        solve_system(&polys, &all)?.into_iter().filter(|values| even.iter().all(|&i| values[i].sign().is_ge()));
    Ok(principal.map(|values| values[..unknowns.len()].iter().map(|a| a.simplified().into()).collect()).collect())
}

/// The solution, for general values of the parameters, of a system that elimination of one
/// linear unknown after another solves.
fn linear_system(mut equations: Vec<Fraction>, unknowns: &[Var]) -> Result<Option<Vec<Fraction>>> {
    equations.retain(|e| !e.numerator().is_zero());
    let Some((x, others)) = unknowns.split_first() else { return Ok(equations.is_empty().then(Vec::new)) };
    let plain = |e: &Fraction| {
        e.symbols()
            .iter()
            .all(|v| !matches!(v, Var::Surd(s) if s.radicand.symbols().iter().any(|v| unknowns.contains(v))))
    };
    let linear = |e: &&Fraction| {
        plain(e) && e.numerator().degree(x) == 1 && others.iter().all(|y| e.numerator().leading_in(x).degree(y) == 0)
    };
    let unsupported =
        radicand_real::Error::Unsupported("with parameters, only linear systems with one solution are solved");
    let parts = equations.iter().find(linear).ok_or(unsupported)?.numerator().coefficients(x);
    let value = Fraction::new(-&parts[0], parts[1].clone())?;
    let rest = equations
        .iter()
        .map(|e| Fraction::from(e.numerator().clone()).substitute(&[(x.clone(), value.clone())]))
        .try_collect()?;
    let Some(mut solution) = linear_system(rest, others)? else { return Ok(None) };
    solution.insert(0, value.substitute(&others.iter().cloned().zip(solution.clone()).collect_vec())?);
    Ok(Some(solution))
}
