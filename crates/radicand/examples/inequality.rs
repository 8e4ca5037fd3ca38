//! Decides two claims, and has their certificates checked.

fn main() -> Result<(), radicand::Error> {
    let mut session = radicand::Session::new();
    for claim in ["x*y*z <= 1/27", "x*y*z < 1/27"] {
        let decision = session.prove(claim, "x >= 0, y >= 0, z >= 0, x + y + z == 1")?;
        println!("{claim}: {:?} {:?}", decision.verdict(), decision.counterexample());
        if let Some(certificate) = decision.certificate() {
            println!("{}", radicand::check(certificate.as_bytes())?);
        }
    }
    Ok(())
}
