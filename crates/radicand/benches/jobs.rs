//! Radicand's side of scripts/benchmark.py: times one job inside the process.
//!
//! The job is a JSON list on standard input: its kind, then its inputs. The output is the least
//! time in seconds, then a fingerprint of the answer.

use radicand_bezier::{ControlNet, Family};
use radicand_lang::{Formula, Session};
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Rounding, Var};
use radicand_solve::systems::zeros;
use std::time::Instant;

fn time<T>(work: impl Fn() -> T, fingerprint: impl Fn(&T) -> String) {
    let (begun, mut least) = (Instant::now(), f64::MAX);
    loop {
        let (start, answer) = (Instant::now(), std::hint::black_box(work()));
        least = least.min(start.elapsed().as_secs_f64());
        if begun.elapsed().as_secs_f64() > 0.5 {
            return println!("{least} {}", fingerprint(&answer));
        }
    }
}

/// The value where every variable is 1, without its sign.
fn total(p: &Poly) -> String {
    (p.numerator().terms().map(|(_, c)| c).sum::<Integer>().abs() % Integer::from(1_000_000_007)).to_string()
}

fn degrees(p: &Poly) -> String {
    let mut degrees: Vec<_> = p.factor().iter().map(|(f, _)| f.total_degree()).collect();
    degrees.sort_unstable();
    format!("{degrees:?}")
}

/// f and h for each degree, the G¹ branches, and the quartic's closed forms for two solids.
fn derive() -> Vec<String> {
    let (nets, families) =
        ([2, 3, 4].map(|n| ControlNet::new(n).reduced_error()), [3, 4].map(|n| Family::new(n).expect("it splits")));
    let solve = |square: Rational| {
        let at = |e2, e3| {
            let fixed = [("c2", square.clone()), ("e2", e2), ("e3", e3)]
                .map(|(x, a)| (Var::named(x), Fraction::from(Poly::from(a))));
            let branch = families[1].branches[0]
                .values
                .iter()
                .map(|(x, value)| (x.clone(), value.substitute(&fixed).expect("it has no pole")));
            Fraction::from(nets[2].clone())
                .substitute(&branch.chain(fixed.clone()).collect::<Vec<_>>())
                .expect("it is a polynomial")
        };
        let balance = at(ratio(1, 3), ratio(1, 27)) + at(ratio(1, 4), ratio(0, 1));
        let roots = zeros(&balance, &Var::named("gamma")).expect("it is a quadratic");
        roots[1].as_real().expect("it is a number").to_digits(12, Rounding::Nearest).to_string()
    };
    [ratio(8, 9), ratio(2, 3)].map(solve).into()
}

fn run(kind: &str, inputs: &[String]) {
    let value = |source: &str| Session::default().evaluate(source).expect("the input is good").value;
    let polys =
        || inputs.iter().map(|source| value(source).poly().expect("it is a polynomial").clone()).collect::<Vec<_>>();
    let x = Var::named("x");
    match (kind, if ["prove", "minpoly", "derive"].contains(&kind) { Vec::new() } else { polys() }.as_slice()) {
        ("product", [p, q]) => time(|| p * q, total),
        ("gcd", [p, q]) => time(|| p.gcd(q), total),
        ("resultant", [p, q]) => time(|| p.resultant(q, &x), total),
        ("factor", [p]) => time(|| degrees(p), String::clone),
        ("isolate", [p]) => time(|| p.count_roots(&x, None), usize::to_string),
        ("digits", [p]) => time(
            || p.unsimplified_roots(&x)[0].to_digits(10_000, Rounding::Nearest).to_string(),
            |digits| digits[9950..9990].to_owned(),
        ),
        ("minpoly", _) => time(
            || Poly::from_dense(&x, &value(&inputs[0]).as_real().expect("it is a number").minimal_polynomial()),
            total,
        ),
        ("eliminate", [p, q, relations @ ..]) => {
            let top = |r: Poly| r.visible_factors().pop().expect("it has a factor").0;
            let norm =
                |r: Poly, relation: &Poly| r.resultant(relation, relation.variables().last().expect("it has a root"));
            time(
                || top(relations.iter().fold(p.resultant(q, &x), norm)),
                |r| format!("{} {}", r.total_degree(), total(r)),
            );
        }
        ("derive", _) => time(derive, |forms| forms.join(" ")),
        ("prove", _) => {
            let prove = || {
                let decision = Session::default()
                    .conjecture(&inputs[0])
                    .and_then(|question| question.decide())
                    .expect("the claim is good");
                // Deciding includes the independent check of the certificate.
                (
                    decision.verdict,
                    decision.proof.map(|proof| proof.json()),
                    decision.counterexample.iter().map(|(_, a)| Formula::number(a)).collect::<Vec<_>>(),
                )
            };
            time(prove, |answer| format!("{:?}", answer.0).to_lowercase());
        }
        _ => panic!("there is no job {kind} with {} inputs", inputs.len()),
    }
}

fn main() {
    // Without `--job` it is being run by `cargo bench` or `cargo test`, and has nothing to do.
    if std::env::args().any(|argument| argument == "--job") {
        let job: Vec<String> = serde_json::from_reader(std::io::stdin().lock()).expect("the job is a list of texts");
        run(&job[0], &job[1..]);
    }
}
