//! A cylindrical decomposition whose cells are lifted only when they are asked for.
//!
//! The cells are numbered, and the root is the space of no variables. A sample point is computed
//! only for a cell that is lifted; over a root of a polynomial that takes one more number field.

use crate::cad::basis::express;
use crate::cad::line::Cut;
use crate::cad::projection::{Coefficients, Factors, project};
use crate::certificate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{self, Product};
use radicand_formula::{Point, restrict};
use radicand_real::{Field, Generator, Poly, Real, Var};
use std::cmp::Ordering;
use std::ops::Range;

/// More cells take gigabytes, and their certificate is past the checker's limits.
const MAX_CELLS: usize = 500_000;

/// Why a decomposition was given up.
#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    /// A polynomial vanishes on a whole line below the last level, which only Lazard's method allows.
    Nullified,
    TooLarge(&'static str),
}

/// The cells over one cell.
struct Stack {
    point: Point,
    field: Field,
    /// The generator that the last coordinate of the point added to the field.
    generator: Option<Generator>,
    /// The basis polynomials of the next level at the point, or their residues.
    polys: Vec<Poly>,
    /// The position in the basis of each of those that has its full degree.
    places: Vec<Option<usize>>,
    cut: Cut,
    cells: Range<usize>,
}

struct Cell {
    parent: usize,
    depth: usize,
    /// The signs of the basis polynomials in the variables so far.
    signs: Vec<Ordering>,
    stack: Option<Stack>,
}

pub struct Tree {
    pub order: Vec<Var>,
    /// By ascending levels.
    pub basis: Vec<Poly>,
    /// For each level, the positions of its polynomials in the basis.
    pub levels: Vec<Range<usize>>,
    /// For each level, whether cells that are roots may be lifted.
    pub lifts_roots: Vec<bool>,
    pub lazard: bool,
    projection: Vec<Factors>,
    cells: Vec<Cell>,
}

/// `p` at `point`, after each coordinate's factor has been divided out as often as it goes.
fn lazard_residue(p: &Poly, point: &Point) -> Poly {
    let mut residue = p.clone();
    for (x, value) in point {
        while residue.substitute(x, value.poly()).is_zero() {
            residue = residue.derivative(x);
        }
        residue = residue.substitute(x, value.poly());
    }
    residue
}

impl Tree {
    pub const ROOT: usize = 0;

    /// A decomposition on whose cells the polynomials with these factors keep their signs.
    pub fn new(inputs: &[Factors], order: &[Var], lazard: bool) -> Result<Self, Obstacle> {
        let (mut levels, mut basis, mut projection) = (Vec::new(), Vec::new(), Vec::new());
        if !order.is_empty() {
            let wanted = if lazard { Coefficients::Lazard } else { Coefficients::McCallum };
            let found = project(inputs, order, wanted).ok_or(Obstacle::TooLarge("the projection is too large"))?;
            for members in found.levels {
                levels.push(basis.len()..basis.len() + members.len());
                basis.extend(members);
            }
            projection = found.products;
        }
        let root = Cell { parent: Self::ROOT, depth: 0, signs: Vec::new(), stack: None };
        let lifts_roots = vec![false; order.len()];
        Ok(Self { order: order.to_vec(), basis, levels, lifts_roots, lazard, projection, cells: vec![root] })
    }

    /// The number of variables that `cell` is in.
    pub fn depth(&self, cell: usize) -> usize {
        self.cells[cell].depth
    }

    pub fn signs(&self, cell: usize) -> &[Ordering] {
        &self.cells[cell].signs
    }

    /// The cell under `cell` that is in at most `depth` variables.
    pub fn ancestor(&self, mut cell: usize, depth: usize) -> usize {
        while self.depth(cell) > depth {
            cell = self.cells[cell].parent;
        }
        cell
    }

    /// The stack that `cell` is in, and its position there.
    fn place(&self, cell: usize) -> (&Stack, usize) {
        let stack = self.cells[self.cells[cell].parent].stack.as_ref().expect("its parent was lifted");
        (stack, cell - stack.cells.start)
    }

    /// The last coordinate of the sample point of `cell`.
    pub fn coordinate(&self, cell: usize) -> Real {
        let (stack, position) = self.place(cell);
        stack.cut.sample(position, &stack.field, self.is_factored(self.depth(cell) - 1))
    }

