//! The part of the report with the theorems, and the steps of their proofs.

use super::findings::{Case, Findings, degree_name};
use super::sign_tables;
use crate::document::{Document, Words};
use crate::optimum::measure_name;
use itertools::Itertools;
use radicand_bezier::{Patch, Proof};
use radicand_formula::{Comparison, Signs};
use radicand_prove::{Claim, Triangle};
use radicand_real::{Field, Poly, Var};
use rayon::prelude::*;

/// The mathematics in the plain meanings of theorems, and how it is typeset.
const MATH_IN_MEANINGS: [(&str, &str); 5] =
    [("f_1", "$f_1$"), ("f_2", "$f_2$"), ("h(e2, e3)", "$h(e_2, e_3)$"), (" E ", " $E$ "), (" f ", " $f$ ")];

/// What the comparison makes positive, or not negative.
fn upward(comparison: &Comparison) -> Poly {
    if [Signs::GE, Signs::GT].contains(&comparison.signs) { comparison.difference() } else { -comparison.difference() }
}

fn the_certificate(name: &str) -> Words {
    Words::from("The certificate ").and(Words::code(&format!("proofs/{name}.json")))
}

fn describe_certificate(document: &mut Document, name: &str, proof: &Proof) {
    document.say(the_certificate(name).and(" has these theorems and lemmas."));
    for meaning in &proof.meanings {
        let mut meaning = meaning.clone();
        for (plain, math) in MATH_IN_MEANINGS {
            meaning = meaning.replace(plain, math);
        }
        document.item(meaning.into());
    }
}

/// The distances of the error from its lower and its upper limit, at the optimal parameter.
fn margins(upper_bound: &Claim) -> Vec<Poly> {
    let mut fixed = Vec::new();
    for equation in upper_bound.given.atoms().into_iter().filter(|given| given.signs == Signs::EQ) {
        fixed.push((equation.left.value().variables()[0].clone(), equation.right.value().clone()));
    }
    upper_bound.then.atoms().into_iter().map(|bound| upward(bound).substitute_all(&fixed)).collect()
}

fn describe_upper_bound(document: &mut Document, margins: &[Poly]) {
    let triangle = Triangle::standard(&Var::named("u"), &Var::named("v"));
    let names = ["e2", "e3"].map(Var::named);
    for (margin, side) in margins.iter().zip(["above its lower", "below its upper"]) {
        document.say(format!("Let $P$ be the distance of $h$ {side} limit."));
        let reduced = triangle.reduce(margin, &names).expect("the error is symmetric");
        sign_tables::describe_bound(document, &reduced, &names);
    }
}

fn describe_lower_bounds(document: &mut Document, patch: &Patch) {
    for ((claim, witnesses), branch) in patch.lower.iter().zip(1..) {
        let [parameter] = &claim.variables()[..] else { continue };
        if patch.lower.len() > 1 {
            document.say(format!("No parameter on branch {branch} does better."));
        } else {
            document.say("No parameter does better.");
        }
        let excesses = claim.then.atoms().into_iter().map(upward).collect_vec();
        sign_tables::describe_witnesses(document, &excesses, witnesses, parameter);
    }
}

/// The theorems of `case`. They are not listed again if the `first` case of its degree has the same.
fn describe_case(case: &Case, first: &Case) -> Document {
    let mut document = Document::default();
    let (degree, solid, measure) = (degree_name(case.degree()), case.solid.name(), measure_name(case.measure));
    document.heading(1, format!("The {degree} patch for the {solid}, with the {measure} error"));
    let proof = &case.patch.optimal.proof;
    if case.name() != first.name() && proof.meanings == first.patch.optimal.proof.meanings {
        document.say(the_certificate(&case.name()).and(" has the same theorems, for this case."));
    } else {
        describe_certificate(&mut document, &case.name(), proof);
    }
    let Some(upper_bound) = &case.patch.upper else { return document };
    let margins = margins(upper_bound);
    if Field::of(&margins).is_radical() {
        describe_upper_bound(&mut document, &margins);
        describe_lower_bounds(&mut document, &case.patch);
    } else {
        document.say("Its numbers have too high a degree for the sign tables to fit on a page.");
    }
    document
}

pub(super) fn describe(document: &mut Document, findings: &Findings) {
    document.heading(0, "Theorems and proofs");
    document.say(
        "Theorem. For each degree, solid and error above, the patch given has the greatest error $E$, and no symmetric patch of its \
         family has a smaller one. The family is all quadratic patches, or all regular $G^1$ patches of degree 3 or 4. \
         The cubic and quartic optima are regular and $G^2$, and on the second quartic branch every error is greater than $E$.",
    );
    document.say(Words::from("The command ").and(Words::code("radicand check --all proofs/*")).and(
        " verifies all of this. The tables below let a reader follow the two steps that are not identities. Their signs are exact; \
         a long polynomial is shown rounded, and scaled by a positive number.",
    ));
    document.say(
        "The error is at most $E$. This says that two polynomials $P(e_2, e_3)$ are not negative on $\\Omega$. As $e_2$ grows, \
         the roots of $P$ in $e_3$ can appear, meet or cross the boundary of $\\Omega$ only where the leading coefficient of $P$, \
         its discriminant, or its resultant with $e_3$ or $D$ vanishes. The first table counts the roots of their factors $R_j$ between \
         $0$ and $1/3$ by Sturm's theorem: each is one sign change less in the chain. The second table tries one $e_2$ in each gap. \
         Where $P$ is positive there, it is not negative over the whole gap, and by continuity at its ends.",
    );
    document.say(
        "No parameter does better. Let $W_k$ be the amount by which the error at the $k$-th of a few points passes its limit. \
         The table has the signs of the Sturm chain of each $W_k$, beginning with $W_k$ itself, before, between and after all their roots. \
         In every row some $W_k$ is positive, so the error is at least $E$ everywhere.",
    );
    for (family, proof) in &findings.families {
        let name = degree_name(family.net.degree);
        document.heading(1, format!("The {name} family, for every $0 < c < 1$"));
        describe_certificate(document, &format!("{name}-any-c"), proof);
    }
    let first_of_degree = |case| findings.of_degree(Case::degree(case)).next().unwrap_or(case);
    let sections: Vec<_> = findings.cases.par_iter().map(|case| describe_case(case, first_of_degree(case))).collect();
    for section in sections {
        document.blocks.extend(section.blocks);
    }
}
