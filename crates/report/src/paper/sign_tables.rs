//! Tables of exact signs, by which a person can follow an upper and a lower bound.
//!
//! The upper bound is a cylindrical decomposition of Ω, laid out for reading. It is no part of a
//! certificate, and only coefficients in radicals give tables that fit on a page.

use crate::document::{Document, Words};
use itertools::Itertools;
use radicand_lang::Formula;
use radicand_prove::{Triangle, Witness};
use radicand_real::numbers::*;
use radicand_real::{Field, Poly, Real, Rounding, SturmChain, Var};
use std::cmp::Ordering;

/// The digits of a rounded root or coefficient: enough to tell them apart, and few enough for a table.
const DIGITS: u64 = 5;
/// A polynomial of more characters than this, half a line, is shown rounded.
const LONGEST_EXACT: usize = 45;

fn sign_cell(signs: impl IntoIterator<Item = Ordering>) -> Words {
    let symbol = |sign| match sign {
        Ordering::Less => "{-}",
        Ordering::Equal => "0",
        Ordering::Greater => "{+}",
    };
    format!("${}$", signs.into_iter().map(symbol).join("")).into()
}

fn decimal(a: &Real) -> String {
    a.to_digits(DIGITS, Rounding::Nearest).to_string()
}

fn roots_cell(roots: &[Real]) -> Words {
    if roots.is_empty() { "none".into() } else { format!("${}$", roots.iter().map(decimal).join(", ")).into() }
}

/// A polynomial in one variable: exactly if that is short, or else rounded, and scaled by a
/// positive number to begin with ±1.
fn sketch(p: &Poly) -> Words {
    let mut shown = Formula::expanded(p);
    if shown.text().len() > LONGEST_EXACT {
        let scaled = if p.leading().sign().is_lt() { -p.monic() } else { p.monic() };
        shown = Formula::rounded(&scaled, DIGITS).1;
    }
    // The paragraph breaks it over lines.
    Words { text: shown.text(), latex: format!("${}$", shown.latex_lines(Formula::LINE).concat()) }
}

/// The least and the greatest e₂ on Ω.
fn range_of_e2() -> [Real; 2] {
    [Real::default(), ratio(1, 3).into()]
}

/// The irreducible polynomials in e₂ at whose roots those of `p` in e₃ may appear, meet, or cross
/// the boundary of Ω. Those that vanish at an end of the range are left out.
fn projection(p: &Poly, names: &[Var; 2]) -> Vec<Poly> {
    let [e2, e3] = names;
    let boundary = Triangle::discriminant(names);
    let parts = p.squarefree().into_iter().map(|(part, _)| part);
    let squarefree = Poly::product(parts.filter(|part| part.degree(e3) > 0));
    let mut critical = Vec::new();
    if !squarefree.is_constant() {
        for other in [squarefree.derivative(e3), boundary.clone(), e3.into()] {
            critical.push(squarefree.resultant(&other, e3));
        }
    }
    critical.push(p.leading_in(e3));
    critical.push(boundary.substitute(e3, &0.into()));

    let mut factors = Vec::new();
    for polynomial in critical.iter().filter(|polynomial| !polynomial.is_zero()) {
        for (factor, _) in polynomial.factor() {
            if range_of_e2().iter().all(|end| !factor.substitute(e2, end.poly()).is_zero()) {
                factors.push(factor.normal());
            }
        }
    }
    factors.sort_by_key(|factor| (factor.degree(e2), factor.clone()));
    factors.dedup();
    factors
}

/// Adds the `factors` and their Sturm chains. Returns their roots in the range of e₂, and its ends.
fn describe_projection(document: &mut Document, factors: &[Poly], e2: &Var) -> Vec<Real> {
    let [start, end] = range_of_e2();
    let mut rows = vec![["factor", "Sturm chain at $0$", "at $1/3$", "roots between"].map(Words::from).into()];
    let mut cuts = vec![start.clone(), end.clone()];
    for (factor, number) in factors.iter().zip(1..) {
        let name = format!("$R_{{{number}}}$");
        document.item(Words::from(format!("{name}: ")).and(sketch(factor)));
        let chain = SturmChain::new(factor, e2);
        let mut roots = factor.unsimplified_roots(e2);
        roots.retain(|root| start < *root && *root < end);
        rows.push(vec![name.into(), sign_cell(chain.signs(&start)), sign_cell(chain.signs(&end)), roots_cell(&roots)]);
        cuts.extend(roots);
    }
    document.table(rows);
    cuts.sort();
    cuts.dedup();
    cuts
}

