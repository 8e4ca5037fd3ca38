//! Refutes a formula with quantifiers by the checker's rule `fold`.

use crate::cad::tree::Tree;
use crate::certificate::writer::Writer;
use crate::quantifiers::evaluation::{Evaluation, evaluate};
use crate::quantifiers::one_point::eliminate;
use crate::state::{Fact, Formula};
use crate::tactic::{Failure, Outcome};
use radicand_check::format::{Fold, Step};
use radicand_real::Var;

/// The proof that `formula` has no solution; or else the values that the `wanted` variables have in one.
pub fn refute(mut formula: Formula, wanted: &[Var], writer: &mut Writer) -> Outcome {
    for fact in formula.facts_mut() {
        *fact = Fact::new(&writer.embed(&fact.poly), fact.signs);
    }
    let mut sentence = Formula::Exists { negated: false, bound: formula.variables(), body: formula.into() };
    let solved = eliminate(&mut sentence, wanted);
    let decide = |Evaluation { mut tree, node, facts }| {
        if let Some(cell) = node.example(&mut tree, Tree::ROOT)? {
            let point = tree.point(cell).into_iter().filter(|(x, _)| wanted.contains(x)).collect();
            return Ok(Err(Failure::Solution(point)));
        }
        // The constants must be declared before a root borrows a variable's name.
        let basis = tree.basis.iter().map(|p| writer.poly(p)).collect();
        Ok(Ok(vec![Step::Fold(Fold {
            solved: solved.iter().map(|x| writer.name(x)).collect(),
            order: tree.order.iter().map(|x| writer.name(x)).collect(),
            basis,
            facts,
            lazard: tree.lazard,
            projection: tree.products(),
            stack: tree.write(Tree::ROOT, writer),
        })]))
    };
    evaluate(&sentence, &[], decide).map_err(Failure::Unknown)?
}
