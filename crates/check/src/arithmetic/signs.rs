//! Sets of signs, and what sums and products do to them.

use num_bigint::Sign::{self, Minus, NoSign, Plus};

/// The signs that a quantity may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl From<Sign> for Signs {
    fn from(sign: Sign) -> Self {
        match sign {
            Minus => Self::NEGATIVE,
            NoSign => Self::ZERO,
            Plus => Self::POSITIVE,
        }
    }
}

impl Signs {
    pub const NONE: Self = Self(0b000);
    pub const NEGATIVE: Self = Self(0b100);
    pub const ZERO: Self = Self(0b010);
    pub const POSITIVE: Self = Self(0b001);
    pub const NOT_NEGATIVE: Self = Self(0b011);
    pub const NOT_POSITIVE: Self = Self(0b110);
    pub const NOT_ZERO: Self = Self(0b101);
    pub const ANY: Self = Self(0b111);

    /// The comparisons, as the signs that they allow to the left side minus the right.
    pub const RELATIONS: [(&str, Self); 6] = [
        ("<=", Self::NOT_POSITIVE),
        (">=", Self::NOT_NEGATIVE),
        ("==", Self::ZERO),
        ("!=", Self::NOT_ZERO),
        ("<", Self::NEGATIVE),
        (">", Self::POSITIVE),
    ];

    pub fn meet(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn complement(self) -> Self {
        Self(Self::ANY.0 & !self.0)
    }

    pub fn within(self, other: Self) -> bool {
        self.meet(other) == self
    }

    pub fn allows(self, sign: Sign) -> bool {
        Self::from(sign).within(self)
    }

    /// The union of `outcome` over all pairs of signs from the two sets.
    fn pairwise(self, other: Self, outcome: impl Fn(Sign, Sign) -> Self) -> Self {
        let members = |set: Self| [Minus, NoSign, Plus].into_iter().filter(move |&sign| set.allows(sign));
        let pairs = members(self).flat_map(|a| members(other).map(move |b| (a, b)));
        Self(pairs.fold(0, |union, (a, b)| union | outcome(a, b).0))
    }

    pub fn times(self, other: impl Into<Self>) -> Self {
        self.pairwise(other.into(), |a, b| (a * b).into())
    }

    pub fn plus(self, other: Self) -> Self {
        self.pairwise(other, |a, b| match (a, b) {
            (Minus, Plus) | (Plus, Minus) => Self::ANY,
            (NoSign, sign) | (sign, _) => sign.into(),
        })
    }

    pub fn power(self, exponent: u32) -> Self {
        self.pairwise(Self::POSITIVE, |a, _| sign_power(a, exponent).into())
    }
}

pub fn sign_power(sign: Sign, exponent: u32) -> Sign {
    match exponent {
        0 => Plus,
        _ if exponent % 2 == 1 => sign,
        _ => sign * sign,
    }
}
