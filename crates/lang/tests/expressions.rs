//! Expressions: what they are worth, and how they print.

mod common;

use common::{agree, formula, refused, text};
use radicand_lang::{Fault, escape_latex};

#[test]
fn functions_have_their_values() {
    let table = "
        sqrt(7 + 4*sqrt(3)) => 2 + sqrt(3)
        sqrt(4 + 3*sqrt(2)) => 2^(1/4) + 2^(3/4)
        1/(sqrt(3) + sqrt(2)) => sqrt(3) - sqrt(2)
        sqrt(6)*sqrt(10) => 2*sqrt(15)
        (-8)^(1/3) + 4^(-1/2) => -3/2
        (7 + 5*sqrt(2))^(1/3) => 1 + sqrt(2)
        sqrt(1000000000000000003^2*7) => 1000000000000000003*sqrt(7)
        root(x^4 - 10*x^2 + 1, 4) => sqrt(2) + sqrt(3)
        root(x^5 - 3, 1) => 3^(1/5)
        1 + root(x^5 - x - 1, 1) => root(x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 4*x - 1, 1)
        minpoly(sqrt(2) + 2^(1/3)) => x^6 - 6*x^4 - 4*x^3 + 12*x^2 - 24*x - 4
        [sign(sqrt(2) + sqrt(3) - sqrt(10)), floor(-sqrt(2)), abs(1 - sqrt(2))] => [-1, -2, sqrt(2) - 1]
        decimal([sqrt(2), 1/8, 9.9996, -1/3000], 4) => [1.414, 0.1250, 10.00, -0.0003333]
        identify(1.6180339887) => (1 + sqrt(5))/2
        factor(2*x^4 - 2) => 2*(x - 1)*(x + 1)*(x^2 + 1)
        factor(x^2 - 2*sqrt(2)*x + 2) => (x - sqrt(2))^2
        squarefree((x^2 - 1)*(x + 2)^3) => (x + 2)^3*(x^2 - 1)
        [gcd(6*x^2 - 6, 4*x + 4), gcd(12, 18), gcd(x^2 - 2, x - sqrt(2))] => [2*x + 2, 6, x - sqrt(2)]
        [lcm(12, 18), lcm(-4, 6), lcm(1/2, 3/4), lcm(0, x), lcm(0, 0)] => [36, 12, 3/2, 0, 0]
        [lcm(6*x^2 - 6, 4*x + 4), lcm(1 - x, x + 1), lcm(x*y, y^2)] => [12*x^2 - 12, x^2 - 1, x*y^2]
        [lcm(x^2 - 2, x - sqrt(2)), lcm(sqrt(2)*x, 3*x)] => [x^2 - 2, x]
        [resultant(x, x^3 + 5, x), resultant(x^3 + 5, x, x)] => [5, -5]
        discriminant(x^3 + p*x + q, x) => -4*p^3 - 27*q^2
        [diff(x^3*y, x, 2), diff(sqrt(x), x), diff(1/x, x)] => [6*x*y, sqrt(x)/(2*x), -1/x^2]
        subs(x - y, x, y, y, x) => y - x
        roots(x^2*(x^2 - 3)) => [-sqrt(3), 0, sqrt(3)]
        [countroots(x^3 - x, 0, 1), countroots(x^2 + 1)] => [2, 0]
        sturm(x^3 - 3*x) => [x^3 - 3*x, 3*x^2 - 3, x, 1]
        symmetrize(u^3 + v^3 + w^3, u, v, w) => e1^3 - 3*e1*e2 + 3*e3
        (x^2 - 1)/(x - 1) => x + 1
        collect(a*x + b*x + a*b, x) => (a + b)*x + a*b
        [coeff((x + y)^3, x, 2), degree(x^5 + y^7, x), sum(k^2, k, 1, 10), binomial(5, 2), 4!] => [3*y, 5, 385, 10, 24]
        [det([[a, b], [c, d]]), dot([1, 2], [3, 4]), length([])] => [a*d - b*c, 11, 0]
        cross([1, 0, 0], [0, 1, 0]) + [[0, 1, 0], [1, 0, 0], [0, 0, 1]]*[1, 2, 3] => [2, 1, 4]
        minimize(x^4 - 4*x^2 + x*0 + y^2, 0 <= x <= 3) => [-4, [sqrt(2), 0]]
        maximize(x + y, x^2 + y^2 <= 1) => [sqrt(2), [sqrt(2)/2, sqrt(2)/2]]
        minimax(x^3 - t*x, t, -1 <= x <= 1)[2] => 3/4
        p = x^2; f(x) = p + 1; g(x) = diff(x^3, x); n(v) = dot(v, v); [f(2), g(2*y), n([3, 4])] => [5, 12*y^2, 25]
        a = 1; f(x) = a + x; a = 5; f(0) => 1
        a = 2; f(x) = x(x + 1); a(y + 1) + f(y) => y^2 + 3*y + 2
        b0 = 1; b1 = 2; p(t) = sum(b_i*t^i, i, 0, 2); p(3) => 9*b_2 + 7
        sum(sum(b_ij*x_min, i, 0, 1), j, 1, 1) => b_01*x_min + b_11*x_min
        [product(x - k, k, 0, 1), norm([3, 4]), ceil(-sqrt(2)), subs(max(x, 1, y), x, 0, y, 5)] => [x^2 - x, 5, -1, 5]
        decimal(x^2 - sqrt(2)*x*y + 1/3, 3) => x^2 - 1.41*x*y + 0.333
        cbrt(2 + sqrt(3)) + cbrt(2 - sqrt(3)) => (2 - sqrt(3))^(1/3) + (2 + sqrt(3))^(1/3)
        sqrt(1 + sqrt(2))*sqrt(2 + sqrt(2)) => 2^(1/4) + 2^(3/4)
        minimax(t*(1 - t)*a + t, a, 0 <= t <= 1) => [1, 0, [[1]]]
        minimax((a^2 - 2)*(t + 1), a, 0 <= t <= 1)[1] => 0";
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
}

