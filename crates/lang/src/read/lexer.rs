//! Cuts plain text into tokens, in one pass. Unicode signs become their plain equivalents.
//!
//! Of LaTeX it sees only enough to find where a statement ends, and marks it for the front end.

use crate::alphabet::{greek, upright};
use crate::error::{Result, Span, refuse_at};
use crate::read::token::{Gap, Kind, SYMBOLS, Token, listed, symbol_spelled};

pub(crate) const DECIMAL_COMMA: &str =
    "a comma between digits is ambiguous; write a decimal point, and no separator for thousands";

/// The symbol for LaTeX's layout, which has no say in whether a line goes on.
pub(crate) const LAYOUT: &str = "&";

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const FRACTIONS: [(char, &str, &str); 6] =
    [('½', "1", "2"), ('⅓', "1", "3"), ('⅔', "2", "3"), ('¼', "1", "4"), ('¾', "3", "4"), ('⅛', "1", "8")];

struct Lexer<'a> {
    source: &'a str,
    rest: &'a str,
    start: usize,
    /// Whether LaTeX has been met, after which `%` begins a comment.
    in_latex: bool,
    tokens: Vec<Token>,
}

/// The tokens of `source`.
pub(crate) fn tokens(source: &str) -> Result<Vec<Token>> {
    let mut lexer = Lexer { source, rest: source, start: 0, in_latex: false, tokens: Vec::new() };
    while !lexer.rest.is_empty() {
        lexer.step()?;
    }
    Ok(lexer.tokens)
}

/// The tokens of the one number, sign or quotation that begins `span`, and where it ends.
pub(crate) fn first_tokens(source: &str, span: Span) -> Result<(Vec<Token>, usize)> {
    let (source, rest) = (&source[..span.end], &source[span.clone()]);
    let mut lexer = Lexer { source, rest, start: span.start, in_latex: false, tokens: Vec::new() };
    lexer.step()?;
    let end = lexer.span().end;
    Ok((lexer.tokens, end))
}

/// Refuses the first character that has no meaning.
pub(crate) fn require_no_stray(tokens: &[Token]) -> Result<()> {
    for token in tokens {
        match token.kind {
            Kind::Stray('±' | '∓') => return refuse_at(&token.span, "this stands for two values; write + or -"),
            Kind::Stray('_') => return refuse_at(&token.span, "a subscript, or the name before it, is missing"),
            Kind::Stray(c) => return refuse_at(&token.span, format!("the character {c:?} has no meaning here")),
            _ => {}
        }
    }
    Ok(())
}

