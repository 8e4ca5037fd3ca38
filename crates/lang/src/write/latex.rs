//! Writes formulas as LaTeX, for amsmath, and breaks long ones over lines.
//!
//! What fits on a line is set as usual. What does not is set in a linear form that can be
//! broken: no fraction bars, root signs or paired brackets around it.

use super::node::{Formula, Node};
use crate::alphabet::{ACCENTS, GREEK, stem_and_subscript};
use crate::root_names::Which;
use itertools::Itertools;

/// LaTeX that is not to be broken, and about how wide it is.
#[derive(Clone, Default)]
struct Piece(String, usize);

impl Piece {
    fn new(latex: &str, width: usize) -> Self {
        Self(latex.to_owned(), width)
    }
}

/// Pieces between which a line may be broken.
type Pieces = Vec<Piece>;

fn glue(pieces: &[Piece]) -> Piece {
    Piece(pieces.iter().map(|piece| piece.0.as_str()).collect(), pieces.iter().map(|piece| piece.1).sum())
}

/// `pieces`, with `before` attached to the first and `after` to the last.
fn between(before: Piece, mut pieces: Pieces, after: Piece) -> Pieces {
    let last = pieces.len() - 1;
    pieces[0] = glue(&[before, pieces[0].clone()]);
    pieces[last] = glue(&[pieces[last].clone(), after]);
    pieces
}

/// The one piece that `pieces` make, if it leaves room on a line.
fn fitting(pieces: &[Piece], line: usize) -> Option<Piece> {
    (pieces.iter().map(|piece| piece.1).sum::<usize>() <= line - 8).then(|| glue(pieces))
}

fn bracketed(pieces: Pieces, [open, close]: [&str; 2], line: usize) -> Pieces {
    match fitting(&pieces, line) {
        Some(Piece(latex, width)) => vec![Piece(format!("\\left{open}{latex}\\right{close}"), width + 2)],
        None => between(Piece(format!("\\bigl{open}"), 1), pieces, Piece(format!("\\bigr{close}"), 1)),
    }
}

fn word(letters: &str) -> String {
    match letters.chars().exactly_one() {
        _ if letters == "ell" || GREEK.iter().any(|(name, _)| *name == letters) => format!("\\{letters}"),
        _ if letters.bytes().all(|b| b.is_ascii_digit()) => letters.to_owned(),
        Ok(letter) if letter.is_ascii() => letters.to_owned(),
        _ if letters.is_ascii() => format!("\\mathit{{{letters}}}"),
        _ => format!("\\text{{{}}}", escape_latex(letters)),
    }
}

fn name(name: &str) -> Piece {
    let (stem, subscript) = stem_and_subscript(name);
    let width = |part: &str| if word(part).starts_with("\\math") || !part.is_ascii() { part.len() } else { 1 };
    let (mut letter, mut parts) = (word(stem), subscript.split('_').filter(|part| !part.is_empty()).collect_vec());
    if parts.first().is_some_and(|first| ACCENTS.contains(first)) {
        letter = format!("\\{}{{{letter}}}", parts.remove(0));
    }
    let mut primes = String::new();
    while parts.pop_if(|last| *last == "prime").is_some() {
        primes.push('\'');
    }
    let lowered =
        if parts.is_empty() { String::new() } else { format!("_{{{}}}", parts.iter().copied().map(word).join(",")) };
    // The braces let a power follow.
    let latex = if primes.is_empty() { letter + &lowered } else { format!("{{{letter}{lowered}{primes}}}") };
    Piece(latex, width(stem) + parts.join(",").len() + primes.len())
}

impl Node {
    /// The layout for print.
    fn printed(&self) -> &Self {
        if let Self::Either(layouts) = self { &layouts[1] } else { self }
    }

    /// The pieces, in parentheses if it is a sum.
    fn factor(&self, line: usize) -> Pieces {
        if matches!(self.printed(), Self::Sum(_)) {
            bracketed(self.pieces(line), ["(", ")"], line)
        } else {
            self.pieces(line)
        }
    }

