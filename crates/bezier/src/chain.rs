//! The theorems that lead from the control net to an optimum.

use crate::branches::{Edge, Family};
use crate::net::{ControlNet, Vector, at, c2, cross, delta, derivative, dot, error_of, pair, radial, uv};
use crate::{Error, undecided};
use itertools::Itertools;
use radicand_prove::{Certified, Claim, Comparison, Plan, Signs, Term, Triangle, Verdict, certify_with};
use radicand_real::{Poly, Var};

/// A certificate, with what its theorems mean.
#[derive(Clone)]
pub struct Proof {
    /// The certificate.
    pub certified: Certified,
    /// What each theorem means. These words are no part of what was checked.
    pub meanings: Vec<String>,
    /// The branches whose optimal patch is not regular, as its normal turns inward somewhere.
    pub folded: Vec<usize>,
}

/// Claims with their meanings. All must be true, but for those of regularity.
#[derive(Default)]
pub(crate) struct Chain {
    theorems: Vec<(String, Claim)>,
    /// The position of each claim of regularity, and the number of its branch.
    regularity: Vec<(usize, usize)>,
}

fn zero(term: &Term) -> Comparison {
    term.is(Signs::EQ, 0)
}

impl Chain {
    pub fn add(&mut self, meaning: impl ToString, claim: Claim) {
        self.theorems.push((meaning.to_string(), claim));
    }

    /// Proves them all; the last one by the `plan`, if there is one.
    pub fn prove(self, plan: Option<&Plan>) -> Result<Proof, Error> {
        let (mut meanings, claims): (Vec<_>, Vec<_>) = self.theorems.into_iter().unzip();
        let (certified, mut folded) = (certify_with(&claims, |i| plan.filter(|_| i + 1 == claims.len()))?, Vec::new());
        for i in certified.verdicts.iter().positions(|verdict| matches!(verdict, Verdict::Refuted(_))) {
            let claim = self.regularity.iter().find(|(position, _)| *position == i);
            folded.push(
                claim
                    .ok_or_else(|| undecided(&format!("the candidate answer fails theorem {} of its proof", i + 1)))?
                    .1,
            );
            meanings[i] = "The patch is folded: its normal does not point outward everywhere.".to_owned();
        }
        Ok(Proof { certified, meanings, folded })
    }

    /// That `f`, the error of `net`, is `h(e2, e3)`.
    pub fn reduction(&mut self, net: &ControlNet, f: &Term) {
        let [u, v] = uv();
        let values = ["e2", "e3"].map(Var::named).into_iter().zip(Triangle::standard(&u, &v).elementary());
        let h = Term::from(net.reduced_error()).named("h");
        self.add("The error f of the net is h(e2, e3).", Claim::new(&[], [f.is(Signs::EQ, h.at(values))]));
    }

    /// That the branches are all the solutions of the G¹ conditions, and which are singular.
    pub fn branches(&mut self, Family { edge, branches, .. }: &Family) {
        let square = Term::from(&c2());
        let range = [square.is(Signs::GT, 0), square.is(Signs::LT, 1)];
        let conditions = [&range[..], &edge.conditions()].concat();
        let corner = Claim {
            then: vec![vec![zero(&edge.tilt)], edge.singular_at(&0.into())],
            ..Claim::new(&conditions[..3], [])
        };
        self.add("A G¹ patch touches the sphere at its corners, or is singular there.", corner);
        let (meaning, then) = match branches.iter().map(|branch| branch.equations()).collect_vec() {
            none if none.is_empty() => ("No G¹ patch touches it there.", vec![vec![edge.tilt.is(Signs::NE, 0)]]),
            all => ("If it touches it there, it lies on one of the branches.", all),
        };
        let touching = (!branches.is_empty()).then(|| zero(&edge.tilt));
        self.add(meaning, Claim { then, ..Claim::new(&[&conditions[..], touching.as_slice()].concat(), []) });
        for (branch, number) in branches.iter().zip(1..) {
            if let Some(u) = &branch.singular_at {
                let claim = Claim::new(&[&range[..], &branch.equations()].concat(), edge.singular_at(u));
                self.add(format!("On branch {number} the normal vanishes at ({u}, 0)."), claim);
            }
        }
    }

    /// That, where `given` holds, `p` and its mirror images meet with G¹ and G² continuity.
    pub fn continuity(&mut self, p: &Vector, edge: &Edge, square: &Term, given: &[Comparison]) {
        let [u, v] = uv();
        let Edge { along, across, normal, twist, tilt } = edge;
        let corner = [(u.clone(), Term::from(0))];
        let lean = radial(&at(across, &corner), square);
        let tangent = "G¹: along an edge the normal lies in the mirror plane, and at a corner it is radial.";
        self.add(tangent, Claim::new(given, [twist, tilt, &lean].map(zero)));
        // The two fundamental forms, the second up to a positive factor.
        let bend = at(&derivative(&derivative(p, &v), &v), &[(v, 0.into())]);
        let [l, m] = [along, across].map(|d| pair(normal, &derivative(d, &u)));
        let [e, f] = [along, across].map(|d| dot(along, d, square));
        let on_corner = |vector: &Vector| at(vector, &corner);
        let (g, n) = (dot(&on_corner(across), &on_corner(across), square), pair(&on_corner(normal), &on_corner(&bend)));
        let umbilic = (e.at(corner.clone()) * n).is(Signs::EQ, g * l.at(corner));
        let curved = "G²: an edge is a line of curvature, so the mirror keeps the curvature; and a corner is umbilic.";
        self.add(curved, Claim::new(given, [(e * m).is(Signs::EQ, f * l), umbilic]));
    }

    /// That, where `given` holds, the normal of `p` has an outward component on all of Δ.
    pub fn regularity(&mut self, p: &Vector, given: &[Comparison], branch: usize) {
        self.regularity.push((self.theorems.len(), branch));
        let [along, across] = uv().map(|x| derivative(p, &x));
        let outward = pair(p, &cross(&along, &across)).is(Signs::GT, 0);
        self.add(
            "The patch is regular: its normal points outward on all of Δ.",
            Claim::new(&[given, &delta()].concat(), [outward]),
        );
    }
}

/// What holds for every 0 < c < 1: the reduced error, the branches, and their continuity.
pub fn general_proof(family: &Family) -> Result<Proof, Error> {
    let mut chain = Chain::default();
    chain.reduction(&family.net, &error_of(&family.patch));
    chain.branches(family);
    let square = Term::from(Poly::from(&c2()));
    for branch in family.regular() {
        let given =
            [square.is(Signs::GT, 0), square.is(Signs::LT, 1)].into_iter().chain(branch.equations()).collect_vec();
        chain.continuity(&family.patch, &family.edge, &square, &given);
    }
    chain.prove(None)
}
