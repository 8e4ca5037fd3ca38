//! Triangles in the plane, and polynomials with their six symmetries.
//!
//! Such a polynomial is one in `e2` and `e3`, the elementary symmetric
//! polynomials of the barycentric coordinates. They map the triangle onto the
//! region Ω where `e2`, `e3` and the discriminant of `z³ − z² + e2 z − e3` are
//! not negative.

use itertools::Itertools;
use radicand_formula::{Point, value_at};
use radicand_real::{Field, Poly, Real, Var};

/// A triangle in the plane of two variables.
#[derive(Clone)]
pub struct Triangle {
    variables: [Var; 2],
    /// Each is opposite the side on which the barycentric coordinate with its index vanishes.
    corners: [Point; 3],
    barycentric: [Poly; 3],
}

/// The point where two linear polynomials in `variables` vanish, unless they are parallel.
pub fn crossing(p: &Poly, q: &Poly, variables: &[Var; 2]) -> Option<Point> {
    let parts =
        |p: &Poly| [p.derivative(&variables[0]), p.derivative(&variables[1]), p.clone()].map(|c| value_at(&c, &[]));
    let ([a, b, c], [d, e, f]) = (parts(p), parts(q));
    let inverse = (&a * &e - &b * &d).inverse().ok()?;
    Some(variables.iter().cloned().zip([(b * &f - e * &c) * &inverse, (c * d - a * f) * inverse]).collect())
}

impl Triangle {
    /// The triangle `u ≥ 0`, `v ≥ 0`, `u + v ≤ 1`.
    pub fn standard(u: &Var, v: &Var) -> Self {
        let sides = [u.into(), v.into(), Poly::from(1) - Poly::from(u) - Poly::from(v)];
        Self::with_sides(sides.each_ref()).expect("it is a triangle")
    }

    fn with_sides(sides: [&Poly; 3]) -> Option<Self> {
        let variables = sides.iter().flat_map(|p| p.variables()).sorted().dedup().cloned().collect_array()?;
        let corners: [Point; 3] =
            (0..3).filter_map(|i| crossing(sides[(i + 1) % 3], sides[(i + 2) % 3], &variables)).collect_array()?;
        let scaled = sides.iter().zip(&corners).filter_map(|(side, corner)| {
            let height = Some(value_at(side, corner)).filter(|height| height.sign().is_gt())?;
            side.divide(height.poly())
        });
        Some(Self { variables, barycentric: scaled.collect_array()?, corners })
    }

    /// A triangle that three of the linear `inequalities` (each `≥ 0`) cut out, and that those
    /// others with the same variables leave whole; with the positions of the three.
    pub fn among(inequalities: &[Poly]) -> Option<(Self, [usize; 3])> {
        (0..inequalities.len().min(12)).array_combinations().find_map(|chosen: [usize; 3]| {
            let triangle = Self::with_sides(chosen.map(|i| &inequalities[i]))?;
            let apart = |p: &Poly| p.variables().iter().all(|x| !triangle.variables.contains(x));
            inequalities.iter().all(|p| apart(p) || triangle.implies(p, false)).then_some((triangle, chosen))
        })
    }

    /// Whether a linear `p` in the triangle's variables is non-negative, or positive, on it.
    pub fn implies(&self, p: &Poly, strictly: bool) -> bool {
        let own = !p.is_constant() && p.variables().iter().all(|x| self.variables.contains(x));
        own && self
            .corners
            .iter()
            .map(|corner| value_at(p, corner).sign())
            .all(|sign| sign.is_gt() || (sign.is_eq() && !strictly))
    }

    /// The barycentric coordinates, in its variables.
    pub fn barycentric(&self) -> [Poly; 3] {
        self.barycentric.clone()
    }

    /// `e2` and `e3`, in the triangle's variables.
    pub fn elementary(&self) -> [Poly; 2] {
        let [a, b, c] = &self.barycentric;
        [a * b + b * c + c * a, a * b * c]
    }

    /// The polynomial that is not negative on Ω, and zero on the images of the medians.
    pub fn discriminant(names: &[Var; 2]) -> Poly {
        let z = Var::scratch();
        Self::cubic(&z, names.each_ref().map(Poly::from)).discriminant(&z)
    }

    fn cubic(z: &Var, [e2, e3]: [Poly; 2]) -> Poly {
        Poly::from_coefficients(z, &[-e3, e2, (-1).into(), 1.into()])
    }

    /// The triangle's variables, where the first two barycentric coordinates are `a` and `b`.
    pub fn place(&self, a: &Poly, b: &Poly) -> Vec<(Var, Poly)> {
        let weights = [a.clone(), b.clone(), Poly::from(1) - a - b];
        let coordinate =
            |k: usize| Poly::sum(self.corners.iter().zip(&weights).map(|(corner, w)| corner[k].1.poly() * w));
        (0..2).map(|k| (self.variables[k].clone(), coordinate(k))).collect()
    }

    /// `p` in `e2` and `e3`, which go by `names`; `None` if it lacks the triangle's symmetries.
    pub fn reduce(&self, p: &Poly, names: &[Var; 2]) -> Option<Poly> {
        let ([x, y], [e2, e3]) = (&self.variables, names.each_ref().map(Poly::from));
        let (a, b) = (Poly::from(x), Poly::from(y));
        let standard = self.barycentric[..2] == [a.clone(), b.clone()];
        let p = if standard { p.clone() } else { p.substitute_all(&self.place(&a, &b)) };
        // Given one coordinate, the other two are the roots of a quadratic.
        let quadratic = &b * &b - (Poly::from(1) - &a) * (&a + &b) + &e2;
        let steps = [(quadratic, y), (Self::cubic(x, [e2, e3]), x)];
        steps.iter().try_fold(p, |p, (relation, z)| {
            let rest = Poly::from(p.numerator().pseudo_remainder(relation.numerator(), z));
            (rest.degree(z) == 0).then(|| rest.divide(&p.denominator().clone().into()))?
        })
    }

    /// A point of the triangle with these values of `e2` and `e3`, which must be in Ω.
    pub fn lift(&self, values: [Real; 2]) -> Point {
        let z = Var::scratch();
        let mut rest = Self::cubic(&z, values.clone().map(Poly::from));
        let mut field = Field::of(values.iter().map(Real::poly));
        let [a, b] = [(); 2].map(|()| {
            let (simplest, _) = rest
                .factor_over(&field)
                .into_iter()
                .max_by_key(|(f, e)| (*e, -i64::from(f.degree(&z))))
                .expect("it has a root");
            let root = Poly::from(simplest.adjoin_roots(&z, &field).swap_remove(0));
            field = Field::of([&root]).generators().iter().fold(field.clone(), |field, g| field.with(g));
            rest = rest.div_rem(&(Poly::from(&z) - &root), &z).0;
            root
        });
        self.place(&a, &b).into_iter().filter_map(|(x, value)| Some((x, value.as_real()?))).collect()
    }
}
