//! The command that runs a script in SMT-LIB.

use crate::arguments::Options;
use crate::commands::add_certificate;
use crate::failure::{Failure, UNDECIDED};
use crate::files::{Output, read};
use crate::terminal;
use radicand_smt::{Response, Script};
use std::path::Path;

/// Each response is printed as soon as it is known, so that the time limit takes only the later ones.
pub fn run(file: &Path, options: &Options) -> Result<Output, Failure> {
    let source = read(file)?;
    let pointed = |radicand_smt::Error { message, span }| {
        let error = radicand_lang::Error { fault: radicand_lang::Fault::Input, message, span: Some(span) };
        Failure::in_source(error, &file.to_string_lossy(), &source)
    };
    let (mut output, mut proofs) = (Output::default(), Vec::new());
    for response in Script::new(&source).map_err(pointed)? {
        let (text, proof) = match response.map_err(pointed)? {
            Response::Sat(proof) => ("sat".to_owned(), Some(proof)),
            Response::Unsat(proof) => ("unsat".to_owned(), Some(proof)),
            Response::Text(text) => (text, None),
            Response::Unknown(reason) => {
                terminal::warn(&reason);
                output.status = UNDECIDED;
                ("unknown".to_owned(), None)
            }
        };
        terminal::say(&text)?;
        proofs.extend(proof.filter(|_| options.certificate.is_some()));
    }
    if output.status != UNDECIDED {
        add_certificate(&mut output, &proofs, options)?;
    }
    Ok(output)
}