#[test]
fn solve_returns_no_false_root() {
    let table = "
        solve(sqrt(x + 2) == x, x) => [2]
        solve(sqrt(x) == -1, x) => []
        solve(sqrt(x)^2 == -1, x) => []
        solve(x^2/x == 0, x) => []
        solve(sqrt(x + 5) - sqrt(x) == 1, x) => [4]
        solve(abs(x - 1) == 2*x, x) => [1/3]
        solve(a*x + b == 0, x) => [-b/a]
        solve(x^2 + p*x + q == 0, x) => [-(p + sqrt(p^2 - 4*q))/2, (sqrt(p^2 - 4*q) - p)/2]
        solve([x^2 + y^2 == 5, x*y == 2, x + y - 3], [x, y]) => [[1, 2], [2, 1]]
        solve([sqrt(x) == y - 2, x == y], [x, y]) => [[4, 4]]
        solve([x + y == a, x - y == b], [x, y]) => [[(a + b)/2, (a - b)/2]]";
    agree(table, |input, wanted| (text(input), text(wanted)));
}

#[test]
fn bad_input_names_its_cause_and_place() {
    let table = r"
        minimax(t - a*t - b, [a, a], 0 <= t <= 1) => named twice @ [a, a]
        2*pi => not an algebraic @ pi
        1 + 1/(sqrt(8) - 2*sqrt(2)) => division by zero @ (sqrt(8) - 2*sqrt(2))
        1 + sqrt(1 - sqrt(2)) => not real @ sqrt(1 - sqrt(2))
        2^x => exponent @ 2^x
        diff(x, 2*x) => expected a variable @ 2*x
        root(x^2 - 2, 3) => no root 3 @ root(x^2 - 2, 3)
        roots(x - x) => zero polynomial @ x - x
        [1, 2][3] => no entry 3 @ [1, 2][3]
        symmetrize(u + 2*v, u, v) => not symmetric @ symmetrize(u + 2*v, u, v)
        1 < 2 => no value @ 1 < 2";
    refused(table);
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let deep = ["(", "-(", "[", "sqrt(", "2^", "\\sqrt", "√"].map(|open| open.repeat(5000) + "2");
    let doubling = format!("a = [1]; {}a", "a = [a, a]; ".repeat(40));
    let huge = [
        "9^9^9",
        "(x + y + z + 1)^100000",
        "x^2000000",
        "2^(1/100000)",
        "decimal(sqrt(2), 10^9)",
        "roots(x^100000 - x - 1)",
        "1e999999999",
        "(10^7)!",
        "product(x + k, k, 1, 10^5)",
        "sum(b_i, i, 0, 10^4)",
        "expand(max(a, b, c, d, e, f, g, h, i))",
    ];
    for source in deep.iter().chain([&doubling]).map(String::as_str).chain(huge) {
        assert_eq!(formula(source).err().map(|error| error.fault), Some(Fault::TooLarge), "{source:.40}");
    }
}

