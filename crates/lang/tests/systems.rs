//! Systems of equations, with and without parameters, and their ideals.

mod common;

use common::{agree, formula, refused, text};
use radicand_lang::{Fault, Session};

/// Each line is an input, ` => `, and an expression for its value.
fn values(table: &str) {
    agree(table, |input, wanted| (text(input), text(wanted)));
}

/// Each line is an input, ` => `, and its warnings, separated by `; `.
fn notes(table: &str) {
    agree(table, |input, wanted| {
        let warnings = Session::default().evaluate(input).unwrap().warnings;
        (if warnings.is_empty() { "none".to_owned() } else { warnings.join("; ") }, wanted.to_owned())
    });
}

#[test]
fn side_conditions_select_solutions_exactly() {
    values(
        "solve([x^2 + y^2 == 5, x*y == 2, x < y], [x, y]) => [[-2, -1], [1, 2]]
        solve([x^2 == 2, y^2 == 2, x != y], [x, y]) => [[-sqrt(2), sqrt(2)], [sqrt(2), -sqrt(2)]]
        solve([x^2 == 2, y^2 == 2, x >= y, y > 0], [x, y]) => [[sqrt(2), sqrt(2)]]
        length(solve([x^2 == 2, y == x + 1/10^90, y > x], [x, y])) => 2
        solve([x*(y - 1) == 0, x*(x - 3) == 0, x != 0], [x, y]) => [[3, 1]]",
    );
}

#[test]
fn multiple_and_overdetermined_solutions_are_listed_once() {
    values(
        "solve([x^2, x*y, y^2], [x, y]) => [[0, 0]]
        solve([(x^2 - 3)^3, (y - x)^2], [x, y]) => [[-sqrt(3), -sqrt(3)], [sqrt(3), sqrt(3)]]
        solve([y == x^2, x^2 + (y - 1)^2 == 1], [x, y]) => [[-1, 1], [0, 0], [1, 1]]
        solve([x^2 == 1, y^2 == 1, x + y == 0, x^3 == x], [x, y]) => [[-1, 1], [1, -1]]
        solve([x + y == 1, x - y == 1, x*y == 1], [x, y]) => []",
    );
}

#[test]
fn nearly_equal_coordinates_are_ordered_by_their_values() {
    values(
        "s = solve([y^2 == 1, x == 1/3 - y/10^80], [x, y]); [s[1][2], s[2][2]] => [1, -1]
        s = solve([y^2 == 1, x == 1/3 + y/10^80], [x, y]); [s[1][2], s[2][2]] => [-1, 1]",
    );
}

#[test]
fn coefficients_may_be_algebraic() {
    values(
        "solve([x + y == sqrt(2) + cbrt(3), x - y == sqrt(2)], [x, y]) => [[sqrt(2) + cbrt(3)/2, cbrt(3)/2]]
        solve([x*y == sqrt(6), x^2 + y^2 == 5, 0 < x < y], [x, y]) => [[sqrt(2), sqrt(3)]]
        solve([x*y == 1, x^2 + y^2 == -sqrt(5)], [x, y]) => []
        r = root(t^3 - 3*t + 1, 3); solve([x*y == r^2, x^2 + y^2 == 2*r^2, x > 0], [x, y]) => r = root(t^3 - 3*t + 1, 3); [[r, r]]",
    );
}

#[test]
fn real_points_of_complex_curves_and_surfaces_are_found() {
    values(
        "solve(x^2 + (y - 2)^2, [x, y]) => [[0, 2]]
        solve(x^2 + y^4 + 1, [x, y]) => []
        solve([y^2 == x^2*(x - 1), x < 1], [x, y]) => [[0, 0]]
        solve([x^2 + y^2 <= 2, x + y >= 2], [x, y]) => [[1, 1]]
        solve(x^4*y^2 + x^2*y^4 + 1 == 3*x^2*y^2, [x, y]) => [[-1, -1], [-1, 1], [1, -1], [1, 1]]
        solve([x^2 + y^2 + z^2 == 9, x + 2*y + 2*z == 9], [x, y, z]) => [[1, 2, 2]]
        solve([(x^2 + y^2 + 1)*(x - 1), (x^2 + y^2 + 1)*(y - 2)], [x, y]) => [[1, 2]]",
    );
}

