//! Why there is no report.

/// What kept a document or a figure from being made.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// A script could not be run.
    #[error("{}", .error.pointing(.name, .text))]
    Script {
        /// The cause, with its place in `text`.
        error: radicand_lang::Error,
        /// The name of the script.
        name: String,
        /// The text of the script.
        text: String,
    },
    /// A claim could not be put to the prover.
    #[error(transparent)]
    Claim(#[from] radicand_lang::Error),
    /// An optimal patch was not found.
    #[error(transparent)]
    Patch(#[from] radicand_bezier::Error),
    /// The drawing library failed, for this reason.
    #[error("cannot draw the figure: {0}")]
    Figure(String),
}
