//! Faugère's F4 algorithm modulo a prime, with Traverso's trace for further primes.
//!
//! The first run builds a matrix for each degree and keeps it, without the rows that reduced to
//! zero. A replay only reduces those matrices, which is often ten times faster. It notices when a
//! remainder has other terms than it had, which means that one of the two primes is unlucky.
//!
//! In an order that is not graded, reducers can climb to any degree. So the input is then made
//! homogeneous, and the extra variable is set to 1 only in the finished basis.

use super::matrix::{MAX_COLUMNS, Matrix, Row, require_entries};
use super::monomials::{Monomial, Order, Table, degree};
use super::pairs::{Member, Pair, Pairs};
use crate::limit::{self, checkpoint};
use crate::modular::{Prime, Residues};
use crate::numbers::Integer;
use crate::sparse::MPoly;
use itertools::Itertools;
use std::collections::BTreeSet;

/// The monomials of a polynomial, descending.
pub(super) type Support = Vec<Vec<u32>>;

/// A computation of a reduced Gröbner basis that can be repeated modulo another prime.
pub(super) struct Trace {
    input: Vec<Vec<Integer>>,
    /// Each matrix, with the columns of its remainders.
    steps: Vec<(Matrix, Vec<Vec<u32>>)>,
    /// The monomials of the basis, by ascending leading monomial.
    pub supports: Vec<Support>,
}

impl Trace {
    /// The trace for these polynomials, and the coefficients of their basis modulo `prime`.
    pub fn learn(polynomials: &[MPoly<usize>], order: &Order, prime: Prime) -> (Self, Vec<Residues>) {
        let variables = order.variables();
        let working_order = if order.is_graded() { order.clone() } else { order.extended() };
        let mut run = Run::new(&working_order, prime);
        let mut input = Vec::new();
        for p in polynomials.iter().filter(|p| !p.is_zero()) {
            let (mut monomials, coefficients): (Support, Vec<_>) = order.terms(p).into_iter().unzip();
            let top = p.total_degree(|_| true);
            if !order.is_graded() {
                monomials.iter_mut().for_each(|m| m.push(top - degree(m)));
            }
            run.waiting.push((input.len(), top));
            run.monomials.push(monomials.iter().map(|m| run.table.insert(m)).collect());
            run.coefficients.push(residues(prime, &coefficients));
            input.push(coefficients);
        }
        run.complete();
        if !order.is_graded() {
            run.dehomogenize();
        }
        let first = run.interreduce();
        let exponents = |monomials: &Vec<Monomial>| {
            monomials.iter().map(|&m| run.table.exponents(m)[..variables].to_vec()).collect()
        };
        let supports = run.monomials[first..].iter().map(exponents).collect();
        (Self { input, steps: run.steps, supports }, run.coefficients.split_off(first))
    }

    /// The coefficients of the basis modulo another prime, unless it takes another course there.
    pub fn replay(&self, prime: Prime) -> Option<Vec<Residues>> {
        let mut polynomials = self.input.iter().map(|p| residues(prime, p)).collect_vec();
        for (matrix, expected) in &self.steps {
            for (rest, columns) in matrix.reduce(prime, &polynomials).into_iter().zip(expected) {
                if rest.columns != *columns {
                    return None;
                }
                polynomials.push(rest.coefficients);
            }
        }
        Some(polynomials.split_off(polynomials.len() - self.supports.len()))
    }
}

fn residues(prime: Prime, coefficients: &[Integer]) -> Residues {
    coefficients.iter().map(|c| prime.residue(c)).collect()
}

/// A polynomial, by its number, times a monomial that makes this its leading monomial.
type Multiple = (Monomial, usize);

/// The state of the first run. Polynomials are numbered: the input, then each remainder.
struct Run<'a> {
    order: &'a Order,
    prime: Prime,
    table: Table,
    monomials: Vec<Vec<Monomial>>,
    coefficients: Vec<Residues>,
    /// The input polynomials that have not entered yet, with their degrees.
    waiting: Vec<(usize, u32)>,
    pairs: Pairs,
    steps: Vec<(Matrix, Vec<Vec<u32>>)>,
    entries: usize,
}

impl<'a> Run<'a> {
    fn new(order: &'a Order, prime: Prime) -> Self {
        Self {
            order,
            prime,
            table: Table::new(order.variables()),
            monomials: Vec::new(),
            coefficients: Vec::new(),
            waiting: Vec::new(),
            pairs: Pairs::default(),
            steps: Vec::new(),
            entries: 0,
        }
    }

    /// Reduces the pairs of the lowest degree, until none is left.
    fn complete(&mut self) {
        loop {
            let degree_of = |pair: &Pair| self.table.degree(pair.lcm);
            let degrees = self.pairs.pending.iter().map(degree_of).chain(self.waiting.iter().map(|input| input.1));
            let Some(degree) = degrees.min() else { return };
            let mut halves = BTreeSet::new();
            for pair in self.pairs.pending.extract_if(.., |pair| degree_of(pair) == degree) {
                halves.extend(pair.members.map(|member| (pair.lcm, member.polynomial)));
            }
            // Of the multiples with one leading monomial, the first reduces the others.
            let (mut reducers, mut rows) = (Vec::<Multiple>::new(), Vec::new());
            for half in halves {
                if reducers.last().is_some_and(|last| last.0 == half.0) { rows.push(half) } else { reducers.push(half) }
            }
            for (input, _) in self.waiting.extract_if(.., |input| input.1 == degree) {
                rows.push((self.monomials[input][0], input));
            }
            let first = self.step(&reducers, rows, false);
            let mut new = (first..self.monomials.len()).map(|i| (self.monomials[i][0], i)).collect_vec();
            self.sort(&mut new);
            for &(leading, polynomial) in new.iter().rev() {
                self.pairs.add(Member { polynomial, leading }, &mut self.table);
                if self.table.degree(leading) == 0 {
                    return;
                }
            }
        }
    }

