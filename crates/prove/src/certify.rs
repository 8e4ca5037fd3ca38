//! From theorems to one certificate that the checker has accepted.

use crate::cad::line::Cut;
use crate::certificate::json::Certified;
use crate::certificate::writer::Writer;
use crate::error::Error;
use crate::lower::goals::Goals;
use crate::lower::symbols::Symbols;
use crate::quantifiers::fold;
use crate::quantifiers::renaming::renamed_apart;
use crate::quantifiers::route::{Route, route, values_of};
use crate::state::{Fact, State};
use crate::strategy::{STRATEGY, on_witnesses, with_room};
use crate::tactic::{Failure, Search, Tactic};
use crate::theorem::{Claim, Extremum, Form, Minimax, Roots, Theorem};
use crate::witnesses::{BranchAndBound, MAX_BOXES};
use itertools::Itertools;
use radicand_check::format::{self, Argument, Assignment, Proof};
use radicand_formula::{Condition, Point, Term, Truth, value_at};
use radicand_real::Poly;

/// Proves the theorems, and has one certificate for them all checked. The `assumptions` are only
/// shown. If a theorem is false, the error says where.
pub fn certify(theorems: &[Theorem], assumptions: &[String]) -> Result<Certified, Error> {
    certify_by(STRATEGY, theorems, assumptions)
}

/// Like [`certify`]. The lower bound of a minimax may take so many `boxes`.
pub fn certify_within(theorems: &[Theorem], boxes: u64) -> Result<Certified, Error> {
    write_certificate(STRATEGY, boxes, theorems, &[])
}

/// Proves a claim about a few unknowns whose domain is many inequalities, with so many `boxes` at most.
pub fn certify_on_witnesses(claim: Claim, boxes: u64) -> Result<Certified, Error> {
    certify_by(&on_witnesses(&BranchAndBound { boxes }), &[claim.into()], &[])
}

/// A point at which `claim` fails, if there is one. Nothing is checked, so this only guides a search.
pub fn counterexample(claim: &Claim) -> Result<Option<Point>, Error> {
    let theorems = [renamed_apart(&claim.clone().into())];
    let (mut writer, mut goals) = prepare(&theorems)?;
    let mut author = Author { writer: &mut writer, tactics: STRATEGY, boxes: MAX_BOXES, position: 0 };
    let outcome = match goals.remove(0) {
        (goals, Some(route)) => author.quantified(&theorems[0].form, goals, route).map(drop),
        (mut goals, None) => author.refute(goals.states.remove(0), Some(claim)).map(drop),
    };
    match outcome {
        Ok(()) => Ok(None),
        Err(Error::Refuted(_, point)) => Ok(Some(point)),
        Err(error) => Err(error),
    }
}

/// Like [`certify`], with these tactics as the strategy.
pub fn certify_by(tactics: &[&dyn Tactic], theorems: &[Theorem], assumptions: &[String]) -> Result<Certified, Error> {
    write_certificate(tactics, MAX_BOXES, theorems, assumptions)
}

fn write_certificate(
    tactics: &[&dyn Tactic],
    boxes: u64,
    theorems: &[Theorem],
    assumptions: &[String],
) -> Result<Certified, Error> {
    let theorems = theorems.iter().map(renamed_apart).collect_vec();
    let (mut writer, goals) = prepare(&theorems)?;
    let mut written = Vec::new();
    // The last theorem is what was asked. If it is false, the others need not be proved.
    for (position, (theorem, (goals, route))) in theorems.iter().zip(goals).enumerate().rev() {
        let mut author = Author { writer: &mut writer, tactics, boxes, position };
        let states = match route {
            Some(route) => author.quantified(&theorem.form, goals, route)?,
            None => author.form(theorem, goals)?,
        };
        written.push(format::Theorem { title: theorem.title.clone(), lemma: theorem.lemma, states });
    }
    written.reverse();
    let certificate = writer.finish(written, assumptions.to_vec());
    let rejected = |error| Error::undecided(format!("the checker did not accept the certificate ({error})"));
    let statement = certificate.verify().map_err(rejected)?;
    Ok(Certified { certificate, statement })
}

