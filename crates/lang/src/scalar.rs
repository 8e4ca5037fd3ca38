//! Scalars: a value, and the expression for it that a certificate can state.
//!
//! Certificates know only polynomials. So each root or reciprocal of an expression in
//! variables becomes an auxiliary variable with a defining equation: a [`Guard`].

use crate::error::Result;
use crate::write::Formula;
use itertools::Itertools;
use radicand_prove::{Comparison, Signs, Term};
use radicand_real::{Fraction, Poly, Real, Var};
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// An expression deeper than this is replaced by its value.
const MAX_DEPTH: u32 = 400;

/// A root or a reciprocal that was taken on the way to a value.
pub(crate) struct Guard {
    /// Its auxiliary variable; it is used only if the operand is no number.
    pub variable: Var,
    /// The index of the root; `None` for the reciprocal.
    pub index: Option<u32>,
    pub operand: Scalar,
    /// The variable, or the number.
    result: Term,
    /// The variables that the operand depends on.
    pub symbols: Vec<Var>,
}

impl Guard {
    /// What makes the result that root or reciprocal.
    pub fn definition(&self) -> Vec<Comparison> {
        let Some(index) = self.index else { return vec![(&self.result * &self.operand.term).is(Signs::EQ, 1)] };
        let sign = (index % 2 == 0).then(|| self.result.is(Signs::GE, 0));
        [self.result.pow(index).is(Signs::EQ, self.operand.stated())].into_iter().chain(sign).collect()
    }

    /// The signs of the operand for which there is a result; `None` for all.
    pub fn requirement(&self) -> Option<Signs> {
        self.index.map_or(Some(Signs::NE), |index| (index % 2 == 0).then_some(Signs::GE))
    }
}

/// A value. A quotient is brought to lowest terms only when it is looked at, as that can be costly.
pub(crate) struct Exact(OnceLock<Fraction>, Option<[Arc<Exact>; 2]>);

impl std::ops::Deref for Exact {
    type Target = Fraction;
    fn deref(&self) -> &Fraction {
        self.0.get_or_init(|| {
            let [dividend, divisor] = self.1.as_ref().expect("it is a value or a quotient");
            let (above, below) =
                (dividend.numerator() * divisor.denominator(), dividend.denominator() * divisor.numerator());
            Fraction::quotient(above, below)
        })
    }
}

#[derive(Clone)]
pub struct Scalar {
    pub(crate) value: Arc<Exact>,
    term: Term,
    /// In ascending order of their variables, so each follows those within it.
    pub(crate) guards: Vec<Arc<Guard>>,
    /// The dividend and the divisor, if the last step was a division by variables.
    pub(crate) quotient: Option<Arc<[Scalar; 2]>>,
    /// The form in which it was asked for.
    pub(crate) form: Option<Arc<Formula>>,
}

impl From<Poly> for Scalar {
    /// From a polynomial without surds.
    fn from(p: Poly) -> Self {
        Self::built(p.clone().into(), p.into(), [])
    }
}

impl From<Real> for Scalar {
    fn from(value: Real) -> Self {
        Poly::from(value).into()
    }
}

/// The guards of all `parts`.
pub(crate) fn guards_of<'a>(parts: impl IntoIterator<Item = &'a Scalar>) -> Vec<Arc<Guard>> {
    let all = parts.into_iter().flat_map(|part| &part.guards).sorted_by_key(|guard| &guard.variable);
    all.dedup_by(|a, b| a.variable == b.variable).cloned().collect()
}

