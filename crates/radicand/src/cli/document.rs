//! Results as a sequence of blocks, which is written as plain text or as LaTeX.

use crate::arguments::Format;
use itertools::Itertools;
use radicand_lang::{Formula, escape_latex};
use radicand_real::{Real, Rounding};

/// A piece of a line, in both forms.
#[derive(Clone, Default)]
pub struct Words {
    pub text: String,
    pub latex: String,
}

impl Words {
    /// A user's text, which is shown as it is.
    pub fn literal(text: &str) -> Self {
        Self { text: text.replace(char::is_control, " "), latex: escape_latex(text) }
    }

    /// Text in a typewriter face, which may be broken after any operator.
    pub fn code(text: &str) -> Self {
        let glyph = |c: char| {
            if "<>^~_\\{}|".contains(c) { format!("\\symbol{{{}}}", c as u32) } else { escape_latex(&c.to_string()) }
        };
        let piece = |(i, c): (usize, char)| {
            glyph(c) + if "+-*/,(_".contains(c) || i % 25 == 24 { "\\allowbreak{}" } else { "" }
        };
        Self { latex: format!("\\texttt{{{}}}", text.chars().enumerate().map(piece).join("")), ..Self::literal(text) }
    }

    /// A short formula.
    pub fn math(formula: &Formula) -> Self {
        Self { text: formula.text(), latex: format!("${}$", formula.latex()) }
    }

    pub fn and(self, more: impl Into<Self>) -> Self {
        let more = more.into();
        Self { text: self.text + &more.text, latex: self.latex + &more.latex }
    }
}

/// Our own prose. What stands between dollar signs is LaTeX, simple enough to read without its
/// backslashes.
impl<T: AsRef<str>> From<T> for Words {
    fn from(prose: T) -> Self {
        let plain = [
            ("\\le", "<="),
            ("\\ge", ">="),
            ("\\|", "|"),
            ("\\,", " "),
            ("\\mathit", ""),
            ("\\mathrm", ""),
            ("\\", ""),
            ("{", ""),
            ("}", ""),
        ];
        let readable = |math: &str| plain.iter().fold(math.to_owned(), |math, (from, to)| math.replace(from, to));
        let parts = prose.as_ref().split('$').enumerate();
        let parts = parts.map(|(i, part)| {
            if i % 2 == 0 { Self::literal(part) } else { Self { text: readable(part), latex: format!("${part}$") } }
        });
        parts.fold(Self::default(), Self::and)
    }
}

#[derive(Clone)]
pub enum Block {
    /// The level, from 0, and the title.
    Heading(usize, Words),
    Paragraph(Words),
    /// A line of a list.
    Item(Words),
    /// The left side, whose LaTeX is for math mode; the value; and its decimal.
    Equation(Words, Formula, Option<String>),
    /// The first row is the header.
    Table(Vec<Vec<Words>>),
    /// Files side by side, and a caption. Plain text leaves it out.
    Figure(Vec<String>, Words),
}

#[derive(Clone, Default)]
pub struct Document(pub Vec<Block>);

/// The left side of an equation, from simple LaTeX.
fn symbol(latex: &str) -> Words {
    Words { latex: latex.to_owned(), ..format!("${latex}$").into() }
}

fn equation_latex(left: &str, formula: &Formula, decimal: Option<&String>, width: usize) -> String {
    let mut lines = formula.latex_lines(width);
    lines[0].insert_str(0, &format!("{left} &= "));
    lines[1..].iter_mut().for_each(|line| line.insert_str(0, "&\\quad "));
    match decimal {
        Some(decimal) if lines.len() == 1 && formula.text().len() + decimal.len() < width + 9 => {
            lines[0] += &format!(" \\approx {decimal}")
        }
        Some(decimal) => lines.push(format!("&\\approx {decimal}")),
        None => {}
    }
    lines.join(" \\\\\n")
}

impl Document {
    pub fn heading(&mut self, level: usize, title: impl Into<Words>) {
        self.0.push(Block::Heading(level, title.into()));
    }

    pub fn say(&mut self, words: impl Into<Words>) {
        self.0.push(Block::Paragraph(words.into()));
    }

    pub fn item(&mut self, words: Words) {
        self.0.push(Block::Item(words));
    }

    pub fn without_figures(mut self) -> Self {
        self.0.retain(|block| !matches!(block, Block::Figure(..)));
        self
    }

    pub fn equation(&mut self, left: impl ToString, formula: Formula) {
        self.0.push(Block::Equation(symbol(&left.to_string()), formula, None));
    }