/// The conditions that `theorem` cites from among `all`.
fn cited(theorem: &Theorem, all: &[Theorem]) -> Vec<Condition> {
    let instance = |(position, values): &(usize, Vec<_>)| {
        let Form::Holds(claim) = &all[*position].form else { unreachable!("only claims that hold are cited") };
        let domain = Condition::All(claim.given.conjuncts().into_iter().cloned().collect());
        domain.implies(claim.then.clone()).at(values.clone())
    };
    theorem.cites.iter().map(instance).collect()
}

/// The conditions of `form` that may have no quantifier.
fn domains(form: &Form) -> Vec<&Condition> {
    match form {
        Form::Extremum(extremum) => vec![&extremum.given],
        Form::Minimax(minimax) => vec![&minimax.given, &minimax.restriction],
        Form::Holds(_) | Form::Fails(..) | Form::Roots(_) => Vec::new(),
    }
}

/// The goals of a theorem, and its route if it has quantifiers.
type Task = (Goals, Option<Route>);

/// The task of each theorem, and a writer whose tower holds all their numbers.
fn prepare(theorems: &[Theorem]) -> Result<(Writer, Vec<Task>), Error> {
    if theorems.iter().flat_map(|theorem| domains(&theorem.form)).any(Condition::has_quantifier) {
        return Err(Error::undecided("the domain has a quantifier; remove it with reduce"));
    }
    let mut symbols = Symbols::default();
    let task = |theorem: &Theorem| match route(&theorem.form, &mut symbols, counterexample) {
        Some((route, goals)) => (goals, Some(route)),
        None => (symbols.goals(theorem, &cited(theorem, theorems)), None),
    };
    let goals = theorems.iter().map(task).collect_vec();
    let mut polys: Vec<&Poly> = symbols.declarations.iter().flat_map(|declaration| &declaration.number).collect();
    for (Goals { states, points }, route) in &goals {
        polys.extend(route.iter().flat_map(|route| route.failure.facts()).map(|fact| &fact.poly));
        let cases = states.iter().flat_map(|state| &state.clauses).flat_map(|clause| &clause.cases);
        let facts = states.iter().flat_map(|state| &state.facts).chain(cases.flat_map(|case| case.facts()));
        let tight = states.iter().flat_map(|state| &state.hints.tight);
        polys.extend(facts.map(|fact| &fact.poly).chain(points.iter().chain(tight).flatten().map(|(_, a)| a.poly())));
    }
    let terms = theorems.iter().flat_map(|theorem| theorem.form.terms()).collect_vec();
    let mut writer =
        Writer::new(terms.clone(), polys, theorems.iter().flat_map(|theorem| theorem.images.clone()).collect())?;
    writer.declare_functions(&symbols);
    // Names are defined in the order of the statement, whatever the order of the search.
    terms.into_iter().for_each(|term| _ = writer.term(term));
    Ok((writer, goals))
}

/// Writes one theorem with its proof.
struct Author<'a> {
    writer: &'a mut Writer,
    tactics: &'a [&'a dyn Tactic],
    /// The most boxes for the lower bound of a minimax.
    boxes: u64,
    position: usize,
}

