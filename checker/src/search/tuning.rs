//! The search's tuning constants. None of them bears on soundness, but each can change the bytes of
//! a trace. A few guard bits that follow from a formula stay beside that formula.

// Effort, in the meter's milliseconds.

/// The limit for an ordinary claim: a user still waits for that.
pub const BASE_EFFORT: u64 = 1_500;
/// More for each bit of accuracy, since every operation gets longer.
pub const EFFORT_PER_BIT: u64 = 5;
/// A large claim may build its dearest model this often, as its degree needs that many cells.
pub const DEAREST_MODELS: u64 = 100;
/// A series in named values needs that many models again for this many names, which are its degree.
pub const NAMES_PER_MERIT: usize = 16;
/// A cell with this many bits beyond the accuracy is dear through cancellation, not through its size.
pub const CANCELLED_BITS: u32 = 256;
/// But no claim keeps a batch waiting for longer than this.
pub const MOST_EFFORT: u64 = 30_000;
/// A claim that is still open now is often false, and a scan finds that out sooner than cells do.
pub const SCAN_AFTER: u64 = 120;
/// But a scan costs about as much as this many models, so a large claim builds those first.
pub const MODELS_BEFORE_A_SCAN: u64 = 40;
/// A scan takes no sample after this, so it cannot double the effort.
pub const SCAN_UNTIL: u64 = 1_500;
/// From here on a check only seeks its verdict, and no longer the maximum or a bound that holds.
pub const GIVE_UP_EXTRAS_AFTER: u64 = 150;
/// From here on nothing more is sought once the claim is refuted, or if no probe has seen any error.
pub const GIVE_UP_HUNTING_AFTER: u64 = 500;

/// A search in format 1 that is still open now hands over to format 2, if that has a shorter way.
pub const HAND_OVER_AFTER: u64 = 80;

// The choice of a format, by the size of a claim with its named values written out, in percent.

/// From here on, computing each value once is a shorter way.
pub const SHARING_HELPS: usize = 125;
/// From here on a program of many steps would not read like the user's code.
pub const SHARING_READS_BETTER: usize = 300;
/// A formula names a few values, such as its argument and the square of that. A program has more.
pub const FEW_NAMES: usize = 4;
/// From here on format 1 is never tried: its theorem would be too long to read.
pub const SHARING_IS_NEEDED: usize = 800;

// Precision, in bits.

/// A check also finds the maximum error this well: enough for three digits.
pub const CHECK_ACCURACY: u32 = 12;
/// Constants start at this precision, which tells nearly all ends and bounds apart.
pub const FIRST_CONSTANT_BITS: u32 = 80;
/// The width of an interval or a range is known this well, so that cuts can be placed in it.
pub const SEPARATION_BITS: i64 = 48;
/// Two constants that agree this far are not told apart: exact fractions end here too.
pub const CONSTANT_BITS: u32 = 4_096;
/// The ends lie within 2^this and its inverse, past which fractions are slow. That holds binary128.
pub const END_REACH: i64 = 1 << 15;
/// Probes start with this much beyond the accuracy, which covers the cancellation in p - f for a double.
pub const FIRST_PROBE_BITS: u32 = 64;
/// A probe is this much finer than the accuracy, so its own doubt costs nothing.
pub const PROBE_GUARD_BITS: i64 = 12;
/// A probe gives up this far beyond its first precision: the error is then probably zero.
pub const SPARE_PROBE_BITS: u32 = 6_000;
/// A condition that this many times the first precision does not decide is probably an exact tie.
pub const TIE_PATIENCE: u32 = 4;
/// A trace allows a little more.
pub const MOST_PROBE_BITS: u32 = 16_000;
/// An error that agrees with the bound this far is taken to meet it exactly.
pub const TIE_BITS: i64 = 1_000;
/// Less precision in a cell is no faster, as it fits a machine word.
pub const LEAST_CELL_BITS: u32 = 56;
/// The first cell aims at no more accuracy, since only the cells around the maximum need it all.
pub const FIRST_CELL_ACCURACY: u32 = 100;
/// Half of what a trace allows, which leaves room for a last doubling.
pub const MOST_CELL_BITS: u32 = 8_000;
/// A cell's precision resolves its width this well, so rounding x costs little.
pub const RESOLUTION_BITS: i64 = 32;
/// Each retry of a cell aims at least this much further below the slack that it saw.
pub const AMBITION_STEP: i64 = 12;
/// A zero that is still inexact at this precision will stay so.
pub const MOST_BITS_FOR_A_ZERO: u32 = 1_024;
/// Replay works with this much more than the search did, so any careful rounding agrees.
pub const REPLAY_GUARD_BITS: u32 = 4;
/// Floating point finds a peak's value this well, relative to the polynomial's variation.
pub const FLOAT_BITS: i64 = 40;
/// Floating point places a turning point about this well.
pub const FLOAT_GRID: usize = 36;
/// Room below 2^-this, or an error above 2^this, does not fit a trace's exponents.
pub const EXPONENT_REACH: i64 = 1 << 19;
/// An error beyond 2^this, or below its inverse, has no decimal literal in a trace.
pub const DECIMAL_REACH: i64 = 55_000;
/// A suggested bound has four digits, which is what people publish.
pub const SUGGESTED_BOUND_BITS: i64 = 12;

// Lengths of series.

