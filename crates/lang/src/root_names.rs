//! The words that say which real root of a polynomial is meant, for reading and for writing.

/// Which of the real roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Which {
    Only,
    Largest,
    /// Counted from the smallest, which is 1.
    Rank(usize),
}

impl Which {
    /// The root with this `rank` among `count`.
    pub fn among(rank: usize, count: usize) -> Self {
        match count {
            1 => Self::Only,
            _ if rank == count => Self::Largest,
            _ => Self::Rank(rank),
        }
    }

    /// The words that stand before the polynomial.
    pub fn words(self) -> String {
        let adjective = match self {
            Self::Only => String::new(),
            Self::Largest => "largest ".to_owned(),
            Self::Rank(1) => "smallest ".to_owned(),
            Self::Rank(rank) => {
                let ending = match (rank % 10, rank % 100) {
                    (1, 21.. | 1) => "st",
                    (2, 22.. | 2) => "nd",
                    (3, 23.. | 3) => "rd",
                    _ => "th",
                };
                format!("{rank}{ending} smallest ")
            }
        };
        format!("the {adjective}real root of")
    }

    /// The root that these words name.
    pub fn named_by(words: &str) -> Option<Self> {
        let rank = words.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or(1);
        [Self::Only, Self::Largest, Self::Rank(rank)].into_iter().find(|which| which.words() == words)
    }
}
