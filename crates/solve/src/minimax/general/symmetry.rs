//! Symmetries among the parameters: exchanges and changes of sign that leave the error and the restrictions as they are.
//!
//! They generate a finite group of isometries. So any parameters have an image that is no further
//! from a given centre than from the centre's images, and a search may assume that.

use super::model::Model;
use super::task::Task;
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_prove::numeric::Number;
use radicand_real::{Poly, Real, Rounding};

/// All signed permutations are tried, so the parameters must be few.
const MAX_PARAMETERS: usize = 6;
/// Each symmetry costs an exact comparison and adds an inequality. Leaving some out is safe.
const MAX_SYMMETRIES: usize = 24;
/// The centre has so many digits.
const CENTRE_DIGITS: u64 = 4;

/// For each parameter, the position of the one that replaces it, and whether it keeps its sign.
type Symmetry = Vec<(usize, bool)>;

/// Those that undo themselves, but for the identity.
fn involutions(count: usize) -> Vec<Symmetry> {
    let mut found = Vec::new();
    for (order, mask) in (0..count).permutations(count).cartesian_product(0..1usize << count) {
        let image: Symmetry = order.into_iter().enumerate().map(|(k, other)| (other, mask >> k & 1 == 0)).collect();
        if image.iter().enumerate().all(|(k, &(other, keeps))| image[other] == (k, keeps)) {
            found.push(image);
        }
    }
    found.split_off(1)
}

/// Whether the error has the same rounded value at the image of some arbitrary parameters.
fn seems_to_hold(model: &Model, symmetry: &Symmetry) -> bool {
    let mut random = fastrand::Rng::with_seed(0);
    let parameters = symmetry.iter().map(|_| model.number(random.f64())).collect_vec();
    let image = symmetry.iter().map(|&(other, keeps)| parameters[other].signed(keeps)).collect_vec();
    model.sample(1).iter().all(|spot| match [&parameters, &image].map(|a| model.precise.error.value(a, &spot.point)) {
        [Some(a), Some(b)] => (a - b).size() <= model.accuracy(),
        [a, b] => a.is_none() && b.is_none(),
    })
}

fn holds(task: &Task, symmetry: &Symmetry) -> bool {
    let replacement =
        |&(other, keeps): &(usize, bool)| Poly::from(&task.parameters[other]) * Poly::from(if keeps { 1 } else { -1 });
    let values = task.parameters.iter().cloned().zip(symmetry.iter().map(replacement)).collect_vec();
    let is_image = |a: &Term, b: &Term| {
        !a.has_choice() && matches!((a.at(values.clone()).fraction(), b.fraction()), (Ok(a), Ok(b)) if a == b)
    };
    let maps_to =
        |a: &Comparison, b: &Comparison| a.signs == b.signs && is_image(&(&a.left - &a.right), &(&b.left - &b.right));
    let keeps_restrictions = task.restrictions.iter().all(|a| task.restrictions.iter().any(|b| maps_to(a, b)));
    keeps_restrictions && is_image(&task.of, &task.of)
}

/// Inequalities that some image of any parameters meets, and that hold near `best` with room to spare.
pub fn chamber(model: &Model, best: &[Real]) -> Vec<Comparison> {
    let task = model.task;
    if best.len() > MAX_PARAMETERS {
        return Vec::new();
    }
    let centre = best.iter().map(|a| a.to_digits(CENTRE_DIGITS, Rounding::Nearest).value()).collect_vec();
    let likely = involutions(best.len()).into_iter().filter(|symmetry| seems_to_hold(model, symmetry));
    let mut walls = Vec::new();
    for symmetry in likely.take(MAX_SYMMETRIES).filter(|symmetry| holds(task, symmetry)) {
        let normal = symmetry.iter().zip(&centre).map(|(&(other, keeps), own)| own - centre[other].signed(keeps));
        let height =
            Poly::sum(task.parameters.iter().zip(normal).map(|(a, weight)| Poly::from(a) * Poly::from(weight)));
        walls.extend((!height.is_zero()).then(|| Term::from(height).is(Signs::GE, 0)));
    }
    walls
}