    fn pieces(&self, line: usize) -> Pieces {
        let nothing = Piece::default;
        match self {
            Self::Either(layouts) => layouts[1].pieces(line),
            Self::Name(text) => vec![name(text)],
            Self::Number(digits) if digits.len() <= line - 12 => vec![Piece::new(digits, digits.len())],
            Self::Number(digits) => {
                let runs = digits
                    .as_bytes()
                    .chunks(digits.len().div_ceil(digits.len().div_ceil(line - 12)))
                    .map(String::from_utf8_lossy);
                let mut pieces = runs.map(|run| Piece(format!("{run}\\backslash"), run.len() + 1)).collect_vec();
                pieces.last_mut().into_iter().for_each(|last| last.0.truncate(last.1 - 1));
                pieces
            }
            Self::Sum(terms) => {
                let signed = |(i, (minus, term)): (usize, &(bool, Self))| {
                    let sign = [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(*minus)];
                    between(Piece::new(sign, sign.len()), term.factor(line), nothing())
                };
                terms.iter().enumerate().flat_map(signed).collect()
            }
            Self::Product(factors) => {
                let mut pieces = Pieces::new();
                for next in factors.iter().map(|factor| factor.factor(line)) {
                    let (last, first) = (pieces.last().map_or("", |piece| &piece.0), &next[0].0);
                    let separator = match first.chars().next() {
                        _ if last.is_empty() => "",
                        Some('0'..='9') => " \\cdot ",
                        _ if last.ends_with(|c: char| c.is_ascii_digit()) && !first.starts_with('e') => "",
                        _ => " ",
                    };
                    pieces.extend(between(Piece::new(separator, separator.len() / 3), next, nothing()));
                }
                fitting(&pieces, line).map_or(pieces, |whole| vec![whole])
            }
            Self::Quotient(sides) => match sides.each_ref().map(|side| fitting(&side.pieces(line), line)) {
                [Some(above), Some(below)] => {
                    vec![Piece(format!("\\frac{{{}}}{{{}}}", above.0, below.0), above.1.max(below.1) + 1)]
                }
                [None, Some(below)] => {
                    let above = if matches!(sides[0].printed(), Self::Sum(_)) { "" } else { " \\cdot " };
                    [vec![Piece(format!("\\frac{{1}}{{{}}}{above}", below.0), below.1 + 3)], sides[0].factor(line)]
                        .concat()
                }
                _ => [
                    sides[0].factor(line),
                    between(Piece::new(" \\big/ ", 2), bracketed(sides[1].pieces(line), ["(", ")"], line), nothing()),
                ]
                .concat(),
            },
            Self::Power(base, above, below) => {
                let pieces = base.pieces(line);
                if let Some(Piece(latex, width)) = fitting(&pieces, line).filter(|_| *above == 1) {
                    let index = if *below == 2 { String::new() } else { format!("[{below}]") };
                    return vec![Piece(format!("\\sqrt{index}{{{latex}}}"), width + 2)];
                }
                let exponent = if *below == 1 { above.to_string() } else { format!("{above}/{below}") };
                let atom = matches!(base.printed(), Self::Name(_) | Self::Number(_) | Self::Root(..));
                let pieces = if atom { pieces } else { bracketed(pieces, ["(", ")"], line) };
                between(nothing(), pieces, Piece(format!("^{{{exponent}}}"), exponent.len()))
            }
            Self::Root(p, rank, count) => {
                let words = Which::among(*rank, *count).words();
                let words = Piece(format!("\\text{{{words} }}"), words.len());
                bracketed([vec![words], p.pieces(line)].concat(), ["(", ")"], line)
            }
            Self::Abs(operand) => bracketed(operand.pieces(line), ["\\lvert ", "\\rvert "], line),
            Self::Call(name, arguments) => {
                let head = if ["min", "max"].contains(name) {
                    format!("\\{name}")
                } else {
                    format!("\\operatorname{{{name}}}")
                };
                let arguments = bracketed(separated(arguments, Piece::new(", ", 2), line), ["(", ")"], line);
                between(Piece(head, name.len()), arguments, nothing())
            }
            Self::Piecewise(pieces) => vec![cases(pieces, line)],
            Self::Infix(word, parts) => infix(word, parts, line),
            // Sized brackets around one entry would read back as parentheses.
            Self::List(items) if items.len() < 2 => between(
                Piece::new("[", 1),
                items.first().map_or_else(|| vec![nothing()], |item| item.pieces(line)),
                Piece::new("]", 1),
            ),
            Self::List(items) => bracketed(separated(items, Piece::new(", ", 2), line), ["[", "]"], line),
        }
    }
}

/// The pieces of `items`, with a `separator` after each but the last.
fn separated(items: &[Node], separator: Piece, line: usize) -> Pieces {
    let after = |i: usize| if i + 1 < items.len() { separator.clone() } else { Piece::default() };
    items.iter().enumerate().flat_map(|(i, item)| between(Piece::default(), item.pieces(line), after(i))).collect()
}

