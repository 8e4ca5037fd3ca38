//! Turns the bytes of a file into text, and limits its size and shape.

use crate::error::{Result, Span, refuse, within};
use radicand_poly::limit::require;

/// The size of the largest source, in bytes.
pub const MAX_SOURCE_BYTES: usize = 32 << 20;

/// How deep brackets, signs and powers may be nested. The stack has room for this.
const MAX_NESTING: u64 = 1000;

/// How large a tree may grow where notation repeats a part, so that nested repeats cannot fill the memory.
const MAX_COPIED_NODES: u64 = 1_000_000;

fn require_at(span: &Span, what: &'static str, size: u64, limit: u64) -> Result<()> {
    within(span, || {
        require(what, size, limit);
        Ok(())
    })
}

/// Refuses nesting that is too deep.
pub(super) fn require_nesting(depth: u64, span: &Span) -> Result<()> {
    if depth <= MAX_NESTING { Ok(()) } else { require_at(span, "the nesting", depth, MAX_NESTING) }
}

/// Refuses notation that is too large once it is written out.
pub(super) fn require_copies(nodes: usize, span: &Span) -> Result<()> {
    require_at(span, "the size of this formula, written out,", nodes as u64, MAX_COPIED_NODES)
}

/// The text in `bytes`: UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are
/// not UTF-8 are read as Windows-1252, which extends Latin-1.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_SOURCE_BYTES {
        let stop =
            radicand_poly::limit::Stop::TooLarge { what: "the input, in bytes,", limit: MAX_SOURCE_BYTES as u64 };
        return Err(stop.into());
    }
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let guess = if zeros(1) > bytes.len() / 4 { Some(encoding_rs::UTF_16LE) } else { None };
    let guess = guess.or((zeros(0) > bytes.len() / 4).then_some(encoding_rs::UTF_16BE));
    let (encoding, mark) = encoding_rs::Encoding::for_bom(bytes).unwrap_or((guess.unwrap_or(encoding_rs::UTF_8), 0));
    let text = if encoding == encoding_rs::UTF_8 {
        let legacy = |bytes| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0;
        Some(bytes[mark..].utf8_chunks().map(|chunk| chunk.valid().to_owned() + &legacy(chunk.invalid())).collect())
    } else {
        encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(String::from)
    };
    match text {
        None => refuse("the input is cut short or damaged: it begins as UTF-16 but does not go on so"),
        Some(text) if text.contains('\0') => {
            refuse("the input is not text in UTF-8, UTF-16 or Latin-1: it has zero bytes")
        }
        Some(text) => Ok(text),
    }
}