impl Author<'_> {
    fn embedded(&self, point: &Point) -> Vec<(radicand_real::Var, Poly)> {
        point.iter().map(|(x, a)| (x.clone(), self.writer.embed(a.poly()))).collect()
    }

    fn point(&mut self, point: &Point) -> Assignment {
        self.writer.assignment(&self.embedded(point))
    }

    /// `state`, in the tower of the certificate.
    fn in_tower(&self, mut state: State) -> State {
        for fact in state.every_fact().into_iter().filter(|fact| !fact.poly.is_rational()) {
            *fact = Fact::new(&self.writer.embed(&fact.poly), fact.signs);
        }
        let number = |(x, p): (_, Poly)| (x, p.leading());
        state.hints.tight =
            state.hints.tight.iter().map(|point| self.embedded(point).into_iter().map(number).collect()).collect();
        let divisors = state.hints.divisors.iter_mut().flat_map(|(_, divisors)| divisors);
        let factors = std::sync::Arc::make_mut(&mut state.hints.written).iter_mut().flatten().flatten().map(|(p, _)| p);
        divisors.chain(factors).for_each(|p| *p = self.writer.embed(p));
        state
    }

    /// The proof that `state`, which may be the negation of a `claim`, has no solution.
    fn refute(&mut self, state: State, claim: Option<&Claim>) -> Result<Proof, Error> {
        let state = self.in_tower(state);
        let mut search = Search::new(self.writer, self.tactics);
        match (search.refute(state), claim) {
            (Ok(proof), _) => Ok(proof),
            (Err(Failure::Unknown(reason)), _) => {
                Err(Error::undecided(format!("{reason}; tried: {}", search.tried.join(", "))))
            }
            (Err(Failure::Solution(point)), None) => Err(Error::Refuted(self.position, point)),
            (Err(Failure::Solution(found)), Some(claim)) => {
                let mentioned = claim.sides().into_iter().flat_map(Term::mentioned).sorted().dedup();
                let whole: Point = mentioned.map(|x| (x.clone(), value_at(&x.into(), &found))).collect();
                let (variables, is_partial) =
                    (claim.variables(), claim.then.sides().iter().any(|side| !side.is_polynomial()));
                let point = whole.iter().filter(|(x, _)| variables.contains(x)).cloned().collect();
                let is_meaningless = is_partial && claim.then.at(whole).is_meaningless();
                Err(if is_meaningless { Error::Meaningless(point) } else { Error::Refuted(self.position, point) })
            }
        }
    }

    /// The proof of a claim with quantifiers: by the ordinary tactics if they can, or else by a decomposition.
    fn argument(&mut self, mut states: Vec<State>, route: Route) -> Result<Argument, Error> {
        if route.is_hopeless {
            return Err(Error::Refuted(self.position, Point::new()));
        } else if let Some(instance) = &route.instance {
            // Without witnesses, what goes wrong for the instance does so for the claim.
            let is_equivalent = instance.sought.is_empty();
            match self.refute(states.remove(0), Some(&instance.claim)) {
                Ok(steps) => {
                    return Ok(Argument { cites: Vec::new(), witnesses: self.point(&instance.witnesses), steps });
                }
                Err(Error::Meaningless(point))
                    if instance.claim.then.at(point.clone()).truth() == Some(Truth::True) => {}
                Err(error @ (Error::Refuted(..) | Error::Meaningless(_))) if is_equivalent => return Err(error),
                Err(_) => {}
            }
        }
        match fold::refute(route.failure, &route.free, self.writer) {
            Ok(steps) => Ok(Argument { steps, ..Argument::default() }),
            Err(Failure::Unknown(reason)) => Err(Error::undecided(reason)),
            Err(Failure::Solution(point)) => Err(Error::Refuted(self.position, values_of(&route.free, &point))),
        }
    }

    fn quantified(&mut self, form: &Form, goals: Goals, route: Route) -> Result<format::Form, Error> {
        let (Form::Holds(claim) | Form::Fails(claim, _)) = form else { unreachable!("only claims have a route") };
        let (given, then) = (self.writer.conditions(&claim.given), self.writer.condition(&claim.then));
        match (form, self.argument(goals.states, route)) {
            (Form::Holds(_), proof) => Ok(format::Form::Holds { given, then, proof: proof? }),
            // The claim went wrong at this point, but does not fail there.
            (_, Err(Error::Refuted(..))) => Err(Error::Meaningless(goals.points[0].clone())),
            (_, proof) => {
                Ok(format::Form::Fails { given, then, at: self.point(&goals.points[0]), proof: Some(proof?) })
            }
        }
    }

    fn form(&mut self, theorem: &Theorem, Goals { mut states, points }: Goals) -> Result<format::Form, Error> {
        let mut cites = Vec::new();
        for (position, values) in &theorem.cites {
            cites.push((
                *position,
                values.iter().map(|(x, value)| (self.writer.name(x), self.writer.term(value))).collect(),
            ));
        }
        let cited = |steps| Argument { cites, steps, ..Argument::default() };
        Ok(match &theorem.form {
            Form::Holds(claim) => format::Form::Holds {
                given: self.writer.conditions(&claim.given),
                then: self.writer.condition(&claim.then),
                proof: cited(self.refute(states.remove(0), Some(claim))?),
            },
            Form::Fails(claim, _) => format::Form::Fails {
                given: self.writer.conditions(&claim.given),
                then: self.writer.condition(&claim.then),
                at: self.point(&points[0]),
                proof: None,
            },
            Form::Extremum(extremum) => {
                let proof = cited(self.refute(states.remove(0), Some(&extremum.bounds().0))?);
                self.extremum(extremum, &points[0], proof)
            }
            Form::Minimax(minimax) => {
                let upper = Argument { steps: self.upper_bound(minimax, states.remove(0))?, ..Argument::default() };
                let lower = cited(self.lower_bound(minimax, states.remove(0))?);
                self.minimax(minimax, &points, upper, lower)
            }
            Form::Roots(roots) => self.roots(roots)?,
        })
    }

    /// On a line the decomposition is quick enough, roots or not.
    fn upper_bound(&mut self, minimax: &Minimax, state: State) -> Result<Proof, Error> {
        let claim = minimax.upper_bound();
        if state.hints.room == 0 || minimax.given.variables().len() < 2 {
            return self.refute(state, Some(&claim));
        }
        Author { writer: self.writer, tactics: &with_room(), ..*self }.refute(state, Some(&claim))
    }

    /// An exact optimum in one parameter needs no search for multipliers.
    fn lower_bound(&mut self, minimax: &Minimax, mut state: State) -> Result<Proof, Error> {
        if minimax.best.len() < 2 && !minimax.tight_parameters.is_empty() {
            return self.refute(state, None);
        }
        if minimax.tight_parameters.is_empty() {
            state.hints.near = Some(self.embedded(&minimax.best).into_iter().map(|(x, p)| (x, p.leading())).collect());
        }
        let last_resort = BranchAndBound { boxes: self.boxes };
        Author { writer: self.writer, tactics: &on_witnesses(&last_resort), ..*self }.refute(state, None)
    }

    fn extremum(&mut self, extremum: &Extremum, point: &Point, proof: Argument) -> format::Form {
        let written = format::Extremum {
            of: self.writer.term(&extremum.of),
            given: self.writer.conditions(&extremum.given),
            between: extremum.between.each_ref().map(|bound| self.writer.term(bound)),
            at: self.point(point),
            proof,
        };
        if extremum.least { format::Form::Minimum(written) } else { format::Form::Maximum(written) }
    }

    fn minimax(&mut self, minimax: &Minimax, points: &[Point], upper: Argument, lower: Argument) -> format::Form {
        let witnesses = minimax.witnesses.iter().zip(&points[1..]);
        format::Form::Minimax(format::Minimax {
            of: self.writer.term(&minimax.of),
            given: self.writer.conditions(&minimax.given),
            parameters: minimax.best.iter().map(|(x, _)| self.writer.name(x)).collect(),
            restrictions: self.writer.conditions(&minimax.restriction),
            between: minimax.between.each_ref().map(|bound| self.writer.term(bound)),
            best: self.point(&points[0]),
            upper,
            witnesses: witnesses
                .map(|(witness, point)| format::Witness { at: self.point(point), above: witness.above })
                .collect(),
            lower,
        })
    }

    fn roots(&mut self, Roots { of, variable, between, count }: &Roots) -> Result<format::Form, Error> {
        let ends = between.iter().flatten().map(|end| Poly::from(variable) - end.value());
        let polys = [of.value().clone()].into_iter().chain(ends).map(|p| self.writer.embed(&p)).collect_vec();
        let cut =
            Cut::new(&polys, variable, None, &[]).ok_or_else(|| Error::undecided("two roots cannot be told apart"))?;
        Ok(format::Form::Roots(format::Roots {
            of: self.writer.term(of),
            variable: self.writer.name(variable),
            between: between.each_ref().map(|end| end.as_ref().map(|end| self.writer.term(end))),
            count: self.writer.term(count),
            line: cut.write(self.writer, &polys, &(0..polys.len()).map(Some).collect_vec(), true, Vec::new()),
        }))
    }
}
