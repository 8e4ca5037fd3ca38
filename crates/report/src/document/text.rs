//! Writes a document as plain text.

use super::blocks::{Block, Document};
use super::words::Words;
use itertools::Itertools;

/// No cell is padded further, so that one long number does not fill the other rows with spaces.
const WIDEST_COLUMN: usize = 200;

fn table(rows: &[Vec<Words>]) -> String {
    let mut lines = Vec::new();
    for row in rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            let widest = rows.iter().map(|other| other[column].text.chars().count()).max().unwrap_or(0);
            line += &format!("  {:width$}", cell.text, width = widest.min(WIDEST_COLUMN));
        }
        lines.push(line.trim_end().to_owned());
    }
    lines.join("\n")
}

fn block_text(block: &Block) -> Option<String> {
    match block {
        Block::Heading(level, title) => Some(format!("\n{} {}\n", "#".repeat(level + 1), title.text)),
        Block::Paragraph(words) | Block::Item(words) => Some(words.text.clone()),
        Block::Equation(left, formula, None) => Some(format!("  {} = {}", left.text, formula.text())),
        Block::Equation(left, formula, Some(decimal)) => {
            Some(format!("  {} = {}  ~ {decimal}", left.text, formula.text()))
        }
        Block::Table(rows) => Some(table(rows)),
        Block::Row(_) | Block::Figure(..) | Block::Appendix => None,
    }
}

impl Document {
    /// The document in plain text, without its figures.
    pub fn text(&self) -> String {
        let text = self.blocks.iter().filter_map(block_text).join("\n");
        text.trim_start_matches('\n').replace("\n\n\n", "\n\n")
    }
}
