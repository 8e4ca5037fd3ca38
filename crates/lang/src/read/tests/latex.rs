//! What LaTeX is read as, and what is refused.

use super::{assertion, read_as, refused, script};
use crate::read::syntax::Shape;

#[test]
fn a_script_or_argument_is_one_character_or_one_group() {
    read_as(
        r"
        b_2y^3 \ge 0 => b_2*y^3 >= 0
        y^3_2 + {g}_{k} + y^{2}_{i,j} => y_2^3 + g_k + y_i_j^2
        c_jt^j + x^ab + x_\alpha \cdot 1 => c_j*t^j + x^a*b + x_alpha*1
        \frac xy + \frac12x + x^\frac12 => x/y + (1/2)*x + x^(1/2)
        \sqrt[3]2 + \sqrt 2x + \sqrt(x + 1) => 2^(1/3) + sqrt(2)*x + sqrt(x + 1)
        {a + b \over 2} + {n \choose 2} => (a + b)/2 + binomial(n, 2)
        \alpha^-1 + x^(1/2) => alpha^(-1) + x^(1/2)
        \|v\|_2^2 + {(a+b)}^2 => norm(v)^2 + (a + b)^2",
    );
    refused(
        r"
        \alpha^12 => first digit
        \alpha^2.5 => first digit
        \alpha_12 => first character
        \alpha_max => first character
        \frac123 => first digit
        x^{2}^{3} => double superscript
        x_{1}_{2} => double subscript
        x_{n+1} => arithmetic
        x_{n_1} => arithmetic
        \|v\|_1 => only on a name
        (x + 1)_{2} => only on a name
        f^{(2)} => derivative
        2{a + b} \ge 0 => does not print
        \alpha - {a + b} => does not print
        {2\alpha}^2 => does not print
        \alpha + 2{3} => operator is missing
        2{1 \over 2} => mixed number
        {1 \over 2 \over 3} => two fractions",
    );
}

#[test]
fn marked_letters_are_names_of_their_own() {
    read_as(
        r"
        \bar{x} + \bar x_1 + \overline{x_1} + \hat\alpha => x_bar + x_bar_1 + x_bar_1 + alpha_hat
        \mathcal{A} + x' + x_1'' + x^{\prime}_1 + y'^2 => A_cal + x_prime + x_1_prime_prime + x_1_prime + y_prime^2
        x_{\text{max}} + x_{\rm min} + \mathit{if} => x_max + x_min + if",
    );
    refused(
        r"
        \overline{AB} => one name
        0.1\overline{6} => one name
        \operatorname{tr} A => no function tr
        \gcd_i x_i => limits under gcd",
    );
}