fn cases(pieces: &[(Node, Option<Node>)], line: usize) -> Piece {
    let row = |(value, condition): &(Node, Option<Node>)| {
        let condition = condition.as_ref().map_or(Piece::new("\\text{otherwise}", 9), |test| glue(&test.pieces(line)));
        glue(&[glue(&value.pieces(line)), Piece::new(" & ", 3), condition])
    };
    let rows = pieces.iter().map(row).collect_vec();
    let body = rows.iter().map(|row| &row.0).join(" \\\\ ");
    Piece(format!("\\begin{{cases}} {body} \\end{{cases}}"), 2 + rows.iter().map(|row| row.1).max().unwrap_or(0))
}

/// Parts with a relation or a word of logic between them.
fn infix(word: &str, parts: &[Node], line: usize) -> Pieces {
    let commands = [
        ("<=", "\\le"),
        (">=", "\\ge"),
        ("==", "="),
        ("!=", "\\ne"),
        ("and", "\\land"),
        ("or", "\\lor"),
        ("not", "\\lnot"),
        ("implies", "\\implies"),
    ];
    let command = commands.iter().find(|entry| entry.0 == word).map_or(word, |entry| entry.1);
    let mut pieces = Pieces::new();
    for part in parts {
        let is_logic = matches!(part, Node::Infix(inner, _) if inner.starts_with(char::is_alphabetic));
        let own = if is_logic { bracketed(part.pieces(line), ["(", ")"], line) } else { part.pieces(line) };
        let before =
            if pieces.is_empty() && word != "not" { Piece::default() } else { Piece(format!(" {command} "), 3) };
        pieces.extend(between(before, own, Piece::default()));
    }
    pieces
}

impl Formula {
    /// The usual width of a line, in digits. It fits a text 12.5 cm wide at 10 points.
    pub const LINE: usize = 66;

    /// The lines of the formula in LaTeX, each about as wide as `line` digits, which is at least 20.
    pub fn latex_lines(&self, line: usize) -> Vec<String> {
        let mut lines = vec![Piece::default()];
        for piece in self.0.pieces(line) {
            match lines
                .last_mut()
                .filter(|last| last.1 == 0 || (last.1 + piece.1 <= line && !last.0.ends_with("\\backslash")))
            {
                Some(last) => *last = glue(&[std::mem::take(last), piece]),
                None => lines.push(piece),
            }
        }
        lines.into_iter().map(|line| line.0.trim().to_owned()).collect()
    }

    /// The formula in LaTeX, for math mode. A long one is an `aligned` environment.
    pub fn latex(&self) -> String {
        match &self.latex_lines(Self::LINE)[..] {
            [line] => line.clone(),
            lines => format!("\\begin{{aligned}}\n&{}\n\\end{{aligned}}", lines.join(" \\\\\n&\\quad ")),
        }
    }
}

/// LaTeX that sets `text` as it is. A character that pdflatex may lack is given by its number.
pub fn escape_latex(text: &str) -> String {
    let commands = [
        ('\\', "textbackslash"),
        ('^', "textasciicircum"),
        ('~', "textasciitilde"),
        ('<', "textless"),
        ('>', "textgreater"),
        ('|', "textbar"),
    ];
    let signs = [
        ('≤', "le"),
        ('≥', "ge"),
        ('≠', "ne"),
        ('≈', "approx"),
        ('√', "surd"),
        ('−', "mathord-"),
        ('∞', "infty"),
        ('∂', "partial"),
        ('§', "mathsection"),
        ('·', "cdot"),
    ];
    let escaped = |c: char| {
        let command = commands.iter().find(|entry| entry.0 == c).map(|(_, name)| format!("\\{name}{{}}"));
        let sign = signs.iter().find(|entry| entry.0 == c).map(|entry| entry.1);
        let sign = sign.or_else(|| GREEK.iter().find(|(_, letters)| letters.contains(c)).map(|entry| entry.0));
        command.or_else(|| sign.map(|name| format!("\\ensuremath{{\\{name}}}"))).unwrap_or_else(|| match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '[' | ']' | '-' | '`' => format!("{{{c}}}"),
            '₀'..='₉' => format!("\\textsubscript{{{}}}", c as u32 - '₀' as u32),
            '¹' | '²' | '³' => format!("\\textsuperscript{{{}}}", if c == '¹' { 1 } else { c as u32 - 0xB0 }),
            '⁰' | '⁴'..='⁹' => format!("\\textsuperscript{{{}}}", c as u32 - '⁰' as u32),
            ' '..='~' | '°' | '–' | '—' | '‘' | '’' | '“' | '”' => c.to_string(),
            'À'..='ÿ' if !"ÐðÞþ".contains(c) => c.to_string(),
            _ if "ČčĆćŠšŽžŁłŘřŚśŃńŐőŰűĚě".contains(c) => c.to_string(),
            _ => format!("{{[}}U+{:04X}{{]}}", c as u32),
        })
    };
    text.chars().map(escaped).collect()
}
