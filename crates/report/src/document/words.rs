//! Pieces of text, in plain form and in LaTeX.

use radicand_lang::{Formula, escape_latex};

/// Code may also be broken after this many characters, so that a long number stays in the margins.
const LONGEST_UNBROKEN: usize = 25;

/// How the LaTeX of our own prose reads as plain text. The replacements are made in this order.
const PLAIN_FORMS: [(&str, &str); 9] = [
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

/// A piece of a line, in both forms.
#[derive(Clone, Default)]
pub struct Words {
    /// The plain form.
    pub text: String,
    /// The form for LaTeX's text mode.
    pub latex: String,
}

fn typewriter_glyph(character: char) -> String {
    match character {
        '~' => "$\\sim$".to_owned(),
        '<' | '>' | '^' | '_' | '\\' | '{' | '}' | '|' => format!("\\symbol{{{}}}", character as u32),
        _ => escape_latex(&character.to_string()),
    }
}

impl Words {
    /// A user's text, which is shown as it is.
    pub fn literal(text: &str) -> Self {
        Self { text: text.replace(char::is_control, " "), latex: escape_latex(text) }
    }

    /// Text in a typewriter face, which may be broken after any operator.
    pub fn code(text: &str) -> Self {
        let mut glyphs = String::new();
        let mut unbroken = 0;
        for character in text.chars() {
            glyphs += &typewriter_glyph(character);
            unbroken = if character == ' ' { 0 } else { unbroken + 1 };
            if "+-*/,(_".contains(character) || unbroken == LONGEST_UNBROKEN {
                glyphs += "\\allowbreak{}";
                unbroken = 0;
            }
        }
        Self { latex: format!("\\texttt{{{glyphs}}}"), ..Self::literal(text) }
    }

    /// A short formula.
    pub fn math(formula: &Formula) -> Self {
        Self { text: formula.text(), latex: format!("${}$", formula.latex()) }
    }

    /// These words, and then `more`.
    pub fn and(self, more: impl Into<Self>) -> Self {
        let more = more.into();
        Self { text: self.text + &more.text, latex: self.latex + &more.latex }
    }

    fn simple_math(latex: &str) -> Self {
        let mut text = latex.to_owned();
        for (command, plain) in PLAIN_FORMS {
            text = text.replace(command, plain);
        }
        Self { text, latex: format!("${latex}$") }
    }
}

/// Our own prose. What stands between dollar signs is LaTeX, simple enough to read without its
/// backslashes.
impl<T: AsRef<str>> From<T> for Words {
    fn from(prose: T) -> Self {
        let mut words = Self::default();
        for (position, part) in prose.as_ref().split('$').enumerate() {
            let is_math = position % 2 == 1;
            words = words.and(if is_math { Self::simple_math(part) } else { Self::literal(part) });
        }
        words
    }
}

#[cfg(test)]
mod tests {
    use super::Words;

    #[test]
    fn prose_reads_without_its_backslashes() {
        let words = Words::from("50% of $\\alpha \\le 1$");
        assert_eq!((&*words.text, &*words.latex), ("50% of alpha <= 1", "50\\% of $\\alpha \\le 1$"));
    }

    #[test]
    fn a_users_dollar_sign_starts_no_formula() {
        assert_eq!(Words::literal("$1").latex, "\\$1");
    }

    #[test]
    fn code_may_break_after_an_operator() {
        assert_eq!(Words::code("a+b").latex, "\\texttt{a+\\allowbreak{}b}");
    }
}
