//! Writes polynomials in the checker's syntax, and declares the names that they mention.

use crate::certificate::constants::isolating_interval;
use crate::error::Error;
use itertools::Itertools;
use radicand_check::format::{Assignment, Certificate, Constant, Definition, Theorem, VERSION};
use radicand_formula::Term;
use radicand_real::{Field, Generator, Poly, Var};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The words that the checker does not take as names.
const KEYWORDS: &str =
    "diff coeff subs sqrt abs min max piecewise if otherwise and or not implies true false forall exists";

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Default)]
pub struct Writer {
    pub(super) certificate: Certificate,
    /// Applied in turn, these take every number of the theorems into one tower.
    embeddings: [Vec<(Var, Poly)>; 2],
    pub(super) names: BTreeMap<Var, String>,
    taken: BTreeSet<String>,
    /// For a name that was wanted and a text, the name that it got.
    abbreviations: HashMap<(String, String), String>,
    /// How many terms have each term as a part, by its identity.
    pub(super) uses: HashMap<usize, usize>,
    /// The terms that have a name, by their identities.
    pub(super) defined: HashMap<usize, (Term, String)>,
}

impl Writer {
    /// A writer for statements in these `terms`, whose proofs start from these `polys`. Generators
    /// that have `images` are replaced by those.
    pub fn new<'a>(terms: Vec<&'a Term>, mut polys: Vec<&'a Poly>, images: Vec<(Var, Poly)>) -> Result<Self, Error> {
        let mut writer = Self { taken: KEYWORDS.split(' ').map(String::from).collect(), ..Self::default() };
        let mut pending = terms;
        while let Some(term) = pending.pop() {
            let uses = writer.uses.entry(term.identity()).or_insert(0);
            *uses += 1;
            if *uses == 1 {
                pending.extend(term.shape().parts());
                polys.extend(matches!(term.shape(), radicand_formula::Shape::Leaf(_)).then(|| term.value()));
            }
        }
        for x in polys.iter().flat_map(|p| p.variables()).filter(|x| !x.is_symbol()).collect::<BTreeSet<_>>() {
            writer.name(x);
        }
        let irrational = polys.into_iter().filter(|p| !p.is_rational());
        let images = Field::of(irrational.clone()).implied_images(images);
        let replaced = irrational.map(|p| p.embed(&images)).collect_vec();
        // Such a quotient of quotients takes the checker minutes, in pseudo-divisions by the whole tower.
        let is_nested = |g: &Generator| g.is_lazy() && g.base().generators().iter().any(Generator::is_lazy);
        if !images.is_empty() && Field::of(&replaced).generators().iter().any(is_nested) {
            return Err(Error::undecided("the numbers of these theorems need too large a field together"));
        }
        writer.embeddings = [images, Field::embedding(&replaced)];
        Ok(writer)
    }

    /// `p` in the tower of the certificate.
    pub fn embed(&self, p: &Poly) -> Poly {
        p.embed(&self.embeddings[0]).embed(&self.embeddings[1])
    }

    pub fn finish(self, theorems: Vec<Theorem>, assumptions: Vec<String>) -> Certificate {
        Certificate { version: VERSION, theorems, assumptions, ..self.certificate }
    }

    /// The first free name among `wanted` (in ASCII), `wanted_2`, `wanted_3` and so on.
    pub(super) fn take(&mut self, wanted: &str) -> String {
        let plain =
            |c: char| if c.is_ascii_alphanumeric() || c == '_' { c.to_string() } else { format!("_u{:x}", c as u32) };
        let mut stem: String = wanted.chars().map(plain).collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'x');
        }
        let mut choices = std::iter::once(stem.clone()).chain((2..).map(|k| format!("{stem}_{k}")));
        choices.find(|name| self.taken.insert(name.clone())).expect("numbers never end")
    }

    /// A name like `wanted` for `text`. The same wish gives the same name again.
    pub(super) fn define(&mut self, wanted: &str, text: String) -> String {
        let key = (wanted.to_owned(), text);
        if let Some(name) = self.abbreviations.get(&key) {
            return name.clone();
        }
        let name = self.take(wanted);
        self.certificate.definitions.push(Definition::Let(name.clone(), key.1.clone()));
        self.abbreviations.insert(key, name.clone());
        name
    }

    /// The name of a variable or generator, which is declared when it is first asked for.
    pub fn name(&mut self, x: &Var) -> String {
        if let Some(name) = self.names.get(x) {
            return name.clone();
        }
        let name = match x {
            Var::Generator(g) => return self.declare(g),
            Var::Name(name) | Var::Internal(name) => self.take(name),
            Var::Symbol(_) | Var::Surd(_) => unreachable!("symbols are declared first, and stand for all surds"),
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

    pub fn powers(&mut self, factors: &[(Poly, u32)]) -> Vec<(String, u32)> {
        factors.iter().map(|(p, e)| (self.poly(p), *e)).collect()
    }

    pub fn assignment(&mut self, values: &[(Var, Poly)]) -> Assignment {
        values.iter().map(|(x, value)| (self.name(x), self.poly(value))).collect()
    }

    pub(super) fn leaf(&mut self, p: &Poly) -> (String, Binding) {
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
}
