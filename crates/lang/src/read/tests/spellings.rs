//! Random trees, each written in one of its many LaTeX spellings, read back as the tree or are refused.

use super::{assertion, plain};
use fastrand::Rng;

/// One tree in two notations. The plain one has parentheses around everything.
struct Written {
    plain: String,
    latex: String,
    binding: Binding,
}

/// How tightly the LaTeX holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

const LEAVES: [(&str, &[&str]); 10] = [
    ("x", &["x", "{x}", "𝑥"]),
    ("y", &["y", r"\mathit{y}"]),
    ("a_1", &["a_1", "a_{1}", "{a}_{1}", "a _ 1", "{a_1}", "a₁"]),
    ("b_k", &["b_k", "b_{k}"]),
    ("alpha", &[r"\alpha ", "α", r"{\alpha}"]),
    ("x_bar", &[r"\bar x", r"\bar{x}", r"\overline{x}"]),
    ("y_prime", &["y'", r"{y^{\prime}}"]),
    ("2", &["2"]),
    ("13", &["13"]),
    ("0.5", &["0.5"]),
];

struct Writer(Rng);

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    /// One of the patterns, with `parts` for `@1` and `@2`.
    fn fill(&mut self, patterns: &[&str], parts: &[&str]) -> String {
        let pattern = self.pick(patterns).to_owned();
        parts.iter().zip(["@1", "@2"]).fold(pattern, |text, (part, hole)| text.replace(hole, part))
    }

    fn operand(&mut self, written: &Written, least: Binding) -> String {
        if written.binding >= least {
            return written.latex.clone();
        }
        self.fill(&["(@1)", r"\left(@1\right)", r"\bigl( @1 \bigr)", r"\left[@1\right]", "{(@1)}"], &[&written.latex])
    }

    /// An argument, without braces if TeX needs none.
    fn argument(&mut self, written: &Written) -> String {
        let bare = written.latex.chars().count() == 1 && self.0.bool();
        if bare { format!(" {}", written.latex) } else { format!("{{{}}}", written.latex) }
    }

    fn expression(&mut self, depth: u32) -> Written {
        use Binding::{Atom, Power, Product, Sum};
        if depth == 0 || self.0.u8(..6) == 0 {
            let (plain, spellings) = self.pick(&LEAVES);
            return Written { plain: plain.into(), latex: self.pick(spellings).into(), binding: Atom };
        }
        let (a, b) = (self.expression(depth - 1), self.expression(depth - 1));
        let operands = |writer: &mut Self, least| [writer.operand(&a, least), writer.operand(&b, least)];
        let arguments = |writer: &mut Self| [writer.argument(&a), writer.argument(&b)];
        let bare = [a.latex.clone(), b.latex.clone()];
        let (plain, patterns, parts, binding): (_, &[&str], _, _) = match self.0.u8(..12) {
            0 => ("@1 + @2", &["@1+@2", "@1 + @2", "@1 +% remark\n @2", r"@1 \;+\; @2"], operands(self, Product), Sum),
            1 => ("@1 - @2", &["@1-@2", "@1 − @2", "@1 {}- @2"], operands(self, Product), Sum),
            2 if !b.latex.starts_with(|c: char| c.is_ascii_digit()) => {
                ("@1*@2", &["@1@2", "@1 @2", r"@1\,@2", r"@1\!@2"], operands(self, Power), Product)
            }
            2 | 3 => ("@1*@2", &[r"@1\cdot @2", r"@1 \times @2"], operands(self, Power), Product),
            4 => ("@1/@2", &[r"\frac@1@2", r"\dfrac@1@2", r"{\textstyle\frac@1@2}"], arguments(self), Power),
            5 => ("@1/@2", &[r"{@1 \over @2}"], bare, Power),
            6 => ("@1^@2", &["@1^@2"], [self.operand(&a, Atom), self.argument(&b)], Power),
            7 => ("sqrt@1", &[r"\sqrt@1"], arguments(self), Power),
            8 => ("abs@1", &["|@1|", r"\left|@1\right|", r"\lvert @1\rvert ", r"\big|@1\big|"], bare, Atom),
            9 => ("-@1", &["-@1"], operands(self, Power), Sum),
            10 => (
                "sum(@1, j, 1, @2)",
                &[r"(\sum_{j=1}^@2 @1)", r"\left(\sum\limits^@2_{j=1} @1\right)"],
                [self.operand(&a, Product), self.argument(&b)],
                Atom,
            ),
            _ => (
                "piecewise(@1, x > 0, @2)",
                &[
                    r"\begin{cases} @1 & x > 0 \\ @2 & \text{otherwise} \end{cases}",
                    r"\left\{\begin{array}{ll} @1, & \mbox{if } x > 0, \\[1ex] @2, & \mbox{else.} \end{array}\right.",
                ],
                bare,
                Power,
            ),
        };
        let plain = self.fill(&[plain], &[&format!("({})", a.plain), &format!("({})", b.plain)]);
        Written { plain, latex: self.fill(patterns, &[&parts[0], &parts[1]]), binding }
    }

    /// A comparison in plain text and in LaTeX, where `tab` comes before the sign.
    fn comparison(&mut self, tab: &str) -> [String; 2] {
        let (a, b) = (self.expression(3), self.expression(2));
        let (sign, spelled) =
            self.pick(&[("<=", r"\le"), (">=", r"\geqslant"), ("==", "="), ("!=", r"\neq"), ("<", "<")]);
        [format!("{} {sign} {}", a.plain, b.plain), format!("{} {tab}{spelled} {}", a.latex, b.latex)]
    }

    fn claim(&mut self) -> [String; 2] {
        let (plain, tab, patterns): (_, _, &[&str]) = match self.0.u8(..5) {
            0 => ("@1", "", &["$@1$.", r"\[ @1, \]", r"\begin{equation}\label{a} @1 \end{equation}", r"@1 \qquad (7)"]),
            1 => ("@1, @2", "&", &[r"\begin{align} @1 \\ @2 \end{align}", r"\begin{cases} @1, \\ @2 \end{cases}"]),
            2 => ("@1, @2", "", &[r"\begin{gather*} @1 \\ @2. \end{gather*}", r"@1 \quad\text{and}\quad @2"]),
            3 => (
                "@1 on @2",
                "",
                &[r"@1 \text{ for } @2", r"@1, \quad \text{if $@2$}", r"\text{If } @2 \text{ then } @1"],
            ),
            _ => ("@1 implies @2", "", &[r"@1 \implies @2", r"@1 \;\Rightarrow\; @2"]),
        };
        let (first, second) = (self.comparison(tab), self.comparison(tab));
        [self.fill(&[plain], &[&first[0], &second[0]]), self.fill(patterns, &[&first[1], &second[1]])]
    }
}

#[test]
fn each_spelling_reads_back_as_its_tree_or_is_refused() {
    let rounds = std::env::var("RADICAND_FUZZ_ROUNDS").map_or(5000, |rounds| rounds.parse().unwrap());
    let (mut writer, mut refused) = (Writer(Rng::with_seed(10)), 0);
    for _ in 0..rounds {
        let [clean, latex] = writer.claim();
        let tree = plain(&assertion(&clean).unwrap());
        assert_eq!(plain(&assertion(&tree).unwrap()), tree, "{clean}");
        match assertion(&latex) {
            Ok(read) => assert_eq!(read.reading.unwrap(), tree, "{latex}"),
            Err(_) => refused += 1,
        }
    }
    println!("{refused} of {rounds} were refused");
    assert!(refused < rounds / 25, "{refused} of {rounds} were refused");
}
