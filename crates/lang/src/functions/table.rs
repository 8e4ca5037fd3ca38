//! The table of the built-in functions: their names, arguments and meanings.

use super::call::{Call, Context, Evidence};
use super::{
    algebra, bases, calculus, contact, curvature, equations, extrema, forms, ideals, lists, logic, matrices, minimax,
    numbers, roots,
};
use crate::error::{Result, refuse};
use crate::read::syntax::Expr;
use crate::value::{Ground, Value};
use itertools::Itertools;
use radicand_formula::Quantifier;

struct Function {
    usage: &'static str,
    least: usize,
    most: usize,
    meaning: &'static str,
    apply: fn(&mut Call) -> Result<Value>,
    is_stated: bool,
    is_pointwise: bool,
    is_notation: bool,
    deferred: usize,
}

/// A function that takes from `least` to `most` arguments, and whose result rests on the engine.
const fn function(
    usage: &'static str,
    [least, most]: [usize; 2],
    apply: fn(&mut Call) -> Result<Value>,
    meaning: &'static str,
) -> Function {
    Function {
        usage,
        least,
        most,
        meaning,
        apply,
        is_stated: false,
        is_pointwise: false,
        is_notation: false,
        deferred: 0,
    }
}

const MANY: usize = usize::MAX;

#[rustfmt::skip]
const FUNCTIONS: &[Function] = &[
    function("sqrt(a)", [1, 1], |call| numbers::radical(call, 2), "the square root, denested if it can be").stated(),
    function("cbrt(a)", [1, 1], |call| numbers::radical(call, 3), "the real cube root").stated(),
    function("abs(a)", [1, 1], numbers::abs, "the absolute value").stated(),
    function("sign(a)", [1, 1], numbers::sign, "-1, 0 or 1").pointwise(),
    function("floor(a)", [1, 1], numbers::floor, "the greatest whole number that is not larger").pointwise(),
    function("ceil(a)", [1, 1], numbers::ceil, "the least whole number that is not smaller").pointwise(),
    function("factorial(n)", [1, 1], numbers::factorial, "n!").pointwise(),
    function("binomial(n, k)", [2, 2], numbers::binomial, "the binomial coefficient").pointwise(),
    function("min(a, b, ...)", [1, MANY], |call| numbers::extreme(call, true), "the least of some values, or of a list").stated(),
    function("max(a, b, ...)", [1, MANY], |call| numbers::extreme(call, false), "the greatest of some values, or of a list").stated(),
    function("piecewise(a, condition, b, ...)", [2, MANY], logic::piecewise, "the value whose condition holds; a last one without a condition is for the rest").stated().binding(MANY),
    function("minpoly(a)", [1, 1], numbers::minpoly, "the minimal polynomial, in x"),
    function("decimal(a, n)", [2, 2], numbers::decimal, "a, or its coefficients, rounded to n significant digits").pointwise(),
    function("identify(d)", [1, 1], numbers::identify, "a guess at the small algebraic number with the decimals d"),
    function("expand(p)", [1, 1], algebra::expand, "p, printed term by term").stated(),
    function("collect(p, x, ...)", [2, MANY], algebra::collect, "p, printed by powers of these variables").stated(),
    function("factor(p)", [1, 1], |call| algebra::factor(call, true), "the irreducible factors over the field of the coefficients").stated(),
    function("squarefree(p)", [1, 1], |call| algebra::factor(call, false), "the squarefree decomposition, as a product").stated(),
    function("numerator(p)", [1, 1], |call| algebra::part(call, 0), "the numerator in lowest terms"),
    function("denominator(p)", [1, 1], |call| algebra::part(call, 1), "the denominator in lowest terms"),
    function("degree(p, x)", [2, 2], algebra::degree, "the degree in x"),
    function("coeff(p, x, k)", [3, 3], algebra::coeff, "the coefficient of x^k").stated(),
    function("gcd(p, q)", [2, 2], algebra::gcd, "the greatest common divisor"),
    function("lcm(p, q)", [2, 2], algebra::lcm, "the least common multiple"),
    function("resultant(p, q, x)", [3, 3], algebra::resultant, "the determinant of Sylvester's matrix"),
    function("subresultants(p, q, x)", [3, 3], algebra::subresultants, "p, q and their remainders, up to constant factors"),
    function("discriminant(p, x)", [2, 2], algebra::discriminant, "the discriminant"),
    function("diff(p, x, ...)", [2, MANY], algebra::diff, "the derivative by each variable in turn; a count may follow one").stated(),
    function("subs(p, x, a, ...)", [3, MANY], algebra::subs, "p with a for x; several pairs, or two lists, are put in at once").stated(),
    function("integrate(f, x, a, b)", [2, 4], calculus::integrate, "the integral of a piecewise polynomial; without bounds, from 0 to x").stated().binding(4),
    function("limit(f, x, a)", [3, 4], calculus::limit, "the limit; with a fourth argument, from above (1) or below (-1)").binding(4),
    function("taylor(f, x, a, n)", [4, 5], calculus::taylor, "the Taylor polynomial, up to and including degree n").binding(5),
    function("simplify(f)", [1, 1], forms::simplify, "the shortest form that is known").stated(),
    function("radicals(a)", [1, 1], forms::radicals, "a, printed in real radicals").stated(),
    function("symmetrize(p, u, v, ...)", [2, MANY], algebra::symmetrize, "p in the elementary symmetric polynomials e1, e2, ..."),
    function("roots(p)", [1, 2], roots::roots, "the distinct real roots, ascending"),
    function("root(p, k)", [2, 2], roots::root, "the k-th of those, counted from 1"),
    function("onlyroot(p)", [1, 1], roots::only_root, "the real root of p, in LaTeX").notation(),
    function("largestroot(p)", [1, 1], roots::largest_root, "the largest real root of p, in LaTeX").notation(),
    function("countroots(p, a, b)", [1, 3], roots::countroots, "the number of distinct roots in [a, b], or in all"),
    function("sturm(p)", [1, 2], roots::sturm, "the Sturm chain"),
    function("solve(lhs == rhs, x)", [1, 2], equations::solve, "the real solutions; for a system, give two lists"),
    function("groebner(list, [x, y])", [1, 2], ideals::groebner, "the reduced Gröbner basis, in lexicographic order"),
    function("eliminate(list, x)", [2, 2], ideals::eliminate, "the consequences of equations that are free of some variables"),
    function("minimize(f, domain)", [1, MANY], |call| extrema::extremum(call, true), "[the least value, a point where it is attained]"),
    function("maximize(f, domain)", [1, MANY], |call| extrema::extremum(call, false), "[the greatest value, a point where it is attained]"),
    function("infimum(f, domain)", [1, MANY], |call| extrema::bound(call, true), "the greatest lower bound, attained or not; perhaps -oo"),
    function("supremum(f, domain)", [1, MANY], |call| extrema::bound(call, false), "the least upper bound, attained or not; perhaps oo"),
    function("formulain(f, [x, y])", [2, 2], extrema::formula_in, "f, which may have no other variable; for \\max and the like").stated().notation(),
    function("minimax(f, [a, b], domain)", [3, MANY], minimax::minimax, "[the least greatest abs(f), best parameters [a, b], the extreme points]"),
    function("length(list)", [1, 1], lists::length, "the number of entries").stated(),
    function("dot(a, b)", [2, 2], lists::dot, "the scalar product").stated(),
    function("norm(a)", [1, 1], lists::norm, "the Euclidean length").stated(),
    function("cross(a, b)", [2, 2], lists::cross, "the vector product").stated(),
    function("det(matrix)", [1, 1], matrices::det, "the determinant").stated(),
    function("transpose(matrix)", [1, 1], matrices::transpose, "the matrix of its columns").stated(),
    function("inverse(matrix)", [1, 1], matrices::inverse, "the inverse").pointwise(),
    function("rank(matrix)", [1, 1], matrices::rank, "the rank").pointwise(),
    function("nullspace(matrix)", [1, 1], matrices::nullspace, "a basis of the vectors that it takes to zero").pointwise(),
    function("eigenvalues(matrix)", [1, 1], matrices::eigenvalues, "the real eigenvalues, ascending, each as often as it occurs").pointwise(),
    function("chebyshev(n, x)", [2, 2], bases::chebyshev, "the Chebyshev polynomial of the first kind").stated(),
    function("bernstein(n, k, t)", [3, 3], bases::bernstein, "the Bernstein polynomial; on a triangle, k and t are lists of two").stated(),
    function("bezier(points, t)", [2, 3], bases::bezier, "the Bézier curve; with a net and u, v, the triangular or tensor-product patch").stated(),
    function("normal(p, t)", [2, 3], curvature::normal, "the unit normal of a curve; with u, v, of a surface").stated(),
    function("curvature(p, t)", [2, 3], curvature::curvature, "the curvature, signed in the plane; with u, v, the Gaussian curvature").stated(),
    function("meancurvature(p, u, v)", [3, 3], curvature::mean_curvature, "the mean curvature, positive towards the normal").stated(),
    function("torsion(p, t)", [2, 2], curvature::torsion, "the torsion of a curve in space").stated(),
    function("contact(p, t == 1, q, t == 0, k)", [4, 5], contact::contact, "the conditions for G^k contact; an equation in x, y, z may stand for q and its place").stated(),
    function("comprehension(f, k, list)", [3, 4], lists::comprehension, "[f for k in list if condition]").stated().binding(4).notation(),
    function("range(a, b)", [2, 2], lists::range, "the a..b of a comprehension").stated().notation(),
    function("sum(term, i, a, b)", [1, 4], lists::sum, "the sum of the term for i from a to b, or of a list").stated().binding(2),
    function("product(term, i, a, b)", [1, 4], lists::product, "the product of the term for i from a to b, or of a list").stated().binding(2),
    function("forall(x, condition)", [2, 2], |call| logic::quantified(call, Quantifier::ForAll), "that it holds for all real x, or all in a list of variables").stated().binding(2),
    function("exists(x, condition)", [2, 2], |call| logic::quantified(call, Quantifier::Exists), "that it holds for some real x, or some in a list of variables").stated().binding(2),
    function("reduce(condition)", [1, 1], logic::reduce, "an equivalent condition without quantifiers"),
];