#[test]
fn a_megabyte_of_polynomial_is_ordinary() {
    let terms: Vec<_> = (0..30_000).map(|k| format!("{}*x^{}*y^{}", 10u128.pow(20) + k, k % 200, k / 200)).collect();
    let source = format!("subs({}, x, 1, y, 1)", terms.join(" + "));
    assert!(source.len() > 1_000_000);
    assert_eq!(text(&source), (30_000 * 10u128.pow(20) + 29_999 * 15_000).to_string());
}

#[test]
fn latex_is_fit_for_print() {
    let table = r"
        (2189 + 108*sqrt(2291))/7602 => \frac{2189 + 108\sqrt{2291}}{7602}
        1*x + -1*y => x - y
        6*x^3 + 4*x^2 => 2x^{2} \left(3x + 2\right)
        alpha_1*e2 - Omega + speed => \mathit{speed} + \alpha_{1} e_{2} - \Omega
        3*2^(2/3) - 5^(1/3) => 3 \cdot 2^{2/3} - \sqrt[3]{5}
        5*x/2 => \frac{5x}{2}
        [root(x^5 - x - 1, 1), -1/2] => \left[\left(\text{the real root of }x^{5} - x - 1\right), -\frac{1}{2}\right]";
    agree(table, |input, wanted| (formula(input).unwrap().latex(), wanted.to_owned()));
    let lines = formula("((x + 10^30)^8 + x)/(y + 1)").unwrap().latex_lines(60);
    assert!(lines.len() > 10 && lines.iter().all(|line| line.bytes().filter(u8::is_ascii_digit).count() <= 60));
    assert_eq!(
        escape_latex("50% & $x_1$ \\end α 中"),
        r"50\% \& \$x\_1\$ \textbackslash{}end \ensuremath{\alpha} {[}U+4E2D{]}"
    );
}

fn random_expression(random: &mut fastrand::Rng, depth: u32) -> String {
    let atoms = [
        "x",
        "y",
        "alpha_1",
        "e2",
        "e",
        "speed",
        "x_bar_1",
        "y_2_prime",
        "2",
        "3",
        "7/4",
        "10^70",
        "sqrt(2)",
        "sqrt(6)",
        "2^(1/3)",
        "sqrt(1 + sqrt(3))",
        "sqrt(x + 1)",
    ];
    let choice = if depth == 0 { 9 } else { random.usize(..7) };
    let mut part = || random_expression(random, depth - 1);
    match choice {
        0..5 => format!("({} {} {})", part(), ["+", "-", "*", "+", "/"][choice], part()),
        5 => format!("{}^2", ["(", &part(), ")"].concat()),
        6 => format!("(-{})", part()),
        _ => atoms[random.usize(..atoms.len())].to_owned(),
    }
}

#[test]
fn text_and_latex_read_back_as_the_same_value() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(4), 0);
    for round in 0..400 {
        let value = random_expression(&mut random, 3);
        let source =
            [value.clone(), format!("expand({value})"), format!("collect({value}, x)"), format!("squarefree({value})")]
                [round % 4]
                .clone();
        let Ok(printed) = formula(&source) else { continue };
        assert!(!printed.latex().contains("+ -"), "{source}");
        for written in [printed.text(), printed.latex()] {
            assert_eq!(
                text(&format!("first = {value}; second = {written}; numerator(first - second)")),
                "0",
                "{source} printed as {written}"
            );
        }
        compared += 1;
    }
    assert!(compared > 350);
}
