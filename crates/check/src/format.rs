//! The certificate, as it stands in JSON. Numbers and polynomials are expressions in text.

use serde::{Deserialize, Serialize};

/// The format version that this release writes.
pub const VERSION: u64 = 2;

/// Theorems about the same constants and definitions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub version: u64,
    #[serde(default)]
    pub constants: Vec<Constant>,
    #[serde(default)]
    pub variables: Vec<String>,
    #[serde(default)]
    pub definitions: Vec<Definition>,
    /// What the author took for granted in stating the theorems. It is shown, and never used.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<String>,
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

/// What later expressions may use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Definition {
    /// A name, and the expression that it abbreviates.
    Let(String, String),
    /// A name by which proofs treat a function's value as a variable, and that function applied.
    Symbol(String, String),
    /// A function applied to numbers, and its value in the constants.
    Number(String, String),
}

/// A statement with its proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Theorem {
    /// The author's words for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Whether it is printed only on request.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub lemma: bool,
    pub states: Form,
}

/// The forms of theorems. Each `given` is a list of conditions, which all hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Form {
    /// Wherever `given` holds, `then` has a meaning and holds.
    Holds {
        given: Vec<String>,
        then: String,
        proof: Argument,
    },
    /// At this point `given` holds, and `then` fails.
    Fails {
        given: Vec<String>,
        then: String,
        at: Assignment,
        /// That it is so, if there are quantifiers.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        proof: Option<Argument>,
    },
    Minimum(Extremum),
    Maximum(Extremum),
    Minimax(Minimax),
    Roots(Roots),
}

/// The least or greatest value `of` an expression where `given` holds is `between` two numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Extremum {
    pub of: String,
    pub given: Vec<String>,
    pub between: [String; 2],
    /// A point at which the value reaches the inner bound.
    pub at: Assignment,
    /// That no value passes the outer bound.
    pub proof: Argument,
}

/// The least, over the `parameters` that meet the `restrictions`, of the greatest size `of` an
/// expression where `given` holds is `between` two numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Minimax {
    pub of: String,
    pub given: Vec<String>,
    pub parameters: Vec<String>,
    pub restrictions: Vec<String>,
    pub between: [String; 2],
    /// Parameters that keep to the upper bound.
    pub best: Assignment,
    pub upper: Argument,
    /// Points, at one of which any parameters reach the lower bound.
    pub witnesses: Vec<Witness>,
    pub lower: Argument,
}

/// A point at which the expression may be too far `above` zero, or else too far below it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Witness {
    pub at: Assignment,
    pub above: bool,
}

/// A polynomial in one `variable` has `count` distinct roots in a closed interval, which may lack an end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Roots {
    pub of: String,
    pub variable: String,
    pub between: [Option<String>; 2],
    pub count: String,
    /// Its basis is the polynomial, then the variable minus each end.
    pub line: Line,
}

/// A proof that may start from earlier theorems.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Argument {
    /// Positions of theorems of the form `holds`, each with values for some of its variables.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cites: Vec<(usize, Assignment)>,
    /// A value for each variable that a quantifier asks to be found.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub witnesses: Assignment,
    pub steps: Proof,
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
    /// Closes with one proof for each case of a clause.
    Cases { clause: usize, proofs: Vec<Proof> },
    /// Closes with a sum of products of powers that equals a fact's polynomial but has another sign.
    Clash { fact: usize, sum: Vec<Vec<(String, u32)>> },
    /// Closes by Bernstein coefficients on a subdivided box.
    Boxes(Boxes),
    /// Closes by the signs of coefficients on a subdivided orthant.
    Cones(Cones),
    /// Closes by a cylindrical algebraic decomposition.
    Cells(Cells),
    /// Is a whole proof, by a decomposition over whose cells the quantifiers range.
    Fold(Fold),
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

/// A subdivision of the orthant, on each cone of which some fact is false.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cones {
    /// Variables that are known not to be negative.
    pub variables: Vec<String>,
    /// The tree of cones, each before its two parts.
    pub tree: Vec<Cone>,
}

/// What happens to one cone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Cone {
    /// The signs of the coefficients of this fact show it to be false.
    Refute(usize),
    /// For `[i, j, k]`, the cone is split into `x_i >= k*x_j` and then `x_i < k*x_j`.
    Split(usize, usize, u16),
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

/// A decomposition of space on whose cells the facts under the quantifiers have constant truth values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fold {
    /// Variables that are first eliminated by linear equations.
    pub solved: Vec<String>,
    pub order: Vec<String>,
    pub basis: Vec<String>,
    /// Every fact, from left to right, as a product of the basis.
    pub facts: Vec<Product>,
    /// Whether projection and lifting are Lazard's, rather than McCallum's.
    pub lazard: bool,
    /// The projection of the basis, as products of the basis.
    pub projection: Vec<Product>,
    /// The first variable's cells, if any are needed.
    pub stack: Option<Stack>,
}

/// The cells over one cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stack {
    /// Its own list of the lines above is empty.
    pub line: Line,
    /// Some of the cells, by their positions, each with the stack over it.
    pub above: Vec<(usize, Stack)>,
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
