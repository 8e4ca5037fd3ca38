//! The built-in functions: one table of their names, arguments and meanings.

mod algebra;
mod equations;
mod extrema;
mod lists;
mod numbers;

use crate::error::{Result, refuse, within};
use crate::read::syntax::Expr;
use crate::session::Session;
use crate::value::Value;
use itertools::Itertools;

/// A call, with its arguments evaluated.
pub(crate) struct Call<'a> {
    session: &'a mut Session,
    values: Vec<Value>,
    parts: &'a [Expr],
}

impl Call<'_> {
    /// Argument `i` as `read` takes it; an error points at the argument.
    fn get<T>(&self, i: usize, read: impl FnOnce(&Value) -> Result<T>) -> Result<T> {
        within(&self.parts[i].span, || read(&self.values[i]))
    }

    /// The arguments from `first` on, each as `read` takes it.
    fn rest<T>(&self, first: usize, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
        (first..self.values.len()).map(|i| self.get(i, &read)).collect()
    }
}

pub(crate) struct Function {
    usage: &'static str,
    least: usize,
    pub most: usize,
    meaning: &'static str,
    apply: fn(&mut Call) -> Result<Value>,
}

const fn function(
    usage: &'static str,
    [least, most]: [usize; 2],
    apply: fn(&mut Call) -> Result<Value>,
    meaning: &'static str,
) -> Function {
    Function { usage, least, most, meaning, apply }
}

const MANY: usize = usize::MAX;

#[rustfmt::skip]
const FUNCTIONS: &[Function] = &[
    function("sqrt(a)", [1, 1], |call| numbers::radical(call, 2), "the square root, denested if it can be"),
    function("cbrt(a)", [1, 1], |call| numbers::radical(call, 3), "the real cube root"),
    function("abs(a)", [1, 1], numbers::abs, "the absolute value"),
    function("sign(a)", [1, 1], numbers::sign, "-1, 0 or 1"),
    function("floor(a)", [1, 1], numbers::floor, "the greatest whole number that is not larger"),
    function("ceil(a)", [1, 1], numbers::ceil, "the least whole number that is not smaller"),
    function("factorial(n)", [1, 1], numbers::factorial, "n!"),
    function("binomial(n, k)", [2, 2], numbers::binomial, "the binomial coefficient"),
    function("min(a, b, ...)", [1, MANY], |call| numbers::extreme(call, true), "the least of some values, or of a list"),
    function("max(a, b, ...)", [1, MANY], |call| numbers::extreme(call, false), "the greatest of some values, or of a list"),
    function("minpoly(a)", [1, 1], numbers::minpoly, "the minimal polynomial, in x"),
    function("decimal(a, n)", [2, 2], numbers::decimal, "a, or its coefficients, rounded to n significant digits"),
    function("identify(d)", [1, 1], numbers::identify, "a guess at the small algebraic number with the decimals d"),
    function("expand(p)", [1, 1], algebra::expand, "p, printed term by term"),
    function("collect(p, x, ...)", [2, MANY], algebra::collect, "p, printed by powers of these variables"),
    function("factor(p)", [1, 1], |call| algebra::factor(call, true), "the irreducible factors over the field of the coefficients"),
    function("squarefree(p)", [1, 1], |call| algebra::factor(call, false), "the squarefree decomposition, as a product"),
    function("numerator(p)", [1, 1], |call| algebra::part(call, 0), "the numerator in lowest terms"),
    function("denominator(p)", [1, 1], |call| algebra::part(call, 1), "the denominator in lowest terms"),
    function("degree(p, x)", [2, 2], algebra::degree, "the degree in x"),
    function("coeff(p, x, k)", [3, 3], algebra::coeff, "the coefficient of x^k"),
    function("gcd(p, q)", [2, 2], algebra::gcd, "the greatest common divisor"),
    function("resultant(p, q, x)", [3, 3], algebra::resultant, "the determinant of Sylvester's matrix"),
    function("subresultants(p, q, x)", [3, 3], algebra::subresultants, "p, q and their remainders, up to constant factors"),
    function("discriminant(p, x)", [2, 2], algebra::discriminant, "the discriminant"),
    function("diff(p, x, ...)", [2, MANY], algebra::diff, "the derivative by each variable in turn; a count may follow one"),
    function("subs(p, x, a, ...)", [3, MANY], algebra::subs, "p with a for x; several pairs are put in at once"),
    function("symmetrize(p, u, v, ...)", [2, MANY], algebra::symmetrize, "p in the elementary symmetric polynomials e1, e2, ..."),
    function("roots(p)", [1, 2], equations::roots, "the distinct real roots, ascending"),
    function("root(p, k)", [2, 2], equations::root, "the k-th of those, counted from 1"),
    function("countroots(p, a, b)", [1, 3], equations::countroots, "the number of distinct roots in [a, b], or in all"),
    function("sturm(p)", [1, 2], equations::sturm, "the Sturm chain"),
    function("solve(lhs == rhs, x)", [1, 2], equations::solve, "the real solutions; for a system, give two lists"),
    function("minimize(f, domain)", [1, MANY], |call| extrema::extremum(call, true), "[the least value, a point where it is attained]"),
    function("maximize(f, domain)", [1, MANY], |call| extrema::extremum(call, false), "[the greatest value, a point where it is attained]"),
    function("minimax(f, a, domain)", [3, MANY], extrema::minimax, "[the least greatest abs(f), a best parameter a, the extreme points]"),
    function("length(list)", [1, 1], lists::length, "the number of entries"),
    function("dot(a, b)", [2, 2], lists::dot, "the scalar product"),
    function("norm(a)", [1, 1], lists::norm, "the Euclidean length"),
    function("cross(a, b)", [2, 2], lists::cross, "the vector product"),
    function("det(matrix)", [1, 1], lists::det, "the determinant"),
    function("sum(term, i, a, b)", [4, 4], lists::sum, "the sum of the term for i from a to b"),
    function("product(term, i, a, b)", [4, 4], lists::product, "the product of the term for i from a to b"),
];

impl Function {
    fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }
}

/// The function with this name, or with Mathematica's name for it.
pub(crate) fn find(name: &str) -> Option<&'static Function> {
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
    FUNCTIONS.iter().filter(|f| f.usage.starts_with(prefix)).map(|f| format!("{:26}{}", f.usage, f.meaning)).join("\n")
}

pub(crate) fn call(session: &mut Session, name: &str, parts: &[Expr]) -> Result<Value> {
    let Some(function) = find(name) else { return refuse(format!("there is no function {name}")) };
    if !(function.least..=function.most).contains(&parts.len()) {
        return refuse(format!("the number of arguments is wrong; write {}", function.usage));
    }
    // The term of a sum is evaluated once for each value of its index.
    let deferred = if ["sum", "product"].contains(&function.name()) { 2 } else { 0 };
    let unread = std::iter::repeat_n(Ok(Value::List(Vec::new())), deferred);
    let values = unread.chain(parts[deferred..].iter().map(|part| session.value(part))).try_collect()?;
    (function.apply)(&mut Call { session, values, parts })
}
