//! Writes a document as LaTeX.

use super::{Block, Document};
use itertools::Itertools;
use radicand_lang::Formula;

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
    /// The document in LaTeX, for lines as wide as this many digits.
    pub fn latex(&self, width: usize) -> String {
        // A formula of many lines is set apart, in small type.
        let long = |block: &Block| matches!(block, Block::Equation(_, formula, _) if formula.text().len() > 25 * width);
        let run = |run: &[Block]| match &run[0] {
            Block::Heading(level, title) => {
                format!("\n\\{}{{{}}}", ["section", "subsection", "subsubsection*"][*level], title.latex)
            }
            Block::Appendix => "\n\\clearpage\\appendix".to_owned(),
            Block::Item(words) => {
                format!("\n{{\\small\\raggedright\\hangindent=2em\\parskip=1pt {}\\par}}", words.latex)
            }
            Block::Paragraph(words) => format!("\n{}", words.latex),
            Block::Equation(..) | Block::Row(_) => {
                let (size, width) = if long(&run[0]) { ("\\scriptsize", width * 5 / 4) } else { ("", width) };
                let equation = |block: &Block| match block {
                    Block::Equation(left, formula, decimal) => {
                        Some(equation_latex(&left.latex, formula, decimal.as_ref(), width))
                    }
                    Block::Row(row) => Some(row.clone()),
                    _ => None,
                };
                let rows = run.iter().filter_map(equation).join(" \\\\\n");
                // A few lines stay on one page.
                let display = format!("\\begin{{align*}}\n{rows}\n\\end{{align*}}");
                if rows.lines().count() <= 9 && size.is_empty() {
                    display
                } else {
                    format!("\\begingroup\\allowdisplaybreaks{size}\n{display}\n\\endgroup")
                }
            }
            Block::Table(rows) => {
                let lines =
                    rows.iter().map(|row| row.iter().map(|cell| &cell.latex).join(" & ") + " \\\\").collect_vec();
                let (columns, body) = ("c".repeat(rows[0].len() - 1), lines[1..].join("\n"));
                format!(
                    "\\par\\nopagebreak\\smallskip{{\\centering\\footnotesize\n\\begin{{tabular}}{{l{columns}}}\n\\hline\n{}\n\\hline\n{body}\n\\hline\n\\end{{tabular}}\\par}}\\medskip",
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
        let short = |block: &Block| matches!(block, Block::Equation(..) | Block::Row(_)) && !long(block);
        self.0.chunk_by(|a, b| short(a) && short(b)).map(run).join("\n").trim_start().to_owned()
    }
}
