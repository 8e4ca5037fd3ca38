//! Chooses how a theorem with quantifiers is proved, and lowers it for that.

use crate::error::Error;
use crate::lower::goals::Goals;
use crate::lower::symbols::Symbols;
use crate::quantifiers::instances::{Instance, denied};
use crate::state::Formula;
use crate::theorem::{Claim, Form};
use radicand_formula::{Condition, Logic, Point, Signs, Term, value_at};
use radicand_real::Var;

/// A search for a point at which a claim without quantifiers fails.
pub type Finder = fn(&Claim) -> Result<Option<Point>, Error>;

/// The ways to prove one theorem with quantifiers.
pub struct Route {
    /// The first way: a claim for the ordinary tactics. Its state is in the theorem's goals.
    pub instance: Option<Instance>,
    /// The second way: this formula, which has no solution, for the rule `fold`.
    pub failure: Formula,
    /// The variables whose values a counterexample needs.
    pub free: Vec<Var>,
    /// Whether it is known that the theorem, which has no free variable, has no witnesses.
    pub is_hopeless: bool,
}

/// The values that `point` gives to the `variables`; 0 where it gives none.
pub fn values_of(variables: &[Var], point: &Point) -> Point {
    variables.iter().map(|x| (x.clone(), value_at(&x.into(), point))).collect()
}

/// That it is impossible to be `at` this point, and not at a counterexample to `claim`.
fn failure_at(claim: &Claim, at: &Point) -> Claim {
    let equations = at.iter().map(|(x, value)| Term::from(x).is(Signs::EQ, value.clone()).into());
    let fails = Logic::All(vec![claim.given.clone(), Logic::Not(claim.then.clone().into())]);
    Claim::on(Logic::All(equations.chain([denied(fails)]).collect()), Condition::Any(Vec::new()))
}

/// The route and the goals of a claim that holds or fails, if it has quantifiers. Their variables
/// must have been renamed apart. The point of one that fails may have values for those too.
pub fn route(form: &Form, symbols: &mut Symbols, counterexample: Finder) -> Option<(Route, Goals)> {
    let (claim, known, at, free) = match form {
        Form::Holds(claim) if claim.has_quantifier() => (claim.clone(), Point::new(), Point::new(), claim.variables()),
        Form::Fails(claim, point) if claim.has_quantifier() => {
            let at = values_of(&claim.variables(), point);
            (failure_at(claim, &at), point.clone(), at, Vec::new())
        }
        _ => return None,
    };
    let (given, then) = (symbols.condition(&claim.given), symbols.condition(&claim.then));
    let mut route = Route { instance: None, failure: symbols.goes_wrong(&given, &then), free, is_hopeless: false };

    let open = Instance::new(&claim, Point::new());
    let is_known = |x: &Var| known.iter().any(|(y, _)| x == y);
    let needed = open.claim.variables();
    let witnesses = if !open.is_allowed() {
        None
    } else if open.sought.iter().all(|x| is_known(x) || !needed.contains(x)) {
        Some(known)
    } else if open.dropped.is_empty() && claim.variables().is_empty() {
        // Witnesses are a counterexample to the claim that there are none.
        let holds = open.claim.given.clone().implies(open.claim.then.clone());
        let found = counterexample(&Claim::on(holds, Condition::Any(Vec::new())));
        route.is_hopeless = found == Ok(None);
        found.ok().flatten()
    } else {
        None
    };

    let mut goals = Goals { states: Vec::new(), points: vec![at] };
    if let Some(witnesses) = witnesses {
        let instance = Instance::new(&claim, values_of(&open.sought, &witnesses));
        instance.bodies.iter().for_each(|body| _ = symbols.condition(body));
        goals.states.push(symbols.negation(&instance.claim, &[]));
        goals.points.push(instance.witnesses.clone());
        route.instance = Some(instance);
    }
    Some((route, goals))
}
