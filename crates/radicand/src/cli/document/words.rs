//! Pieces of text, in plain form and in LaTeX.

use itertools::Itertools;
use radicand_lang::{Formula, escape_latex};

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
        let glyph = |c: char| match c {
            '~' => "$\\sim$".to_owned(),
            _ if "<>^_\\{}|".contains(c) => format!("\\symbol{{{}}}", c as u32),
            _ => escape_latex(&c.to_string()),
        };
        let mut unbroken = 0;
        let piece = |c: char| {
            unbroken = if c == ' ' { 0 } else { unbroken + 1 };
            if "+-*/,(_".contains(c) || unbroken == 25 {
                unbroken = 0;
                return glyph(c) + "\\allowbreak{}";
            }
            glyph(c)
        };
        Self { latex: format!("\\texttt{{{}}}", text.chars().map(piece).join("")), ..Self::literal(text) }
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