impl Function {
    /// Its result is a term that a certificate states, so it does not rest on the engine.
    const fn stated(self) -> Self {
        Self { is_stated: true, ..self }
    }

    /// It works on the values of its arguments, so its result has a meaning only where they have.
    const fn pointwise(self) -> Self {
        Self { is_pointwise: true, ..self }
    }

    /// It evaluates its first `count` arguments for itself, as it binds a name or needs only some.
    const fn binding(self, count: usize) -> Self {
        Self { deferred: count, ..self }
    }

    /// It is written in a notation of its own, so the help leaves it out.
    const fn notation(self) -> Self {
        Self { is_notation: true, ..self }
    }

    fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }
}

/// The function with this name, or with Mathematica's name for it.
fn find(name: &str) -> Option<&'static Function> {
    let mathematica = [
        "Sqrt",
        "Abs",
        "Sign",
        "Floor",
        "Binomial",
        "Expand",
        "Factor",
        "Resultant",
        "Discriminant",
        "Solve",
        "Min",
        "Max",
        "Det",
        "Norm",
    ];
    let name = match name {
        "CubeRoot" => "cbrt",
        "Ceiling" => "ceil",
        _ => name,
    };
    let capitalised = mathematica.contains(&name);
    FUNCTIONS.iter().find(|f| f.name() == name || (capitalised && f.name().eq_ignore_ascii_case(name)))
}

