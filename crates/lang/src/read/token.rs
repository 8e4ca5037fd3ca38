//! Cuts text into tokens. LaTeX commands and Unicode signs become their plain equivalents.

use crate::alphabet::GREEK;
use crate::error::{Result, Span, refuse_at};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a point and an exponent.
    Number(String),
    /// A run of letters and digits, which may be one name or a product.
    Word(String),
    /// Certainly one name.
    Name(String),
    Quoted(String),
    Symbol(&'static str),
    Newline,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether it was written in LaTeX.
    pub latex: bool,
}

impl Token {
    pub fn symbol(&self) -> &'static str {
        if let Kind::Symbol(symbol) = self.kind { symbol } else { "" }
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Word(name) | Kind::Name(name) = &self.kind { Some(name) } else { None }
    }
}

/// Symbols, each with its spellings. A spelling comes before those that begin it.
/// `\[` is a bracket that only groups; `\|` and `|\` open and close an absolute value.
const SYMBOLS: [(&str, &str); 40] = [
    ("^", "** ^ ˆ"),
    ("<=", "<= ≤ ⩽ ≦ \\le \\leq \\leqslant"),
    (">=", ">= ≥ ⩾ ≧ \\ge \\geq \\geqslant"),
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
    ("(", "("),
    (")", ")"),
    ("[", "["),
    ("]", "]"),
    ("{", "{ \\{ \\lbrace"),
    ("}", "} \\} \\rbrace"),
    (",", ","),
    (";", ";"),
    (":", ":"),
    ("!", "!"),
    ("|", "| \\vert"),
    ("\\|", "\\lvert"),
    ("|\\", "\\rvert"),
    ("\\frac", "\\frac \\tfrac \\dfrac \\cfrac \\nicefrac"),
    ("\\sqrt", "\\sqrt"),
    ("\\binom", "\\binom \\tbinom \\dbinom"),
    ("\\sum", "\\sum"),
    ("\\prod", "\\prod"),
    ("‖", "‖ \\| \\Vert \\lVert \\rVert"),
    ("⌊", "⌊ \\lfloor"),
    ("⌋", "⌋ \\rfloor"),
    ("⌈", "⌈ \\lceil"),
    ("⌉", "⌉ \\rceil"),
    ("∈", "∈ \\in"),
    ("√", "√"),
    ("∛", "∛"),
    ("∜", "∜"),
];

/// LaTeX commands that change only the look.
const IGNORED: &str = "\\, \\; \\: \\! \\> \\\\ \\[ \\] \\( \\) \\quad \\qquad \\displaystyle \\textstyle \\nonumber \\notag \
    \\allowbreak \\big \\Big \\bigg \\Bigg \\bigl \\Bigl \\biggl \\Biggl \\bigr \\Bigr \\biggr \\Biggr \\left \\right";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const FRACTIONS: [(char, &str, &str); 6] =
    [('½', "1", "2"), ('⅓', "1", "3"), ('⅔', "2", "3"), ('¼', "1", "4"), ('¾', "3", "4"), ('⅛', "1", "8")];

/// The plain letter for one from the mathematical alphabets, which PDFs use.
fn upright(c: char) -> char {
    let plain = match c as u32 {
        0x210E => 'h' as u32,
        0xB5 => 'μ' as u32,
        n @ 0x1D400..=0x1D6A3 if (n - 0x1D400) % 52 < 26 => 'A' as u32 + (n - 0x1D400) % 52,
        n @ 0x1D400..=0x1D6A3 => 'a' as u32 + (n - 0x1D400) % 52 - 26,
        n @ 0x1D6FC..=0x1D714 => 'α' as u32 + n - 0x1D6FC,
        n => n,
    };
    char::from_u32(plain).unwrap_or(c)
}

fn greek(c: char) -> Option<&'static str> {
    GREEK.iter().find(|(_, letters)| !c.is_ascii() && letters.contains(upright(c))).map(|(name, _)| *name)
}

