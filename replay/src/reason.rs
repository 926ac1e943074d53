//! Why a trace is refused. The texts are fixed, so nothing from a trace reaches the terminal.

/// Why a trace was refused: the step that failed.
pub type Rejection = Box<dyn std::error::Error + Send + Sync>;

pub type Checked<T = ()> = Result<T, Reason>;

pub fn ensure(holds: bool, otherwise: Reason) -> Checked {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// Whether a trace was refused for its size or its cost, before any piece was looked at.
pub fn is_past_limit(rejection: &Rejection) -> bool {
    matches!(rejection.downcast_ref(), Some(Reason::Limit(_)))
}

impl std::error::Error for Reason {}

macro_rules! reasons {
    ($($name:ident => $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Reason { Malformed(&'static str), Limit(&'static str), $($name,)* }

        impl std::fmt::Display for Reason {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                match self {
                    Reason::Malformed(how) => out.write_str(how),
                    Reason::Limit(what) => write!(out, "limit: {what}"),
                    $(Reason::$name => out.write_str($text),)*
                }
            }
        }
    };
}

reasons! {
    // Of all these, only `Undefined` is certain, and so only it can prove something (V2).
    Undefined => "a value is undefined",
    Divisor => "a divisor may be zero",
    Domain => "an argument may leave its domain",
    Branch => "a condition is not decided",
    Unreadable => "`undefined` may be reached",
    Pole => "a pole is not cancelled",
    ZeroNotShared => "a zero of f is not shared exactly",
    SeriesUsedUp => "a 0/0 uses up the series",
    CentreOutside => "the centre is outside its piece",
    EmptyPiece => "a piece is empty",
    Radius => "the radius is uncertain",
    RootInside => "a root is not at an end",
    Method => "a piece does not fit its method",
    Order => "the Taylor order is past the known terms",
    Remainder => "a Taylor remainder is too small",
    Range => "the error polynomial leaves its recorded range",
    FunctionVanishes => "relative error: f may vanish",
    Deviation => "the error strays from the error polynomial",
    Exceeds => "the final maximum exceeds the bound",
    Exception => "an excepted point is not shown to be undefined",
    ChainDegrees => "the Sturm sequence does not descend by one",
    ChainStart => "the Sturm sequence does not start with h', h''",
    ChainStep => "a Sturm step is wrong",
    ZeroAtEnd => "h' vanishes at an end of the piece",
    Variations => "a variation count is wrong",
    ZeroCount => "the zero intervals are miscounted",
    ZeroOrder => "the zero intervals overlap or leave the piece",
    NoSignChange => "h' keeps its sign at a zero",
    Reversed => "the interval is reversed",
    WitnessOutside => "the witness is outside the interval",
    Misstated => "the error at the witness is misstated",
    NotViolated => "the witness does not violate the bound",
    NotReached => "the witness does not reach the lower bound",
    NoPieces => "no pieces",
    Uncovered => "the pieces do not cover the interval",
    Gap => "the pieces do not join",
    Cells => "the cells do not match the floats",
    NoPoint => "the theorem speaks of no point",
}
