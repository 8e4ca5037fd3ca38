//! Cuts one variable's line into cells, on each of which some polynomials keep their signs.
//!
//! Even cells are the intervals around the samples; odd cells are the roots between them.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::sign_power;
use crate::arithmetic::tower::{Tower, less};
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Line, Product};
use crate::rules::counting::root_bound;
use crate::statement::scope::Scope;
use crate::statement::term::Fact;
use num_bigint::Sign;
use num_rational::BigRational;

/// A number with this sign, times a product of polynomials from some list.
pub struct Factored<'a>(Sign, &'a Product);

impl<'a> Factored<'a> {
    /// Checks that `p` is a non-zero number times this product of `factors`.
    pub fn of(tower: &mut Tower, p: &Poly, product: &'a Product, factors: &[Fact]) -> Checked<Self> {
        let mut expanded = Poly::one();
        for &(index, exponent) in product {
            let factor = factors.get(index).ok_or("a product names a missing factor")?;
            expanded = tower.tidy(expanded.times(&factor.poly.power(exponent as usize))).0;
        }
        Ok(Self(tower.ratio(p, &expanded)?, product))
    }

    /// The sign, once those of the factors are known.
    pub fn sign(&self, signs: &[Option<Sign>]) -> Option<Sign> {
        budget::spend(10 + 4 * self.1.len() as u64);
        self.1.iter().try_fold(self.0, |sign, &(index, exponent)| Some(sign * sign_power(signs[index]?, exponent)))
    }
}

/// The first derivative of `p` by the coordinates from `x` on that does not vanish over the point
/// `tower`, in the lexicographic order in which `x` counts most.
fn lazard_residue(tower: &mut Tower, p: &Poly, x: usize) -> Checked<Option<Poly>> {
    if x == tower.height() {
        return Ok(tower.leading(p)?.map(|_| p.clone()));
    }
    let mut derivative = p.clone();
    while !derivative.is_zero() {
        budget::spend(100 * derivative.size().0);
        if let Some(residue) = lazard_residue(tower, &derivative, x + 1)? {
            return Ok(Some(residue));
        }
        derivative = derivative.derivative(x);
    }
    Ok(None)
}

/// A line that was checked.
pub struct SignTable<'a> {
    factors: Vec<Fact>,
    samples: Vec<BigRational>,
    /// For each sample, the signs of the factors.
    rows: Vec<Vec<Sign>>,
    /// The basis polynomials of this level, by their positions; `None` for one that vanishes.
    members: Vec<(usize, Option<Factored<'a>>)>,
}

impl<'a> SignTable<'a> {
    /// Checks the line of the first variable above the point `tower`. If the lifting is `lazard`'s,
    /// the line is also cut at the roots of the residues of the polynomials that vanish.
    pub fn check(scope: &Scope, tower: &mut Tower, line: &'a Line, basis: &[Fact], lazard: bool) -> Checked<Self> {
        let x = tower.height();
        budget::spend(10 * basis.len() as u64);
        let read = |(text, _): &(String, _)| Ok(Fact::about(tower.tidy(scope.value(text, basis)?.0).0));
        let factors = line.factors.iter().map(read).collect::<Checked<Vec<_>>>()?;
        let samples = line.samples.iter().map(|text| scope.rational(text)).collect::<Checked<Vec<_>>>()?;
        ensure(!samples.is_empty() && samples.is_sorted_by(less), "the samples do not ascend")?;
        let row = |sample| factors.iter().map(|factor| tower.sign_at(&factor.poly, sample)).collect();
        let rows = samples.iter().map(row).collect::<Checked<Vec<Vec<Sign>>>>()?;
        let mut table = Self { factors, samples, rows, members: Vec::new() };
        table.check_separation(scope, tower, line)?;

        let level: Vec<usize> = (0..basis.len()).filter(|&i| basis[i].poly.top() == Some(x)).collect();
        ensure(level.len() == line.products.len(), "each basis polynomial needs one product")?;
        for (i, product) in level.into_iter().zip(&line.products) {
            let p = &basis[i].poly;
            if lazard && tower.leading(p)?.is_none() {
                let residue = lazard_residue(tower, p, scope.tower.height())?.ok_or("a basis polynomial is zero")?;
                Factored::of(tower, &residue, product.as_ref().ok_or("a residue has no product")?, &table.factors)?;
                table.members.push((i, None));
                continue;
            }
            let factored = product.as_ref().map(|product| Factored::of(tower, p, product, &table.factors));
            let is_last = x + 1 == scope.names.len();
            ensure(factored.is_some() || (is_last && tower.vanishes(p)), "a polynomial cannot be taken to vanish")?;
            table.members.push((i, factored.transpose()?));
        }
        Ok(table)
    }

    /// Checks that the samples separate all roots of the factors, one root in each gap.
    fn check_separation(&self, scope: &Scope, tower: &mut Tower, line: &Line) -> Checked {
        ensure(!self.rows.iter().flatten().any(|&sign| sign == Sign::NoSign), "a sample is a root")?;
        for pair in self.rows.windows(2) {
            let changing = (0..self.factors.len()).filter(|&j| pair[0][j] != pair[1][j]);
            ensure(changing.count() == 1, "not exactly one factor changes sign between two samples")?;
        }
        for (j, (factor, (_, evidence))) in self.factors.iter().zip(&line.factors).enumerate() {
            let seen = self.rows.windows(2).filter(|pair| pair[0][j] != pair[1][j]).count();
            ensure(root_bound(scope, tower, &factor.poly, evidence)? <= seen, "the samples may miss a root")?;
        }
        Ok(())
    }

    /// The number of cells.
    pub fn cells(&self) -> usize {
        2 * self.samples.len() - 1
    }

    fn factor_signs(&self, cell: usize) -> Vec<Option<Sign>> {
        let (left, right) = (&self.rows[cell / 2], &self.rows[cell.div_ceil(2)]);
        left.iter().zip(right).map(|(a, b)| Some(if a == b { *a } else { Sign::NoSign })).collect()
    }

    /// Enters in `signs` those that the basis polynomials of this level have on `cell`.
    pub fn record_signs(&self, cell: usize, signs: &mut [Option<Sign>]) {
        let factor_signs = self.factor_signs(cell);
        for (i, product) in &self.members {
            signs[*i] = product.as_ref().map_or(Some(Sign::NoSign), |product| product.sign(&factor_signs));
        }
    }

    /// Adds a point of `cell` to `tower`, as its next coordinate.
    pub fn push_sample(&self, cell: usize, tower: &mut Tower) -> Checked {
        let ends = [cell / 2, cell.div_ceil(2)].map(|k| self.samples[k].clone());
        match self.factor_signs(cell).iter().position(|&sign| sign == Some(Sign::NoSign)) {
            Some(j) => tower.push_root(&self.factors[j].poly, ends)?,
            None => tower.push_rational(&ends[0]),
        }
        Ok(())
    }
}
