//! Roots and irreducible factors modulo an odd prime.
//!
//! Factors are first sorted by degree, and those of one degree are then split at random, with a
//! fixed seed. The Frobenius map is kept as a matrix: cubic time and quadratic memory in the degree.

use crate::modular::{Prime, Residues};
use crate::numbers::*;
use malachite_base::num::arithmetic::traits::JacobiSymbol;

impl Prime {
    /// A square root of a non-zero `n`, if there is one (Cipolla's algorithm).
    fn square_root(self, n: u64) -> Option<u64> {
        let is_square = |a: u64| a.jacobi_symbol(self.p) >= 0;
        if !is_square(n) {
            return None;
        }
        let (a, d) = (1..).map(|a| (a, self.add(a * a, self.neg(n)))).find(|(_, d)| !is_square(*d))?;
        // The root is (a + √d)^((p + 1)/2), in the field of the pairs x + y√d.
        let times = |[x, y]: [u64; 2], [z, w]: [u64; 2]| {
            [self.add(self.mul(x, z), self.mul(self.mul(y, w), d)), self.add(self.mul(x, w), self.mul(y, z))]
        };
        let exponent = self.p / 2 + 1;
        let mut power = [1, 0];
        for bit in (0..exponent.significant_bits()).rev() {
            power = times(power, power);
            if exponent >> bit & 1 == 1 {
                power = times(power, [a, 1]);
            }
        }
        Some(power[0])
    }

    /// The roots of a monic squarefree `f`.
    pub fn roots(self, f: &[u64]) -> Vec<u64> {
        if let [c, 0, _] = *f {
            return self.square_root(self.neg(c)).into_iter().flat_map(|root| [root, self.neg(root)]).collect();
        }
        let linear = self.gcd(f.to_vec(), self.difference(&self.power_modulo(&[0, 1], self.p, f), &[0, 1]));
        if linear.len() == 1 {
            Vec::new()
        } else {
            self.equal_degrees(linear, 1).iter().map(|factor| self.neg(factor[0])).collect()
        }
    }

    /// Splits a monic squarefree `f` into products of irreducible factors of one degree.
    pub fn distinct_degrees(self, f: &[u64]) -> Vec<(Residues, usize)> {
        let frobenius = Frobenius::new(self, f);
        let (mut rest, mut power, mut parts) = (f.to_vec(), vec![0, 1], Vec::new());
        let mut degree = 0;
        while 2 * (degree + 1) < rest.len() {
            degree += 1;
            power = frobenius.apply(&power);
            let part = self.gcd(rest.clone(), self.difference(&power, &[0, 1]));
            if part.len() > 1 {
                rest = self.div_rem(rest, &part).0;
                parts.push((part, degree));
            }
        }
        let left = rest.len() - 1;
        parts.extend((left > 0).then_some((rest, left)));
        parts
    }

    /// The irreducible factors of `f`, which all have this `degree` (Cantor–Zassenhaus).
    pub fn equal_degrees(self, f: Residues, degree: usize) -> Vec<Residues> {
        let count = (f.len() - 1) / degree;
        let mut parts = vec![f.clone()];
        if count == 1 {
            return parts;
        }
        let frobenius = Frobenius::new(self, &f);
        let mut random = fastrand::Rng::with_seed(self.p);
        while parts.len() < count {
            let a: Residues = (1..f.len()).map(|_| random.u64(..self.p)).collect();
            let minus_a = self.difference(&[], &a);
            let trace = (1..degree).fold(a, |t, _| self.difference(&frobenius.apply(&t), &minus_a));
            let split = |part: Residues| {
                if part.len() == degree + 1 {
                    return vec![part];
                }
                let trace = self.div_rem(trace.clone(), &part).1;
                let sign = self.power_modulo(&trace, self.p / 2, &part);
                let squares = self.gcd(part.clone(), self.difference(&sign, &[1]));
                vec![self.div_rem(part, &squares).0, squares]
            };
            parts = parts.into_iter().flat_map(split).filter(|part| part.len() > 1).collect();
        }
        parts
    }
}

/// The linear map `a ↦ a^p` modulo a polynomial.
struct Frobenius {
    prime: Prime,
    rows: Vec<Residues>,
}

impl Frobenius {
    fn new(prime: Prime, f: &[u64]) -> Self {
        let step = prime.power_modulo(&[0, 1], prime.p, f);
        let next = |row: &Residues| Some(prime.product_modulo(&step, row, f));
        Self { prime, rows: std::iter::successors(Some(vec![1]), next).take(f.len()).collect() }
    }

    fn apply(&self, a: &[u64]) -> Residues {
        let mut result = vec![0; self.rows.len()];
        for (&c, row) in a.iter().zip(&self.rows) {
            self.prime.accumulate(&mut result, c, row);
        }
        self.prime.settle(result)
    }
}