/// The row with the signs of `p` across Ω, where e₂ is `sample`.
fn fibre_row(p: &Poly, names: &[Var; 2], sample: &Poly) -> Vec<Words> {
    let [e2, e3] = names;
    let edges = Triangle::discriminant(names).substitute(e2, sample).unsimplified_roots(e3);
    let bottom = edges[0].clone().max(Real::default());
    let top = &edges[1];
    let fibre = p.substitute(e2, sample);
    let roots = fibre.unsimplified_roots(e3);

    let mut stops = vec![&bottom];
    stops.extend(roots.iter().filter(|root| bottom < **root && *root < top));
    stops.push(top);
    let mut signs = Vec::new();
    for [below, above] in stops.array_windows() {
        signs.push(fibre.substitute(e3, &below.simplest_below(above).into()).leading().sign());
    }
    vec![
        format!("${}$", Formula::expanded(sample).text()).into(),
        format!("$[{}, {}]$", decimal(&bottom), decimal(top)).into(),
        roots_cell(&roots),
        sign_cell(signs),
    ]
}

/// Adds the tables that show `p ≥ 0` on Ω, whose coordinates have these `names`.
pub(super) fn describe_bound(document: &mut Document, p: &Poly, names: &[Var; 2]) {
    let cuts = describe_projection(document, &projection(p, names), &names[0]);
    let header = ["$e_2$", "$e_3$ on $\\Omega$", "roots of $P$ in $e_3$", "sign of $P$ on $\\Omega$"];
    let mut rows = vec![header.map(Words::from).into()];
    for [left, right] in cuts.array_windows() {
        rows.push(fibre_row(p, names, &left.simplest_below(right).into()));
    }
    document.table(rows);
}

/// One rational before, between and after the ascending `points`.
fn samples(points: &[Real]) -> Vec<Real> {
    let mut stops = vec![points.first().cloned().unwrap_or_default() - Real::from(2)];
    stops.extend_from_slice(points);
    stops.push(points.last().cloned().unwrap_or_default() + Real::from(2));
    stops.array_windows().map(|[left, right]| left.simplest_below(right).into()).collect()
}

/// Adds the table that shows, for every `parameter`, that one of the `excesses` is not negative.
/// Each is the amount by which the error at one of the `witnesses` passes its limit.
pub(super) fn describe_witnesses(document: &mut Document, excesses: &[Poly], witnesses: &[Witness], parameter: &Var) {
    let excesses = Field::unite(excesses);
    for ((excess, witness), number) in excesses.iter().zip(witnesses).zip(1..) {
        let point = witness.point.iter().map(|(_, a)| Formula::number(a).text()).join(", ");
        let side = if witness.above { "outward" } else { "inward" };
        document.item(Words::from(format!("$W_{number}$, {side} at $({point})$: ")).and(sketch(excess)));
    }
    let mut header = vec![Words::from(format!("${}$", Formula::name(&parameter.to_string()).latex()))];
    header.extend((1..=excesses.len()).map(|number| Words::from(format!("$W_{number}$"))));
    let mut rows = vec![header];

    let chains = excesses.iter().map(|excess| SturmChain::new(excess, parameter)).collect_vec();
    let roots = excesses.iter().flat_map(|excess| excess.unsimplified_roots(parameter));
    for sample in samples(&roots.sorted().dedup().collect_vec()) {
        let mut row = vec![Words::from(format!("${}$", Formula::number(&sample).text()))];
        row.extend(chains.iter().map(|chain| sign_cell(chain.signs(&sample))));
        rows.push(row);
    }
    document.table(rows);
}
