//! Writes terms and polynomials in the checker's syntax, and declares what they mention.

use crate::claim::{Claim, Comparison};
use crate::term::{Shape, Term};
use itertools::Itertools;
use radicand_check::format::{Certificate, Constant, Theorem, VERSION};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Field, Generator, Poly, Real, Rounding, Var};
use std::collections::{BTreeMap, BTreeSet};

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Default)]
pub(crate) struct Writer {
    certificate: Certificate,
    /// Takes every number in the claims into one tower.
    embedding: Vec<(Var, Poly)>,
    names: BTreeMap<Var, String>,
    taken: BTreeSet<String>,
    /// How many terms have each term as a part.
    uses: BTreeMap<usize, usize>,
    defined: BTreeMap<usize, String>,
}

impl Writer {
    pub fn new(claims: &[Claim]) -> Self {
        let taken = ["diff", "coeff", "subs", "and", "or"].map(String::from).into();
        let mut writer = Self { taken, ..Self::default() };
        let sides = claims.iter().flat_map(Claim::comparisons).flat_map(|c| [&c.left, &c.right]).collect_vec();
        let mut polys = sides.iter().map(|side| side.value()).collect_vec();
        let mut pending = sides;
        while let Some(term) = pending.pop() {
            let uses = writer.uses.entry(term.identity()).or_insert(0);
            *uses += 1;
            if *uses == 1 {
                pending.extend(term.shape().parts());
                polys.extend(matches!(term.shape(), Shape::Leaf(_)).then(|| term.value()));
            }
        }
        for x in polys.iter().flat_map(|p| p.variables()).collect::<BTreeSet<_>>() {
            writer.name(x);
        }
        polys.extend(claims.iter().flat_map(|claim| claim.tight.iter().flatten()).map(|(_, a)| a.poly()));
        writer.embedding = Field::embedding(polys);
        writer
    }

    pub fn embed(&self, p: &Poly) -> Poly {
        p.embed(&self.embedding)
    }

    pub fn finish(self, theorems: Vec<Theorem>) -> Certificate {
        Certificate { version: VERSION, theorems, ..self.certificate }
    }