    /// An equation for the number `a`, as `formula`, with its decimal unless it is whole.
    pub fn number_as(&mut self, left: impl ToString, formula: Formula, a: &Real, digits: u64) {
        let decimal = a
            .as_rational()
            .is_none_or(|q| *q.denominator_ref() != 1)
            .then(|| a.to_digits(digits, Rounding::Nearest).to_string());
        self.0.push(Block::Equation(symbol(&left.to_string()), formula, decimal));
    }

    pub fn number(&mut self, left: impl ToString, a: &Real, digits: u64) {
        self.number_as(left, Formula::number(a), a, digits);
    }

    pub fn render(&self, format: Format) -> String {
        if format == Format::Latex { self.latex(Formula::LINE) } else { self.text() }
    }

    fn text(&self) -> String {
        let block = |block: &Block| match block {
            Block::Heading(level, title) => Some(format!("\n{} {}\n", "#".repeat(level + 1), title.text)),
            Block::Paragraph(words) | Block::Item(words) => Some(words.text.clone()),
            Block::Equation(left, formula, decimal) => {
                Some(format!("  {} = {}", left.text, [formula.text()].iter().chain(decimal).join("  ~ ")))
            }
            Block::Table(rows) => {
                let width = |j: usize| rows.iter().map(|row| row[j].text.chars().count()).max().unwrap_or(0);
                let line = |row: &Vec<Words>| {
                    row.iter().enumerate().map(|(j, cell)| format!("  {:1$}", cell.text, width(j).min(200))).join("")
                };
                Some(rows.iter().map(|row| line(row).trim_end().to_owned()).join("\n"))
            }
            Block::Figure(..) => None,
        };
        self.0.iter().filter_map(block).join("\n").trim_start_matches('\n').replace("\n\n\n", "\n\n")
    }

    /// The document in LaTeX, for lines as wide as this many digits.
    pub fn latex(&self, width: usize) -> String {
        // A formula of many lines is set apart, in small type.
        let long = |block: &Block| matches!(block, Block::Equation(_, formula, _) if formula.text().len() > 25 * width);
        let run = |run: &[Block]| match &run[0] {
            Block::Heading(level, title) => format!("\n\\{}section{{{}}}", "sub".repeat(*level), title.latex),
            Block::Item(words) => {
                format!("\n{{\\small\\raggedright\\hangindent=2em\\parskip=1pt {}\\par}}", words.latex)
            }
            Block::Paragraph(words) => format!("\n{}", words.latex),
            Block::Equation(..) => {
                let (size, width) = if long(&run[0]) {
                    (["\\begingroup\\scriptsize\n", "\\endgroup"], width * 5 / 4)
                } else {
                    ([""; 2], width)
                };
                let equation = |block: &Block| match block {
                    Block::Equation(left, formula, decimal) => {
                        Some(equation_latex(&left.latex, formula, decimal.as_ref(), width))
                    }
                    _ => None,
                };
                format!(
                    "{}\\begin{{align*}}\n{}\n\\end{{align*}}{}",
                    size[0],
                    run.iter().filter_map(equation).join(" \\\\\n"),
                    size[1]
                )
            }
            Block::Table(rows) => {
                let lines =
                    rows.iter().map(|row| row.iter().map(|cell| &cell.latex).join(" & ") + " \\\\").collect_vec();
                let (columns, body) = ("c".repeat(rows[0].len() - 1), lines[1..].join("\n"));
                format!(
                    "\\begin{{center}}\\footnotesize\n\\begin{{tabular}}{{l{columns}}}\n\\hline\n{}\n\\hline\n{body}\n\\hline\n\\end{{tabular}}\n\\end{{center}}",
                    lines[0]
                )
            }
            Block::Figure(files, caption) => {
                let width = if files.len() == 1 { 0.9 } else { 0.98 / files.len() as f64 };
                let pictures = files
                    .iter()
                    .map(|file| format!("\\includegraphics[width={width:.2}\\linewidth]{{{file}}}"))
                    .join("\\hfill\n");
                format!(
                    "\\begin{{figure}}[htbp]\\centering\n{pictures}\n\\caption{{{}}}\n\\end{{figure}}",
                    caption.latex
                )
            }
        };
        let both_equations =
            |a: &Block, b: &Block| matches!((a, b), (Block::Equation(..), Block::Equation(..))) && !long(a) && !long(b);
        self.0.chunk_by(both_equations).map(run).join("\n").trim_start().to_owned()
    }
}