#[test]
fn infinitely_many_real_solutions_are_said_to_be_so() {
    for input in [
        "solve(x*y == 1, [x, y])",
        "solve(abs(x) == x, x)",
        "solve(x == 1, [x, y])",
        "solve((x - 1000)^2 + y^2 == 1/10^30, [x, y])",
        "solve((x^2 + y^2 - 1)^2 + z^2, [x, y, z])",
        "solve(x + y == a, [x, y])",
    ] {
        assert!(formula(input).err().unwrap().message.contains("infinitely many real"), "{input}");
    }
}

#[test]
fn alternatives_and_kinks_are_solved_piece_by_piece() {
    values(
        "solve(x^2 == 4 or x^3 == 8 or x == 0, x) => [-2, 0, 2]
        solve([abs(x) + abs(y) == 3, max(x, y) == 2], [x, y]) => [[-1, 2], [1, 2], [2, -1], [2, 1]]
        solve([x*y/y == 0, y^2 == y], [x, y]) => [[0, 1]]",
    );
}

#[test]
fn digits_agree_with_the_exact_coordinates() {
    let system = "solve([x^4 + y == 1, y^3 - x*y == 1/8, z*(8*z - 1) == 0], [x, y, z])";
    for digits in [2, 40] {
        assert_eq!(text(&format!("decimal({system}, {digits})")), text(&format!("decimal(1*{system}, {digits})")));
    }
}

#[test]
fn parameters_give_formulas() {
    values(
        "solve((x - b)^5 == a, x) => [b + a^(1/5)]
        solve(sqrt(x) == a, x) => [a^2]
        solve(x^2 + a^4 + 2 == 0, x) => []
        solve([x^2 == a, x > 0], x) => [sqrt(a)]
        solve([x*y == a, x == b*y, y > 0, b > 0], [x, y])[1][1]^2 => a*b
        length(solve(x^4 + p*x^2 + q, x)) => 4
        length(solve([x^2 + y^2 == r^2, x*y == b], [x, y])) => 4
        solve([a*x + b*y == 1, c*x + d*y == 0], [x, y]) => [[d/(a*d - b*c), -c/(a*d - b*c)]]",
    );
}

#[test]
fn formulas_come_with_their_conditions() {
    notes(
        "solve(x^2 == a, x) => each solution is real and valid where a >= 0
        solve(x^2 == a^2 + 1, x) => none
        solve(sqrt(x) == a, x) => the solution is real and valid where a >= 0
        solve(a*x == 1, x) => the solution is real and valid where a != 0; there may be other solutions where a == 0
        solve(x^2 + a^2 == 0, x) => there may be solutions where a == 0
        solve([x == a, x == b], x) => there may be solutions where a - b == 0
        solve((x - a)*(x - 2)/(x - 1), x) => solution 1 is real and valid where a - 1 != 0",
    );
}

#[test]
fn what_has_no_closed_form_or_depends_on_parameters_is_undecided() {
    for input in ["solve(x^5 + a*x + 1, x)", "solve(x^2 + y^2 == a, [x, y])", "solve(x == a or x == 1, x)"] {
        assert_eq!(formula(input).err().unwrap().fault, Fault::Undecided, "{input}");
    }
}

#[test]
fn bases_and_eliminations_have_their_values() {
    values(
        "groebner([x^2 + y^2 == 1, x == y], [x, y]) => [2*y^2 - 1, x - y]
        groebner([x^2 + y^2 == 1, x == y], [y, x]) => [2*x^2 - 1, y - x]
        groebner([x*y - 1, x]) => [1]
        groebner([0], [x]) => []
        groebner([x^2 - 2, sqrt(2)*x - 2], [x]) => [x - sqrt(2)]
        eliminate([x == t^2, y == t^3], t) => [x^3 - y^2]
        eliminate([x == s + t, y == s*t], [s, t]) => []",
    );
}

#[test]
fn bad_arguments_are_refused() {
    refused(
        "solve(x == 1, [x, x]) => each unknown @ [x, x]
        solve(x == 1, 2) => expected a variable @ 2
        groebner([x > 0], [x]) => expected polynomials @ [x > 0]
        eliminate([1/x], x) => expected polynomials @ [1/x]",
    );
}
