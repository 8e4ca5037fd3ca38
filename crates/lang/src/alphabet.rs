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
