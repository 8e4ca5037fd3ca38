//! The interactive prompt.

use crate::arguments::{Format, Options};
use crate::failure::Failure;
use crate::script::Script;
use crate::terminal::{say, wait, warn};
use crate::watch::{defect, start};
use radicand_lang::{Session, function_help, is_unfinished};
use radicand_poly::limit;
use rustyline::error::ReadlineError;
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, Mutex, PoisonError};

const HELP: &str = "\
sqrt(5 + 2*sqrt(6))             shows a value
a = 1/3   f(x) = x^2 - a        define a name or a function
f(x) >= -a on 0 <= x <= 1       decides a claim
:text  :latex                   choose how values are shown
clear NAME                      takes a definition away
help NAME                       lists the functions that begin so
quit                            leaves, as Ctrl-D does; Ctrl-C stops a computation
";

/// Runs one entry. Ctrl-C or the time limit interrupts it.
fn enter(session: &Arc<Mutex<Session>>, entry: String, options: &Options) -> Result<(), Failure> {
    let (session, own) = (session.clone(), options.clone());
    limit::interrupt(false);
    let result = start(move || {
        Script::default().run(&mut session.lock().unwrap_or_else(PoisonError::into_inner), &entry, "input", &own)
    })?;
    let outcome = wait(&result, options.timeout).or_else(|_| {
        limit::interrupt(true);
        wait(&result, f64::INFINITY)
    });
    outcome.unwrap_or_else(|_: RecvTimeoutError| Err(defect()))
}

pub fn converse(mut options: Options) -> Result<u8, Failure> {
    if options.certificate.is_some() || ![Format::Text, Format::Latex].contains(&options.format) {
        return Err(Failure::input("the prompt shows text or LaTeX, and writes no certificates; use `prove` or `run`"));
    }
    let mut editor = rustyline::DefaultEditor::new().map_err(Failure::input)?;
    let history = std::env::home_dir().map(|home| home.join(".radicand_history"));
    // A history that cannot be read or written is no reason to stop.
    history.iter().for_each(|path| _ = editor.load_history(path));
    ctrlc::set_handler(|| limit::interrupt(true)).map_err(Failure::input)?;
    say(concat!("Radicand ", env!("CARGO_PKG_VERSION"), ". Type help, or quit."))?;
    let (session, mut entry) = (Arc::new(Mutex::new(Session::with_digits(options.digits()))), String::new());
    loop {
        match editor.readline(if entry.is_empty() { "> " } else { ". " }) {
            Ok(line) if !line.trim().is_empty() && is_unfinished(&(entry.clone() + &line)) => {
                entry += &(line + "\n");
                continue;
            }
            Ok(line) => entry += &line,
            Err(ReadlineError::Interrupted) => entry.clear(),
            Err(ReadlineError::Eof) => return Ok(0),
            Err(ReadlineError::Io(why)) if why.kind() == std::io::ErrorKind::InvalidData => {
                warn("error: the line is not UTF-8")
            }
            Err(why) => return Err(Failure::input(why)),
        }
        editor.add_history_entry(&entry).ok();
        history.iter().for_each(|path| _ = editor.append_history(path));
        match std::mem::take(&mut entry).trim() {
            "quit" | "exit" => return Ok(0),
            "help" | "?" => say(&format!("{HELP}\n{}", function_help("")))?,
            ":text" => options.format = Format::Text,
            ":latex" => options.format = Format::Latex,
            line if line.starts_with("clear ") && !line.contains('=') => {
                let mut session = session.lock().unwrap_or_else(PoisonError::into_inner);
                line.split([' ', ','])
                    .skip(1)
                    .filter(|name| !name.is_empty() && !session.forget(name))
                    .for_each(|name| warn(&format!("{name} has no definition")));
            }
            line => match line.strip_prefix("help ").map(|name| function_help(name.trim())) {
                Some(help) => say(if help.is_empty() { "No function begins so." } else { &help })?,
                None => _ = enter(&session, line.to_owned(), &options).map_err(|failure| failure.report()),
            },
        }
    }
}
