//! The theorems that lead from the control net to an optimum.

use crate::branches::{Edge, Family};
use crate::error::Error;
use crate::net::ControlNet;
use crate::optimal::Proof;
use crate::shape::{Shape, c2, uv};
use crate::vector::{Vector, at, cross, derivative, pair};
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Signs, Term};
use radicand_prove::{Claim, Form, Theorem, Triangle, certify_within};
use radicand_real::{Poly, Var};

/// The most boxes for one lower bound: about a minute's work, and ten times what the solids need.
pub(crate) const BOXES: u64 = 10_000;

/// Theorems with their titles. All must be true, but for those of regularity.
#[derive(Default)]
pub(crate) struct Theorems {
    list: Vec<Theorem>,
    /// The position of each claim of regularity, and the number of its branch.
    regularity: Vec<(usize, usize)>,
}

fn zero(term: &Term) -> Comparison {
    term.is(Signs::EQ, 0)
}

/// That `0 < c² < 1`, if `edge` is for a general c.
fn sizes(edge: &Edge) -> Vec<Comparison> {
    let (square, is_general) = (Term::from(&c2()), edge.twist.mentioned().contains(&c2()));
    if is_general { vec![square.is(Signs::GT, 0), square.is(Signs::LT, 1)] } else { Vec::new() }
}

impl Theorems {
    /// Adds a main theorem.
    pub fn state(&mut self, title: impl ToString, theorem: impl Into<Theorem>) {
        self.list.push(Theorem { title: Some(title.to_string()), ..theorem.into() });
    }

    /// Adds a lemma, and returns its position.
    pub fn lemma(&mut self, title: impl ToString, theorem: impl Into<Theorem>) -> usize {
        self.state(title, Theorem { lemma: true, ..theorem.into() });
        self.list.len() - 1
    }

    /// Makes the lemma at this position a main theorem.
    pub fn promote(&mut self, position: usize) {
        self.list[position].lemma = false;
    }

    /// Proves them all. A claim of regularity that fails becomes a main theorem that says so.
    pub fn prove(mut self) -> Result<Proof, Error> {
        let mut folded = Vec::new();
        let certified = loop {
            match certify_within(&self.list, BOXES) {
                Err(radicand_prove::Error::Refuted(i, point))
                    if let Some(k) = self.regularity.iter().position(|r| r.0 == i) =>
                {
                    let Form::Holds(claim) = self.list[i].form.clone() else { unreachable!("regularity is a claim") };
                    let title = Some("The patch is folded: its normal does not point outward everywhere.".to_owned());
                    self.list[i] = Theorem { title, ..Form::Fails(claim, point).into() };
                    folded.insert(0, self.regularity.remove(k).1);
                }
                outcome => break outcome?,
            }
        };
        let mut meanings = Vec::new();
        for (kind, is_lemma) in [("Theorem", false), ("Lemma", true)] {
            let titles =
                self.list.iter().filter(|theorem| theorem.lemma == is_lemma).flat_map(|theorem| &theorem.title);
            meanings.extend(titles.zip(1..).map(|(title, number)| format!("{kind} {number}. {title}")));
        }
        Ok(Proof { certified, meanings, folded })
    }

    /// That `f`, the error of `net`, is `h(e2, e3)`, if the net is triangular.
    pub fn reduction(&mut self, net: &ControlNet, f: &Term) {
        if net.shape != Shape::Triangle {
            return;
        }
        let [u, v] = uv();
        let values = ["e2", "e3"].map(Var::named).into_iter().zip(Triangle::standard(&u, &v).elementary());
        let h = Term::from(net.reduced_error()).named("h");
        self.lemma("The error f of the net is h(e2, e3).", Claim::new(&[], [f.is(Signs::EQ, h.at(values))]));
    }

    /// That a G¹ patch touches the sphere at a corner where it is regular. Returns the lemma's position.
    fn corner(&mut self, edge: &Edge) -> usize {
        let given = Condition::all([&sizes(edge)[..], &edge.conditions()[..1]].concat());
        let then = Condition::any([zero(&edge.tilt), zero(&edge.normal_size(&0.into()))]);
        self.lemma("A G¹ patch touches the sphere at its corners, or is singular there.", Claim::on(given, then))
    }

