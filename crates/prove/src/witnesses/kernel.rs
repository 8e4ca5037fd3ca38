//! An exact linear dependence among vectors.
//!
//! Integers go by Bareiss' elimination, which takes no gcd. Other numbers need divisions in their
//! field, which are slow past a degree of about 50.

use itertools::Itertools;
use radicand_real::Real;
use radicand_real::numbers::*;

/// What fraction-free elimination needs.
trait Entry: Clone {
    fn whole(n: i64) -> Self;
    fn vanishes(&self) -> bool;
    /// `self − a·b`.
    fn less_product(self, a: &Self, b: &Self) -> Self;
    fn product(&self, other: &Self) -> Self;
    /// Divides each entry by a number that divides it.
    fn divide_all(entries: &mut [Self], divisor: &Self);
}

impl Entry for Integer {
    fn whole(n: i64) -> Self {
        n.into()
    }

    fn vanishes(&self) -> bool {
        *self == 0
    }

    fn less_product(self, a: &Self, b: &Self) -> Self {
        self - a * b
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn divide_all(entries: &mut [Self], divisor: &Self) {
        entries.iter_mut().for_each(|entry| *entry = (&*entry).div_exact(divisor));
    }
}

impl Entry for Real {
    fn whole(n: i64) -> Self {
        n.into()
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn less_product(self, a: &Self, b: &Self) -> Self {
        self - a * b
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn divide_all(entries: &mut [Self], divisor: &Self) {
        let inverse = divisor.inverse().expect("a pivot is not zero");
        entries.iter_mut().for_each(|entry| *entry = &*entry * &inverse);
    }
}

/// Weights, not all zero, under which the `vectors` cancel; the last one is not zero. `None` unless
/// the others are independent and span the last.
fn bareiss<E: Entry>(vectors: &[Vec<E>]) -> Option<Vec<E>> {
    let last = vectors.len() - 1;
    let equation = |j: usize| vectors.iter().map(|vector| vector[j].clone()).collect_vec();
    let mut matrix = (0..vectors[0].len()).map(equation).collect_vec();
    let mut previous = E::whole(1);
    for k in 0..last {
        let pivot = (k..matrix.len()).find(|&i| !matrix[i][k].vanishes())?;
        matrix.swap(k, pivot);
        let (done, rest) = matrix.split_at_mut(k + 1);
        for row in rest {
            radicand_poly::limit::checkpoint();
            for j in k + 1..=last {
                row[j] = row[j].product(&done[k][k]).less_product(&row[k], &done[k][j]);
            }
            E::divide_all(&mut row[k + 1..], &previous);
        }
        previous = done[k][k].clone();
    }
    if matrix[last..].iter().any(|row| !row[last].vanishes()) {
        return None;
    }
    let mut weights = vec![previous; last + 1];
    for k in (0..last).rev() {
        weights[k] = (k + 1..=last).fold(E::whole(0), |sum, j| sum.less_product(&matrix[k][j], &weights[j]));
        E::divide_all(&mut weights[k..=k], &matrix[k][k]);
    }
    Some(weights)
}

/// A number whose product with `vector` is whole, if there is one, and that product.
fn cleared(vector: &[Real]) -> Option<(Real, Vec<Integer>)> {
    let is_rational = vector.iter().all(|entry| entry.as_rational().is_some());
    let scale =
        if is_rational { Real::from(1) } else { vector.iter().find(|entry| !entry.is_zero())?.inverse().ok()? };
    let entries: Vec<Rational> = vector.iter().map(|entry| (entry * &scale).as_rational()).collect::<Option<_>>()?;
    let common = Rational::from(entries.iter().fold(Natural::ONE, |lcm, entry| lcm.lcm(entry.denominator_ref())));
    let whole = entries.iter().map(|entry| (entry * &common).floor()).collect();
    Some((scale * Real::from(common), whole))
}

/// Weights under which the `vectors` cancel, if they are unique up to a factor and the last is not zero.
pub fn dependence(vectors: &[Vec<Real>]) -> Option<Vec<Real>> {
    let Some(all) = vectors.iter().map(|vector| cleared(vector)).collect::<Option<Vec<_>>>() else {
        return bareiss(vectors);
    };
    let (scales, whole): (Vec<Real>, Vec<Vec<Integer>>) = all.into_iter().unzip();
    let weights = bareiss(&whole)?;
    let common = Integer::from(weights.iter().fold(Natural::ZERO, |gcd, weight| gcd.gcd(weight.unsigned_abs_ref())));
    let scaled = |(weight, scale): (Integer, Real)| scale * Real::from(Rational::from(weight.div_exact(&common)));
    Some(weights.into_iter().zip(scales).map(scaled).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_vectors_in_a_plane_cancel_and_two_do_not() {
        let root = Real::from(2).sqrt().unwrap();
        let vectors = [[1.into(), root.clone()], [root, 3.into()], [5.into(), 7.into()]].map(Vec::from);
        let weights = dependence(&vectors).unwrap();
        let total = |k: usize| vectors.iter().zip(&weights).fold(Real::default(), |sum, (v, w)| sum + &v[k] * w);
        assert!(total(0).is_zero() && total(1).is_zero() && !weights[2].is_zero());
        assert!(dependence(&vectors[..2]).is_none());
    }
}
