//! What the tests of values share.

use radicand_lang::{Error, Formula, STACK_BYTES, Session};

pub fn formula(source: &str) -> Result<Formula, Error> {
    let work = || Session::default().evaluate(source).map(|answer| answer.value.formula(None));
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

pub fn text(source: &str) -> String {
    formula(source).unwrap_or_else(|error| panic!("{source}: {error}")).text()
}

/// Each line of `table` is an input, ` => `, and what `show` must make of it.
pub fn agree(table: &str, show: impl Fn(&str, &str) -> (String, String)) {
    let rows = table.lines().filter_map(|line| line.trim().split_once(" => "));
    let wrong: Vec<_> =
        rows.map(|(input, wanted)| (input, show(input, wanted))).filter(|(_, (got, wanted))| got != wanted).collect();
    assert!(
        wrong.is_empty(),
        "{}",
        wrong
            .iter()
            .map(|(input, (got, wanted))| format!("\n{input}\n  is  {got}\n  not {wanted}"))
            .collect::<String>()
    );
}

/// Each line of `table` is an input, ` => `, a part of its error, ` @ `, and the text that the error marks.
pub fn refused(table: &str) {
    agree(table, |input, wanted| {
        let error = formula(input).err().unwrap_or_else(|| panic!("{input} was accepted"));
        assert_eq!(error.fault, radicand_lang::Fault::Input, "{input}");
        let cause = wanted.split(" @ ").next().unwrap();
        let cause = if error.message.contains(cause) { cause } else { &error.message };
        (format!("{cause} @ {}", &input[error.span.clone().unwrap()]), wanted.to_owned())
    });
}
