//! Control nets, curvature and contact, against de Casteljau's algorithm, classical values and changes of variable.

mod common;

use common::{agree, refused, text};
use fastrand::Rng;
use itertools::Itertools;
use radicand_lang::{Session, Verdict};

const ROUNDS: u64 = 12;

fn list(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("[{}]", items.into_iter().join(", "))
}

/// Rows of random numbers, with these lengths.
fn net(random: &mut Rng, lengths: impl Iterator<Item = usize>) -> Vec<Vec<i64>> {
    lengths.map(|length| (0..length).map(|_| random.i64(-9..=9)).collect()).collect()
}

/// De Casteljau's algorithm. At a whole `t` it stays in whole numbers.
fn casteljau(points: &[i64], t: i64) -> i64 {
    match points {
        [only] => *only,
        _ => casteljau(&points.windows(2).map(|pair| (1 - t) * pair[0] + t * pair[1]).collect_vec(), t),
    }
}

/// The same for a triangle that starts at its apex.
fn casteljau_triangle(rows: &[Vec<i64>], u: i64, v: i64) -> i64 {
    if rows.len() == 1 {
        return rows[0][0];
    }
    let mixed = |r: usize, s: usize| u * rows[r][s] + v * rows[r + 1][s] + (1 - u - v) * rows[r + 1][s + 1];
    let smaller = (0..rows.len() - 1).map(|r| (0..=r).map(|s| mixed(r, s)).collect()).collect_vec();
    casteljau_triangle(&smaller, u, v)
}

#[test]
fn nets_agree_with_de_casteljau() {
    for seed in 0..4 * ROUNDS {
        let mut random = Rng::with_seed(seed);
        let (m, n, u, v) = (random.usize(1..7), random.usize(1..7), random.i64(-4..=4), random.i64(-4..=4));
        let at =
            |net: &[Vec<i64>]| text(&format!("subs(bezier({}, u, v), u, {u}, v, {v})", list(net.iter().map(list))));

        let rectangle = net(&mut random, std::iter::repeat_n(n, m));
        assert_eq!(text(&format!("bezier({}, {u})", list(&rectangle[0]))), casteljau(&rectangle[0], u).to_string());
        let column = rectangle.iter().map(|row| casteljau(row, v)).collect_vec();
        assert_eq!(at(&rectangle), casteljau(&column, u).to_string());

        let triangle = net(&mut random, 1..=n);
        let turned = triangle.iter().rev().map(|row| row.iter().rev().copied().collect()).collect_vec();
        assert_eq!(at(&triangle), casteljau_triangle(&triangle, u, v).to_string());
        assert_eq!(at(&turned), at(&triangle));
    }
}

#[test]
fn the_bases_have_their_classical_properties() {
    let table = "
        [chebyshev(n, x) for n in 0..3] => [1, x, 2*x^2 - 1, 4*x^3 - 3*x]
        sum((chebyshev(n + 1, x) + chebyshev(n - 1, x) - 2*x*chebyshev(n, x))^2, n, 1, 40) => 0
        chebyshev(7, (z + 1/z)/2) - (z^7 + z^-7)/2 => 0
        chebyshev(3000, 1/2) => 1
        chebyshev(4, sqrt(2 + sqrt(2))/2) => 0
        [bernstein(2, k, t) for k in -1..3] => [0, t^2 - 2*t + 1, 2*t - 2*t^2, t^2, 0]
        sum(k/9*bernstein(9, k, t), k, 0, 9) => t
        bernstein(3, [1, 1], [u, v]) - 6*u*v*(1 - u - v) => 0
        sum(sum(j*bernstein(4, [i, j], [u, v]), j, 0, 4), i, 0, 4) => 4*v
        bezier([[0, 0], [1, 2], [3, 0]], 1/2) => [5/4, 1]
        [point[2] for point in [[0, 1], [2, 3]]] => [1, 3]
        subs([a + b, c], [a, b], [b, 2], c, a) => [b + 2, a]
    ";
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
}

