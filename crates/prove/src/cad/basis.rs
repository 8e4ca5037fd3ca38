//! Squarefree, pairwise coprime polynomials of which given ones are products.

use itertools::Itertools;
use radicand_check::format::Product;
use radicand_real::{Field, Generator, Poly};

/// Whether the coefficients have quotients that were left undivided, which rules out gcds.
pub fn is_lazy(p: &Poly) -> bool {
    Field::of([p]).generators().iter().any(Generator::is_lazy)
}

/// Adds to the squarefree, coprime `basis` what it needs for `p` to be a product of it.
/// `p` and the members are as [`Poly::visible_factors`] leaves them, or made by this function.
pub fn extend(basis: &mut Vec<Poly>, p: &Poly) {
    if p.is_constant() || basis.contains(p) {
        return;
    } else if is_lazy(p) || (p.is_rational() && basis.iter().all(Poly::is_rational)) {
        // Rational factors are irreducible. Lazy ones are taken on trust, for the checker to confirm.
        return basis.push(p.clone());
    }
    let parts = p.squarefree();
    let parts =
        if matches!(parts[..], [(_, 1)]) { vec![p.clone()] } else { parts.into_iter().map(|part| part.0).collect() };
    for mut part in parts {
        for member in std::mem::take(basis) {
            let common = if is_lazy(&member) { 1.into() } else { member.gcd(&part) };
            let exact = |p: &Poly| p.divide(&common).expect("a gcd divides").primitive();
            if common.is_constant() {
                basis.push(member);
            } else {
                part = exact(&part);
                basis.extend([exact(&member), common].into_iter().filter(|p| !p.is_constant()));
            }
        }
        basis.extend(Some(part).filter(|p| !p.is_constant()));
    }
}

/// A product of `basis` that is a constant multiple of the product of `factors`.
pub fn express(basis: &[Poly], factors: &[(Poly, u32)]) -> Product {
    let mut product = Product::new();
    for (factor, exponent) in factors {
        if let Some(index) = basis.iter().position(|member| member == factor) {
            product.push((index, *exponent));
            continue;
        }
        let mut rest = factor.clone();
        for (index, member) in basis.iter().enumerate().filter(|(_, member)| !is_lazy(member)) {
            let fits = |rest: &Poly| member.variables().iter().all(|x| member.degree(x) <= rest.degree(x));
            let possible = |rest: &Poly| fits(rest) && !rest.evidently_coprime(member, &member.variables()[0]);
            while let Some(quotient) = possible(&rest).then(|| rest.divide(member)).flatten() {
                rest = quotient;
                product.push((index, *exponent));
            }
        }
    }
    product.into_iter().sorted().coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) }).collect()
}
