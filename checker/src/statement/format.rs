//! Binary floating-point formats.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    Binary16,
    Bfloat16,
    Binary32,
    Binary64,
    /// Small enough to try every number.
    E5m2,
}

impl Format {
    pub const ALL: [Format; 5] = [
        Format::Binary16,
        Format::Bfloat16,
        Format::Binary32,
        Format::Binary64,
        Format::E5m2,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Format::Binary16 => "binary16",
            Format::Bfloat16 => "bfloat16",
            Format::Binary32 => "binary32",
            Format::Binary64 => "binary64",
            Format::E5m2 => "e5m2",
        }
    }

    /// The bits of a significand, with the leading one.
    pub fn precision(self) -> i64 {
        match self {
            Format::Binary16 => 11,
            Format::Bfloat16 => 8,
            Format::Binary32 => 24,
            Format::Binary64 => 53,
            Format::E5m2 => 3,
        }
    }

    /// Finite numbers are below 2^(emax + 1).
    pub fn emax(self) -> i64 {
        match self {
            Format::Binary16 | Format::E5m2 => 15,
            Format::Bfloat16 | Format::Binary32 => 127,
            Format::Binary64 => 1_023,
        }
    }

    /// The least normal number is 2^emin.
    pub fn emin(self) -> i64 {
        1 - self.emax()
    }

    /// The exponent of the ulp of a number in [2^binade, 2^(binade + 1)).
    pub fn ulp_exponent(self, binade: i64) -> i64 {
        binade.max(self.emin()) - self.precision() + 1
    }
}