/// The digit that `c` is a lowered form of.
pub(crate) fn lowered_digit(c: char) -> Option<char> {
    SUBSCRIPTS.chars().zip('0'..).find(|(small, _)| *small == c).map(|(_, digit)| digit)
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

impl<'a> Lexer<'a> {
    fn span(&self) -> Span {
        self.start..self.source.len() - self.rest.len()
    }

    fn push(&mut self, kind: Kind) {
        self.tokens.push(Token { kind, span: self.span(), latex: false, gap: Gap::None });
    }

    fn symbols(&mut self, symbols: &[&'static str]) {
        symbols.iter().for_each(|symbol| self.push(Kind::Symbol(symbol)));
    }

    fn push_latex(&mut self, symbol: &'static str) {
        self.in_latex = true;
        self.tokens.push(Token { kind: Kind::Symbol(symbol), span: self.span(), latex: true, gap: Gap::None });
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn digits(&mut self) -> &'a str {
        self.take(|c| c.is_ascii_digit())
    }

    /// The digits of a run of raised or lowered ones.
    fn small_digits(&mut self, digits: &str) -> String {
        let plain = |c| digits.chars().zip('0'..).find(|(small, _)| *small == c).map(|(_, digit)| digit);
        self.take(|c| digits.contains(c)).chars().filter_map(plain).collect()
    }

    fn symbol(&mut self, first: char) -> Option<&'static str> {
        let mut candidates = SYMBOLS.iter().filter(|(_, spellings)| spellings.contains(first));
        candidates.find(|(_, spellings)| spellings.split(' ').any(|text| self.eat(text))).map(|(symbol, _)| *symbol)
    }

    fn step(&mut self) -> Result<()> {
        self.start = self.span().end;
        let Some(c) = self.rest.chars().next() else { return Ok(()) };
        if starts_with_digit(self.rest.strip_prefix('.').unwrap_or(self.rest)) {
            return self.number();
        } else if c == '\\' {
            self.command();
        } else if c.is_alphabetic() && !"ˆℝ".contains(c) {
            self.word(c);
        } else if SUPERSCRIPTS.contains(c) || c == '⁻' {
            let opening: &[_] = if self.eat("⁻") { &["^", "(", "-"] } else { &["^", "("] };
            let digits = self.small_digits(SUPERSCRIPTS);
            self.symbols(opening);
            if !digits.is_empty() {
                self.push(Kind::Number(digits));
            }
            self.symbols(&[")"]);
        } else if self.eat("&&") || self.eat("∧") || self.eat("∨") {
            self.push(Kind::Name(if c == '∨' { "or" } else { "and" }.into()));
        } else if self.eat("^{") || self.eat("_{") || self.eat("_\\") {
            self.rest = &self.source[self.start + 1..];
            self.push_latex("^");
        } else if let Some(symbol) = self.symbol(c) {
            self.symbols(&[symbol]);
        } else {
            self.rest = &self.rest[c.len_utf8()..];
            return self.character(c);
        }
        Ok(())
    }

    fn character(&mut self, c: char) -> Result<()> {
        let line_starts = self.tokens.last().is_none_or(|last| last.kind == Kind::Newline);
        match c {
            '\n' | '\r' => self.push(Kind::Newline),
            '%' if self.in_latex || (line_starts && self.rest.contains('\\')) => {
                let comment = self.take(|c| !"\n\r".contains(c));
                let after_digit = self.source[..self.start].ends_with(|c: char| c.is_ascii_digit());
                if after_digit && (!comment.is_empty() || self.rest.is_empty() || self.rest.starts_with("\non ")) {
                    return refuse_at(&self.span(), "this is ambiguous: % begins a comment; for per cent, write /100");
                }
            }
            '#' => _ = self.take(|c| !"\n\r".contains(c)),
            '"' | '“' => return self.quoted(),
            '&' | '$' => self.push_latex(LAYOUT),
            '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2062}' | '\u{1A}' => {}
            '.' if self.rest.trim_start().is_empty() || self.rest.starts_with("\non ") => {}
            _ if c.is_whitespace() => {}
            '∞' => self.push(Kind::Name("infinity".into())),
            _ => match FRACTIONS.iter().find(|fraction| fraction.0 == c) {
                Some(&(_, above, below)) => {
                    self.symbols(&["\\frac"]);
                    self.push(Kind::Number(above.into()));
                    self.push(Kind::Number(below.into()));
                }
                None => self.push(Kind::Stray(c)),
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
        let mut text = self.digits().to_owned();
        // LaTeX output breaks a number that is longer than a line with a backslash.
        while self.eat("\\backslash") {
            self.take(|c| c.is_whitespace() || "\\&".contains(c));
            self.eat("quad ");
            text += self.digits();
        }
        if !self.rest.starts_with("..") && self.eat(".") {
            text = format!("{text}.{}", self.digits());
        }
        if let Some(doubt) = self.doubt_after(&text) {
            return refuse_at(&self.span(), doubt);
        }
        text += &self.exponent(&text)?;
        self.push(Kind::Number(text));
        Ok(())
    }

    /// Why what follows the number `text` could be a part of it.
    fn doubt_after(&mut self, text: &str) -> Option<&'static str> {
        let lowered = self.rest.strip_prefix(['−', '–']).is_some_and(starts_with_digit);
        let bracketed = self.rest.strip_prefix('(').filter(|inside| starts_with_digit(inside));
        let period = bracketed.is_some_and(|inside| inside.trim_start_matches(char::is_numeric).starts_with(')'));
        let radix = self.rest.strip_prefix(['x', 'X']).is_some_and(|r| r.starts_with(|c: char| c.is_ascii_hexdigit()))
            || self.rest.strip_prefix(['b', 'o']).is_some_and(starts_with_digit);
        if self.eat("{,}") {
            Some(DECIMAL_COMMA)
        } else if text == "10" && lowered && self.tokens.last().is_some_and(|token| token.symbol() == "*") {
            Some("this is ambiguous: a power of 10 may have lost its ^; write that, or a space")
        } else if text.contains('.') && period {
            Some("this is ambiguous: the digits in parentheses could repeat, or be an uncertainty or a factor")
        } else if text == "0" && radix {
            Some("this looks like a number in another base; write it in base 10")
        } else {
            None
        }
    }

    /// The exponent of ten that follows `mantissa`, as `e-6`, or nothing.
    fn exponent(&mut self, mantissa: &str) -> Result<String> {
        let before = self.rest;
        if !(self.eat("e") || self.eat("E") || self.eat("*^")) {
            return Ok(String::new());
        }
        let sign = ["-", "−", "+"].into_iter().find(|sign| self.eat(sign));
        let digits = self.digits();
        if digits.is_empty() {
            self.rest = before;
            return Ok(String::new());
        }
        let like_a_coefficient = before.starts_with('e') && mantissa != "1" && !mantissa.contains('.');
        if like_a_coefficient && sign.is_none() && listed("1 2 3", digits) {
            let message = format!("this is ambiguous; write {mantissa}*e{digits} or {mantissa}*10^{digits}");
            return refuse_at(&self.span(), message);
        } else if like_a_coefficient && sign == Some("+") && self.rest.starts_with(char::is_alphabetic) {
            let message = format!("this is ambiguous; write {mantissa}*e + {digits} or {mantissa}*10^{digits}");
            return refuse_at(&self.span(), message);
        }
        Ok(format!("e{}{digits}", if matches!(sign, Some("-" | "−")) { "-" } else { "" }))
    }

    fn word(&mut self, first: char) {
        if let Some(name) = greek(first) {
            self.rest = &self.rest[first.len_utf8()..];
            let name = name.to_owned() + self.digits() + &self.subscripts();
            self.push(Kind::Name(name));
        } else {
            let is_letter = |c: char| c.is_alphabetic() && !"ˆℝ".contains(c) && greek(c).is_none();
            let letters = self.take(|c| c.is_ascii_digit() || is_letter(c));
            let word = letters.chars().map(upright).collect::<String>() + &self.subscripts();
            self.push(Kind::Word(word));
        }
    }

    /// The subscripts of a name, each after an underscore.
    fn subscripts(&mut self) -> String {
        let mut text = String::new();
        loop {
            let part = match self.rest.strip_prefix('_') {
                Some(rest) if rest.starts_with(|c: char| c.is_ascii_alphanumeric()) => {
                    self.rest = rest;
                    self.take(|c| c.is_ascii_alphanumeric()).to_owned()
                }
                _ => self.small_digits(SUBSCRIPTS),
            };
            if part.is_empty() {
                return text;
            }
            text = format!("{text}_{part}");
        }
    }

    fn command(&mut self) {
        self.eat("\\");
        if self.take(|c| c.is_ascii_alphabetic()).is_empty() {
            self.rest = &self.rest[self.rest.chars().next().map_or(0, char::len_utf8)..];
        }
        let symbol = match &self.source[self.span()] {
            "\\begin" | "\\[" => "(",
            "\\end" | "\\]" => ")",
            "\\left" if self.eat(".") => "(",
            "\\right" if self.eat(".") => ")",
            "\\land" | "\\wedge" | "\\lor" | "\\vee" => ",",
            command if listed(r"\\ \, \; \: \! \quad \qquad \nonumber \notag", command) => LAYOUT,
            command => symbol_spelled(command).unwrap_or("\\"),
        };
        self.push_latex(symbol);
    }
}