#[test]
fn rows_are_formulas_or_continue_one() {
    read_as(
        r"
        \begin{align} a &> 2 \\ b &> 3 \end{align} => a > 2 and b > 3
        \begin{align*} a &= b \\[2pt] &\le c \nonumber \\ &\quad + d. \end{align*} => a == b <= c + d
        \begin{aligned} x + y &= 3, \\ -x + y &= 1 \end{aligned} => x + y == 3 and -x + y == 1
        \begin{aligned} x + y &= 3 \\ -x + y &= 1 \end{aligned} => x + y == 3 and -x + y == 1
        \begin{align} a &= b \\ &- c = d \end{align} => a == b - c == d
        \begin{align} a &= 1 & b &= 2 \\ c &= 3 & -d &= 4 \end{align} => a == 1 and b == 2 and c == 3 and -d == 4
        \begin{eqnarray} a &=& b \\ &<& c \end{eqnarray} => a == b < c
        \begin{alignat}{2} x &+ y &= 1 \end{alignat} => x + y == 1
        \begin{multline} a = \left(b \right. \\ \left. + c\right) \end{multline} => a == b + c
        \begin{cases} x = 2 \\ -y = 3 \end{cases} => x == 2 and -y == 3
        \left\{\begin{array}{rcl} x &=& 2 \\ y &=& 3 \end{array}\right. => x == 2 and y == 3
        a > 1 \\ b > 2 on c > 3 => a > 1 and b > 2 on c > 3
        \begin{align} a &> 1 && \text{for } b > 2 \end{align} => a > 1 on b > 2
        \begin{equation}\label{eq:a-b} a < 1. \tag{3'} \end{equation} => a < 1
        \[ a < 1 \qquad (2.1) \] => a < 1",
    );
    refused(
        r"
        \begin{align} &x + y = 3 \\ &-x + y = 1 \end{align} => new formula
        \begin{multline} a = b \\ - c = d \end{multline} => new formula
        \begin{gather} a \\ b \end{gather} => new formula
        \begin{align} a &> 1 && b > 2 \end{align} => new formula
        \begin{align} a &> 1 \\ b &> 2 \text{ for } c > 0 \end{align} => one row or for all
        \begin{align} a \end{aligned} => does not match
        \begin{tabular}{c} a \end{tabular} => environment tabular
        \frac{a \\ b}{2} => within braces",
    );
}

#[test]
fn cases_and_matrices_keep_their_cells() {
    read_as(
        r"
        \begin{cases} x, & x \ge 0, \\ -x, & \text{if } x < 0. \end{cases} => piecewise(x, x >= 0, -x, x < 0)
        2\begin{cases} 1 & \text{if $x > 0$, } \\ 0 & \text{otherwise.} \end{cases} => 2*piecewise(1, x > 0, 0)
        \begin{cases} 1 & x, y > 0 \\ 0 & \text{else} \end{cases} => piecewise(1, x > 0 and y > 0, 0)
        \begin{vmatrix} a & -b \\ c & d \\ \end{vmatrix} => det([[a, -b], [c, d]])
        \det\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix} => det([[1, 2], [3, 4]])
        \left(\begin{array}{c} 3 \\ 4 \end{array}\right) => [3, 4]
        (3, 4)^T => [3, 4]",
    );
    refused(
        r"
        \begin{cases} 1 \\ 2 \end{cases} => each case
        \begin{cases} 1 & \text{otherwise} \\ 2 & x > 0 \end{cases} => comes last
        \begin{pmatrix} 1 & 2 \\ 3 \end{pmatrix} => one length
        \begin{Vmatrix} 1 \end{Vmatrix} => environment Vmatrix",
    );
}

#[test]
fn space_between_formulas_is_no_product() {
    read_as(
        r"
        2\,x\;y \le a \;+\; b \le c~d => 2*x*y <= a + b <= c*d",
    );
    refused(
        r"
        x^2 \ge x \quad x \ge 1 => follows the space
        x^2 \ge x \quad (x \ge 1) => follows the space
        x^2 \ge 0 \qquad -1 < x => two comparisons
        x > 0 \; y > 0 => two comparisons
        x \ge 1. y \ge 1 => full stop
        $x > 0$ $y > 0$ => follows the space
        x > 0 & y > 0 => new formula
        \sqrt{2} < 1 \ (2) => number the equation
        \sqrt{2} < 1\,000 => operator is missing
        \frac12 = 50% => per cent",
    );
}

#[test]
fn conditions_at_the_top_are_the_domain() {
    read_as(
        r"
        x^2 \ge 1 \text{ for } x \ge 1 => x^2 >= 1 on x >= 1
        x \ge y, \quad \text{if } x > 0 on y < 0 => x >= y on x > 0 and y < 0
        x \ge y \quad \forall x, y \in [0,1] => x >= y on 0 <= x <= 1 and 0 <= y <= 1
        a \ge b \text{ for all } a, b > 0 \text{ with } ab = 1 => a >= b on a > 0 and b > 0 and a*b == 1
        \forall x>0: x^2 > 0 => x^2 > 0 on x > 0
        \forall x \in \mathbb{R},\ x^2 \ge 0 => x^2 >= 0
        \forall x > 0 \; \forall y \; (x > y) => x > y on x > 0
        \forall a, b > 0, a + b = 1: a < 1 => a < 1 on a > 0 and b > 0 and a + b == 1
        \text{If } x > 1 \text{, then } x > 0 => x > 0 on x > 1
        x > y on (x, y) \in [0, 1]^2 => x > y on 0 <= x <= 1 and 0 <= y <= 1
        x > y on x, y \in \mathbb{R}_{\ge 0} => x > y on x >= 0 and y >= 0
        x > y on x, y \in \{1, 2\} => x > y on (x == 1 or x == 2) and (y == 1 or y == 2)",
    );
    refused(
        r"
        n^2 \ge n \text{ for } n \in \mathbb{Z} => real numbers
        x > 0 \text{ for some } x => for some
        x > 0 \text{ for } x > 1 \text{ and } x > 5 \text{ for } x > 2 => second claim
        x > 0, \forall x > 1, x > 5, \forall x > 2 => second claim
        x \text{ is positive} => is positive
        x^2 \ge x for x \ge 1 => \text{ for }
        x > y \text{ for } 0 < x, y < 1 => both bounds
        x > 0 on x \in \mathbb{R}_+ => is 0 in the set
        \exists y: y > x \quad \forall x => inside \exists",
    );
}

#[test]
fn logic_nests() {
    read_as(
        r"
        a > 0, b > 0 \implies ab > 0 => a > 0 and b > 0 implies a*b > 0
        x > 0 \iff \neg x \le 0 => (x > 0 implies not (x <= 0)) and (not (x <= 0) implies x > 0)
        \forall x \exists y > 0: y > x => exists(y, y > 0 and y > x)
        \exists c \, \forall x, y > 0: x > c => exists(c, forall([x, y], x > 0 and y > 0 implies x > c))
        x \notin (0, 1) \lor x \not= 2 => not (0 < x < 1) or x != 2
        a = \sqrt2 \approx 1.41 => a == sqrt(2) and sqrt(2) ~ 1.41",
    );
    refused(
        r"
        a > 2 \implies a > 1 \implies a > 0 => chain of implications",
    );
}

#[test]
fn bars_nest_or_are_refused() {
    read_as(
        r"
        ||x|-|y|| \le |x-y| => abs(abs(x) - abs(y)) <= abs(x - y)
        |x||y| \ge |x - |y|| => abs(x)*abs(y) >= abs(x - abs(y))
        \left| 2|x| - 1 \right| + \bigl| y \bigr| => abs(2*abs(x) - 1) + abs(y)",
    );
    refused(
        r"
        |2|x|-1| \ge 0 => two ways
        |a|x|-1| \ge 0 => two ways",
    );
}

#[test]
fn big_operators_reach_to_the_end_of_their_term() {
    read_as(
        r"
        \sum\limits^{3}_{k=1} 2k + 1 => sum(2*k, k, 1, 3) + 1
        \sum_{1 \le i \le 3} a_i \sum_{i=1}^3 b_i => sum(a_i, i, 1, 3)*sum(b_i, i, 1, 3)
        \sum_{i=1}^3 a_i \sum_{j=1}^i b_j => sum(a_i*sum(b_j, j, 1, i), i, 1, 3)
        \int_0^1 x^2 + 1 \, dx + \int \frac{dt}{t} => integrate(x^2 + 1, x, 0, 1) + integrate(1/t, t)
        \int_0^1 \int_0^y xy \,\mathrm{d}x\,\mathrm{d}y => integrate(integrate(x*y, x, 0, y), y, 0, 1)
        \lim_{x \to 0^+} \frac{x}{2} + \lim_{y \to 1^-} y => limit(x/2, x, 0, 1) + limit(y, y, 1, -1)
        \sin 2x \cos^2 x + \ln(x) y => sin(2*x)*cos(x)^2 + log(x)*y",
    );
    refused(
        r"
        \sum_{i<j} a_i => range
        \sum a => limits
        \int_0^1 dx \, x^2 => before its differential
        \prod_{k=1}^3 k \cdot 2 => inside the product
        \int_0^1 x => differential
        \sin x/2 => how far
        \sin^{-1} x => inverse
        \log_2 x => only on a name
        1 + \cdots + n => guessed",
    );
}

#[test]
fn cyclic_sums_turn_the_variables_of_the_whole_claim() {
    read_as(
        r"
        \sum_{cyc} a^2b \ge 0 on c > 0 => a^2*b + b^2*c + c^2*a >= 0 on c > 0
        \prod_{\text{cyc}} (x + y) \ge xyz => (x + y)*(y + z)*(z + x) >= x*y*z
        \sum_{\mathrm{sym}} a \ge b + c => a + a + b + b + c + c >= b + c
        \sum_{cyc(u,w)} ku \sum_{cyc(u,w)} w => (k*u + k*w)*(w + u)
        \sum_{cyc} x_1 \ge x_2 x_3 => x_1 + x_2 + x_3 >= x_2*x_3",
    );
    refused(
        r"
        \sum_{cyc} a^2 \ge \sum_{cyc} ab => which variables
        \sum_{cyc} \frac{a}{b + kc} \ge 1 => which variables
        \sum_{sym(a,b,c,d,e,f,g,h,i,j,k,l)} a => written out",
    );
    assert_eq!(script(r"k = 2; f(u, v, w) = \sum_{cyc} ku")[1], "f = k*u + k*v + k*w");
}

#[test]
fn notation_is_not_captured_by_definitions() {
    for source in [r"\sum_{i=1}^2 i", "|x|", r"\sqrt{x}", "n!", r"\binom{n}{2}", r"\det A"] {
        assert!(matches!(assertion(source).unwrap().conclusion.shape, Shape::BuiltIn(_)), "{source}");
    }
    assert_eq!(assertion(r"\min\{a, b\}").unwrap().conclusion.shape, Shape::Call("min".into()));
}

#[test]
fn scripts_mix_plain_names_with_latex() {
    let source = "top_speed = \\frac12\nf(t_max) = \\sqrt{t_max} top_speed\n$$\na \\le\nb\n$$\n\\[\n c\n\\]\nxy_12";
    assert_eq!(script(source), ["top_speed = 1/2", "f = sqrt(t_max)*top_speed", "a <= b", "c", "xy_12"]);
}

#[test]
fn only_pasted_notation_has_a_reading() {
    let reading = |source| assertion(source).unwrap().reading;
    assert_eq!(reading("x^2 >= 0"), None);
    assert_eq!(reading("x² ≥ 0").unwrap(), "x^2 >= 0");
    assert_eq!(reading(r"x > 0 on x \in (1, \infty)").unwrap(), "x > 0 on 1 < x");
}