    /// Sets the last variable to 1 in the basis, and drops the members that become redundant.
    fn dehomogenize(&mut self) {
        let mut members = Vec::new();
        for Member { polynomial, .. } in std::mem::take(&mut self.pairs.basis) {
            for m in &mut self.monomials[polynomial] {
                let mut exponents = self.table.exponents(*m).to_vec();
                exponents[self.order.variables() - 1] = 0;
                *m = self.table.insert(&exponents);
            }
            members.push((self.monomials[polynomial][0], polynomial));
        }
        self.sort(&mut members);
        for (leading, polynomial) in members {
            if !self.pairs.basis.iter().any(|member| self.table.divides(member.leading, leading)) {
                self.pairs.basis.push(Member { polynomial, leading });
            }
        }
    }

    /// Appends the reduced basis to the polynomials, and returns the number of its first member.
    fn interreduce(&mut self) -> usize {
        let rows = self.pairs.basis.iter().map(|member| (member.leading, member.polynomial)).collect();
        self.step(&[], rows, true)
    }

    fn sort(&self, multiples: &mut [Multiple]) {
        multiples.sort_by(|a, b| self.order.compare(self.table.exponents(a.0), self.table.exponents(b.0)));
    }

    /// Appends the remainders of `rows` to the polynomials, and returns the number of the first.
    fn step(&mut self, reducers: &[Multiple], mut rows: Vec<Multiple>, tails_only: bool) -> usize {
        self.sort(&mut rows);
        let (mut matrix, monomials) = self.preprocess(reducers, &rows, tails_only);
        let remainders = matrix.reduce(self.prime, &self.coefficients);
        matrix.prune(&remainders);
        let (first, mut supports) = (self.monomials.len(), Vec::new());
        for rest in remainders.into_iter().filter(|rest| !rest.columns.is_empty()) {
            self.entries += rest.columns.len();
            self.monomials.push(rest.columns.iter().map(|&column| monomials[column as usize]).collect());
            self.coefficients.push(rest.coefficients);
            supports.push(rest.columns);
        }
        self.entries += matrix.entries();
        self.steps.push((matrix, supports));
        first
    }

    /// Symbolic preprocessing: the matrix with a reducer for every monomial that the basis can
    /// reduce, and the monomials of its columns.
    fn preprocess(&mut self, reducers: &[Multiple], rows: &[Multiple], tails_only: bool) -> (Matrix, Vec<Monomial>) {
        let mut columns = Columns { entries: self.entries, ..Columns::default() };
        for &(leading, _) in reducers {
            columns.note(leading, &self.table);
        }
        let mut reducers = reducers.iter().map(|&multiple| self.row(multiple, &mut columns)).collect_vec();
        let mut rows = rows.iter().map(|&multiple| self.row(multiple, &mut columns)).collect_vec();
        let mut next = reducers.len();
        while let Some(&m) = columns.monomials.get(next) {
            if let Some(member) = self.pairs.basis.iter().find(|member| self.table.divides(member.leading, m)) {
                reducers.push(self.row((m, member.polynomial), &mut columns));
            }
            next += 1;
        }
        let mut monomials = columns.monomials;
        monomials.sort_unstable_by(|&a, &b| self.order.compare(self.table.exponents(b), self.table.exponents(a)));
        let mut places = vec![0; self.table.len()];
        for (&m, place) in monomials.iter().zip(0..) {
            places[m as usize] = place;
        }
        for entry in reducers.iter_mut().chain(&mut rows).flat_map(|row| &mut row.columns) {
            *entry = places[*entry as usize];
        }
        (Matrix { width: monomials.len(), reducers, rows, tails_only }, monomials)
    }

    /// The row of a multiple. Its columns are still monomials.
    fn row(&mut self, (leading, polynomial): Multiple, columns: &mut Columns) -> Row {
        checkpoint();
        let monomials = &self.monomials[polynomial];
        let factor = self.table.quotient(leading, monomials[0]);
        let products = monomials.iter().map(|&m| self.table.product(factor, m)).collect_vec();
        for &product in &products {
            columns.note(product, &self.table);
        }
        columns.entries += products.len();
        require_entries(columns.entries);
        limit::require(
            "the width of a matrix in a Gröbner basis computation",
            columns.monomials.len() as u64,
            MAX_COLUMNS,
        );
        Row { polynomial, columns: products }
    }
}

/// The monomials of a matrix under construction, in the order in which they were met.
#[derive(Default)]
struct Columns {
    monomials: Vec<Monomial>,
    seen: Vec<bool>,
    entries: usize,
}

impl Columns {
    fn note(&mut self, m: Monomial, table: &Table) {
        if m as usize >= self.seen.len() {
            self.seen.resize(2 * table.len(), false);
        }
        if !std::mem::replace(&mut self.seen[m as usize], true) {
            self.monomials.push(m);
        }
    }
}
