//! Reading: pasted input has the value of the clean form, or is refused at the right place.

mod common;

use common::{agree, refused, text};
use radicand_lang::{Session, decode};

#[test]
fn latex_equals_the_clean_form() {
    let table = r"
        \tfrac 1 2 + \frac12 + \dfrac{x}{y} => 1 + x/y
        \sqrt[3]{2}\cdot\sqrt 2 => 2^(1/3)*sqrt(2)
        \left(1-c^2\right)\left[x+1\right] \times 2 => 2*(1 - c^2)*(x + 1)
        $\alpha_1 \beta_{12} - \varphi$. => alpha_1*beta_12 - phi
        \alpha\left((4-3c^2)\alpha-4\right) => alpha*((4 - 3*c^2)*alpha - 4)
        \gamma = \frac{1}{96}\left(29-13 \sqrt{5}\right), => (29 - 13*sqrt(5))/96
        uv+uw+\frac{vw}{2} => u*v + u*w + v*w/2
        \left|x\right| - \lvert 1-\sqrt2\rvert => abs(x) - sqrt(2) + 1
        \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} => [[1, 2], [3, 4]]
        \sum_{i=0}^{2} \binom{2}{i} b_i t^i + \prod_{k=1}^3 k => b_0 + 2*b_1*t + b_2*t^2 + 6
        \min\{2, 3\} + \max\{1,\sqrt2\} + \lfloor 2.5\rfloor + \lceil 2.5\rceil => 7 + sqrt(2)
        \sqrt{2}[1+\sqrt{2}] + x[x + 1] + 2\|[3, 4]\| => 12 + sqrt(2) + x^2 + x
        abcd + \frac{d + 1}{d x} => a*b*c*d + (d + 1)/(d*x)";
    agree(table, |input, clean| (text(input), text(clean)));
}

#[test]
fn matrices_side_by_side_are_multiplied() {
    let table = r"
        \begin{pmatrix}1&2\\3&4\end{pmatrix} \begin{pmatrix}2&1\\1&2\end{pmatrix} => [[4, 5], [10, 11]]
        A = [[1, 2], [3, 4]]; A \begin{bmatrix}1\\1\end{bmatrix} => [[3], [7]]
        \left\| \begin{pmatrix}3\\4\end{pmatrix} \right\| => 5
        v = [1, 2]; A = [[2, 1], [1, 2]]; A^\top v => [4, 5]";
    agree(table, |input, clean| (text(input), text(clean)));
}

#[test]
fn a_sign_that_is_repeated_after_a_break_counts_once() {
    assert_eq!(text(r"\begin{multline} 2 \times \\ \times x + \\ + 1 \end{multline}"), "2*x + 1");
    refused(r"\begin{multline} 1 - \\ - x \end{multline} => does this minus repeat @ -");
}

#[test]
fn an_extremum_is_read_with_the_domain_under_it() {
    let table = r"
        \max_{x \in [-1,1]} |x^3 - x| => 2*sqrt(3)/9
        \max\limits_{0 \le x \le 2} x^2 - \min_{x \ge 1} 3x => 1
        \sup_{x > 0} \frac{x}{1 + x} + \inf_{x \in \mathbb{R}} (x^2 - 2x) => 0
        \max_{x, y \in [0, 1]} (x - 2y) => 1
        \min_{a, b} \max_{x \in [0, 1]} |x^2 - a - bx| => 1/8
        \min_{a \ge 1} \max_{x \in [0, 1]} |x - a| => 1";
    agree(table, |input, clean| (text(input), text(clean)));
    refused(
        r"
        \min_{x \in [0, a]} (x + a) => which of these names vary @ x \in [0, a]
        \max_{0 \le k \le 3} k(3 - k) => whole or real @ k
        \max_{x \in [0, 1]} x - x^2 => inside the extremum @ -
        \min_{x \in [0, 1]} (x + a^2) => depends on a @ \min_{x \in [0, 1]} (x + a^2)",
    );
}

#[test]
fn lists_are_summed_and_binomials_are_general() {
    let table = r"
        sum([k^2 for k in 1..3]) + product([2, x]) => 14 + 2*x
        \binom{1/2}{3} + \binom{-1}{2} + \binom{3}{-1} + \binom{x}{2} => 17/16 + x*(x - 1)/2";
    agree(table, |input, clean| (text(input), text(clean)));
}

