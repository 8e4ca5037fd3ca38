//! Chooses the layout of a value: the order of its terms, and what to take out of them.

use super::radicals::Symbols;
use super::{Formula, Node};
use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Rounding, Var, split_power};

/// A coefficient, and the other factors of a term.
type Term = (Rational, Vec<Node>);

/// Polynomials with more terms than this are not factored for the sake of their looks.
const MAX_TERMS_TO_FACTOR: usize = 60;

fn shortest(layouts: impl IntoIterator<Item = Node>) -> Node {
    let length = |node: &Node| node.text().bytes().filter(|&b| b != b' ').count();
    layouts.into_iter().min_by_key(length).unwrap_or_else(|| Node::number(0))
}

/// A product of nested square roots may denest, though none of them does.
fn denested(a: Real) -> Real {
    let (field, depth) = (a.field(), |a: &Real| a.field().generators().iter().map(|g| g.depth()).max());
    let nested = field.generators().iter().filter(|g| g.depth() > 1).count();
    let square = (nested > 1 && field.is_radical() && field.degree() <= 64).then(|| a.pow(2));
    let root = square.filter(|square| depth(square) < depth(&a)).and_then(|square| square.sqrt().ok());
    let signed = root.map(|root| if a.sign().is_lt() { -root } else { root });
    let length = |a: &Real| Symbols::default().number(a.poly()).text().matches("sqrt").count();
    signed.filter(|root| length(root) < length(&a)).unwrap_or(a)
}

/// The non-zero coefficients of `p` in these symbols, with their exponents, descending.
fn coefficients(p: &Poly, symbols: &[Var]) -> Vec<(Poly, Vec<u32>)> {
    symbols.iter().fold(vec![(p.clone(), Vec::new())], |parts, x| {
        let powers = |(p, row): (Poly, Vec<u32>)| {
            let coefficients = p.coefficients(x).into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
            coefficients.map(move |(k, c)| (c, [&row[..], &[k as u32]].concat()))
        };
        parts.into_iter().flat_map(powers).collect()
    })
}

/// The terms in order, unless reversing or moving one avoids a leading minus sign.
fn plus_first(mut terms: Vec<Term>, is_number: bool) -> Vec<Term> {
    match terms.iter().position(|(c, _)| *c > 0) {
        Some(first) if is_number => terms[..=first].rotate_right(1),
        Some(1..) if terms.last().is_some_and(|(c, _)| *c > 0) => terms.reverse(),
        _ => {}
    }
    terms
}

/// The sum of the terms, each over its own denominator.
fn termwise(terms: Vec<Term>) -> Node {
    let written = |(c, factors): Term| {
        let numerator = Node::product([Node::number(c.numerator_ref())].into_iter().chain(factors));
        (c < 0, numerator.over(Node::number(c.denominator_ref())))
    };
    Node::sum(terms.into_iter().map(written).collect())
}

/// The rational number that leaves the terms coprime whole coefficients, not all negative.
fn content(terms: &[Term]) -> Rational {
    let above = terms.iter().fold(Natural::ZERO, |gcd, (c, _)| gcd.gcd(c.numerator_ref()));
    let below = terms.iter().fold(Natural::ONE, |lcm, (c, _)| lcm.lcm(c.denominator_ref()));
    Rational::from_sign_and_naturals(terms.iter().any(|(c, _)| *c > 0), above, below)
}

/// A product: a rational number, and the factors above and below the bar.
#[derive(Clone)]
struct Ratio(Rational, Vec<Node>, Vec<Node>);

impl Ratio {
    fn node(self) -> Node {
        let side = |n: &Natural, factors: Vec<Node>| Node::product([Node::number(n)].into_iter().chain(factors));
        let Self(c, above, below) = self;
        Node::sum(vec![(c < 0, side(c.numerator_ref(), above).over(side(c.denominator_ref(), below)))])
    }

    fn over(self, divisor: Self) -> Self {
        Self(self.0 / divisor.0, self.1, divisor.1)
    }

    /// The sum of `terms`, with `taken` taken out of it.
    fn of(terms: &[Term], taken: Rational, is_number: bool) -> Self {
        match terms {
            [] => Self(Rational::ZERO, Vec::new(), Vec::new()),
            [(c, factors)] => Self(c.clone(), factors.clone(), Vec::new()),
            _ => {
                let inner = terms.iter().map(|(c, factors)| (c / &taken, factors.clone())).collect();
                Self(taken, vec![termwise(plus_first(inner, is_number))], Vec::new())
            }
        }
    }
}