struct Lexer<'a> {
    source: &'a str,
    rest: &'a str,
    start: usize,
    latex: bool,
    in_matrix: bool,
    tokens: Vec<Token>,
}

/// The tokens of `source`.
pub(crate) fn tokens(source: &str) -> Result<Vec<Token>> {
    let mut lexer = Lexer { source, rest: source, start: 0, latex: false, in_matrix: false, tokens: Vec::new() };
    while let Some(c) = lexer.rest.chars().next() {
        (lexer.start, lexer.latex) = (lexer.span().end, c == '\\');
        lexer.token(c)?;
    }
    Ok(lexer.tokens)
}

impl<'a> Lexer<'a> {
    fn span(&self) -> Span {
        self.start..self.source.len() - self.rest.len()
    }

    fn push(&mut self, kind: Kind) {
        self.tokens.push(Token { kind, span: self.span(), latex: self.latex });
    }

    fn symbols(&mut self, symbols: &[&'static str]) {
        symbols.iter().for_each(|symbol| self.push(Kind::Symbol(symbol)));
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// The digits of a run of raised or lowered ones.
    fn small_digits(&mut self, digits: &str) -> String {
        let plain = |c| digits.chars().zip('0'..).find(|(small, _)| *small == c).map(|(_, digit)| digit);
        self.take(|c| digits.contains(c)).chars().filter_map(plain).collect()
    }

    fn token(&mut self, c: char) -> Result<()> {
        let starts_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        if starts_number(self.rest) || self.rest.strip_prefix('.').is_some_and(starts_number) {
            return self.number();
        } else if c == '\\' {
            return self.command();
        } else if c.is_alphabetic() && c != 'ˆ' {
            return self.word(c);
        } else if SUPERSCRIPTS.contains(c) || c == '⁻' {
            let sign: &[_] = if self.eat("⁻") { &["^", "(", "-"] } else { &["^", "("] };
            let digits = self.small_digits(SUPERSCRIPTS);
            self.symbols(sign);
            self.tokens.extend((!digits.is_empty()).then(|| Token {
                kind: Kind::Number(digits),
                span: self.span(),
                latex: false,
            }));
            self.symbols(&[")"]);
            return Ok(());
        } else if self.eat("&&") || self.eat("∧") || self.eat("||") || self.eat("∨") {
            self.push(Kind::Name(if "&∧".contains(c) { "and" } else { "or" }.into()));
            return Ok(());
        } else if let Some((symbol, _)) =
            SYMBOLS.iter().find(|(_, spellings)| spellings.contains(c) && spellings.split(' ').any(|s| self.eat(s)))
        {
            self.latex = *symbol == "^" && self.rest.starts_with('{');
            self.symbols(&[symbol]);
            return Ok(());
        }
        self.rest = &self.rest[c.len_utf8()..];
        let line_end = |c| c == '\n' || c == '\r';
        match c {
            '\n' | '\r' => self.push(Kind::Newline),
            '#' => _ = self.take(|c| !line_end(c)),
            '%' if self.tokens.iter().rev().take(50).any(|t| t.latex) => _ = self.take(|c| !line_end(c)),
            '"' | '“' => return self.quoted(),
            '&' if self.in_matrix => self.symbols(&[","]),
            '&' | '$' | '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2062}' | '\u{1A}' => {}
            '.' if self.rest.trim_start_matches(['$', ' ', '\n', '\r']).is_empty()
                || self.rest.trim_start().starts_with("\\end") => {}
            _ if c.is_whitespace() => {}
            '∞' => self.push(Kind::Name("infinity".into())),
            '±' | '∓' => return refuse_at(&self.span(), "this stands for two values; write + or -"),
            _ => match FRACTIONS.iter().find(|fraction| fraction.0 == c) {
                Some(&(_, above, below)) => {
                    self.symbols(&["\\frac"]);
                    [above, below].into_iter().for_each(|digit| self.push(Kind::Number(digit.into())));
                }
                None => return refuse_at(&self.span(), format!("the character {c:?} has no meaning here")),
            },
        }
        Ok(())
    }

    fn quoted(&mut self) -> Result<()> {
        let mut text = String::new();
        loop {
            text += self.take(|c| !"\"”\\\n\r".contains(c));
            if self.eat("\"") || self.eat("”") {
                self.push(Kind::Quoted(text));
                return Ok(());
            } else if self.eat("\\\"") {
                text.push('"');
            } else if self.eat("\\\\") || self.eat("\\") {
                text.push('\\');
            } else {
                return refuse_at(&self.span(), "this text has no closing quotation mark on its line");
            }
        }
    }

    fn number(&mut self) -> Result<()> {
        let digit = |c: char| c.is_ascii_digit();
        let mut text = self.take(digit).to_owned();
        // LaTeX output breaks a number that is longer than a line with a backslash.
        while self.eat("\\backslash") {
            self.take(|c| c.is_whitespace() || "\\&".contains(c));
            self.eat("quad ");
            text += self.take(digit);
        }
        if self.eat(".") {
            text = format!("{text}.{}", self.take(digit));
        }
        if self.eat("{,}") {
            return refuse_at(&self.span(), crate::read::parse::DECIMAL_COMMA);
        }
        let lowered = self.rest.strip_prefix(['−', '–']).is_some_and(|rest| rest.starts_with(digit));
        if text == "10" && lowered && self.tokens.last().is_some_and(|token| token.symbol() == "*") {
            return refuse_at(
                &self.span(),
                "this is ambiguous: a power of 10 may have lost its ^; write that, or a space",
            );
        }
        let before = self.rest;
        if self.eat("e") || self.eat("E") || self.eat("*^") {
            let sign = ["-", "−", "+"].iter().position(|sign| self.eat(sign));
            match self.take(digit) {
                "" => self.rest = before,
                k @ ("1" | "2" | "3")
                    if sign.is_none() && before.starts_with('e') && text != "1" && !text.contains('.') =>
                {
                    let message = format!("this is ambiguous; write {text}*e{k} or {text}*10^{k}");
                    return refuse_at(&self.span(), message);
                }
                exponent => text += &format!("e{}{exponent}", if sign.is_some_and(|i| i < 2) { "-" } else { "" }),
            }
        }
        self.push(Kind::Number(text));
        Ok(())
    }

    fn word(&mut self, first: char) -> Result<()> {
        if let Some(name) = greek(first) {
            self.rest = &self.rest[first.len_utf8()..];
            let name = name.to_owned() + self.take(|c| c.is_ascii_digit()) + &self.subscript()?;
            self.push(Kind::Name(name));
        } else {
            let letters = self.take(|c| c.is_ascii_digit() || (c.is_alphabetic() && c != 'ˆ' && greek(c).is_none()));
            let word = letters.chars().map(upright).collect::<String>() + &self.subscript()?;
            self.push(Kind::Word(word));
        }
        Ok(())
    }

    /// The subscripts and primes of a name, each after an underscore.
    fn subscript(&mut self) -> Result<String> {
        let mut text = String::new();
        loop {
            let part = if self.rest.starts_with("_{") {
                (self.rest, self.latex) = (&self.rest[1..], true);
                self.braced()?
            } else if self.eat("_") {
                let in_latex = self.latex
                    || self.tokens.iter().rev().take(50).take_while(|t| t.kind != Kind::Newline).any(|t| t.latex);
                // In LaTeX, `a_1b` is a product.
                let digits = if in_latex { self.take(|c| c.is_ascii_digit()) } else { "" };
                if digits.is_empty() { (self.eat("\\"), self.take(|c| c.is_ascii_alphanumeric())).1 } else { digits }
                    .to_owned()
            } else {
                match self.small_digits(SUBSCRIPTS) {
                    digits if digits.is_empty() => return Ok(text),
                    digits => digits,
                }
            };
            if part.is_empty() {
                return refuse_at(&self.span(), "a subscript is missing");
            }
            text = format!("{text}_{part}");
        }
    }

    /// The name in a group of braces: its words, joined by underscores.
    fn braced(&mut self) -> Result<String> {
        self.take(char::is_whitespace);
        let mut depth = 0;
        let end = self.rest.find(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        });
        let Some(end) = end.filter(|_| self.rest.starts_with('{')) else {
            return refuse_at(&self.span(), "a name in braces should follow");
        };
        let (inside, rest) = self.rest.split_at(end + 1);
        self.rest = rest;
        let words =
            inside.split(|c: char| !c.is_alphanumeric()).filter(|w| !["", "mathit", "mathrm", "text"].contains(w));
        let name = words.collect::<Vec<_>>().join("_");
        if inside.contains(['+', '-', '/', '^']) && !self.source[self.span()].starts_with("\\label") {
            return refuse_at(&self.span(), "a name or subscript cannot hold arithmetic");
        }
        Ok(name)
    }

    fn command(&mut self) -> Result<()> {
        self.eat("\\");
        if self.take(|c| c.is_ascii_alphabetic()).is_empty() {
            self.rest = &self.rest[self.rest.chars().next().map_or(0, char::len_utf8)..];
        }
        let command = &self.source[self.span()];
        let listed = |list: &str| list.split(' ').any(|entry| entry == command);
        let letter = command[1..].trim_start_matches("var");
        if let Some((symbol, _)) = SYMBOLS.iter().find(|(_, spellings)| listed(spellings)) {
            self.symbols(&[symbol]);
            if listed("\\sum \\prod") {
                self.eat("\\limits");
                self.eat("_");
            }
        } else if listed("\\infty") {
            self.push(Kind::Name("infinity".into()));
        } else if command == "\\\\" && self.in_matrix && !self.rest.trim_start().starts_with("\\end") {
            self.symbols(&["]", ",", "["]);
        } else if listed(IGNORED) || command.trim_end() == "\\" {
            self.sized_bracket(command);
        } else if listed("\\begin \\end") {
            if self.braced()?.ends_with("matrix") {
                self.in_matrix = command == "\\begin";
                self.symbols(if self.in_matrix { &["[", "["] } else { &["]", "]"] });
            }
        } else if listed("\\label \\tag \\hspace \\phantom") {
            self.braced()?;
        } else if listed("\\land \\wedge \\lor \\vee") {
            self.push(Kind::Name(if listed("\\land \\wedge") { "and" } else { "or" }.into()));
        } else if listed("\\operatorname \\mathit \\mathrm \\mathbf \\boldsymbol \\bm \\text") {
            let name = self.braced()? + &self.subscript()?;
            if !name.starts_with(char::is_alphabetic) {
                return refuse_at(&self.span(), "a name should stand here");
            }
            self.push(Kind::Name(name));
        } else if GREEK.iter().any(|(name, _)| *name == letter) || listed("\\ell \\gcd \\det \\min \\max") {
            let name = letter.to_owned() + &self.subscript()?;
            self.push(Kind::Name(name));
        } else {
            return refuse_at(&self.span(), format!("the LaTeX command {command:.40} is not supported"));
        }
        Ok(())
    }

    /// Reads the bracket after `\left`, `\big` and the like, if its meaning depends on that.
    fn sized_bracket(&mut self, command: &str) {
        let opens = command == "\\left" || command.ends_with("gl");
        if opens || command == "\\right" || command.to_lowercase().starts_with("\\big") {
            self.take(|c| c == ' ');
            if self.eat("[") {
                self.symbols(&["\\["]);
            } else if !command.ends_with('g') && self.eat("|") {
                self.symbols(&[if opens { "\\|" } else { "|\\" }]);
            } else if self.eat("(") {
                self.symbols(&["("]);
            } else {
                self.eat(".");
            }
        }
    }
}