/// One line for each function whose name begins with `prefix`.
pub fn function_help(prefix: &str) -> String {
    FUNCTIONS
        .iter()
        .filter(|f| !f.is_notation && f.usage.starts_with(prefix))
        .map(|f| format!("{:26}{}", f.usage, f.meaning))
        .join("\n")
}

/// For the name of a built-in function, the most arguments that it takes.
pub fn most_arguments(name: &str) -> Option<usize> {
    find(name).map(|function| function.most)
}

pub fn call(context: &mut dyn Context, name: &str, parts: &[Expr]) -> Result<Value> {
    let Some(function) = find(name) else { return refuse(format!("there is no function {name}")) };
    if !(function.least..=function.most).contains(&parts.len()) {
        return refuse(format!("the number of arguments is wrong; write {}", function.usage));
    }
    let mut values = Vec::new();
    for (i, part) in parts.iter().enumerate() {
        values.push(if i < function.deferred { Value::List(Vec::new()) } else { context.value(part)? });
    }
    let evidence = if function.is_stated { Evidence::Stated } else { Evidence::Engine };
    let mut call = Call { context, values, parts, evidence, assumes: Vec::new() };
    let result = (function.apply)(&mut call)?;
    let Call { context, values: arguments, evidence, assumes, .. } = call;
    let meant = if function.is_pointwise { result.provided(&Value::List(arguments.clone())) } else { result.clone() };
    let (theorems, is_assumed) = match evidence {
        Evidence::Stated => return Ok(meant),
        Evidence::Engine => (Vec::new(), true),
        Evidence::Theorems(theorems) => (theorems, false),
        Evidence::Partly(theorems) => (theorems, true),
    };
    let ground = Ground { function: function.name(), arguments, result, assumes, theorems, is_assumed };
    context.notes().grounds.add(ground.into());
    Ok(meant)
}
