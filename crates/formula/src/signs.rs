//! Sets of signs, as three bits: negative, zero and positive.

use std::cmp::Ordering;

/// A set of signs: those that a comparison allows to its left side minus its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    /// `<`
    pub const LT: Self = Self(4);
    /// `<=`
    pub const LE: Self = Self(6);
    /// `==`
    pub const EQ: Self = Self(2);
    /// `!=`
    pub const NE: Self = Self(5);
    /// `>=`
    pub const GE: Self = Self(3);
    /// `>`
    pub const GT: Self = Self(1);
    /// No restriction.
    pub const ANY: Self = Self(7);
    /// A contradiction.
    pub const NONE: Self = Self(0);

    /// This sign alone.
    pub fn only(sign: Ordering) -> Self {
        Self(1 << (1 - sign as i8))
    }

    /// Whether this sign is in the set.
    pub fn allows(self, sign: Ordering) -> bool {
        Self::only(sign).within(self)
    }

    /// The other signs.
    pub fn complement(self) -> Self {
        Self(7 - self.0)
    }

    /// The signs of the negative.
    pub fn flipped(self) -> Self {
        Self(self.0 & 2 | (self.0 & 1) << 2 | self.0 >> 2)
    }

    /// The signs in both sets.
    pub fn meet(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether each of these signs is in `other`.
    pub fn within(self, other: Self) -> bool {
        self.meet(other) == self
    }

    /// Whether zero is left out.
    pub fn is_strict(self) -> bool {
        self.within(Self::NE)
    }

    /// The signs of a product.
    pub fn times(self, other: Self) -> Self {
        let by = |factor: Self, signs: Self| if factor.within(other) { signs.0 } else { 0 };
        Self(by(Self::GT, self) | by(Self::LT, self.flipped()) | by(Self::EQ, Self::EQ))
    }

    /// The signs of a sum.
    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::EQ, signs) | (signs, Self::EQ) => signs,
            _ if self.within(Self::GE) && other.within(Self::GE) => {
                if self.is_strict() || other.is_strict() {
                    Self::GT
                } else {
                    Self::GE
                }
            }
            _ if self.within(Self::LE) && other.within(Self::LE) => self.flipped().plus(other.flipped()).flipped(),
            _ => Self::ANY,
        }
    }

    /// The signs of a positive power.
    pub fn power(self, exponent: u32) -> Self {
        if exponent % 2 == 1 { self } else { Self(self.0 | self.flipped().0).meet(Self::GE) }
    }

    /// The comparison's symbol.
    pub fn symbol(self) -> &'static str {
        ["false", ">", "==", ">=", "<", "!=", "<=", "true"][self.0 as usize]
    }
}
