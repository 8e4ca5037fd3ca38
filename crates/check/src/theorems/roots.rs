//! The number of roots of a polynomial in an interval.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::value::{Point, Value};
use crate::error::{Checked, ensure};
use crate::format::Roots;
use crate::rules::line::SignTable;
use crate::statement::scope::Scope;
use crate::statement::term::Fact;
use num_bigint::Sign;

/// The form `roots`: counts the cells of the line on which the polynomial is 0, between the ends.
pub fn check(outer: &Scope, Roots { of, variable, between, count, line }: &Roots) -> Checked<String> {
    let (p, x) = (outer.term(of)?, outer.free_variable(variable)?);
    ensure(p.needs.is_empty() && outer.variables_of(&p) == [x].into(), "it is not a polynomial in that variable")?;
    // The line is that of the first variable after the constants.
    let scope = outer.with_variables(std::slice::from_ref(variable));
    let (mut tower, first) = (scope.tower.clone(), Value::from(Poly::variable(scope.tower.height())));
    let mut basis = vec![Fact::about(Value::compose(&p.value.0, &Point::from([(x, first.clone())]), &tower).0)];
    let mut outside = Vec::new();
    for (end, side) in between.iter().zip([Sign::Minus, Sign::Plus]) {
        if let Some(end) = end {
            outside.push((basis.len(), side));
            basis.push(Fact::about(first.clone().plus(&outer.number(end)?.value, -1).0));
        }
    }
    let table = SignTable::check(&scope, &mut tower, line, &basis, false)?;
    ensure(line.above.is_empty(), "a line stands above no cell")?;
    let (mut signs, mut found) = (vec![None; basis.len()], 0u64);
    for cell in 0..table.cells() {
        table.record_signs(cell, &mut signs);
        ensure(signs[0].is_some_and(|sign| sign != Sign::NoSign || cell % 2 == 1), "the polynomial is constant")?;
        found += u64::from(signs[0] == Some(Sign::NoSign) && outside.iter().all(|&(i, side)| signs[i] != Some(side)));
    }
    ensure(outer.number(count)?.value.equals(&Poly::Number(found.into()).into(), &tower), "the count is another")?;
    let range = match between {
        [None, None] => String::new(),
        [Some(lo), None] => format!(" with {variable} >= {lo}"),
        [None, Some(hi)] => format!(" with {variable} <= {hi}"),
        [Some(lo), Some(hi)] => format!(" with {lo} <= {variable} <= {hi}"),
    };
    Ok(format!("The number of distinct real {variable}{range} at which\n    {of} == 0\n  is {count}."))
}
