//! Writes a document as LaTeX, for the packages amsmath and graphicx.

use super::blocks::{Block, Document};
use super::words::Words;
use itertools::Itertools;
use radicand_lang::Formula;

/// A formula of more lines than this is set apart, in small type.
const MOST_LINES_IN_FULL_SIZE: usize = 25;
/// A display of this many lines stays on one page; a longer one would leave a large gap before it.
const MOST_UNBROKEN_LINES: usize = 9;
/// Plain text is longer than its typeset form, by its `*` and `sqrt`. So this many characters more
/// than the width still leave room for the decimal on the same line.
const TEXT_EXCESS: usize = 9;

fn is_long(block: &Block, width: usize) -> bool {
    matches!(block, Block::Equation(_, formula, _) if formula.text().len() > MOST_LINES_IN_FULL_SIZE * width)
}

/// Whether `block` may share a display with its neighbours.
fn is_aligned(block: &Block, width: usize) -> bool {
    matches!(block, Block::Equation(..) | Block::Row(_)) && !is_long(block, width)
}

fn equation(left: &str, formula: &Formula, decimal: Option<&String>, width: usize) -> String {
    let mut lines = formula.latex_lines(width);
    lines[0].insert_str(0, &format!("{left} &= "));
    for line in &mut lines[1..] {
        line.insert_str(0, "&\\quad ");
    }
    if let Some(decimal) = decimal {
        if lines.len() == 1 && formula.text().len() + decimal.len() < width + TEXT_EXCESS {
            lines[0] += &format!(" \\approx {decimal}");
        } else {
            lines.push(format!("&\\approx {decimal}"));
        }
    }
    lines.join(" \\\\\n")
}

/// Equations that follow each other, as one display.
fn display(blocks: &[Block], width: usize) -> String {
    let is_small = is_long(&blocks[0], width);
    let (size, width) = if is_small { ("\\scriptsize", width * 5 / 4) } else { ("", width) };
    let mut rows = Vec::new();
    for block in blocks {
        match block {
            Block::Equation(left, formula, decimal) => {
                rows.push(equation(&left.latex, formula, decimal.as_ref(), width));
            }
            Block::Row(row) => rows.push(row.clone()),
            _ => {}
        }
    }
    let rows = rows.join(" \\\\\n");
    let display = format!("\\begin{{align*}}\n{rows}\n\\end{{align*}}");
    if rows.lines().count() <= MOST_UNBROKEN_LINES && !is_small {
        display
    } else {
        format!("\\begingroup\\allowdisplaybreaks{size}\n{display}\n\\endgroup")
    }
}

fn table_row(row: &[Words]) -> String {
    row.iter().map(|cell| &cell.latex).join(" & ") + " \\\\"
}

fn table(rows: &[Vec<Words>]) -> String {
    let columns = "c".repeat(rows[0].len() - 1);
    let header = table_row(&rows[0]);
    let body = rows[1..].iter().map(|row| table_row(row)).join("\n");
    format!(
        "\\par\\nopagebreak\\smallskip{{\\centering\\footnotesize\n\\begin{{tabular}}{{l{columns}}}\n\
         \\hline\n{header}\n\\hline\n{body}\n\\hline\n\\end{{tabular}}\\par}}\\medskip"
    )
}

fn figure(files: &[String], caption: &Words) -> String {
    let share = if files.len() == 1 { 0.9 } else { 0.98 / files.len() as f64 };
    let include = |file| format!("\\includegraphics[width={share:.2}\\linewidth]{{{file}}}");
    let pictures = files.iter().map(include).join("\\hfill\n");
    format!("\\begin{{figure}}[htbp]\\centering\n{pictures}\n\\caption{{{}}}\n\\end{{figure}}", caption.latex)
}

/// One block, or several that share a display.
fn group(blocks: &[Block], width: usize) -> String {
    match &blocks[0] {
        Block::Heading(level, title) => {
            let command = ["section", "subsection", "subsubsection*"][*level];
            format!("\n\\{command}{{{}}}", title.latex)
        }
        Block::Appendix => "\n\\clearpage\\appendix".to_owned(),
        Block::Item(words) => format!("\n{{\\small\\raggedright\\hangindent=2em\\parskip=1pt {}\\par}}", words.latex),
        Block::Paragraph(words) => format!("\n{}", words.latex),
        Block::Equation(..) | Block::Row(_) => display(blocks, width),
        Block::Table(rows) => table(rows),
        Block::Figure(files, caption) => figure(files, caption),
    }
}

impl Document {
    /// The document in LaTeX, to be pasted into an article.
    pub fn latex(&self) -> String {
        self.latex_of_width(Formula::LINE)
    }

    /// The document in LaTeX, for lines as wide as this many digits.
    pub(crate) fn latex_of_width(&self, width: usize) -> String {
        let groups = self.blocks.chunk_by(|first, second| is_aligned(first, width) && is_aligned(second, width));
        groups.map(|blocks| group(blocks, width)).join("\n").trim_start().to_owned()
    }
}
