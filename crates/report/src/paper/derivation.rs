//! The part of the report that holds for every c: nets, errors, conditions and branches.

use super::findings::{Findings, degree_name};
use crate::document::{Document, Words};
use itertools::Itertools;
use radicand_bezier::{ControlNet, Family, Quadratic, Solid};
use radicand_lang::Formula;
use radicand_real::{Fraction, Poly, Var};

/// The decimals here only identify exact values, so they do not follow the digits of the results.
const DIGITS: u64 = 12;

/// A value in `c2`, written in `c`.
fn in_c(value: &Fraction) -> Fraction {
    let (c2, square) = (Var::named("c2"), Poly::named("c").pow(2));
    Fraction::quotient(value.numerator().substitute(&c2, &square), value.denominator().substitute(&c2, &square))
}

/// `value` as one fraction, or collected by the `parameters` in it if that is shorter.
fn shortest_layout(value: &Fraction, parameters: &[Var]) -> Formula {
    let free = parameters.iter().filter(|x| value.numerator().degree(x) > 0).cloned().collect_vec();
    let (plain, collected) = (Formula::of(value), Formula::collected(value, &free));
    if collected.text().len() < plain.text().len() { collected } else { plain }
}

fn symbol(x: &Var) -> String {
    Formula::name(&x.to_string()).latex()
}

fn describe_net(document: &mut Document, net: &ControlNet) {
    document.heading(0, format!("The {} family", degree_name(net.degree)));
    document.say("Up to symmetry, the free control points are");
    let corners = ["v0", "v1", "v2"].map(Var::named);
    for (index, weights) in net.points.iter().filter(|(index, _)| index.iter().rev().is_sorted() && index[1] > 0) {
        let point = Poly::sum(weights.iter().zip(&corners).map(|(weight, corner)| weight * Poly::from(corner)));
        document.equation(format!("b_{{{}}}", index.iter().join("")), Formula::collected(&point.into(), &corners));
    }
    if net.degree == 3 {
        let height = Words { text: "3*mu*sqrt(1 - c^2)".to_owned(), latex: "$3\\mu\\sqrt{1 - c^2}$".to_owned() };
        document.say(Words::from("The paper's $\\gamma$ is the height ").and(height).and(" of the middle point."));
    }
    document.say("The error polynomial is $f = h(e_2, e_3)$, where");
    let names = if net.degree == 2 { vec![net.parameters[0].clone()] } else { ["e3", "e2"].map(Var::named).into() };
    document.equation("h", Formula::collected(&in_c(&net.reduced_error().into()), &names));
}

fn describe_branches(document: &mut Document, family: &Family) {
    document.say("A $G^1$ patch makes these polynomials vanish: the first at a corner, the others along an edge.");
    let conditions = family.conditions().iter().filter(|p| !p.is_zero()).map(Poly::normal).dedup().collect_vec();
    for (number, condition) in conditions.into_iter().enumerate() {
        document.equation(format!("T_{{{number}}}"), Formula::factored(&in_c(&condition.into()), Poly::factor));
    }
    for (branch, number) in family.branches.iter().zip(1..) {
        document.say(match &branch.singular_at {
            Some(u) => format!("Branch {number} is singular, as the normal vanishes at $({u}, 0)$:"),
            None => format!("Branch {number} is regular:"),
        });
        for (x, value) in &branch.values {
            document.equation(symbol(x), shortest_layout(&in_c(value), &family.net.parameters));
        }
    }
    if family.branches.is_empty() {
        document.say("They have no common zero for $0 < c < 1$, so no regular quadratic spline is $G^1$.");
    }
}

fn describe_setting(document: &mut Document) {
    document.heading(0, "The setting");
    document.say(
        "The corners $v_0$, $v_1$, $v_2$ of an equilateral triangle lie on the unit sphere, at distance $c$ from its axis. \
         A patch $p$ of degree $n$ is a Bézier triangle over $\\Delta$, where $u$, $v$ and $w = 1 - u - v$ are not negative, \
         with these corners and the triangle's symmetries. Its simplified error is $f = \\|p\\|^2 - 1$, and its radial error is \
         $g = \\|p\\| - 1$. The least possible maximum of $|f|$ or $|g|$ is $E$.",
    );
    document.say("By symmetry, $f$ is a polynomial in $e_2 = uv + uw + vw$ and $e_3 = uvw$. These map $\\Delta$ onto the region $\\Omega$ where $e_2$, $e_3$ and $D$ are not negative:");
    document.equation("D", Formula::expanded(&radicand_prove::Triangle::discriminant(&["e2", "e3"].map(Var::named))));
    let caption = "Each sixth of $\\Delta$ is mapped onto $\\Omega$. Like colours correspond.";
    document.figure(vec!["figures/domains.png".to_owned()], caption);
    document.say("The triangles tile the sphere for three values of $c$:");
    for solid in Solid::TRIANGULAR {
        document.number(format!("c_{{\\mathrm{{{}}}}}", solid.name()), &solid.c(), DIGITS);
    }
}

fn describe_quadratic(document: &mut Document, quadratic: &Quadratic) {
    const ERRORS: [&str; 2] = ["f", "g"];
    document.say("The barycentre and the midpoint of an edge have opposite errors, simplified or radial, at");
    for (error, alpha) in ERRORS.iter().zip(&quadratic.alphas) {
        document.equation(format!("\\alpha_{error}"), Formula::of(alpha));
    }
    document.say(
        Words::from("The patch touches the sphere at its corners only if $\\alpha$ is ")
            .and(Words::math(&Formula::of(&quadratic.tangent)))
            .and(". That is $\\alpha_f$ only for $c_f$, and $\\alpha_g$ only for $c_g$:"),
    );
    for (error, sizes) in ERRORS.iter().zip(&quadratic.coincidences) {
        for c in sizes {
            document.number(format!("c_{error}"), c, DIGITS);
        }
    }
}

pub(super) fn describe(document: &mut Document, findings: &Findings) {
    describe_setting(document);
    for (family, _) in &findings.families {
        describe_net(document, &family.net);
        if family.net.degree == 2 {
            describe_quadratic(document, &findings.quadratic);
        }
        describe_branches(document, family);
    }
}