#[test]
fn curvatures_and_normals_are_the_classical_ones() {
    let table = "
        subs(curvature(x^2, x), x, 0) => 2
        subs(curvature(3*[1 - t^2, 2*t]/(1 + t^2), t), t, 5) => 1/3
        subs(curvature(3*[2*t, 1 - t^2]/(1 + t^2), t), t, 5) => -1/3
        subs(curvature([5*(1 - t^2), 6*t]/(1 + t^2), t), t, 0) => 5/9
        subs([curvature([t, t^2, t^3], t), torsion([t, t^2, t^3], t)], t, 0) => [2, 3]
        subs(curvature([3*t, 4*t, t^2, 0], t), t, 0) => 2/25
        subs(normal([1 - t^2, 2*t]/(1 + t^2), t), t, 1/2) => [-3/5, -4/5]
        subs(normal([t + t^2, t^2, t^3], t), t, 0) => [0, 1, 0]
        curvature(sqrt(4 - u^2 - v^2), u, v) => 1/4
        subs(meancurvature(sqrt(4 - u^2 - v^2), u, v), u, 1, v, 1) => -1/2
        subs(normal(sqrt(9 - u^2 - v^2), u, v), u, 1, v, 2) => [1/3, 2/3, 2/3]
        curvature(u*v, u, v) + 1/(1 + u^2 + v^2)^2 => 0
        meancurvature([u - u^3/3 + u*v^2, v - v^3/3 + v*u^2, u^2 - v^2], u, v) => 0
        k(a, t) = curvature([t, a*t^2], t); k(3, 0) => 6
        normal(p) = 2*p; normal(3) + curvature => curvature + 6
    ";
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
}

fn verdict(claim: &str) -> Verdict {
    Session::default().conjecture(claim).unwrap_or_else(|error| panic!("{claim}: {error}")).decide().unwrap().verdict
}

/// A random combination of these monomials.
fn polynomial(random: &mut Rng, monomials: &[&str]) -> String {
    format!("({})", monomials.iter().map(|monomial| format!("({})*{monomial}", random.i64(-3..=3))).join(" + "))
}

/// The `claim`, with an order for `K`, holds up to `order` and no further.
fn has_order(claim: &str, order: u64) {
    assert_eq!(verdict(&claim.replace('K', &order.to_string())), Verdict::Proved, "{claim}, {order}");
    assert_eq!(verdict(&claim.replace('K', &(order + 1).to_string())), Verdict::Refuted, "{claim}, {order}");
}

#[test]
fn a_curve_in_other_variables_keeps_contact_up_to_its_perturbation() {
    for seed in 0..ROUNDS {
        let (mut random, k) = (Rng::with_seed(seed), seed % 5);
        let [x, y, z, change] = [(); 4].map(|()| polynomial(&mut random, &["t^2", "t^3", "t^4"]));
        let p = format!("[2*t + {x}, t + {y}, {z}]");
        let q = format!("subs(subs({p}, t, 3*t + {change}) + t^{}*[0, 1, 1], t, r - 2)", k + 1);
        has_order(&format!("contact({p}, t == 0, {q}, r == 2, K)"), k);
    }
}

#[test]
fn a_surface_in_other_variables_keeps_contact_up_to_its_perturbation() {
    for seed in 0..ROUNDS {
        let (mut random, k) = (Rng::with_seed(seed), seed % 3);
        let (x, z) = (polynomial(&mut random, &["u^2", "v^2"]), polynomial(&mut random, &["u^2", "u*v", "v^2"]));
        let [across, along] = [(); 2].map(|()| polynomial(&mut random, &["u*v", "u^2"]));
        let p = format!("[u + {x}, v, {z}]");
        let moved = format!("subs({p}, u, 2*u + {across}, v, 1 - v + u + {along})");
        let q = format!("subs({moved} + [0, 0, v*u^{}], u, v, v, u)", k + 1);
        has_order(&format!("contact({p}, [u, v] == [0, 1 - s], {q}, [u, v] == [s, 0], K)"), k);
        // At this point the perturbation has one more zero.
        has_order(&format!("contact({p}, [u, v] == [0, 1], {q}, [u, v] == [0, 0], K)"), k + 1);
    }
}

