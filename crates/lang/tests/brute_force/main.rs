//! Random claims, extrema and minimax problems, from their text to their answers, against brute force.
//!
//! They have roots, kinks, jumps, poles, empty domains and errors far above 1. For a long run, set
//! `RADICAND_CASES` to the range of seeds, as in `0..100000`. A case then gets a limited time.

mod tree;

use fastrand::Rng;
use radicand_lang::{Error, Fault, Formula, STACK_BYTES, Session, Verdict};
use radicand_poly::limit;
use std::collections::BTreeMap;
use std::sync::mpsc;
use std::time::Duration;
use tree::{Comparison, Domain, Float, Lack, NAMES, Tree};

const QUICK_SEEDS: std::ops::Range<u64> = 0..400;
const TIME_FOR_A_CASE: Duration = Duration::from_millis(500);

/// What kind of answer was given, or why it is wrong.
type Judged = Result<&'static str, String>;

fn ensure(good: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if good { Ok(()) } else { Err(fault()) }
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-5 * (1.0 + a.abs())
}

/// All the numbers in the value of `formula`. A decimal is exact only if it ends early.
fn numbers(formula: &str) -> Result<Vec<Float>, Error> {
    let text = Session::default().evaluate(formula)?.value.formula(Some(25)).text();
    let words = text.split(['[', ']', ',', ' ']).filter(|word| !word.is_empty());
    let number = |word: &str| {
        let value = word.parse().unwrap_or_else(|_| panic!("{formula} gave {text}"));
        Float::new(value, word.trim_end_matches('0').len() < 20)
    };
    Ok(words.map(number).collect())
}

/// The point with these coordinates, or else with any value that the domain may allow.
fn point_at(coordinates: &[(String, String)], domain: &Domain) -> Result<Vec<Float>, Error> {
    let coordinate = |(name, (lower, _)): (&str, &(i32, i32))| {
        let given = coordinates.iter().find(|(x, _)| x == name);
        given.map_or(format!("{lower}/2"), |(_, value)| value.clone())
    };
    numbers(&format!("[{}]", NAMES.into_iter().zip(&domain.sides).map(coordinate).collect::<Vec<_>>().join(", ")))
}

/// Judges an error about `f` on `domain`, whose stated cause must be true.
fn judge_error(error: &Error, f: &Tree, domain: &Domain) -> Judged {
    let message = &error.message;
    ensure(!message.contains("checker"), || message.clone())?;
    if error.fault != Fault::Input {
        Ok("undecided")
    } else if let Some((_, place)) = message.split_once("no meaning at ") {
        let place = place.split([':', ';']).next().unwrap().replace(", y = ", ";y = ");
        let pairs = place.split(';').filter_map(|pair| pair.split_once(" = "));
        let coordinates: Vec<_> = pairs.map(|(x, value)| (x.to_owned(), value.to_owned())).collect();
        let Ok(point) = point_at(&coordinates, domain) else { return Ok("undecided") };
        ensure(domain.has(&point) != Ok(false) && f.at(&point).is_err(), || format!("wrongly: {message}"))?;
        Ok("no meaning")
    } else if message.contains("empty") {
        ensure(domain.grid(16).is_empty(), || format!("wrongly: {message}")).map(|()| "empty")
    } else {
        Ok("refused")
    }
}

fn judge_claim(claim: &Comparison, domain: &Domain, text: &str) -> Judged {
    let decision = match Session::default().conjecture(text).and_then(|conjecture| conjecture.decide()) {
        Ok(decision) => decision,
        Err(error) => return judge_error(&error, &claim.0, domain),
    };
    match decision.verdict {
        Verdict::Proved => {
            let is_bad = |point: &&Vec<Float>| matches!(claim.holds_at(point), Ok(false) | Err(Lack::Meaningless));
            let grid = domain.grid(if domain.sides.len() == 1 { 64 } else { 8 });
            grid.iter().find(is_bad).map_or(Ok("proved"), |point| Err(format!("proved, but not so at {point:?}")))
        }
        Verdict::Refuted => {
            let coordinates = decision.counterexample.iter().map(|(x, a)| (x.clone(), Formula::number(a).text()));
            let Ok(point) = point_at(&coordinates.collect::<Vec<_>>(), domain) else { return Ok("undecided") };
            let fails = matches!(claim.holds_at(&point), Ok(false) | Err(Lack::Unsure));
            ensure(fails && domain.has(&point) != Ok(false), || format!("refuted at {point:?}")).map(|()| "refuted")
        }
        Verdict::Undecided => {
            let remark = decision.remark.unwrap_or_default();
            ensure(!remark.contains("checker"), || remark.clone()).map(|()| "undecided")
        }
    }
}

fn judge_minimum(f: &Tree, domain: &Domain, text: &str) -> Judged {
    let found = match numbers(text) {
        Ok(found) => found,
        Err(error) => return judge_error(&error, f, domain),
    };
    let (least, point) = (found[0].value, &found[1..]);
    ensure(domain.has(point) != Ok(false), || format!("{point:?} is outside"))?;
    let is_attained = f.at(point).map_or_else(|lack| lack == Lack::Unsure, |there| is_near(there.value, least));
    ensure(is_attained, || format!("{least} is not the value at {point:?}"))?;
    for point in domain.grid(if domain.sides.len() == 1 { 64 } else { 8 }) {
        let is_above =
            f.at(&point).map_or_else(|lack| lack == Lack::Unsure, |v| v.value >= least || is_near(v.value, least));
        ensure(is_above, || format!("{least} is no bound at {point:?}"))?;
    }
    Ok("minimum")
}

