//! The `radicand` program: arguments, files, the terminal and exit statuses.
//!
//! The mathematics is in the other crates, and the wording of results in `radicand-report`.

mod arguments;
mod commands;
mod design;
mod failure;
mod files;
mod overwrite;
mod prompt;
mod reproduce;
mod script;
mod smt;
mod terminal;
mod watch;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use failure::Failure;
use files::Output;
use std::io::IsTerminal;
use std::process::ExitCode;

fn execute(command: Command, options: &arguments::Options) -> Result<Output, Failure> {
    match command {
        Command::Reproduce { out } => reproduce::reproduce(out.as_deref(), options),
        Command::Sphere(sphere) => design::sphere(&sphere, options),
        Command::Arc(arc) => design::arc(&arc, options),
        Command::Eval { expression } => commands::eval(&expression, options),
        Command::Prove { claim, on } => commands::prove(&claim, &on.join(", "), options),
        Command::Run { file, out } => script::run(&file, out.as_deref(), options),
        Command::Smt { file } => smt::run(&file, options),
        Command::Check { files, all } => commands::check(&files, all, options),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "radicand", &mut script);
            Ok(Output::text(String::from_utf8_lossy(&script).trim_end()))
        }
    }
}

fn main() -> ExitCode {
    let Arguments { command, options } = Arguments::parse();
    if options.verbose {
        terminal::show_log();
    }
    let outcome = match command {
        None if std::io::stdin().is_terminal() => prompt::converse(options),
        command => {
            let command = command.unwrap_or(Command::Run { file: "-".into(), out: None });
            let in_time = commands::undecided_in_time(&command, &options);
            options
                .validate(&command)
                .and_then(|()| watch::within(options.timeout, in_time, move || execute(command, &options)))
                .and_then(Output::deliver)
        }
    };
    outcome.unwrap_or_else(|failure| failure.report()).into()
}
