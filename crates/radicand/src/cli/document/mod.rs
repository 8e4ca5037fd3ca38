//! Results as a sequence of blocks, which is written as plain text or as LaTeX.

mod latex;
mod words;

pub use words::Words;

use crate::arguments::Format;
use itertools::Itertools;
use radicand_lang::Formula;
use radicand_real::{Real, Rounding};

#[derive(Clone)]
pub enum Block {
    /// The level, from 0, and the title. Level 2 has no number.
    Heading(usize, Words),
    Paragraph(Words),
    /// A line of a list.
    Item(Words),
    /// The left side, whose LaTeX is for math mode; the value; and its decimal.
    Equation(Words, Formula, Option<String>),
    /// A line among equations, in LaTeX. Plain text leaves it out.
    Row(String),
    /// The first row is the header.
    Table(Vec<Vec<Words>>),
    /// Files side by side, and a caption. Plain text leaves it out.
    Figure(Vec<String>, Words),
    /// The start of the appendices.
    Appendix,
}

#[derive(Clone, Default)]
pub struct Document(pub Vec<Block>);

/// The left side of an equation, from simple LaTeX.
fn symbol(latex: &str) -> Words {
    Words { latex: latex.to_owned(), ..format!("${latex}$").into() }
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

    /// Leaves only the decimal of each number that fills a page, and adds the number at the end.
    pub fn with_appendix(mut self) -> Self {
        let (mut moved, mut context, mut count) = (Vec::new(), Words::default(), 0);
        for block in &mut self.0 {
            match block {
                Block::Heading(_, title) => context = title.clone(),
                Block::Equation(left, formula, Some(decimal)) if formula.text().len() > 1000 => {
                    count += 1;
                    let title = context.clone().and(format!(": ${}$", left.latex));
                    let pointer =
                        Block::Row(format!("{} &\\approx {decimal} \\quad \\text{{(Appendix A.{count})}}", left.latex));
                    moved.extend([Block::Heading(1, title), std::mem::replace(block, pointer)]);
                }
                _ => {}
            }
        }
        self.0.extend([Block::Appendix, Block::Heading(0, "Constants of high degree".into())]);
        self.say("Here $\\mathrm{root}(p, k)$ is the $k$-th real root of $p$ from the left, and $p$ is the minimal polynomial. A backslash continues a number on the next line.");
        self.0.extend(moved);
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
            Block::Row(_) | Block::Figure(..) | Block::Appendix => None,
        };
        self.0.iter().filter_map(block).join("\n").trim_start_matches('\n').replace("\n\n\n", "\n\n")
    }
}