#[test]
fn contact_with_an_equation_has_the_known_order() {
    has_order("contact([1 - t^2/2, t], t == 0, x^2 + y^2 == 1, K)", 3);
    has_order("contact([t, t^2, t^5], t == 0, z == 0, K)", 4);
    has_order("contact(1 - (u^2 + v^2)/2 + u*v*(u - v), [u, v] == [0, 0], x^2 + y^2 + z^2 == 1, K)", 2);
    has_order("contact([u, v, (v - u^2)^3], [u, v] == [s, s^2], z == 0, K)", 2);
    has_order("contact([1 - v^2, 2*v, u*(1 + v^2)]/(1 + v^2), [u, v] == [0, s], x^2 + y^2 + z^2 == 1, K)", 1);
}

#[test]
fn a_cusp_or_a_singular_point_is_no_contact() {
    has_order("contact([t, t^2], t == 0, [-t, t^2], t == 0, K)", 0);
    has_order("contact([t^2, t^3], t == 0, [t, 0], t == 0, K)", 0);
    has_order("contact([t^2, t^3], t == 0, y == 0, K)", 0);
    has_order("contact([t, 0], t == 0, x^2 == y^3, K)", 0);
    has_order("contact([u^3, v, 0], [u, v] == [0, 0], [u, v, 0], [u, v] == [0, 0], K)", 0);
}

#[test]
fn contact_gives_equations_to_show_and_to_solve() {
    let table = "
        contact(a*t^2 + b*t^3, t == 0, [2*t + t^2, t^2], t == 0, 3) => 4*a - 1 == 0 and a + 2*b == 0
        solve([contact(bezier([[1, 0], [1, h], [h, 1], [0, 1]], t), t == 0, x^2 + y^2 == 1, 2), h > 0], h) => [(sqrt(7) - 1)/3]
        solve([forall([u, v], bezier([[a], [b, c]], u, v) == 1 + 2*u + d*v), d^2 == 9, d < 0], [a, b, c, d]) => [[3, -2, 1, -3]]
        solve(contact(u*(a + b*v), [u, v] == [0, s], u*(2 - v) + u^2, [u, v] == [0, s], 1), [a, b]) => [[2, -1]]
    ";
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
}

#[test]
fn certificates_assume_only_derivatives_of_what_is_no_polynomial() {
    let words =
        |claim: &str| Session::default().conjecture(claim).unwrap().decide().unwrap().proof.unwrap().statement.main;
    for claim in [
        "curvature(bezier([[0, 0], [1, 0], [1, 1]], t), t) > 0 on 0 <= t <= 1",
        "abs(chebyshev(5, x)) <= 1 on -1 <= x <= 1",
        "contact(u*v, [u, v] == [0, s], u*v + u^2, [u, v] == [0, s], 1)",
    ] {
        assert!(!words(claim).contains("Assumed"), "{}", words(claim));
    }
    assert!(words("curvature(1/x, x) > 0 on x > 0").contains("Assumed"));
}

#[test]
fn bad_nets_and_places_are_refused() {
    refused(
        "
        bezier([], t) => list of control points @ []
        bezier([[0, 0], [1]], t) => number of coordinates @ [[0, 0], [1]]
        bezier([[1, 2], [3, 4, 5]], u, v) => neither a rectangle nor a triangle @ [[1, 2], [3, 4, 5]]
        bezier([[[1, 2]]], t) => net of a patch @ [[[1, 2]]]
        bezier([1, 2], u, v) => list of rows @ [1, 2]
        chebyshev(-1, x) => from 0 up @ -1
        bernstein(2, [1, 1], t) => each index needs one variable @ bernstein(2, [1, 1], t)
        subs(a, [a, b], [1]) => each variable needs one value @ [1]
        minimax([t - a, t], a, 0 <= t <= 1) => give norm(v) @ [t - a, t]
        curvature([t, t^2], s) => does not depend on s @ [t, t^2]
        curvature([u, v], u, v) => three coordinates @ [u, v]
        normal([t, t, t], t) => straight @ normal([t, t, t], t)
        normal([u + v, u + v, 0], u, v) => singular everywhere @ normal([u + v, u + v, 0], u, v)
        contact([t, t], 0, [t, t], 0, 1) => expected a place @ 0
        contact([t, t], t == 0, z == 0, 1) => in x and y for a plane curve @ z == 0
        contact(s*u*v, [u, v] == [0, s], z == 0, 1) => s is a parameter @ [u, v] == [0, s]
        contact(u*v, [u, v] == [r, s], z == 0, 1) => in one variable @ [u, v] == [r, s]
        ",
    );
}
