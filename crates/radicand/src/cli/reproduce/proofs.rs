//! The part of the report with the theorems, and sign tables by which a person can follow them.

use super::{Case, Findings, degree_name};
use crate::document::{Block, Document, Words};
use itertools::Itertools;
use radicand_bezier::Proof;
use radicand_lang::Formula;
use radicand_prove::{Claim, Comparison, Signs, Triangle, Witness};
use radicand_real::numbers::*;
use radicand_real::{Field, Poly, Real, Rounding, SturmChain, Var};
use rayon::prelude::*;
use std::cmp::Ordering;

fn signs(all: impl IntoIterator<Item = Ordering>) -> Words {
    format!("${}$", all.into_iter().map(|sign| ["{-}", "0", "{+}"][(sign as i8 + 1) as usize]).join("")).into()
}

fn decimal(a: &Real) -> String {
    a.to_digits(5, Rounding::Nearest).to_string()
}

/// A polynomial in one variable: exactly if that is short, or else rounded, and scaled by a
/// positive number to begin with ±1.
fn sketch(p: &Poly) -> Words {
    let exact = Formula::expanded(p);
    let scaled = || if p.leading().sign().is_lt() { -p.monic() } else { p.monic() };
    let shown = if exact.text().len() <= 45 { exact } else { Formula::rounded(&scaled(), 5).1 };
    // The paragraph breaks it over lines.
    Words { text: shown.text(), latex: format!("${}$", shown.latex_lines(Formula::LINE).concat()) }
}

/// One rational before, between and after the ascending `points`.
fn samples(points: &[Real]) -> Vec<Real> {
    let (first, last) = (points.first().cloned().unwrap_or_default(), points.last().cloned().unwrap_or_default());
    let all = [first - Real::from(2)].into_iter().chain(points.iter().cloned()).chain([last + Real::from(2)]);
    all.tuple_windows().map(|(a, b)| a.simplest_below(&b).into()).collect()
}

/// What the comparison makes positive, or not negative.
fn upward(comparison: &Comparison) -> Poly {
    if [Signs::GE, Signs::GT].contains(&comparison.signs) { comparison.difference() } else { -comparison.difference() }
}

/// The tables that show `p ≥ 0` on Ω.
fn describe_bound(document: &mut Document, p: &Poly, names: &[Var; 2]) {
    let ([e2, e3], boundary, ends) = (names, Triangle::discriminant(names), [Real::default(), ratio(1, 3).into()]);
    let parts = p.squarefree().into_iter().map(|(part, _)| part).collect_vec();
    let whole = Poly::product(parts.iter().filter(|part| part.degree(e3) > 0).cloned());
    let others = [whole.derivative(e3), boundary.clone(), e3.into()].into_iter().filter(|_| !whole.is_constant());
    let meetings =
        others.map(|other| whole.resultant(&other, e3)).chain([p.leading_in(e3), boundary.substitute(e3, &0.into())]);
    let factors = meetings.filter(|r| !r.is_zero()).flat_map(|r| r.factor()).map(|(f, _)| f.normal());
    let factors = factors
        .filter(|f| ends.iter().all(|end| !f.substitute(e2, end.poly()).is_zero()))
        .sorted_by_key(|f| (f.degree(e2), f.clone()))
        .dedup()
        .collect_vec();
    let mut rows = vec![["factor", "Sturm chain at $0$", "at $1/3$", "roots between"].map(Words::from).into()];
    let mut cuts = ends.to_vec();
    for (factor, number) in factors.iter().zip(1..) {
        let (chain, name) = (SturmChain::new(factor, e2), format!("$R_{{{number}}}$"));
        let inside =
            factor.unsimplified_roots(e2).into_iter().filter(|root| ends[0] < *root && *root < ends[1]).collect_vec();
        let roots =
            if inside.is_empty() { "none".to_owned() } else { format!("${}$", inside.iter().map(decimal).join(", ")) };
        document.item(Words::from(name.clone() + ": ").and(sketch(factor)));
        rows.push(vec![name.into(), signs(chain.signs(&ends[0])), signs(chain.signs(&ends[1])), roots.into()]);
        cuts.extend(inside);
    }
    document.0.push(Block::Table(rows));
    let mut rows = vec![
        ["$e_2$", "$e_3$ on $\\Omega$", "roots of $P$ in $e_3$", "sign of $P$ on $\\Omega$"].map(Words::from).into(),
    ];
    for (a, b) in cuts.iter().sorted().dedup().tuple_windows() {
        let sample = Poly::from(a.simplest_below(b));
        let (fibre, edges) = (p.substitute(e2, &sample), boundary.substitute(e2, &sample).unsimplified_roots(e3));
        let (lo, hi) = (edges[0].clone().max(Real::default()), &edges[1]);
        let roots = fibre.unsimplified_roots(e3);
        let stops = [&lo].into_iter().chain(roots.iter().filter(|root| lo < **root && *root < hi)).chain([hi]);
        let between =
            stops.tuple_windows().map(|(a, b)| fibre.substitute(e3, &a.simplest_below(b).into()).leading().sign());
        let listed =
            if roots.is_empty() { "none".to_owned() } else { format!("${}$", roots.iter().map(decimal).join(", ")) };
        let range = format!("$[{}, {}]$", decimal(&lo), decimal(hi));
        rows.push(vec![
            Words::from(format!("${}$", Formula::expanded(&sample).text())),
            range.into(),
            listed.into(),
            signs(between),
        ]);
    }
    document.0.push(Block::Table(rows));
}