#[test]
fn text_from_programs_and_pdfs_equals_the_clean_form() {
    let table = r"
        x**2 - 2**-1 + 1e-2 => x^2 - 49/100
        1/538 (209 + 768 Sqrt[3]) => (209 + 768*sqrt(3))/538
        (3 − 2√2)·α² + x⁻¹ + ½ => (3 - 2*sqrt(2))*alpha^2 + 1/x + 1/2
        x² + 2xy + y² + e₂ + ∛8 => (x + y)^2 + e_2 + 2
        2 x (x + 1)(x - 1) => 2*x^3 - 2*x
        𝑥 + 𝛼 => x + alpha
        Max[1, 2] + Ceiling[1/2] => 3
        -x^2 + 2^3^2 # a comment => 512 - x*x";
    agree(table, |input, clean| (text(input), text(clean)));
}

#[test]
fn doubtful_numbers_and_signs_are_refused() {
    let table = r"
        1/2x => ambiguous @ 2x
        1/2\sqrt{3} => ambiguous @ 2\sqrt{3}
        0,5 => comma @ 0,5
        sqrt(0,5) => comma @ 0,5
        2\frac{1}{2} => mixed number @ 2\frac{1}{2}
        √2x => ambiguous @ √2x
        \sqrt23 => ambiguous @ \sqrt23
        \frac{1}{2}x^10 => ambiguous @ 10
        4e2 => ambiguous @ 4e2
        1 000 => operator is missing @ 1 000
        1.96 × 10−4 => ambiguous @ 10
        0 <= u, v, w <= 1 => ambiguous @ v
        1 + \oint => \oint @ \oint
        1 ± 2 => two values @ ±
        (1 + 2] => expected `)` @ ]";
    refused(table);
}

#[test]
fn doubtful_names_are_refused() {
    let table = r"
        x*y - xy => ambiguous @ xy
        x1 - x_1 => one name @ x_1
        \varphi - \phi => one name @ \phi
        \mathbf{b}_0 - b_0 => one name @ b_0
        handle + b_{1} => ambiguous @ handle
        p = 2*len; \frac{1}{2} len => a product in another @ len";
    refused(table);
}

#[test]
fn what_only_looks_like_a_call_is_refused() {
    let table = r"
        sin(x) => no function sin @ sin
        2 sin t => no function sin @ sin
        q = 1 + t; q(0) => no function @ q
        q = 1 + t; q(1 - t) => no function @ q
        q = 1; q(0) => no function @ q
        D[x^3, x] => no function or list @ D
        factor x^2 => parentheses @ factor
        \frac{d}{dt} t^3 => derivative @ \frac{d}{dt}
        \frac{\mathrm{d}^2 y}{\mathrm{d}t^2} => derivative @ \frac{\mathrm{d}^2 y}{\mathrm{d}t^2}";
    refused(table);
}

#[test]
fn no_soup_of_tokens_makes_a_panic() {
    let pieces: Vec<_> = r#"x y xy f( ( ) ( ) [ ] { } + - * / ^ _ , ; = == <= ~ ! | 0 1 2 12 .5 1e \frac \sqrt √ ² ⁻ ₁ α ½ \left \right \left| \begin{pmatrix}
        \end{pmatrix} & \\ \ " # on or and claim sqrt( diff( subs( solve( roots( sum( decimal( identify( minimize( é \sum_ \binom \in \| \lfloor in \infty b_i max( \backslash \mathit{
        \begin{cases} \end{cases} \begin{align} \end{align} \text{for} \text{$ $ \forall \exists : \quad \over \int dx \lim_{x\to \sum_{cyc} ' \bar % .. for not \mathbb{R} \sin ||"#.split_whitespace().collect();
    let rounds = std::env::var("RADICAND_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(9), 0);
    for _ in 0..rounds {
        let source: String = (0..random.usize(1..9))
            .map(|_| [pieces[random.usize(..pieces.len())], ["", "", " ", "\n"][random.usize(..4)]].concat())
            .collect();
        let outcome = std::panic::catch_unwind(|| match Session::default().evaluate(&source) {
            Ok(answer) => !answer.value.formula(None).latex().is_empty(),
            Err(error) => error.pointing("input", &source).is_empty(),
        });
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on {source:?}")));
    }
    assert!(accepted > rounds / 100);
}

#[test]
fn files_in_any_usual_encoding_give_the_same_text() {
    let source = "a = 2 # Žagar\r\na·a²\r\n";
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        (mark.to_owned() + source).encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = [b"\xEF\xBB\xBF", source.as_bytes()].concat();
    let latin = b"a = 2 # \x8Eagar\r\na\xB7a\xB2\r\n".to_vec();
    for bytes in [
        marked,
        latin,
        wide(u16::to_le_bytes, "\u{FEFF}"),
        wide(u16::to_be_bytes, "\u{FEFF}"),
        wide(u16::to_le_bytes, ""),
    ] {
        assert_eq!(decode(&bytes).unwrap(), source);
    }
    assert_eq!(text(source), "8");
    assert!(decode(b"\xFF\xFEa\0b").is_err());
}
