//! Claims that hold on a domain, or fail at a point of it.

use crate::arithmetic::signs::Signs;
use crate::arithmetic::value::Point;
use crate::error::{Checked, ensure};
use crate::format::{Argument, Assignment, Step};
use crate::rules::context::Context;
use crate::rules::fold;
use crate::statement::instances::Instances;
use crate::statement::scope::Scope;
use crate::statement::term::{Condition, Formula, Logic, Symbols};
use std::collections::BTreeSet;

/// The scope of a certificate, and its theorems so far.
pub struct Theory {
    pub scope: Scope,
    /// For each theorem that can be cited, a condition that holds at every point.
    pub established: Vec<Option<Condition>>,
}

/// ` with A, B`, or nothing. A comma binds less tightly than any word, and brackets make that plain.
pub fn with(conditions: &[String]) -> String {
    let enclosed = |text: &String| {
        let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let is_loose = conditions.len() > 1 && words.any(|word| word == "or" || word == "implies");
        if is_loose { format!("[{text}]") } else { text.clone() }
    };
    let listed = conditions.iter().map(enclosed).collect::<Vec<_>>().join(", ");
    if conditions.is_empty() { String::new() } else { format!(" with {listed}") }
}

/// Whether a quantifier binds a variable that is `outer` to it. A reader could miss that within a definition.
fn shadows(condition: &Condition, outer: &BTreeSet<usize>) -> bool {
    match condition {
        Logic::Quantified { bound, body, .. } => !bound.is_disjoint(outer) || shadows(body, &(outer | bound)),
        _ => condition.parts().iter().any(|part| shadows(part, outer)),
    }
}

impl Theory {
    pub fn new(scope: Scope) -> Self {
        Self { scope, established: Vec::new() }
    }

    pub fn all(&self, texts: &[String]) -> Checked<Condition> {
        texts.iter().map(|text| self.scope.condition(text)).collect::<Checked<_>>().map(Logic::All)
    }

    /// The free variables of some conditions.
    pub fn variables(&self, conditions: &[&Condition]) -> BTreeSet<usize> {
        let free = |condition: &&Condition| match condition {
            Logic::Atom((term, _)) => self.scope.variables_of(term),
            Logic::Quantified { bound, body, .. } => &self.variables(&[body]) - bound,
            _ => self.variables(&condition.parts()),
        };
        conditions.iter().flat_map(free).collect()
    }

    pub fn listed(&self, variables: &BTreeSet<usize>) -> String {
        variables.iter().map(|&x| self.scope.names[x].as_str()).collect::<Vec<_>>().join(", ")
    }

    /// The numbers that `assignment` gives to variables and symbols.
    pub fn point(&self, assignment: &Assignment) -> Checked<Point> {
        let mut point = Point::new();
        for (name, text) in assignment {
            let repeated = point.insert(self.scope.variable(name)?, self.scope.number(text)?.value).is_some();
            ensure(!repeated, "a variable has two values")?;
        }
        Ok(point)
    }

    /// The values of those `variables`, which must all have one.
    pub fn restricted(&self, point: &Point, variables: &BTreeSet<usize>) -> Checked<Point> {
        let value = |x: &usize| Ok((*x, point.get(x).ok_or("a variable has no value")?.clone()));
        variables.iter().map(value).collect()
    }

    /// `x = 1, y = 2`, for those `variables`, which must all have a value.
    pub fn place(&self, assignment: &Assignment, variables: &BTreeSet<usize>) -> Checked<String> {
        let coordinate = |&x: &usize| {
            let found = assignment.iter().find(|(name, _)| *name == self.scope.names[x]);
            found.map(|(name, value)| format!("{name} = {value}")).ok_or("a variable has no value".to_owned())
        };
        Ok(variables.iter().map(coordinate).collect::<Checked<Vec<_>>>()?.join(", "))
    }

    /// Whether `point` shows `condition` to have this truth. It has the values of the symbols too.
    pub fn is_at(&mut self, condition: &Condition, truth: bool, point: &Point) -> Checked<bool> {
        self.scope.has_truth(condition, truth, &mut Symbols::new())?.holds_at(point, &mut self.scope.tower)
    }

    /// The polynomials that `assignment` gives to free variables. Any other value gets the `complaint`.
    fn polynomials(&self, assignment: &Assignment, complaint: &str) -> Checked<Point> {
        let mut values = Point::new();
        for (name, text) in assignment {
            let term = self.scope.term(text)?;
            ensure(term.needs.is_empty(), complaint)?;
            ensure(values.insert(self.scope.free_variable(name)?, term.value).is_none(), "a variable has two values")?;
        }
        Ok(values)
    }

