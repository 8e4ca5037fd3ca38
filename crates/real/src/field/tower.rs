//! Towers of number fields, and how two of them become one.
//!
//! The generators of a tower are independent: each keeps its degree over all
//! the others. To join towers, their generators are adjoined in order, and one
//! that turns out dependent is replaced by an image. The outcome depends on
//! the set of generators alone; remembering it only saves time. Adjoining a
//! root that is no radical factors its polynomial over the tower so far, which is
//! the costly step: the degrees multiply.

use crate::field::generator::{Generator, Kind};
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::radical;
use itertools::Itertools;
use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};

/// A tower of fields over the rationals, as its ascending generators.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Field(Vec<Generator>);

/// The generators that change on the way into a common tower, with their images.
type Embedding = Vec<(Var, Poly)>;

/// The latest towers known to be independent. Each sum or product may search them all, so they are few.
const REMEMBERED_TOWERS: usize = 32;
/// Past this many embeddings all are forgotten, so that a long session does not fill the memory.
const REMEMBERED_EMBEDDINGS: usize = 2000;

thread_local! {
    static INDEPENDENT: RefCell<VecDeque<Field>> = RefCell::default();
    static EMBEDDINGS: RefCell<BTreeMap<Field, Embedding>> = RefCell::default();
}

impl Field {
    /// The tower of polynomials that are already over a common one; see [`Field::unite`].
    pub fn of<'a>(parts: impl IntoIterator<Item = &'a Poly>) -> Self {
        let direct = parts.into_iter().flat_map(|p| p.generators().iter().filter_map(Var::generator));
        let all = direct.flat_map(|g| g.base().0.iter().chain([g]));
        Self(all.sorted().dedup().cloned().collect())
    }

    /// The same polynomials, over one tower.
    pub fn unite(parts: &[Poly]) -> Vec<Poly> {
        let images = Self::embedding(parts);
        parts.iter().map(|p| p.embed(&images)).collect()
    }

    /// The generators, each after those that define it.
    pub fn generators(&self) -> &[Generator] {
        &self.0
    }

    /// The degree over the rationals.
    pub fn degree(&self) -> u64 {
        self.0.iter().fold(1, |degree, g| degree.saturating_mul(g.degree().into()))
    }

    /// Whether every generator is a radical.
    pub fn is_radical(&self) -> bool {
        self.0.iter().all(|g| g.as_radical().is_some())
    }

    /// Each generator with its defining polynomial.
    pub(crate) fn relations(&self) -> Vec<(Var, radicand_poly::MPoly<Var>)> {
        self.0.iter().map(|g| (g.var(), g.relation(&g.var()))).collect()
    }

    /// This tower with one more generator, which must be independent of it.
    pub fn with(&self, generator: &Generator) -> Self {
        let field = Self(self.0.iter().merge([generator]).dedup().cloned().collect());
        field.remember();
        field
    }

    fn remember(&self) {
        INDEPENDENT.with_borrow_mut(|known| {
            known.truncate(REMEMBERED_TOWERS - 1);
            known.push_front(self.clone());
        });
    }

    fn contains(&self, other: &Self) -> bool {
        other.0.len() <= self.0.len() && other.0.iter().all(|g| self.0.binary_search(g).is_ok())
    }

    /// What must change for these polynomials to be over one tower; see [`Poly::embed`].
    pub fn embedding<'a>(parts: impl IntoIterator<Item = &'a Poly> + Clone) -> Embedding {
        let union = Self::of(parts.clone());
        let known = union.0.len() < 2
            || INDEPENDENT.with_borrow(|known| known.iter().any(|field| field.contains(&union)))
            || parts.into_iter().any(|p| Self::of([p]).0.len() == union.0.len());
        if known {
            return Vec::new();
        }
        if let Some(images) = EMBEDDINGS.with_borrow(|memo| memo.get(&union).cloned()) {
            return images;
        }
        let (mut field, mut images) = (Self::default(), Embedding::new());
        // Lazy quotients come last, so that nothing is factored over one without need.
        for g in union.0.iter().sorted_by_key(|g| g.is_lazy() || g.base().0.iter().any(Generator::is_lazy)) {
            let image = field.image(g, &images);
            let new = image.generators().iter().filter_map(Var::generator).find(|g| !field.0.contains(g));
            if let Some(new) = new {
                field = field.with(new);
            }
            if image != Poly::from(&g.var()) {
                images.push((g.var(), image));
            }
        }
        EMBEDDINGS.with_borrow_mut(|memo| {
            if memo.len() > REMEMBERED_EMBEDDINGS {
                memo.clear();
            }
            memo.insert(union, images.clone());
        });
        images
    }

    /// `images`, and those that they imply for generators of this field: for a root that is one of
    /// theirs over another base, and for lazy quotients.
    pub fn implied_images(&self, mut images: Embedding) -> Embedding {
        for g in self.0.iter().filter(|g| g.as_radical().is_none()) {
            let is_moved = |g: &Generator| images.iter().any(|(moved, _)| g.var() == *moved);
            if is_moved(g) {
                continue;
            }
            let image = if g.is_lazy() {
                g.base().0.iter().any(is_moved).then(|| Self::default().image(g, &images))
            } else {
                let twin = images.iter().find(|(moved, _)| Real::of(moved.into()) == Real::from(g));
                twin.map(|(_, image)| image.clone())
            };
            images.extend(image.map(|image| (g.var(), image)));
        }
        images
    }

    /// `g` as a number of this field, or of this field with one new generator.
    fn image(&self, g: &Generator, images: &Embedding) -> Poly {
        let itself = Poly::from(&g.var());
        let unmoved = self.contains(g.base());
        if unmoved && (g.base() == self || g.is_lazy()) {
            return itself;
        }
        match g.kind() {
            Kind::Radical { index, radicand } => {
                let radicand = radicand.embed(images);
                radical::root_in(&self.0, &radicand, *index).unwrap_or_else(|| radical::adjoin(&radicand, *index))
            }
            Kind::Quotient { numerator, denominator } => {
                let [a, b] = [numerator, denominator].map(|p| Real::of(p.embed(images)));
                a.lazy_quotient(&b).expect("the divisor is unchanged").into()
            }
            Kind::Root { coefficients, rank } => {
                let (x, coefficients) = (Var::scratch(), coefficients.iter().map(|c| c.embed(images)).collect_vec());
                let (p, same) = (Poly::from_coefficients(&x, &coefficients), Kind::Root { coefficients, rank: *rank });
                if let Some(twin) = self.0.iter().find(|other| *other.kind() == same) {
                    return (&twin.var()).into();
                }
                let factors = p.split_over(self);
                if factors.len() == 1 {
                    return if unmoved {
                        itself
                    } else {
                        p.adjoin_roots(&x, &Self::of([&p])).swap_remove(*rank).into()
                    };
                }
                let roots = factors.iter().flat_map(|f| f.adjoin_roots(&x, self)).collect_vec();
                let value = Real::of(itself);
                roots[value.find_among(roots.len(), |i, bits| roots[i].enclose(bits))].clone().into()
            }
        }
    }
}