    /// That the branches are all the solutions of the G¹ conditions, and which are singular.
    fn branches(&mut self, Family { edge, branches, .. }: &Family) {
        self.corner(edge);
        let conditions = [&sizes(edge)[..], &edge.conditions()].concat();
        if branches.is_empty() {
            self.lemma("No G¹ patch touches it there.", Claim::new(&conditions, [edge.tilt.is(Signs::NE, 0)]));
            return;
        }
        let given = Condition::all([conditions, vec![zero(&edge.tilt)]].concat());
        let then = Condition::any(branches.iter().map(|branch| Condition::all(branch.equations())));
        self.lemma("If it touches it there, it lies on one of the branches.", Claim::on(given, then));
        for (branch, number) in branches.iter().zip(1..) {
            if let Some(u) = &branch.singular_at {
                let claim = Claim::new(&[&sizes(edge)[..], &branch.equations()].concat(), edge.singular_at(u));
                self.lemma(format!("On branch {number} the normal vanishes at ({u}, 0)."), claim);
            }
        }
    }

    /// That a patch which meets the family's restriction is on a regular branch. Returns the lemma's position.
    pub fn regular_branches(&mut self, family: &Family) -> usize {
        let cites = vec![(self.corner(&family.edge), Vec::new())];
        let given = Condition::all([&sizes(&family.edge)[..], &family.restriction()].concat());
        let then = Condition::any(family.regular().map(|branch| Condition::all(branch.equations())));
        self.lemma("A regular G¹ patch lies on a regular branch.", Theorem { cites, ..Claim::on(given, then).into() })
    }

    /// That, where `given` holds, `p` and its mirror images meet with G¹ and G² continuity.
    pub fn continuity(&mut self, p: &Vector, edge: &Edge, square: &Term, given: &[Comparison]) {
        let [u, v] = uv();
        let Edge { shape, along, across, normal, twist, tilt } = edge;
        let corner = [(u.clone(), Term::from(0))];
        let lean = shape.radial(&at(across, &corner), square);
        let tangent = "G¹: along an edge the normal lies in the mirror plane, and at a corner it is radial.";
        self.lemma(tangent, Claim::new(given, [twist, tilt, &lean].map(zero)));
        // The two fundamental forms, the second up to a positive factor.
        let bend = at(&derivative(&derivative(p, &v), &v), &[(v, 0.into())]);
        let [l, m] = [along, across].map(|d| pair(normal, &derivative(d, &u)));
        let [e, f] = [along, across].map(|d| shape.dot(along, d, square));
        let on_corner = |vector: &Vector| at(vector, &corner);
        let (g, n) =
            (shape.dot(&on_corner(across), &on_corner(across), square), pair(&on_corner(normal), &on_corner(&bend)));
        let umbilic = (e.at(corner.clone()) * n).is(Signs::EQ, g * l.at(corner));
        let curved = "G²: an edge is a line of curvature, so the mirror keeps the curvature; and a corner is umbilic.";
        self.lemma(curved, Claim::new(given, [(e * m).is(Signs::EQ, f * l), umbilic]));
    }

    /// That, where `given` holds, the normal of `p` has an outward component on all of its domain.
    pub fn regularity(&mut self, shape: Shape, p: &Vector, given: &[Comparison], branch: usize) {
        self.regularity.push((self.list.len(), branch));
        let [along, across] = uv().map(|x| derivative(p, &x));
        let outward = pair(p, &cross(&along, &across)).is(Signs::GT, 0);
        self.lemma(
            format!("The patch is regular: its normal points outward on all of {}.", shape.symbol()),
            Claim::new(&[given, &shape.domain()].concat(), [outward]),
        );
    }
}

/// What holds for every 0 < c < 1: the reduced error, the branches, and their continuity.
pub fn general_proof(family: &Family) -> Result<Proof, Error> {
    let mut theorems = Theorems::default();
    theorems.reduction(&family.net, &family.net.shape.error_of(&family.patch));
    theorems.branches(family);
    let square = Term::from(Poly::from(&c2()));
    for branch in family.regular() {
        let given = sizes(&family.edge).into_iter().chain(branch.equations()).collect_vec();
        theorems.continuity(&family.patch, &family.edge, &square, &given);
    }
    // Here they are the results themselves.
    theorems.list.iter_mut().for_each(|theorem| theorem.lemma = false);
    theorems.prove()
}
