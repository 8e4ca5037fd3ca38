//! A certificate that was checked, and its file.

use itertools::Itertools;
use radicand_check::Statement;
use radicand_check::format::Certificate;

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Certified {
    /// The certificate.
    pub certificate: Certificate,
    /// What the checker says that it verified.
    pub statement: Statement,
}

impl Certified {
    /// The certificate as JSON in ASCII, with a line for each constant, definition and theorem.
    pub fn json(&self) -> String {
        let serde_json::Value::Object(fields) = serde_json::json!(self.certificate) else {
            unreachable!("it is a struct")
        };
        let field = |(key, value): (String, serde_json::Value)| match value.as_array() {
            Some(items) if items.iter().any(|item| !item.is_string()) => {
                format!("\"{key}\": [\n{}\n]", items.iter().join(",\n"))
            }
            _ => format!("\"{key}\": {value}"),
        };
        let mut ascii = String::new();
        for unit in format!("{{{}}}\n", fields.into_iter().map(field).join(",\n")).encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
                _ => ascii += &format!("\\u{unit:04x}"),
            }
        }
        ascii
    }
}
