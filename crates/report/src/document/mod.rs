//! Results as a sequence of blocks, which is written as plain text or as LaTeX.
//!
//! A [`Document`] holds both forms of every piece, so the two outputs say the same. Widths are
//! estimated by counting characters; nothing is measured as TeX would.

mod blocks;
mod latex;
mod text;
mod words;

pub(crate) use blocks::Block;
pub use blocks::Document;
pub use words::Words;
