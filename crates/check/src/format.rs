//! The certificate, as it stands in JSON. Numbers and polynomials are expressions in text.

use serde::{Deserialize, Serialize};

/// The format version that this release reads and writes.
pub const VERSION: u64 = 1;

/// Theorems about the same constants and definitions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub version: u64,
    #[serde(default)]
    pub constants: Vec<Constant>,
    #[serde(default)]
    pub variables: Vec<String>,
    /// Names, each with the expression that it abbreviates.
    #[serde(default)]
    pub definitions: Vec<(String, String)>,
    pub theorems: Vec<Theorem>,
}

/// The only root of a polynomial in `name` and earlier constants `between` two rationals.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Constant {
    pub name: String,
    pub polynomial: String,
    pub between: [String; 2],
}

/// Wherever all comparisons in `given` hold, all those in one of the lists in `then` do.
/// It has either a proof or a counterexample.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Theorem {
    #[serde(default)]
    pub given: Vec<String>,
    pub then: Vec<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proof: Option<Proof>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Assignment>,
}

/// Variables with their values.
pub type Assignment = Vec<(String, String)>;

/// Steps that show that the facts at hand have no common solution. The last one closes it.
pub type Proof = Vec<Step>;

/// Indices into a list of polynomials, with exponents.
pub type Product = Vec<(usize, u32)>;

/// One use of a rule. Facts and clauses are named by their positions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Step {
    /// Adds a comparison, `because` its negation is impossible.
    Have { fact: String, because: Proof },
    /// Solves a linear equation, and substitutes the solution everywhere.
    Solve { fact: usize, variable: String },
    /// Keeps only the listed facts, each restated in variables that have the given meanings.
    Change { meanings: Assignment, facts: Vec<(usize, String)> },
    /// Keeps the homogeneous facts, and sets a positive linear form to 1.
    Scale { fact: usize },
    /// Keeps the strict facts, makes the linear ones strict, and adds that polynomials are not 0.
    Interior { point: Assignment, avoid: Vec<String> },
    /// Closes with one proof for each comparison in a clause.
    Cases { clause: usize, proofs: Vec<Proof> },
    /// Closes with a sum of products of powers that equals a fact's polynomial but has another sign.
    Clash { fact: usize, sum: Vec<Vec<(String, u32)>> },
    /// Closes by Bernstein coefficients on a subdivided box.
    Boxes(Boxes),
    /// Closes by a cylindrical algebraic decomposition.
    Cells(Cells),
}

/// A box that holds every solution, and its subdivision.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Boxes {
    /// A variable, its lower bound and its upper bound.
    pub sides: Vec<[String; 3]>,
    /// The binary places to which irrational coefficients are rounded.
    pub precision: u32,
    /// The tree of boxes, each before its lower and then its upper half.
    pub tree: Vec<Node>,
}

/// What happens to one box.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Node {
    /// The side with this index is halved.
    Halve(usize),
    /// These facts with these integer weights add up to something that is false on the box.
    Refute(Vec<(usize, String)>),
}

/// A decomposition of space on whose cells the facts have constant truth values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cells {
    pub order: Vec<String>,
    pub basis: Vec<String>,
    /// The facts that are used, each as a product of the basis.
    pub facts: Vec<(usize, Product)>,
    /// The projection of the basis, as products of the basis.
    pub projection: Vec<Product>,
    pub line: Line,
}

/// The decomposition of one variable's line, over a sample point of the earlier variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Line {
    /// Polynomials, each with a bound on the number of its real roots.
    pub factors: Vec<(String, Count)>,
    /// Each basis polynomial of this level as a product of the factors; none if it vanishes.
    pub products: Vec<Option<Product>>,
    /// Ascending rationals: one before the first root, between any two, and after the last.
    pub samples: Vec<String>,
    /// The next line over each cell on which no fact fails yet.
    pub above: Vec<Line>,
}

/// Evidence that a polynomial has no more than some number of distinct real roots.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Count {
    /// Its degree.
    Degree,
    /// Its Sturm chain, from the third member on.
    Sturm(Vec<String>),
    /// Descartes' rule of signs, between these ascending rationals.
    Descartes(Vec<String>),
}