impl Scalar {
    fn built<'a>(value: Fraction, term: Term, parts: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::deferred(Exact(value.into(), None), term, parts)
    }

    fn deferred<'a>(value: Exact, term: Term, parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut scalar = Self { value: value.into(), term, guards: guards_of(parts), quotient: None, form: None };
        if scalar.term.depth() > MAX_DEPTH {
            scalar.term = scalar.stated().value().clone().into();
        }
        scalar
    }

    /// Whether the expression has no auxiliary variable.
    pub(crate) fn is_plain(&self) -> bool {
        self.guards.iter().all(|guard| guard.symbols.is_empty())
    }

    /// The expression, for a certificate.
    pub(crate) fn stated(&self) -> Term {
        if self.is_plain() { self.term.clone().knowing(self.value.numerator()) } else { self.term.clone() }
    }

    /// The variables of the value and of its guards.
    pub(crate) fn variables(&self) -> Vec<Var> {
        let own = self.quotient.as_ref().map_or(&self.value, |parts| &parts[0].value).symbols();
        let all = own.into_iter().chain(self.guards.iter().flat_map(|guard| guard.symbols.clone()));
        all.filter(|x| matches!(x, Var::Name(_))).sorted().dedup().collect()
    }

    /// The same scalar, which a certificate will define under `name`.
    pub(crate) fn named(&self, name: &str) -> Self {
        let mut named = Self { term: self.stated().named(name), ..self.clone() };
        if named.term.depth() > MAX_DEPTH {
            named.term = Term::from(self.stated().value().clone());
        }
        named
    }

    pub(crate) fn shown_as(self, form: Formula) -> Self {
        Self { form: Some(form.into()), ..self }
    }

    /// The sum of `parts`, of which those with a set flag are subtracted.
    pub(crate) fn sum(parts: &[(bool, Self)]) -> Self {
        let values =
            parts.iter().map(|(minus, part)| if *minus { -&**part.value } else { Fraction::clone(&part.value) });
        let term = Term::signed_sum(parts.iter().map(|(minus, part)| (*minus, part.term.clone())).collect());
        Self::built(values.tree_reduce(|a, b| a + b).unwrap_or(0.into()), term, parts.iter().map(|(_, part)| part))
    }

    pub(crate) fn product(parts: &[Self]) -> Self {
        // A long product that is too large is refused before its halves are multiplied out.
        if parts.len() > 1000 {
            let numerators = parts.iter().map(|part| part.value.numerator().numerator());
            let sums = numerators.clone().filter(|p| p.terms().len() > 1 && p.variables()[0].is_free()).count();
            radicand_poly::limit::require_room(sums as u64 + 1, numerators.map(|p| p.bits()).sum());
        }
        let value = parts.iter().map(|part| Fraction::clone(&part.value)).tree_reduce(|a, b| a * b);
        Self::built(value.unwrap_or(1.into()), Term::product(parts.iter().map(|part| part.term.clone())), parts)
    }

    pub(crate) fn pow(&self, exponent: u32) -> Result<Self> {
        Ok(Self::built(self.value.pow(exponent)?, self.term.pow(exponent), [self]))
    }

    fn has_guard_in(&self, x: &Var) -> bool {
        self.guards.iter().any(|guard| guard.symbols.contains(x))
    }
}

/// Takes roots and reciprocals, and gives equal ones the same auxiliary variable.
#[derive(Default)]
pub(crate) struct Guards(BTreeMap<(Option<u32>, Fraction), Var>);

impl Guards {
    /// The root with this `index`, or the reciprocal for `None`.
    pub fn apply(&mut self, index: Option<u32>, operand: &Scalar) -> Result<Scalar> {
        let one = Arc::new(Exact(Fraction::from(1).into(), None));
        let value = match index {
            Some(1) => return Ok(operand.clone()),
            Some(index) => Exact(operand.value.root(index)?.into(), None),
            None if operand.value.numerator().is_zero() => return Err(radicand_real::Error::DivisionByZero.into()),
            None => Exact(OnceLock::new(), Some([one, operand.value.clone()])),
        };
        if operand.value.as_real().is_some_and(|a| a.as_rational().is_some()) {
            return Ok(Scalar::built(value.clone(), value.numerator().clone().into(), [operand]));
        }
        let fresh = Var::auxiliary(self.0.len(), if index.is_some() { 's' } else { 'q' });
        // An equal operand may be defined elsewhere, so only one without guards is shared.
        let key = if operand.is_plain() { Fraction::clone(&operand.value) } else { Poly::from(&fresh).into() };
        let variable = self.0.entry((index, key)).or_insert(fresh).clone();
        let symbols = operand.variables();
        let result = if symbols.is_empty() { Term::from(value.numerator().clone()) } else { (&variable).into() };
        let mut scalar = Scalar::deferred(value, result.clone(), [operand]);
        scalar.guards.push(Arc::new(Guard { variable, index, operand: operand.clone(), result, symbols }));
        scalar.guards = guards_of([&scalar]);
        radicand_poly::limit::require(
            "the number of roots and divisions in one value",
            scalar.guards.len() as u64,
            2000,
        );
        Ok(scalar)
    }

