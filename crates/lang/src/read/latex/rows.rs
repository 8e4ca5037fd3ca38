//! Decides what rows and cells are: one formula that goes on, several formulas, cases or a matrix.
//!
//! It works on tokens, among which [`ROW`] and [`CELL`] mark the breaks. No break is ever a product
//! of two formulas: where it could be read in two ways, it is refused.

use crate::error::{Result, refuse_at};
use crate::read::token::{Gap, Kind, Token, listed, outermost};

pub(super) const ROW: &str = "\\\\";
pub(super) const CELL: &str = "&";
/// The symbol for a full stop.
pub(super) const STOP: &str = ".";

fn has_relation(tokens: &[Token]) -> bool {
    outermost(tokens).any(|(_, token)| token.is_relation())
}

fn brings_condition(token: &Token) -> bool {
    ["where", "∀"].contains(&token.symbol())
}

fn is_punctuation(token: &Token) -> bool {
    [",", ";", STOP].contains(&token.symbol())
}

fn without_punctuation(mut tokens: &[Token]) -> &[Token] {
    while let Some((_, before)) = tokens.split_last().filter(|(last, _)| is_punctuation(last)) {
        tokens = before;
    }
    tokens
}

/// The row without an equation number, as in `\qquad (2.1)`, at its end.
fn without_number(row: &[Token]) -> Result<&[Token]> {
    let (before, open) = match without_punctuation(row) {
        [before @ .., open, number, close]
            if open.symbol() == "(" && (number.is_number() || number.symbol() == "*") && close.symbol() == ")" =>
        {
            (before, open)
        }
        _ => return Ok(row),
    };
    let ended = before.last().is_some_and(|last| last.ends_operand() || is_punctuation(last));
    match open.gap {
        Gap::Wide if ended && has_relation(before) => Ok(before),
        Gap::Wide | Gap::Word if ended => {
            refuse_at(&open.span, "this is ambiguous: it could number the equation or be a factor; use \\tag or \\cdot")
        }
        _ => Ok(row),
    }
}

fn rows(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.split(|token| token.symbol() == ROW).filter(|row| row.iter().any(|token| token.symbol() != CELL))
}

/// The parts with commas between them, in these brackets.
fn enclosed(parts: Vec<Vec<Token>>, [open, close]: [&'static str; 2], place: &Token) -> Vec<Token> {
    let mut tokens = vec![place.with_symbol(open)];
    tokens.extend(parts.join(&place.with_symbol(",")));
    tokens.push(place.with_symbol(close));
    tokens
}

/// The formulas that have been found in an environment.
#[derive(Default)]
struct Formulas {
    done: Vec<Vec<Token>>,
    current: Vec<Token>,
    /// How many brackets of the current formula are open.
    depth: i64,
    /// Whether the current formula compares anything yet.
    compares: bool,
    /// Whether the current formula began in the first cell of its row.
    has_left_cell: bool,
}

/// Where a cell stands.
struct Place {
    /// How many `&` are before it in its row.
    column: usize,
    first_in_row: bool,
    after_empty_cell: bool,
    /// Whether it, or a later cell of its row, compares anything.
    compares: bool,
    /// Whether the environment is one that lists formulas, rather than breaking one.
    lists: bool,
}

impl Formulas {
    /// Whether the cell that begins with `first` is a new formula.
    fn begins_anew(&self, first: &Token, place: &Place) -> Result<bool> {
        let Some(last) = self.current.last() else { return Ok(false) };
        let both_compare = self.compares && place.compares;
        let is_infix = (first.joins() && !first.is_sign()) || brings_condition(first);
        if self.depth > 0 || is_infix {
            return Ok(false);
        } else if is_punctuation(last) {
            return Ok(both_compare);
        } else if !last.ends_operand() || (first.is_sign() && !both_compare) {
            return Ok(false);
        }
        let verdict = if !place.first_in_row {
            (both_compare && place.column.is_multiple_of(2) && !place.after_empty_cell).then_some(true)
        } else if !first.is_sign() {
            // A product that is broken over lines is indented.
            let indented = place.column > 0 && first.gap == Gap::Wide && !place.compares;
            (both_compare || indented).then_some(both_compare)
        } else if place.column > 0 {
            self.has_left_cell.then_some(false)
        } else {
            place.lists.then_some(true)
        };
        let doubt = "this is ambiguous: does a new formula begin here, or a condition, or does the last one go on? \
            Write a comma, \\text{ for } or an operator before the break";
        verdict.map_or_else(|| refuse_at(&first.span, doubt), Ok)
    }

    fn end_formula(&mut self) {
        let formula = without_punctuation(&self.current).to_vec();
        self.done.extend((!formula.is_empty()).then_some(formula));
        self.current.clear();
        self.compares = false;
    }

    /// `cell`, without a sign that only repeats the one before the break, as some typographies have it.
    fn without_repeat<'a>(&self, cell: &'a [Token], place: &Place) -> Result<&'a [Token]> {
        let first = &cell[0];
        let repeats = place.first_in_row && self.current.last().is_some_and(|last| last.kind == first.kind);
        if repeats && first.symbol() == "-" {
            return refuse_at(
                &first.span,
                "this is ambiguous: does this minus repeat the one before the break? Leave one out",
            );
        }
        Ok(if repeats && cell.len() > 1 && (first.is_relation() || first.symbol() == "*") { &cell[1..] } else { cell })
    }

    fn add_cell(&mut self, cell: &[Token], place: &Place) -> Result<()> {
        let cell = self.without_repeat(cell, place)?;
        if self.begins_anew(&cell[0], place)? {
            self.end_formula();
        }
        if self.current.is_empty() {
            self.has_left_cell = place.column == 0;
        }
        for (i, token) in cell.iter().enumerate() {
            self.depth += token.nesting();
            self.compares |= self.depth <= 0 && token.is_relation();
            self.current.push(Token { gap: if i == 0 { Gap::None } else { token.gap }, ..token.clone() });
        }
        Ok(())
    }
}

