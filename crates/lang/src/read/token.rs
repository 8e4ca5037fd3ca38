//! The tokens that the plain lexer and the LaTeX front end both give to the parser.

use crate::error::Span;
use crate::root_names::Which;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a point and an exponent.
    Number(String),
    /// A run of letters and digits, which may be one name or a product.
    Word(String),
    /// Certainly one name.
    Name(String),
    /// Notation for this built-in function. Its arguments follow in parentheses.
    BuiltIn(&'static str),
    /// A function such as `\sin`, whose argument needs no parentheses.
    Operator(&'static str),
    /// Words that name a root of the polynomial that follows.
    RootOf(Which),
    Quoted(String),
    Symbol(&'static str),
    /// A character that has no meaning in plain text.
    Stray(char),
    Newline,
}

/// Space that was set on purpose, and so may part two formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    #[default]
    None,
    /// As between words, or a new line of plain text.
    Word,
    /// A `\quad` or more.
    Wide,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether it was written in LaTeX.
    pub latex: bool,
    /// The space before it.
    pub gap: Gap,
}

/// The words of the language. They cannot be names.
pub(crate) const KEYWORDS: [&str; 7] = ["claim", "and", "or", "on", "in", "instead", "note"];

/// The symbols that compare.
pub(crate) const RELATIONS: [&str; 10] = ["=", "==", "!=", "<", "<=", ">", ">=", "~", "∈", "∉"];

/// The other symbols that stand between two things. `where` is any phrase that brings in a condition.
const INFIX: [&str; 15] = ["+", "-", "*", "/", "^", ",", ":", "..", "implies", "⟹", "⟺", "where", "then", "for", "if"];

/// Symbols, each with its spellings. A spelling comes before those that begin it.
/// `\|` and `|\` open and close an absolute value.
pub(crate) const SYMBOLS: &[(&str, &str)] = &[
    ("^", "** ^ ˆ"),
    ("<=", "<= ≤ ⩽ ≦ \\le \\leq \\leqslant \\leqq"),
    (">=", ">= ≥ ⩾ ≧ \\ge \\geq \\geqslant \\geqq"),
    ("!=", "!= ≠ \\ne \\neq"),
    ("==", "=="),
    ("=", ":= = \\coloneqq"),
    ("~", "~ ≈ \\approx"),
    ("<", "< \\lt"),
    (">", "> \\gt"),
    ("+", "+"),
    ("-", "- − – ‐ ‑ ‒"),
    ("*", "* · ⋅ × ∗ ∙ \\cdot \\times \\ast"),
    ("/", "/ ÷ ⁄ ∕ \\div"),
    ("(", "( \\lparen"),
    (")", ") \\rparen"),
    ("[", "[ \\lbrack"),
    ("]", "] \\rbrack"),
    ("{", "{ \\{ \\lbrace"),
    ("}", "} \\} \\rbrace"),
    (",", ","),
    (";", ";"),
    (":", ": \\colon"),
    ("..", ".."),
    ("!", "!"),
    ("||", "||"),
    ("|", "| \\vert"),
    ("\\|", "\\lvert"),
    ("|\\", "\\rvert"),
    ("‖", "‖ \\| \\Vert \\lVert \\rVert"),
    ("⌊", "⌊ \\lfloor"),
    ("⌋", "⌋ \\rfloor"),
    ("⌈", "⌈ \\lceil"),
    ("⌉", "⌉ \\rceil"),
    ("∈", "∈ \\in"),
    ("∉", "∉ \\notin"),
    ("ℝ", "ℝ \\R \\RR \\Reals"),
    ("∀", "∀ \\forall"),
    ("∃", "∃ \\exists"),
    ("not", "¬ \\neg \\lnot"),
    ("⟹", "⟹ ⇒ \\implies \\Rightarrow \\Longrightarrow"),
    ("⟺", "⟺ ⇔ \\iff \\Leftrightarrow \\Longleftrightarrow"),
    ("→", "→ \\to \\rightarrow"),
    ("√", "√"),
    ("∛", "∛"),
    ("∜", "∜"),
];

/// Whether `entry` is one of the words of `list`.
pub(crate) fn listed(list: &str, entry: &str) -> bool {
    list.split(' ').any(|word| word == entry)
}

/// The symbol that is spelled so.
pub(crate) fn symbol_spelled(spelling: &str) -> Option<&'static str> {
    SYMBOLS.iter().find(|(_, spellings)| listed(spellings, spelling)).map(|(symbol, _)| *symbol)
}

impl Token {
    pub fn symbol(&self) -> &'static str {
        if let Kind::Symbol(symbol) = self.kind { symbol } else { "" }
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Word(name) | Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Another symbol in the same place.
    pub fn with_symbol(&self, symbol: &'static str) -> Self {
        Self { kind: Kind::Symbol(symbol), span: self.span.clone(), latex: self.latex, gap: Gap::None }
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub fn is_sign(&self) -> bool {
        ["+", "-"].contains(&self.symbol())
    }

    pub fn is_relation(&self) -> bool {
        RELATIONS.contains(&self.symbol()) || self.name() == Some("in")
    }

    /// Whether it stands between two things, so that neither ends at it.
    pub fn joins(&self) -> bool {
        INFIX.contains(&self.symbol())
            || self.is_relation()
            || self.name().is_some_and(|name| KEYWORDS[1..].contains(&name))
    }

    /// 1 if it opens a bracket, -1 if it closes one. `\[` only groups, and `⟦` is TeX's unseen brace.
    pub fn nesting(&self) -> i64 {
        match self.symbol() {
            "(" | "[" | "\\[" | "{" | "⟦" => 1,
            ")" | "]" | "}" | "⟧" => -1,
            _ => 0,
        }
    }

    /// Whether an operand may end with it.
    pub fn ends_operand(&self) -> bool {
        match &self.kind {
            Kind::Number(_) => true,
            Kind::Word(name) | Kind::Name(name) => !KEYWORDS.contains(&name.as_str()),
            _ => self.nesting() < 0 || ["!", "|", "||", "|\\", "‖", "⌋", "⌉", "ℝ"].contains(&self.symbol()),
        }
    }
}

/// The tokens that are outside all brackets, with their positions.
pub(crate) fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        depth += token.nesting();
        depth <= 0
    })
}
