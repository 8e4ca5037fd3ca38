//! The general problem: any formula, any number of parameters. `docs/minimax.md` has the method.
//!
//! | step | files |
//! | --- | --- |
//! | the problem, made ready for rounded arithmetic | `task`, `program`, `region`, `model` |
//! | a guess at the optimum, to some hundred digits | `peaks`, `fit`, `centre`, `newton`, `search`, `rivals` |
//! | exact values, if they are recognised and proved | `one_parameter`, `recognise`, `exact` |
//! | otherwise proved bounds, on the error and on the parameters | `round`, `complete`, `escapes`, `enclose`, `symmetry`, `locate` |

mod answer;
mod centre;
mod complete;
mod enclose;
mod escapes;
mod exact;
mod fit;
mod locate;
mod model;
mod newton;
mod one_parameter;
mod peaks;
mod program;
mod recognise;
mod region;
mod rivals;
mod round;
mod search;
mod symmetry;
mod task;

pub use answer::Answer;
pub use enclose::{Enclosure, Proposal};
pub use exact::Exact;
pub use task::{Options, Task};