impl Symbols {
    /// The terms of a number, the rational one first.
    fn number_terms(&mut self, a: &Poly) -> Vec<Term> {
        let terms = a.numerator().terms().map(|(row, c)| {
            let (whole, factors) = self.monomial(a.numerator().variables(), row);
            (Rational::from_integers(c * Integer::from(whole), a.denominator().clone()), factors)
        });
        let terms = terms.collect_vec().into_iter();
        terms
            .sorted_by_cached_key(|(_, factors)| {
                Some(Node::Product(factors.clone()).text()).map(|text| (text.len(), text))
            })
            .collect()
    }

    /// The terms of a polynomial, one for each monomial in its variables.
    fn terms(&mut self, p: &Poly) -> Vec<Term> {
        if p.is_constant() {
            return self.number_terms(p);
        }
        let mut terms = Vec::new();
        for (row, c) in p.terms() {
            let (parts, monomial) = (self.number_terms(c.poly()), self.monomial(p.variables(), &row).1);
            if monomial.is_empty() {
                terms.extend(parts);
            } else {
                let Ratio(c, factors, _) = Ratio::of(&parts, content(&parts), true);
                terms.push((c, [factors, monomial].concat()));
            }
        }
        // Terms with roots of variables follow those without, as in `a + b*sqrt(d)`.
        let rooted = |factors: &[Node]| {
            p.variables().iter().any(|x| matches!(x, Var::Surd(_)))
                && factors.iter().any(|f| matches!(f, Node::Power(_, _, 2..)))
        };
        let (late, early): (Vec<_>, Vec<_>) = terms.into_iter().partition(|(_, factors)| rooted(factors));
        [plus_first(early, false), late].concat()
    }

    /// `p` with its rational content taken out, or only its denominator.
    fn primitive(&mut self, p: &Poly, whole_content: bool) -> Ratio {
        let terms = self.terms(p);
        let content = content(&terms);
        let taken = if whole_content {
            content
        } else {
            Rational::from_sign_and_naturals(content > 0, Natural::ONE, content.into_denominator())
        };
        Ratio::of(&terms, taken, p.is_constant())
    }

    /// `p` as a number times powers of these factors.
    fn product(&mut self, p: &Poly, factors: &[(Poly, u32)]) -> Ratio {
        let leading = factors.iter().fold(Real::from(1), |product, (f, e)| product * f.leading().pow(*e));
        let mut product = self.primitive(p.leading().divide(&leading).unwrap_or_default().poly(), true);
        for (f, e) in factors.iter().sorted_by_key(|(f, _)| (f.numerator().terms().len() > 1, f.total_degree())) {
            let Ratio(c, parts, _) = self.primitive(f, true);
            product.0 *= c.pow(u64::from(*e));
            product.1.push(Node::product(parts).power(*e, 1));
        }
        product
    }

    /// `p` with the factors taken out that all its terms have.
    fn common_factors(&mut self, p: &Poly) -> Ratio {
        let least =
            |(i, x): (usize, &Var)| (Poly::from(x), p.numerator().terms().map(|(row, _)| row[i]).min().unwrap_or(0));
        let mut factors = p.variables().iter().enumerate().map(least).filter(|(_, e)| *e > 0).collect_vec();
        let rest = p.divide(&Poly::product(factors.iter().map(|(x, e)| x.pow(*e))));
        match rest.filter(|rest| !factors.is_empty() && !rest.is_constant()) {
            Some(rest) => factors.push((rest, 1)),
            None => return self.primitive(p, true),
        }
        self.product(p, &factors)
    }

    /// Ways to write `p` as a product.
    fn products(&mut self, p: &Poly) -> Vec<Ratio> {
        let small = !p.is_constant() && p.numerator().terms().len() <= MAX_TERMS_TO_FACTOR && p.total_degree() <= 40;
        let factored = small.then(|| self.product(p, &p.visible_factors()));
        factored.into_iter().chain([self.primitive(p, false), self.primitive(p, true)]).collect()
    }