    pub fn divide(&mut self, dividend: &Scalar, divisor: &Scalar) -> Result<Scalar> {
        let reciprocal = self.apply(None, divisor)?;
        // Deferred quotients are not nested, so that evaluating one takes little stack.
        if divisor.value.as_real().is_some() || dividend.quotient.is_some() {
            return Ok(Scalar::product(&[dividend.clone(), reciprocal]));
        }
        let value = Exact(OnceLock::new(), Some([dividend.value.clone(), divisor.value.clone()]));
        let quotient = Scalar::deferred(value, &dividend.term * &reciprocal.term, [dividend, &reciprocal]);
        Ok(Scalar { quotient: Some([dividend.clone(), divisor.clone()].into()), ..quotient })
    }

    /// The scalar with this value, which is defined only where `origin` is.
    pub fn lift(&mut self, value: &Fraction, origin: &[&Scalar]) -> Result<Scalar> {
        let mut part = |p: &Poly| -> Result<Scalar> {
            let mut roots = Vec::new();
            for x in p.variables() {
                if let Var::Surd(surd) = x {
                    let radicand = self.lift(&surd.radicand, &[])?;
                    roots.push((x.clone(), self.apply(Some(surd.index), &radicand)?));
                }
            }
            let term =
                p.substitute_all(&roots.iter().map(|(x, root)| (x.clone(), root.term.value().clone())).collect_vec());
            Ok(Scalar::built(
                p.clone().into(),
                term.into(),
                roots.iter().map(|(_, root)| root).chain(origin.iter().copied()),
            ))
        };
        let (numerator, denominator) = (part(value.numerator())?, part(value.denominator())?);
        if value.denominator().is_constant() { Ok(numerator) } else { self.divide(&numerator, &denominator) }
    }

    pub fn derivative(&mut self, scalar: &Scalar, x: &Var) -> Result<Scalar> {
        let value = scalar.value.derivative(x)?;
        if scalar.has_guard_in(x) {
            self.lift(&value, &[scalar])
        } else {
            Ok(Scalar::built(value, scalar.term.derivative(x), [scalar]))
        }
    }

    /// The coefficient of `x^k`, if `scalar` is a polynomial in `x`.
    pub fn coefficient(&mut self, scalar: &Scalar, x: &Var, k: u32) -> Result<Scalar> {
        let part = scalar.value.numerator().coefficients(x).into_iter().nth(k as usize).unwrap_or_default();
        let value = Fraction::new(part, scalar.value.denominator().clone())?;
        if scalar.has_guard_in(x) {
            self.lift(&value, &[])
        } else {
            Ok(Scalar::built(value, scalar.term.coefficient(x, k), [scalar]))
        }
    }

    /// Replaces several variables at once.
    pub fn substitute(&mut self, scalar: &Scalar, values: &[(Var, Scalar)]) -> Result<Scalar> {
        if let Some([dividend, divisor]) = scalar.quotient.as_deref() {
            let (dividend, divisor) = (self.substitute(dividend, values)?, self.substitute(divisor, values)?);
            return self.divide(&dividend, &divisor);
        }
        let moved = |guard: &Guard| values.iter().any(|(x, _)| guard.symbols.contains(x));
        let put = |scalar: &Scalar, images: &[(Var, Scalar)]| -> Result<Scalar> {
            let own = scalar.variables();
            let used = images
                .iter()
                .filter(|(x, _)| own.contains(x) || scalar.guards.iter().any(|g| g.variable == *x))
                .collect_vec();
            let value = scalar
                .value
                .substitute(&used.iter().map(|(x, a)| (x.clone(), Fraction::clone(&a.value))).collect_vec())?;
            let kept = Scalar {
                guards: scalar.guards.iter().filter(|guard| !moved(guard)).cloned().collect(),
                ..scalar.clone()
            };
            let term = scalar.stated().at(used.iter().map(|(x, a)| (x.clone(), a.stated())));
            Ok(Scalar::built(value, term, used.iter().map(|(_, a)| a).chain([&kept])))
        };
        let mut images = values.to_vec();
        for guard in scalar.guards.iter().filter(|guard| moved(guard)) {
            let image = self.apply(guard.index, &put(&guard.operand, &images)?)?;
            images.push((guard.variable.clone(), image));
        }
        put(scalar, &images)
    }
}
