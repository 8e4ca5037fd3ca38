//! Prints a constant exactly, in LaTeX, and to 50 digits.

fn main() -> Result<(), radicand::Error> {
    let side: radicand::Number = "root(x^4 - 5*x^2 + 5, 3)".parse()?;
    println!("A regular pentagon in the unit circle has the side {side}.");
    println!("{} = {}", side.latex(), side.decimal(50)?);
    Ok(())
}