    /// The terms of a number, with those joined that have the same nested radicals or roots.
    fn grouped_terms(&mut self, a: &Poly) -> Vec<Term> {
        let is_outer = |x: &&Var| x.generator().is_some_and(|g| g.depth() > 1 || g.as_radical().is_none());
        let outer = a.numerator().variables().iter().filter(is_outer).cloned().collect_vec();
        let mut terms = Vec::new();
        for (c, row) in coefficients(a, &outer).into_iter().rev() {
            let ((whole, factors), parts) = (self.monomial(&outer, &row), self.number_terms(&c));
            let Ratio(taken, inner, _) = Ratio::of(&parts, content(&parts), true);
            let mut layouts = vec![(&taken * Rational::from(&whole), [inner, factors.clone()].concat())];
            // `c √r` may be shorter as the root of `c² r`, and likewise for other roots.
            let radical = Poly::product(outer.iter().zip(&row).map(|(x, &e)| Poly::from(x).pow(e)));
            let term = (c * radical).leading();
            let nested = |factor: &Node| match factor {
                Node::Power(base, _, index @ 2..=7) if !matches!(**base, Node::Number(_)) => Some(*index),
                _ => None,
            };
            let index = factors.iter().map(nested).all_equal_value().ok().flatten();
            let power = index.map(|index| (term.pow(index), index));
            if let Some((power, index)) = power.filter(|(power, _)| outer.iter().all(|x| power.poly().degree(x) == 0)) {
                let power = power.abs();
                let below = power.poly().denominator().unsigned_abs_ref();
                let (taken, left) = split_power(
                    &(power.poly().numerator().content_with(&Integer::ZERO).unsigned_abs()
                        * below.pow(u64::from(index) - 1)),
                    index,
                );
                let inside = Formula::radicand(&(power.poly().primitive() * Poly::from(Integer::from(left))).into()).0;
                layouts.push((
                    Rational::from_sign_and_naturals(term.sign().is_gt(), taken, below.clone()),
                    vec![inside.power(1, index)],
                ));
            }
            let best = layouts.into_iter().min_by_key(|term| termwise(vec![term.clone()]).text().len());
            terms.extend(if factors.is_empty() && whole == 1 { parts } else { best.into_iter().collect() });
        }
        terms
    }

    fn number(&mut self, a: &Poly) -> Node {
        let layout = |terms: Vec<Term>| {
            let content = content(&terms);
            let below = Rational::from_sign_and_naturals(content > 0, Natural::ONE, content.to_denominator());
            let plain = if below == -1 { termwise(terms.clone()) } else { Ratio::of(&terms, below, true).node() };
            // A common factor is taken out of a sum only if that is no longer.
            let taken = Ratio::of(&terms, content, true).node();
            if taken.text().len() < plain.text().len() + usize::from(!matches!(plain, Node::Sum(_))) {
                taken
            } else {
                plain
            }
        };
        let nested = a.numerator().terms().len() <= 200
            && a.numerator().variables().iter().any(|x| x.generator().is_some_and(|g| g.depth() > 1));
        shortest([Some(self.number_terms(a)), nested.then(|| self.grouped_terms(a))].into_iter().flatten().map(layout))
    }

    fn polynomial(&mut self, p: &Poly) -> Node {
        if p.is_constant() {
            return self.number(p);
        }
        let each = termwise(self.terms(p));
        let text = if *p.denominator() == 1 {
            each.clone()
        } else {
            shortest([each.clone(), self.primitive(p, false).node()])
        };
        if p.numerator().terms().len() > 2000 {
            return text;
        }
        let Ratio(c, above, below) = self.common_factors(p);
        let worthwhile = above.len() > 1 || *c.numerator_ref() != 1;
        let print = if worthwhile { Ratio(c, above, below).node() } else { text.clone() };
        Node::Either([text, print].into())
    }

    fn fraction(&mut self, value: &Fraction) -> Node {
        let (above, below) = (value.numerator(), value.denominator());
        if below.is_constant() {
            return self.polynomial(above);
        }
        // The denominator may also be multiplied out, and both signs may be turned.
        let scale = Poly::from(above.denominator().clone());
        let mut layouts = Vec::new();
        for scale in [scale.clone(), -scale] {
            let pairs = self.products(&(above * &scale)).into_iter().cartesian_product(self.products(&(below * scale)));
            layouts.extend(pairs.map(|(above, below)| above.over(below).node()));
        }
        shortest(layouts)
    }
}

impl Formula {
    /// The usual layout of a value.
    pub fn of(value: &Fraction) -> Self {
        value.as_real().map_or_else(|| Self(Symbols::default().fraction(value)), |a| Self::number(&a))
    }