    /// The sample point of `cell`.
    pub fn point(&self, cell: usize) -> Point {
        if cell == Self::ROOT {
            return Point::new();
        }
        let last = (self.order[self.depth(cell) - 1].clone(), self.coordinate(cell));
        self.place(cell).0.point.iter().cloned().chain([last]).collect()
    }

    /// Whether the lines of this level are cut by irreducible polynomials, as a root's field needs.
    fn is_factored(&self, level: usize) -> bool {
        self.lifts_roots[level] && level + 1 < self.order.len()
    }

    /// The cells over `cell`, from left to right: intervals and roots in turn.
    pub fn above(&mut self, cell: usize) -> Result<Range<usize>, Obstacle> {
        match &self.cells[cell].stack {
            Some(stack) => Ok(stack.cells.clone()),
            None => self.lift(cell),
        }
    }

    /// The cells over `cell`, or only the intervals, those with the simplest samples first.
    pub fn simplest_above(&mut self, cell: usize, only_intervals: bool) -> Result<Vec<usize>, Obstacle> {
        let cells = self.above(cell)?.step_by(if only_intervals { 2 } else { 1 });
        let cost = |cell: &usize| {
            let (stack, position) = self.place(*cell);
            (position % 2, stack.cut.complexity(position))
        };
        Ok(cells.sorted_by_cached_key(cost).collect())
    }

    fn lift(&mut self, cell: usize) -> Result<Range<usize>, Obstacle> {
        radicand_poly::limit::checkpoint();
        if self.cells.len() > MAX_CELLS {
            return Err(Obstacle::TooLarge("there are too many cells"));
        }
        let (level, point) = (self.depth(cell), self.point(cell));
        let below = if cell == Self::ROOT { Field::of(&self.basis) } else { self.place(cell).0.field.clone() };
        let generators = point.last().map_or_else(Vec::new, |(_, value)| value.field().generators().to_vec());
        let generator = generators.into_iter().find(|g| !below.generators().contains(g));
        let field = generator.as_ref().map_or_else(|| below.clone(), |g| below.with(g));

        let (x, members) = (&self.order[level], self.levels[level].clone());
        let mut polys = members.clone().map(|i| restrict(&self.basis[i], &point)).collect_vec();
        let whole = |(i, p): (usize, &Poly)| (self.basis[i].degree(x) == p.degree(x)).then_some(i);
        let places = members.clone().zip(&polys).map(whole).collect();
        let vanishing = polys.iter().positions(Poly::is_zero).collect_vec();
        for &k in &vanishing {
            if self.lazard {
                polys[k] = lazard_residue(&self.basis[members.start + k], &point);
            } else if level + 1 < self.order.len() {
                return Err(Obstacle::Nullified);
            }
        }
        let cut = Cut::new(&polys, x, self.is_factored(level).then_some(&field), &[]);
        let cut = cut.ok_or(Obstacle::TooLarge("two roots cannot be told apart in so large a field"))?;

        let first = self.cells.len();
        for mut row in cut.signs() {
            vanishing.iter().for_each(|&k| row[k] = Ordering::Equal);
            let signs = [self.signs(cell), &row].concat();
            self.cells.push(Cell { parent: cell, depth: level + 1, signs, stack: None });
        }
        let cells = first..self.cells.len();
        self.cells[cell].stack = Some(Stack { point, field, generator, polys, places, cut, cells: cells.clone() });
        Ok(cells)
    }

    /// The projection, for a certificate.
    pub fn products(&self) -> Vec<Product> {
        self.projection.iter().map(|factors| express(&self.basis, factors)).collect()
    }

    /// All that was lifted over `cell`, for a certificate.
    pub fn write(&self, cell: usize, writer: &mut Writer) -> Option<format::Stack> {
        let stack = self.cells[cell].stack.as_ref()?;
        let write = |writer: &mut Writer| {
            let lifted = |(position, cell)| Some((position, self.write(cell, writer)?));
            let above = stack.cells.clone().enumerate().filter_map(lifted).collect();
            let line = stack.cut.write(writer, &stack.polys, &stack.places, cell == Self::ROOT, Vec::new());
            format::Stack { line, above }
        };
        Some(match &stack.generator {
            Some(g) => {
                let name = writer.name(&self.order[self.depth(cell) - 1]);
                writer.calling(&g.var(), name, write)
            }
            None => write(writer),
        })
    }
}
