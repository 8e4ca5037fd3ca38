//! Ideals of polynomials with real algebraic coefficients.
//!
//! The generators of the coefficients' field become the last variables, and their defining
//! polynomials join the ideal. So the work grows with the degree of that field.

use itertools::Itertools;
use radicand_poly::MPoly;
use radicand_poly::groebner::{Order, groebner_basis};
use radicand_real::{Field, Generator, Poly, Var};

/// Numbers the variables of an ideal, and after them the generators of its field.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub symbols: Vec<Var>,
    pub field: Field,
}

impl Ring {
    pub fn new(variables: &[Var], field: Field) -> Self {
        let generators = field.generators().iter().map(Generator::var);
        Self { symbols: variables.iter().cloned().chain(generators).collect(), field }
    }

    /// The numerator of `p` in the numbered symbols, if it has no others.
    pub fn encode(&self, p: &MPoly<Var>) -> Option<MPoly<usize>> {
        let number = |x: &Var| self.symbols.iter().position(|symbol| symbol == x);
        p.variables().iter().all(|x| number(x).is_some()).then(|| p.rename(|x| number(x).unwrap_or_default()))
    }

    /// The integer polynomials that generate the ideal of `polynomials`, which are of this ring.
    pub fn ideal(&self, polynomials: &[Poly]) -> Vec<MPoly<usize>> {
        let relations = self.field.generators().iter().map(|g| g.relation(&g.var()));
        let all = polynomials.iter().map(|p| p.numerator().clone()).chain(relations);
        all.map(|p| self.encode(&p).expect("every variable is an unknown")).collect()
    }
}

/// A member of a Gröbner basis.
pub(super) struct Member {
    pub polynomial: Poly,
    /// The exponents of the listed variables in its leading monomial.
    pub leading: Vec<u32>,
}

/// The reduced basis, ascending, in the order that eliminates one of the `blocks` after another.
/// The variables that are not listed form a last block.
pub(super) fn basis(polynomials: &[Poly], blocks: &[Vec<Var>]) -> Vec<Member> {
    let (polynomials, listed) = (Field::unite(polynomials), blocks.concat());
    let others = variables_of(&polynomials).into_iter().filter(|x| !listed.contains(x)).collect_vec();
    let ring = Ring::new(&[&listed[..], &others].concat(), Field::of(&polynomials));
    let order = Order::blocks(blocks.iter().map(Vec::len).chain([others.len(), ring.field.generators().len()]));
    let basis = groebner_basis(&ring.ideal(&polynomials), &order);
    let mut members = Vec::new();
    for (member, leading) in basis.members.iter().zip(&basis.leading) {
        let polynomial = Poly::from(member.rename(|&i| ring.symbols[i].clone()));
        // The members that define the field are zero as numbers.
        if !polynomial.is_zero() && polynomial.as_real().is_none_or(|number| !number.is_zero()) {
            members.push(Member { polynomial: polynomial.primitive(), leading: leading[..listed.len()].to_vec() });
        }
    }
    members
}

/// The polynomials of [`basis`].
pub(super) fn basis_polynomials(polynomials: &[Poly], blocks: &[Vec<Var>]) -> Vec<Poly> {
    basis(polynomials, blocks).into_iter().map(|member| member.polynomial).collect()
}

pub(super) fn variables_of(polynomials: &[Poly]) -> Vec<Var> {
    polynomials.iter().flat_map(Poly::variables).sorted().dedup().cloned().collect()
}

/// The blocks of the lexicographic order in which the first variable is the largest.
pub(super) fn lexicographic(variables: &[Var]) -> Vec<Vec<Var>> {
    variables.iter().map(|x| vec![x.clone()]).collect()
}

/// The reduced Gröbner basis, by ascending leading monomial. The order is lexicographic in
/// `variables`, the first being the largest, and then graded reverse lexicographic in any others.
pub fn groebner(polynomials: &[Poly], variables: &[Var]) -> Vec<Poly> {
    basis_polynomials(polynomials, &lexicographic(variables))
}

/// A basis of all polynomial consequences of the equations in which `variables` do not occur.
pub fn eliminate(equations: &[Poly], variables: &[Var]) -> Vec<Poly> {
    let members = basis(equations, &[variables.to_vec()]).into_iter();
    members.filter(|member| member.leading.iter().all(|&e| e == 0)).map(|member| member.polynomial).collect()
}

/// The equations of the closure of the complex solutions at which `nonzero` does not vanish.
pub(super) fn saturate(equations: &[Poly], nonzero: &Poly) -> Vec<Poly> {
    let reciprocal = Var::scratch();
    let definition = Poly::from(&reciprocal) * nonzero - Poly::from(1);
    eliminate(&[equations, &[definition]].concat(), &[reciprocal])
}

/// If one of the equations is a product or a power: for each of its factors, the equations with
/// that factor in its place. The factor comes first.
pub(super) fn split(equations: &[Poly]) -> Option<Vec<Vec<Poly>>> {
    let candidates = equations.iter().filter(|p| p.total_degree() > 1).sorted_by_key(|p| p.size());
    let (product, factors) =
        candidates.map(|p| (p, p.factor())).find(|(_, factors)| !matches!(factors[..], [(_, 1)]))?;
    let others = equations.iter().filter(|p| *p != product).cloned();
    Some(factors.into_iter().map(|(factor, _)| [factor].into_iter().chain(others.clone()).collect()).collect())
}