    /// A number: in radicals if it has them, and otherwise, unless that is costly, as one root.
    pub fn number(a: &Real) -> Self {
        let simple = (a.poly().numerator().terms().len() > 1 && a.field().degree() <= 100).then(|| a.simplified());
        Self(Symbols::default().polynomial(denested(simple.unwrap_or_else(|| a.clone())).poly()))
    }

    /// A product of two numbers, each in the terms that it has.
    pub fn scaled([a, b]: &[Real; 2]) -> Self {
        let mut symbols = Symbols::default();
        if b.as_rational().is_some() {
            return Self(symbols.polynomial((a * b).poly()));
        }
        let [a, b] = [a, b].map(|factor| symbols.primitive(factor.poly(), true));
        Self(Ratio(a.0 * b.0, [a.1, b.1].concat(), Vec::new()).node())
    }

    /// A polynomial, term by term.
    pub fn expanded(p: &Poly) -> Self {
        Self(termwise(plus_first(Symbols::default().terms(p), p.is_constant())))
    }

    /// A polynomial with its coefficients rounded to this many significant digits, and its layout
    /// in decimals.
    pub fn rounded(p: &Poly, digits: u64) -> (Poly, Self) {
        let mut symbols = Symbols::default();
        let term = |(row, c): (Vec<u32>, Real)| {
            let (size, negative) = (c.abs().to_digits(digits, Rounding::Nearest), c.sign().is_lt());
            let powers = p.variables().iter().zip(&row).map(|(x, &e)| Poly::from(x).pow(e));
            let value = Poly::from(size.value()) * Poly::product(powers);
            let monomial = symbols.monomial(p.variables(), &row).1;
            let shown = (monomial.is_empty() || c.abs() != Real::from(1)).then(|| Node::number(size));
            (if negative { -value } else { value }, (negative, Node::product(shown.into_iter().chain(monomial))))
        };
        let (values, terms): (Vec<_>, _) = p.terms().into_iter().map(term).unzip();
        (Poly::sum(values), Self(Node::sum(terms)))
    }

    pub(crate) fn expanded_fraction(value: &Fraction) -> Self {
        let scale = Poly::from(if value.denominator().is_constant() {
            Integer::ONE
        } else {
            value.numerator().denominator().clone()
        });
        Self(Self::expanded(&(value.numerator() * &scale)).0.over(Self::expanded(&(value.denominator() * scale)).0))
    }

    /// What stands under a root sign.
    pub(super) fn radicand(value: &Fraction) -> Self {
        if value.as_real().is_some() || !value.denominator().is_constant() {
            Self(Symbols::default().fraction(value))
        } else {
            Self::expanded(value.numerator())
        }
    }

    /// A value as a product of the factors that `split` finds.
    pub fn factored(value: &Fraction, split: fn(&Poly) -> Vec<(Poly, u32)>) -> Self {
        let mut symbols = Symbols::default();
        let [above, below] = [value.numerator(), value.denominator()]
            .map(|p| symbols.product(p, &if p.is_constant() { Vec::new() } else { split(p) }));
        Self(above.over(below).node())
    }

    /// A value by descending powers of `variables`, each coefficient in its shortest form.
    pub fn collected(value: &Fraction, variables: &[Var]) -> Self {
        let mut symbols = Symbols::default();
        let mut terms = Vec::new();
        let scale = Poly::from(if value.denominator().is_constant() {
            Integer::ONE
        } else {
            value.numerator().denominator().clone()
        });
        for (c, row) in coefficients(&(value.numerator() * &scale), variables) {
            let monomial = symbols.monomial(variables, &row).1;
            let mut layouts = symbols.products(&c);
            layouts.retain(|Ratio(taken, ..)| taken.numerator_ref() == symbols.primitive(&c, true).0.numerator_ref());
            layouts.push(symbols.common_factors(&c));
            match shortest(
                layouts
                    .into_iter()
                    .map(|Ratio(c, above, below)| Ratio(c, [above, monomial.clone()].concat(), below).node()),
            ) {
                Node::Sum(inner) => terms.extend(inner),
                term => terms.push((false, term)),
            }
        }
        let below = shortest(symbols.products(&(value.denominator() * scale)).into_iter().map(Ratio::node));
        Self(Node::sum(terms).over(below))
    }
}