/// With fewer terms the first model rarely shows the error, and with more a cut is cheaper.
pub const FIRST_TERMS: std::ops::RangeInclusive<usize> = 10..=40;
/// The first model gets this many more for each doubling of a wide interval.
pub const TERMS_PER_BINADE: usize = 10;
/// Enough terms to see how fast a series falls.
pub const SCOUTING_TERMS: usize = 14;
/// The fall of a series is judged over this many terms, which evens out odd and even ones.
pub const FALL_TERMS: usize = 6;
/// A model that costs more than this, in the meter's units, is worth scouting for.
pub const DEAR_MODEL: u64 = 200_000;
/// Past this many terms beyond the approximation's degree, cutting the cell is cheaper.
pub const TERMS_ALLOWANCE: usize = 56;
/// Zeros of a higher order do not occur in practice.
pub const MOST_TERMS_FOR_A_ZERO: usize = 48;
/// A polynomial up to this degree is expanded in full, since its terms may cancel.
pub const HIGHEST_WHOLE_DEGREE: usize = 400;
/// One that is built in many named steps only up to this, since each step costs a full product.
pub const HIGHEST_WHOLE_COMPOSITE: usize = 64;
/// A polynomial with more terms costs far more than f, so a cell is first fitted to f alone.
pub const DEAR_TERMS: usize = 100;
/// But not for an error of this many bits, where f itself needs a long series on any cell.
pub const FITTING_REACH: i64 = 128;
/// Such a cell is cut until f's remainder is this many bits below the error.
pub const FITTING_BITS: i64 = 1;
/// The terms that the polynomial needs are estimated on cells up to 2^this times as wide.
pub const CAUCHY_DOUBLINGS: i64 = 8;
/// They leave a remainder this many bits below the slack.
pub const CAUCHY_GUARD_BITS: i64 = 6;
/// A joint expansion of it costs about as much as this many separate ones.
pub const JOINT_COST: u32 = 4;
/// An asymptotic series that is too coarse gets this many more terms.
pub const ASYMPTOTIC_STEP: usize = 8;
/// A trace allows a little more.
pub const MOST_TERMS: usize = 500;

// Sturm sequences.

/// If one costs this much more than a few models, in the meter's units, cutting is cheaper.
pub const STURM_ALLOWANCE: u64 = 300_000;
/// It is quick for an error polynomial with about this many waves.
pub const EASY_WAVES: usize = 14;
/// And with coefficients of about this many bits.
pub const EASY_BITS: i64 = 64;
/// With this many waves it still costs less than one more expansion of a dear polynomial.
pub const DEAR_WAVES: usize = 28;
/// The highest degree that a trace allows.
pub const HIGHEST_STURM_DEGREE: usize = 64;
/// The longest coefficient has to fit a trace's integers.
pub const LONGEST_STURM_BITS: usize = 50_000;
/// The finest grid that a trace allows.
pub const FINEST_GRID: usize = 4_096;
/// One nudge nearly always makes the zeros simple.
pub const MOST_NUDGES: usize = 12;

// Cuts and samples.

/// A cell whose ends differ by more binades than this is cut between their exponents.
pub const MANY_BINADES: u64 = 40;
/// A 0/0 this many halvings of the width outside the interval may still be a centre.
pub const OUTSKIRTS_DEPTH: i64 = 10;
/// One cut closes in on a peak by at most this many halvings, so a wrong guess costs little.
pub const MOST_PEAK_HALVINGS: i64 = 400;
/// A trouble spot that is still there after this many halvings will not go away.
pub const DEEPEST_TROUBLE: i64 = 300;
/// A kink beside a 0/0 also uses up the series, but this many halvings leave it behind.
pub const DEEPEST_KINK: i64 = 30;
/// A root piece that still fails after this many halvings is given up for ordinary pieces.
pub const DEEPEST_ROOT: i64 = 24;
/// Probes approach a pole by up to this many halvings: a witness has no more digits.
pub const DEEPEST_APPROACH: i64 = 8_000;
/// They approach a doubtful end only this far, as most such ends are no poles.
pub const DEEPEST_APPROACH_TO_AN_END: i64 = 44;
/// A branch's boundary is closed in on by this many halvings, which shows a fraction of 32 bits.
pub const BOUNDARY_HALVINGS: i64 = 72;
/// The usual functions have shown all their features by 2^this, where an interval's tail begins.
pub const CORE_SIZE: i64 = 3;
/// An interval as wide as 2^this is first probed among those features.
pub const WIDE_CORE_SIZE: i64 = 6;
/// A finite end counts as far away if it is this many binades beyond the core.
pub const FAR_BINADES: i64 = 6;
/// A tail that has not settled by 2^this, past every double, is given up.
pub const FARTHEST: i64 = 1_100;
/// For a claim that is refuted already it is given up here, which keeps the witness short.
pub const FARTHEST_WHEN_REFUTED: i64 = 10;
/// If f's ulp varies by this many binades over a cell, the relative error bounds it better.
pub const ULP_SPREAD: i64 = 2;
/// A value below 2^-this has underflowed in exp.
pub const UNDERFLOW: i64 = 1 << 23;
/// The first probe's place, as a share of the interval that no claim is likely to favour.
pub const UNREMARKABLE_SHARE: (u8, u8) = (29, 64);
/// A few samples for each wave of a polynomial of degree 50.
pub const SCAN_SAMPLES: i64 = 192;
/// The highest sample is not always on the highest wave, but one of this many nearly always is.
pub const SCAN_SUMMITS: usize = 4;
/// This many halvings find a summit's height to about twice as many bits.
pub const CLIMB_HALVINGS: i64 = 32;