/// The greatest size of `f` on `grid`, or infinity if it has no meaning somewhere. Where
/// floats cannot tell, as at the root of a number near zero, it counts as `unsure`.
fn worst(f: &Tree, grid: &[Vec<Float>], a: Float, unsure: f64) -> f64 {
    let size = |point: &Vec<Float>| match f.at(&[point[0], a, a]) {
        Ok(there) => there.value.abs(),
        Err(Lack::Unsure) => unsure,
        Err(Lack::Meaningless) => f64::INFINITY,
    };
    grid.iter().map(size).fold(0.0, f64::max)
}

fn judge_minimax(f: &Tree, domain: &Domain, text: &str) -> Judged {
    let found = match numbers(text) {
        Ok(found) => found,
        Err(error) if error.message.contains("no meaning") => return Ok("no meaning"),
        Err(error) => return judge_error(&error, f, domain),
    };
    let (error, best, grid) = (found[0].value, found[1], domain.grid(256));
    let reached = worst(f, &grid, best, 0.0);
    ensure(reached <= error || is_near(reached, error), || format!("{error} is passed: {reached}"))?;
    // The grid may miss a cusp by this much.
    let slack = 0.02 * error + 0.02;
    for a in (-40..=40).flat_map(|k| [f64::from(k) / 4.0, best.value + f64::from(k) / 64.0]) {
        let other = worst(f, &grid, Float::new(a, true), f64::INFINITY);
        ensure(other >= error - slack, || format!("a = {a} gives {other}, not {error}"))?;
    }
    Ok(if error > 1.0 { "minimax above 1" } else { "minimax" })
}

/// An error that depends on the parameter `a`.
fn random_error(rng: &mut Rng) -> Tree {
    let scaled = Tree::binary("*", Tree::Halves(rng.choice([1, 2, 6, 18, 200]).unwrap()), Tree::Variable(0));
    let size = rng.usize(..3);
    let target = Tree::binary(rng.choice(["+", "*"]).unwrap(), scaled, Tree::random(rng, size, 1));
    let term = Tree::binary("*", Tree::Variable(2), if rng.bool() { Tree::Halves(2) } else { Tree::random(rng, 1, 1) });
    let linear = Tree::binary("+", target, term);
    if rng.bool() { linear } else { Tree::binary("-", Tree::unary("sqrt", linear), Tree::Halves(2)) }
}

/// The text of the problem with this seed, and the judgement on its answer.
fn case(seed: u64) -> (String, Judged) {
    let rng = &mut Rng::with_seed(seed);
    let (kind, variables) = (rng.u8(..20), if rng.u8(..5) == 0 { 2 } else { 1 });
    let size = rng.usize(1..=if variables == 1 { 5 } else { 3 });
    let (f, domain) = (Tree::random(rng, size, variables), Domain::random(rng, variables));
    if kind < 15 {
        let shifted = Tree::binary("+", f, Tree::Halves(rng.i32(-2..=6)));
        let claim = Comparison(shifted, rng.choice([">=", ">=", ">", ">", "!=", "<=", "=="]).unwrap());
        let text = format!("{claim} on {domain}");
        let judged = judge_claim(&claim, &domain, &text);
        (text, judged)
    } else if kind < 19 {
        let text = format!("minimize({f}, {domain})");
        let judged = judge_minimum(&f, &domain, &text);
        (text, judged)
    } else {
        let (f, domain) = (random_error(rng), Domain { condition: None, ..Domain::random(rng, 1) });
        let text = format!("minimax({f}, a, {domain})");
        let judged = judge_minimax(&f, &domain, &text);
        (text, judged)
    }
}

/// Like [`case`], but the work is interrupted when its time is up.
fn case_in_time(seed: u64) -> (String, Judged) {
    let (done, waiting) = mpsc::channel::<()>();
    let timer = std::thread::spawn(move || limit::interrupt(waiting.recv_timeout(TIME_FOR_A_CASE).is_err()));
    let result = limit::guard(|| case(seed)).unwrap_or((String::new(), Ok("undecided")));
    done.send(()).ok();
    timer.join().unwrap();
    limit::interrupt(false);
    result
}

fn compare() {
    let long = std::env::var("RADICAND_CASES").ok().map(|range| {
        let (first, end) = range.split_once("..").expect("RADICAND_CASES is a range");
        first.parse().unwrap()..end.parse().unwrap()
    });
    let (mut tally, mut wrong) = (BTreeMap::<_, usize>::new(), 0);
    for seed in long.clone().unwrap_or(QUICK_SEEDS) {
        match if long.is_some() { case_in_time(seed) } else { case(seed) } {
            (_, Ok(kind)) => *tally.entry(kind).or_default() += 1,
            (text, Err(fault)) => {
                println!("seed {seed}: {text}: {fault}");
                wrong += 1;
            }
        }
    }
    println!("{tally:?}");
    assert_eq!(wrong, 0);
    for kind in ["proved", "refuted", "no meaning", "minimum", "minimax above 1"] {
        assert!(tally.get(kind).is_some_and(|&count| count >= 3), "too few of {kind}: {tally:?}");
    }
}

#[test]
fn random_answers_agree_with_brute_force() {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(compare).unwrap().join().unwrap();
}
