//! The forms of theorems. Each is taken apart into claims that a proof or a point settles.

mod claims;
mod optima;
mod roots;

pub use claims::Theory;

use crate::budget;
use crate::error::Checked;
use crate::format::Form;

impl Theory {
    /// Checks the next theorem, and returns it in words.
    pub fn establish(&mut self, form: &Form) -> Checked<String> {
        let frame = budget::frame();
        let (words, citable) = match form {
            Form::Holds { given, then, proof } => self.holds(given, then, proof).map(|(words, c)| (words, Some(c)))?,
            Form::Fails { given, then, at, proof } => (self.fails(given, then, at, proof.as_ref())?, None),
            Form::Minimum(extremum) => (self.extremum(extremum, true)?, None),
            Form::Maximum(extremum) => (self.extremum(extremum, false)?, None),
            Form::Minimax(minimax) => (self.minimax(minimax)?, None),
            Form::Roots(roots) => (roots::check(&self.scope, roots)?, None),
        };
        drop(frame);
        citable.iter().flat_map(|condition| condition.atoms()).for_each(|(term, _)| term.value.0.keep());
        self.established.push(citable);
        Ok(words)
    }
}
