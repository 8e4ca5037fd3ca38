//! The blocks of a document, and how they are added.

use super::words::Words;
use radicand_lang::Formula;
use radicand_real::{Real, Rounding};

/// A number of more characters than this fills a third of a page, and goes to the appendix.
const LONGEST_IN_PLACE: usize = 1000;

#[derive(Clone)]
pub(crate) enum Block {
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

/// Headings, paragraphs, equations, tables and figures, in their order.
#[derive(Clone, Default)]
pub struct Document {
    pub(crate) blocks: Vec<Block>,
}

/// The left side of an equation, from simple LaTeX.
fn symbol(latex: &str) -> Words {
    Words { latex: latex.to_owned(), ..format!("${latex}$").into() }
}

impl Document {
    /// Adds a paragraph.
    pub fn say(&mut self, words: impl Into<Words>) {
        self.blocks.push(Block::Paragraph(words.into()));
    }

    pub(crate) fn heading(&mut self, level: usize, title: impl Into<Words>) {
        self.blocks.push(Block::Heading(level, title.into()));
    }

    pub(crate) fn item(&mut self, words: Words) {
        self.blocks.push(Block::Item(words));
    }

    pub(crate) fn table(&mut self, rows: Vec<Vec<Words>>) {
        self.blocks.push(Block::Table(rows));
    }

    pub(crate) fn figure(&mut self, files: Vec<String>, caption: impl Into<Words>) {
        self.blocks.push(Block::Figure(files, caption.into()));
    }

    pub(crate) fn equation(&mut self, left: impl ToString, formula: Formula) {
        self.blocks.push(Block::Equation(symbol(&left.to_string()), formula, None));
    }

    /// An equation for the number `a`, as `formula`, with its decimal unless it is whole.
    pub(crate) fn number_as(&mut self, left: impl ToString, formula: Formula, a: &Real, digits: u64) {
        let is_whole = a.as_rational().is_some_and(|q| *q.denominator_ref() == 1);
        let decimal = (!is_whole).then(|| a.to_digits(digits, Rounding::Nearest).to_string());
        self.blocks.push(Block::Equation(symbol(&left.to_string()), formula, decimal));
    }

    pub(crate) fn number(&mut self, left: impl ToString, a: &Real, digits: u64) {
        self.number_as(left, Formula::number(a), a, digits);
    }

    pub(crate) fn without_figures(mut self) -> Self {
        self.blocks.retain(|block| !matches!(block, Block::Figure(..)));
        self
    }

    /// Leaves only the decimal of each very long number, and adds the number at the end.
    pub(crate) fn with_appendix(mut self) -> Self {
        let mut moved = Vec::new();
        let mut last_heading = Words::default();
        let mut count = 0;
        for block in &mut self.blocks {
            match block {
                Block::Heading(_, title) => last_heading = title.clone(),
                Block::Equation(left, formula, Some(decimal)) if formula.text().len() > LONGEST_IN_PLACE => {
                    count += 1;
                    let title = last_heading.clone().and(format!(": ${}$", left.latex));
                    let pointer = format!("{} &\\approx {decimal} \\quad \\text{{(Appendix A.{count})}}", left.latex);
                    moved.push(Block::Heading(1, title));
                    moved.push(std::mem::replace(block, Block::Row(pointer)));
                }
                _ => {}
            }
        }
        self.blocks.push(Block::Appendix);
        self.heading(0, "Constants of high degree");
        self.say(
            "Here $\\mathrm{root}(p, k)$ is the $k$-th real root of $p$ from the left, and $p$ is the minimal \
             polynomial. A backslash continues a number on the next line.",
        );
        self.blocks.extend(moved);
        self
    }
}