    /// Checks that `formula` has no solution, given the theorems that `argument` cites.
    pub fn refute(&mut self, formula: Formula, defined: &mut Symbols, argument: &Argument) -> Checked {
        if let [Step::Fold(decomposition)] = &argument.steps[..] {
            ensure(
                argument.cites.is_empty() && argument.witnesses.is_empty(),
                "a fold cites nothing, and has no witness",
            )?;
            return fold::check(formula, &self.scope, decomposition).map_err(|why| format!("step 1 (fold): {why}"));
        }
        let mut context = Context::default();
        context.assume(formula);
        for (index, assignment) in &argument.cites {
            let cited = self.established.get(*index).and_then(Option::as_ref).ok_or("that theorem cannot be cited")?;
            let values = self.polynomials(assignment, "a theorem is cited at a value that may have no meaning")?;
            let instance = self.scope.instance(cited, &values)?;
            context.assume(self.scope.has_truth(&instance, true, defined)?);
        }
        context.refute(&mut self.scope, &argument.steps)
    }

    /// Checks that wherever `given` holds, `then` has a meaning and does not fail.
    pub fn prove(&mut self, given: &Condition, then: &Condition, argument: &Argument) -> Checked {
        let free = self.variables(&[given, then]);
        ensure(!shadows(given, &free) && !shadows(then, &free), "a bound variable is also free, or is bound twice")?;
        if (given.has_quantifier() || then.has_quantifier()) && !matches!(argument.steps[..], [Step::Fold(_)]) {
            let witnesses = self.polynomials(&argument.witnesses, "a witness may have no meaning")?;
            let mut instances = Instances { scope: &self.scope, witnesses, taken: free };
            let (given, then) = (instances.of(given.clone(), false)?, instances.of(then.clone(), true)?);
            return self.prove(&given, &then, argument);
        }
        let mut defined = Symbols::new();
        let domain = self.scope.has_truth(given, true, &mut defined)?;
        let failure = self.scope.goes_wrong(then, &defined)?;
        self.refute(Formula::join(true, vec![domain, failure]), &mut defined, argument)
    }

    fn claim_in_words(&self, variables: &BTreeSet<usize>, given: &[String], then: &str) -> String {
        let range = if variables.is_empty() {
            "In every case".to_owned()
        } else {
            format!("For all real {}", self.listed(variables))
        };
        format!("{range}{}:\n    {then}", with(given))
    }

    /// The form `holds`. Returns its words, and the condition that it establishes.
    pub fn holds(&mut self, given: &[String], then: &str, proof: &Argument) -> Checked<(String, Condition)> {
        let (domain, claim) = (self.all(given)?, self.scope.condition(then)?);
        self.prove(&domain, &claim, proof)?;
        Ok((self.claim_in_words(&self.variables(&[&domain, &claim]), given, then), domain.implies(claim)))
    }

    /// The form `fails`.
    pub fn fails(
        &mut self,
        given: &[String],
        then: &str,
        at: &Assignment,
        proof: Option<&Argument>,
    ) -> Checked<String> {
        let (domain, claim, point) = (self.all(given)?, self.scope.condition(then)?, self.point(at)?);
        let variables = self.variables(&[&domain, &claim]);
        let place = self.place(at, &variables)?;
        if let Some(proof) = proof {
            // It is impossible to be at the point, and not at a counterexample.
            let mut parts = Vec::new();
            for (name, _) in at {
                let value = point[&self.scope.free_variable(name)?].clone();
                parts.push(self.scope.term(name)?.is(Signs::ZERO, &value.into()));
            }
            parts.push(Logic::All(vec![domain, Logic::Not(claim.into())]).denied());
            self.prove(&Logic::All(parts), &Logic::Any(Vec::new()), proof)?;
        } else {
            ensure(self.is_at(&domain, true, &point)?, "the counterexample is outside the domain")?;
            ensure(self.is_at(&claim, false, &point)?, "the claim does not fail at the counterexample")?;
        }
        let place = if place.is_empty() { place } else { format!("\n  It fails at {place}.") };
        Ok(format!("The following claim is FALSE.\n  {}{place}", self.claim_in_words(&variables, given, then)))
    }
}
