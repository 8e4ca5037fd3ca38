//! The theorems that a certificate can state, with hints for their proofs.

use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Point, Term};
use radicand_real::{Generator, Poly, Real, Var};

/// Wherever `given` holds, `then` has a meaning and holds.
#[derive(Clone)]
pub struct Claim {
    /// The domain.
    pub given: Condition,
    /// The conclusion.
    pub then: Condition,
    /// Points where the claim is known to be tight. They only speed up the search.
    pub tight: Vec<Point>,
}

impl Claim {
    /// The claim that `then` holds wherever `given` does.
    pub fn on(given: Condition, then: impl Into<Condition>) -> Self {
        Self { given, then: then.into(), tight: Vec::new() }
    }

    /// The claim that all of `then` holds wherever all of `given` does.
    pub fn new(given: &[Comparison], then: impl IntoIterator<Item = Comparison>) -> Self {
        Self::on(Condition::all(given.to_vec()), Condition::all(then))
    }

    /// Whether its domain or its conclusion has a quantifier.
    pub fn has_quantifier(&self) -> bool {
        self.given.has_quantifier() || self.then.has_quantifier()
    }

    /// Both sides of each of its comparisons.
    pub fn sides(&self) -> Vec<&Term> {
        [self.given.sides(), self.then.sides()].concat()
    }

    /// The variables on which it may depend, ascending.
    pub fn variables(&self) -> Vec<Var> {
        self.given.variables().into_iter().merge(self.then.variables()).dedup().collect()
    }
}

/// The least or greatest value `of` a term where `given` holds is `between` two numbers.
#[derive(Clone)]
pub struct Extremum {
    /// The term.
    pub of: Term,
    /// Whether it is the least value.
    pub least: bool,
    /// The domain.
    pub given: Condition,
    /// The lower and the upper bound; one term twice for an exact value.
    pub between: [Term; 2],
    /// A point of the domain at which the value is between them.
    pub at: Point,
}

/// A point at which an error may be large.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Witness {
    /// Where it is.
    pub point: Point,
    /// Whether the function is too large there, rather than too small.
    pub above: bool,
}

/// The least, over the parameters, of the greatest size `of` a term where `given` holds is
/// `between` two numbers. Parameters count only if the term has a meaning on the whole domain.
#[derive(Clone)]
pub struct Minimax {
    /// The term.
    pub of: Term,
    /// The domain, which has no parameter in it.
    pub given: Condition,
    /// A condition on the parameters alone.
    pub restriction: Condition,
    /// The lower and the upper bound; one term twice for an exact value.
    pub between: [Term; 2],
    /// Every parameter, with a value that keeps to the upper bound.
    pub best: Point,
    /// Points, at one of which any parameters reach the lower bound.
    pub witnesses: Vec<Witness>,
    /// Points of the domain where the upper bound is known to be tight.
    pub tight_points: Vec<Point>,
    /// Parameters for which the lower bound is known to be tight.
    pub tight_parameters: Vec<Point>,
}

/// A polynomial in one variable has `count` distinct roots in a closed interval.
#[derive(Clone)]
pub struct Roots {
    /// The polynomial, which is not constant.
    pub of: Term,
    /// Its variable.
    pub variable: Var,
    /// The ends of the interval, if it has them.
    pub between: [Option<Term>; 2],
    /// The number of roots.
    pub count: Term,
}

/// What a theorem says.
#[derive(Clone)]
pub enum Form {
    /// The claim holds.
    Holds(Claim),
    /// The claim fails at this point.
    Fails(Claim, Point),
    /// A least or greatest value.
    Extremum(Extremum),
    /// A least greatest error.
    Minimax(Minimax),
    /// A number of roots.
    Roots(Roots),
}

/// A theorem to be certified.
#[derive(Clone)]
pub struct Theorem {
    /// What it says.
    pub form: Form,
    /// Words for it, which nothing checks.
    pub title: Option<String>,
    /// Whether it only serves the others.
    pub lemma: bool,
    /// The positions of earlier claims that hold, with polynomials for some of their variables. Its
    /// proof starts from them; for a minimax, that of the lower bound does.
    pub cites: Vec<(usize, Vec<(Var, Term)>)>,
    /// Generators of numbers that other theorems may have, each with its value in this theorem's
    /// tower. That saves joining two large fields.
    pub images: Vec<(Var, Poly)>,
}

impl From<Form> for Theorem {
    fn from(form: Form) -> Self {
        Self { form, title: None, lemma: false, cites: Vec::new(), images: Vec::new() }
    }
}

impl Theorem {
    /// Notes that the number `printed` is `stated` in this theorem's tower, if it is a root on its own.
    pub fn identify(&mut self, printed: &Real, stated: &Real) {
        let root = printed.field().generators().last().filter(|g| g.as_radical().is_none()).map(Generator::var);
        let root = root.filter(|x| *printed.poly() == Poly::from(x) && printed.poly() != stated.poly());
        self.images.extend(root.map(|x| (x, stated.poly().clone())));
    }
}

impl From<Claim> for Theorem {
    fn from(claim: Claim) -> Self {
        Form::Holds(claim).into()
    }
}

impl Form {
    /// The terms that its statement is written in.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Holds(claim) | Self::Fails(claim, _) => claim.sides(),
            Self::Extremum(Extremum { of, given, between: [lo, hi], .. }) => [vec![of, lo, hi], given.sides()].concat(),
            Self::Minimax(Minimax { of, given, restriction, between: [lo, hi], .. }) => {
                [vec![of, lo, hi], given.sides(), restriction.sides()].concat()
            }
            Self::Roots(Roots { of, between, count, .. }) => between.iter().flatten().chain([of, count]).collect(),
        }
    }
}
