//! The letters that names are made of, for reading and for writing.

/// The Greek letters that LaTeX has a command for, with their characters.
#[rustfmt::skip]
pub(crate) const GREEK: [(&str, &str); 34] = [
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "εϵ"), ("zeta", "ζ"), ("eta", "η"),
    ("theta", "θϑ"), ("iota", "ι"), ("kappa", "κ"), ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"),
    ("pi", "π"), ("rho", "ρϱ"), ("sigma", "σς"), ("tau", "τ"), ("upsilon", "υ"), ("phi", "φϕ"), ("chi", "χ"),
    ("psi", "ψ"), ("omega", "ω"), ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"),
    ("Pi", "Π"), ("Sigma", "Σ"), ("Upsilon", "Υ"), ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"),
];

/// The letters that begin `name`, and its subscript: what follows them, without an underscore.
pub(crate) fn stem_and_subscript(name: &str) -> (&str, &str) {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    (stem, rest.strip_prefix('_').unwrap_or(rest))
}

/// The plain letter for one from the mathematical alphabets, which PDFs use.
pub(crate) fn upright(c: char) -> char {
    let plain = match c as u32 {
        0x210E => 'h' as u32,
        0xB5 => 'μ' as u32,
        n @ 0x1D400..=0x1D6A3 if (n - 0x1D400) % 52 < 26 => 'A' as u32 + (n - 0x1D400) % 52,
        n @ 0x1D400..=0x1D6A3 => 'a' as u32 + (n - 0x1D400) % 52 - 26,
        n @ 0x1D6FC..=0x1D714 => 'α' as u32 + n - 0x1D6FC,
        n => n,
    };
    char::from_u32(plain).unwrap_or(c)
}

/// The name of a Greek letter.
pub(crate) fn greek(c: char) -> Option<&'static str> {
    GREEK.iter().find(|(_, letters)| !c.is_ascii() && letters.contains(upright(c))).map(|(name, _)| *name)
}

/// Marks that make a new name of a letter. In plain text each is a first subscript: `x_bar` is `\bar{x}`.
pub(crate) const ACCENTS: [&str; 8] = ["bar", "hat", "tilde", "vec", "dot", "ddot", "check", "breve"];
