//! All that is derived from the paper's definitions, and the verdicts on its claims.

use crate::error::Error;
use crate::optimum::measure_name;
use crate::verdict::Judged;
use itertools::{Itertools, iproduct};
use radicand_bezier::Measure;
use radicand_bezier::{Family, Patch, Proof, Quadratic, Quantity, Solid, general_proof, optimal_patch, quadratic_in_c};
use radicand_lang::{Labelled, Outcome, Session};
use rayon::prelude::*;

/// The degrees that the paper treats.
pub(super) const DEGREES: [u32; 3] = [2, 3, 4];
/// Two more than the six places of the paper's tables, so that these are nearly always settled.
const CURVATURE_DIGITS: u32 = 8;

/// Is told what is being worked on, from any thread.
pub type Progress<'a> = &'a (dyn Fn(&str) + Sync);

/// A script that states some of the paper's claims.
#[derive(Clone, Copy, Debug)]
pub struct Script<'a> {
    /// The name of its file.
    pub name: &'a str,
    /// Its definitions and claims.
    pub text: &'a str,
}

impl Script<'_> {
    /// Runs the definitions, and returns the claims undecided.
    fn claims(&self) -> Result<Vec<Labelled>, Error> {
        let located = |error| Error::Script { error, name: self.name.to_owned(), text: self.text.to_owned() };
        let mut session = Session::default();
        let mut claims = Vec::new();
        for statement in session.read(self.text).map_err(located)? {
            if let Outcome::Claim(claim) = session.run(&statement).map_err(located)? {
                claims.push(*claim);
            }
        }
        Ok(claims)
    }
}

/// The verdicts on all claims, in their order.
fn decide(scripts: &[Script], progress: Progress) -> Result<Vec<Judged>, Error> {
    let by_script: Vec<_> = scripts.par_iter().with_max_len(1).map(Script::claims).collect::<Result<_, _>>()?;
    let claims = by_script.into_iter().flatten().collect_vec();
    let judge = |(position, claim): (usize, Labelled)| {
        progress(&claim.label);
        Ok(Judged::new(claim, position + 1)?)
    };
    claims.into_par_iter().with_max_len(1).enumerate().map(judge).collect()
}

pub(super) fn degree_name(degree: u32) -> &'static str {
    ["quadratic", "cubic", "quartic"][degree as usize - 2]
}

/// One optimal patch of the paper.
pub(super) struct Case {
    pub solid: Solid,
    pub measure: Measure,
    pub patch: Patch,
    /// Only the radial optima, which the tables list, have it.
    pub curvature: Option<[Quantity; 2]>,
}

impl Case {
    fn new(degree: u32, solid: Solid, measure: Measure) -> Result<Self, Error> {
        let smoothness = if degree == 2 { 0 } else { 1 };
        let patch = optimal_patch(degree, smoothness, &solid.c(), measure)?;
        let curvature = if measure == Measure::Radial { patch.curvature(CURVATURE_DIGITS) } else { None };
        Ok(Self { solid, measure, patch, curvature })
    }

    pub fn degree(&self) -> u32 {
        self.patch.net.degree
    }

    /// The name of its certificate and of its figure, without an extension.
    pub fn name(&self) -> String {
        format!("{}-{}-{}", degree_name(self.degree()), self.solid.name(), measure_name(self.measure))
    }
}

/// The optima, by degree, then by solid, then by error: the simplified one first.
fn all_cases(progress: Progress) -> Result<Vec<Case>, Error> {
    let kinds = iproduct!(DEGREES, Solid::TRIANGULAR, [Measure::Absolute, Measure::Radial]).collect_vec();
    let solve = |(degree, solid, measure): (u32, Solid, Measure)| {
        progress(&format!("the {} patch for the {}", degree_name(degree), solid.name()));
        Case::new(degree, solid, measure)
    };
    kinds.into_par_iter().with_max_len(1).map(solve).collect()
}

fn proved_family(degree: u32) -> Result<(Family, Proof), Error> {
    let family = Family::new(degree)?;
    let proof = general_proof(&family)?;
    Ok((family, proof))
}

/// All that is derived and decided.
pub struct Findings {
    /// For each degree, with what holds for every c.
    pub(super) families: Vec<(Family, Proof)>,
    pub(super) cases: Vec<Case>,
    pub(super) quadratic: Quadratic,
    pub(super) claims: Vec<Judged>,
}

impl Findings {
    /// Derives the paper's optima, and decides the claims in `scripts`.
    pub fn new(scripts: &[Script], progress: Progress) -> Result<Self, Error> {
        let (claims, derived) = rayon::join(|| decide(scripts, progress), || Self::without_claims(progress));
        let derived = derived?;
        Ok(Self { claims: claims?, ..derived })
    }

    fn without_claims(progress: Progress) -> Result<Self, Error> {
        let cases = all_cases(progress)?;
        let quadratic = quadratic_in_c([&cases[0].patch, &cases[1].patch])?;
        let families = DEGREES.into_par_iter().map(proved_family).collect::<Result<_, _>>()?;
        Ok(Self { families, cases, quadratic, claims: Vec::new() })
    }

    /// Whether every claim is decided, and every correction proved.
    pub fn is_settled(&self) -> bool {
        self.claims.iter().all(Judged::is_settled)
    }

    pub(super) fn of_degree(&self, degree: u32) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(move |case| case.degree() == degree)
    }
}