/// The one formula in `tokens`, or the conjunction of several.
pub(super) fn formulas(tokens: &[Token], environment: &str) -> Result<Vec<Token>> {
    let mut found = Formulas::default();
    for row in rows(tokens) {
        let row = without_number(row)?;
        let aligned = row.iter().any(|token| token.symbol() == CELL) && !listed("multline split", environment);
        let lists = aligned || listed("cases gather gathered array", environment);
        let last_relation = outermost(row).filter(|(_, token)| token.is_relation()).last().map(|(i, _)| i);
        let mut place = Place { column: 0, first_in_row: true, after_empty_cell: false, compares: false, lists };
        let mut start = 0;
        for cell in row.split(|token| token.symbol() == CELL) {
            place.compares = last_relation.is_some_and(|i| i >= start);
            if !cell.is_empty() {
                found.add_cell(cell, &place)?;
                place.first_in_row = false;
            }
            place.after_empty_cell = cell.is_empty();
            place.column += 1;
            start += cell.len() + 1;
        }
    }
    found.end_formula();
    if found.done.len() < 2 {
        return Ok(found.done.pop().unwrap_or_default());
    }
    let condition = |formula: &Vec<Token>| formula.iter().find(|token| brings_condition(token)).cloned();
    let conditions: Vec<_> = found.done.iter().filter_map(condition).collect();
    if !conditions.is_empty() && conditions.len() < found.done.len() {
        let doubt = "this is ambiguous: does the condition hold for one row or for all? Put it after the environment";
        return refuse_at(&conditions[0].span, doubt);
    }
    let mut conjunction = vec![tokens[0].with_symbol("(")];
    for formula in found.done {
        let place = formula[0].clone();
        conjunction.extend((conjunction.len() > 1).then(|| place.with_symbol(",")));
        conjunction.extend(enclosed(vec![formula], ["(", ")"], &place));
    }
    conjunction.push(tokens[tokens.len() - 1].with_symbol(")"));
    Ok(conjunction)
}

/// The list of the rows. With `column_is_vector`, a single column is the list of its entries.
pub(super) fn matrix(tokens: &[Token], column_is_vector: bool, place: &Token) -> Result<Vec<Token>> {
    let cells = |row: &[Token]| row.split(|token| token.symbol() == CELL).map(<[Token]>::to_vec).collect::<Vec<_>>();
    let table: Vec<_> = rows(tokens).map(cells).collect();
    let is_entry = |cell: &Vec<Token>| !cell.is_empty() && outermost(cell).all(|(_, token)| token.symbol() != ",");
    if table.iter().any(|row| row.len() != table[0].len() || !row.iter().all(is_entry)) {
        return refuse_at(&place.span, "a matrix needs rows of one length, and one entry in each cell");
    }
    let entry = |row: Vec<Vec<Token>>| match row.len() {
        1 if column_is_vector => row.concat(),
        _ => enclosed(row, ["[", "]"], place),
    };
    Ok(enclosed(table.into_iter().map(entry).collect(), ["[", "]"], place))
}

/// A call of a built-in function.
pub(super) fn call(function: &'static str, arguments: Vec<Vec<Token>>, place: &Token) -> Vec<Token> {
    [vec![Token { kind: Kind::BuiltIn(function), ..place.clone() }], enclosed(arguments, ["(", ")"], place)].concat()
}

/// What a brace holds together: a system if its rows begin with comparisons, or else a piecewise function.
pub(super) fn cases(tokens: &[Token], place: &Token) -> Result<Vec<Token>> {
    let ends_value = |token: &Token| [CELL, "where", "otherwise"].contains(&token.symbol());
    let is_equation = |row: &[Token]| {
        let (left, right) = row.split_at(row.iter().position(ends_value).unwrap_or(row.len()));
        let aligned = right.iter().find(|token| token.symbol() != CELL).is_some_and(Token::is_relation);
        has_relation(left) || aligned
    };
    if rows(tokens).next().is_some_and(is_equation) {
        return Ok(enclosed(vec![formulas(tokens, "cases")?], ["(", ")"], place));
    }
    let mut arguments = Vec::new();
    for row in rows(tokens) {
        let (value, rest) = row.split_at(row.iter().position(ends_value).unwrap_or(row.len()));
        let lead = rest.iter().take_while(|token| [CELL, "where"].contains(&token.symbol())).count();
        let (value, condition) = (without_punctuation(value), without_punctuation(&rest[lead..]));
        let otherwise = matches!(condition, [word] if word.symbol() == "otherwise");
        if value.is_empty() || has_relation(value) || condition.is_empty() || arguments.len() % 2 == 1 {
            return refuse_at(&row[0].span, "each case needs a value, `&` and a condition; `otherwise` comes last");
        }
        arguments.push(enclosed(vec![value.to_vec()], ["(", ")"], &value[0]));
        if !otherwise {
            arguments.push(enclosed(vec![condition.to_vec()], ["(", ")"], &condition[0]));
        }
    }
    Ok(call("piecewise", arguments, place))
}