/// The table that shows one of the alternatives of `claim` to hold for every parameter.
fn describe_witnesses(document: &mut Document, claim: &Claim, witnesses: &[Witness]) {
    let polys = Field::unite(&claim.then.iter().map(|alternative| upward(&alternative[0])).collect_vec());
    let [x] = &claim.variables()[..] else { return };
    let roots = polys.iter().flat_map(|p| p.unsimplified_roots(x)).sorted().dedup().collect_vec();
    for ((p, witness), number) in polys.iter().zip(witnesses).zip(1..) {
        let point = witness.point.iter().map(|(_, a)| Formula::number(a).text()).join(", ");
        let side = if witness.above { "outward" } else { "inward" };
        document.item(Words::from(format!("$W_{number}$, {side} at $({point})$: ")).and(sketch(p)));
    }
    let name = Formula::name(&x.to_string()).latex();
    let mut rows = vec![
        [format!("${name}$").into()]
            .into_iter()
            .chain((1..=polys.len()).map(|k| format!("$W_{k}$").into()))
            .collect_vec(),
    ];
    let chains = polys.iter().map(|p| SturmChain::new(p, x)).collect_vec();
    for sample in samples(&roots) {
        let place = Words::from(format!("${}$", Formula::number(&sample).text()));
        rows.push([place].into_iter().chain(chains.iter().map(|chain| signs(chain.signs(&sample)))).collect());
    }
    document.0.push(Block::Table(rows));
}

fn describe_certificate(document: &mut Document, name: &str, proof: &Proof) {
    document.say(
        Words::from("The certificate ").and(Words::code(&format!("proofs/{name}.json"))).and(" has these theorems."),
    );
    let in_math = |meaning: &String| {
        meaning
            .replace("f_1", "$f_1$")
            .replace("f_2", "$f_2$")
            .replace("h(e2, e3)", "$h(e_2, e_3)$")
            .replace(" E ", " $E$ ")
            .replace(" f ", " $f$ ")
    };
    for (meaning, number) in proof.meanings.iter().zip(1..) {
        document.item(format!("({number}) {}", in_math(meaning)).into());
    }
}

fn describe_case(case: &Case, first: &Case) -> Document {
    let (mut document, patch) = (Document::default(), &case.patch);
    document.heading(
        1,
        format!(
            "The {} patch for the {}, with the {} error",
            degree_name(case.degree()),
            case.solid.name(),
            case.measure.name()
        ),
    );
    if case.name() != first.name() && patch.optimal.proof.meanings == first.patch.optimal.proof.meanings {
        let file = Words::code(&format!("proofs/{}.json", case.name()));
        document.say(Words::from("The certificate ").and(file).and(" has the same theorems, for this case."));
    } else {
        describe_certificate(&mut document, &case.name(), &patch.optimal.proof);
    }
    let Some(upper) = &patch.upper else { return document };
    let fixed = upper
        .given
        .iter()
        .filter(|c| c.signs == Signs::EQ)
        .map(|c| (c.left.value().variables()[0].clone(), c.right.value().clone()))
        .collect_vec();
    let bounds = upper.then[0].iter().map(|bound| upward(bound).substitute_all(&fixed)).collect_vec();
    if !Field::of(&bounds).is_radical() {
        document.say("Its numbers have too high a degree for the sign tables to fit on a page.");
        return document;
    }
    let ([u, v], names) = (["u", "v"].map(Var::named), ["e2", "e3"].map(Var::named));
    for (bound, side) in bounds.iter().zip(["above its lower", "below its upper"]) {
        document.say(format!("Let $P$ be the distance of $h$ {side} limit."));
        describe_bound(
            &mut document,
            &Triangle::standard(&u, &v).reduce(bound, &names).expect("the error is symmetric"),
            &names,
        );
    }
    for ((claim, witnesses), number) in patch.lower.iter().zip(1..).filter(|(lower, _)| !lower.0.variables().is_empty())
    {
        document.say(if patch.lower.len() > 1 {
            format!("No parameter on branch {number} does better.")
        } else {
            "No parameter does better.".to_owned()
        });
        describe_witnesses(&mut document, claim, witnesses);
    }
    document
}

pub fn describe(document: &mut Document, findings: &Findings) {
    document.heading(0, "Theorems and proofs");
    document.say(
        "Theorem. For each degree, solid and error above, the patch given has the greatest error $E$, and no symmetric patch of its \
         family has a smaller one. The family is all quadratic patches, or all regular $G^1$ patches of degree 3 or 4. \
         The cubic and quartic optima are regular and $G^2$, and on the second quartic branch every error is greater than $E$.",
    );
    document.say(Words::from("The command ").and(Words::code("radicand check proofs/*")).and(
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
    document.0.extend(
        findings
            .cases
            .par_iter()
            .flat_map_iter(|case| describe_case(case, findings.of_degree(case.degree()).next().unwrap_or(case)).0)
            .collect::<Vec<_>>(),
    );
}