    /// The first free name among `wanted` (in ASCII), `wanted_2`, `wanted_3` and so on.
    fn take(&mut self, wanted: &str) -> String {
        let plain =
            |c: char| if c.is_ascii_alphanumeric() || c == '_' { c.to_string() } else { format!("_u{:x}", c as u32) };
        let mut stem: String = wanted.chars().map(plain).collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'x');
        }
        let mut choices = std::iter::once(stem.clone()).chain((2..).map(|k| format!("{stem}_{k}")));
        choices.find(|name| self.taken.insert(name.clone())).expect("numbers never end")
    }

    /// The name of a variable or generator, which is declared when it is first asked for.
    pub fn name(&mut self, x: &Var) -> String {
        if let Some(name) = self.names.get(x) {
            return name.clone();
        }
        let name = match x {
            Var::Generator(g) => return self.declare(g),
            Var::Name(name) if x.is_auxiliary() => self.take(&name[name.len() - 1..]),
            Var::Name(name) => self.take(name),
            Var::Surd(_) => self.take("s"),
        };
        self.certificate.variables.push(name.clone());
        self.names.insert(x.clone(), name.clone());
        name
    }

    fn declare(&mut self, g: &Generator) -> String {
        let x = Var::scratch();
        let relation = g.relation(&x);
        for lower in relation.variables().iter().filter(|v| !v.is_free()) {
            self.name(lower);
        }
        let name = self.take(&format!("r{}", self.certificate.constants.len() + 1));
        self.names.insert(g.var(), name.clone());
        let relation = Poly::from(relation);
        let polynomial = self.calling(&x, name.clone(), |writer| writer.poly(&relation));
        let between =
            isolating_interval(&relation, &x, &g.into()).map(|end| format!("{}/10^{}", end.digits, end.places));
        self.certificate.constants.push(Constant { name: name.clone(), polynomial, between });
        name
    }

    /// Runs `write` while `x` goes by `name`.
    pub fn calling<T>(&mut self, x: &Var, name: String, write: impl FnOnce(&mut Self) -> T) -> T {
        let old = self.names.insert(x.clone(), name);
        let result = write(self);
        self.names.remove(x);
        self.names.extend(old.map(|name| (x.clone(), name)));
        result
    }

    pub fn poly(&mut self, p: &Poly) -> String {
        self.leaf(p).0
    }

    fn leaf(&mut self, p: &Poly) -> (String, Binding) {
        let names = p.numerator().variables().iter().map(|x| self.name(x)).collect_vec();
        let mut text = String::new();
        for (row, c) in p.numerator().terms() {
            text += [["", " + "], ["-", " - "]][usize::from(*c < 0)][usize::from(!text.is_empty())];
            let powers = names.iter().zip(row).filter(|(_, e)| **e > 0);
            let powers = powers.map(|(x, e)| if *e == 1 { x.clone() } else { format!("{x}^{e}") }).collect_vec();
            let size = Some(c.unsigned_abs_ref()).filter(|size| **size != 1 || powers.is_empty());
            text += &size.map(ToString::to_string).into_iter().chain(powers).join("*");
        }
        let binding = [(' ', Binding::Sum), ('-', Binding::Sum), ('*', Binding::Product), ('^', Binding::Power)];
        let binding = binding.into_iter().find(|(mark, _)| text.contains(*mark)).map_or(Binding::Atom, |b| b.1);
        match p.denominator() {
            _ if text.is_empty() => ("0".to_owned(), Binding::Atom),
            d if *d == 1 => (text, binding),
            d if text.contains(' ') => (format!("({text})/{d}"), Binding::Product),
            d => (format!("{text}/{d}"), if binding == Binding::Sum { binding } else { Binding::Product }),
        }
    }

    pub fn comparison(&mut self, c: &Comparison) -> String {
        format!("{} {} {}", self.term(&c.left, Binding::Sum), c.signs.symbol(), self.term(&c.right, Binding::Sum))
    }

    /// The text of `term`, in parentheses if it binds less tightly than `needed`.
    fn term(&mut self, term: &Term, needed: Binding) -> String {
        if let Some(name) = self.defined.get(&term.identity()) {
            return name.clone();
        }
        let (text, binding) = self.spell(term);
        let unwieldy = (self.uses[&term.identity()] > 1 && text.len() > 100) || term.depth().is_multiple_of(60);
        let name = match term.shape() {
            Shape::Named(name, _) => self.take(name),
            _ if unwieldy => self.take("part"),
            _ if binding < needed => return format!("({text})"),
            _ => return text,
        };
        self.certificate.definitions.push((name.clone(), text));
        self.defined.insert(term.identity(), name.clone());
        name
    }

    fn spell(&mut self, term: &Term) -> (String, Binding) {
        let mut call = |function: &str, t: &Term, rest: &dyn Fn(&mut Self) -> String| {
            (format!("{function}({}, {})", self.term(t, Binding::Sum), rest(self)), Binding::Atom)
        };
        match term.shape() {
            Shape::Derivative(t, x) => call("diff", t, &|w| w.name(x)),
            Shape::Coefficient(t, x, k) => call("coeff", t, &|w| format!("{}, {k}", w.name(x))),
            Shape::Substitution(t, values) => call("subs", t, &|w| {
                values.iter().map(|(x, a)| format!("{}, {}", w.name(x), w.term(a, Binding::Sum))).join(", ")
            }),
            Shape::Leaf(p) => self.leaf(&self.embed(p)),
            Shape::Named(_, t) => (self.term(t, Binding::Sum), Binding::Sum),
            Shape::Power(t, exponent) => (format!("{}^{exponent}", self.term(t, Binding::Atom)), Binding::Power),
            Shape::Sum(parts) if parts.is_empty() => ("0".to_owned(), Binding::Atom),
            Shape::Product(parts) if parts.is_empty() => ("1".to_owned(), Binding::Atom),
            Shape::Product(parts) => (parts.iter().map(|t| self.term(t, Binding::Product)).join("*"), Binding::Product),
            Shape::Sum(parts) => {
                let mut text = String::new();
                for (minus, part) in parts {
                    let first = text.is_empty();
                    text += [[" + ", ""], [" - ", "-"]][usize::from(*minus)][usize::from(first)];
                    text += &self.term(part, if first && !minus { Binding::Sum } else { Binding::Product });
                }
                (text, Binding::Sum)
            }
        }
    }
}

/// Short decimals around `root` between which Descartes' rule shows `relation` to have one root.
pub fn isolating_interval(relation: &Poly, x: &Var, root: &Real) -> [Decimal; 2] {
    let attempt = |places: i64| {
        let middle = root.to_places(places, Rounding::Down);
        let on_grid = (root - Real::from(middle.value())).is_zero();
        let (lo, hi) =
            (middle.value() - if on_grid { middle.unit() } else { Rational::ZERO }, middle.value() + middle.unit());
        let along = Poly::from(lo.clone()) + Poly::from(hi.clone()) * Poly::from(x);
        let turned = relation.substitute_quotient(x, &along, &(Poly::from(x) + Poly::from(1))).coefficients(x);
        let signs = turned.iter().filter_map(Poly::as_real).map(|c| c.sign()).collect_vec();
        let isolates = signs.len() == relation.degree(x) as usize + 1
            && signs.iter().dedup().count() == 2
            && signs.iter().all(|s| s.is_ne());
        isolates.then(|| [lo, hi].map(|end| Decimal { digits: (end / middle.unit()).floor(), places }))
    };
    (0..).find_map(|k| attempt(6 << k)).expect("a simple root is isolated in the end")
}
