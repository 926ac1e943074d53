//! The choice among the three sizes.

/// The longest magnitudes that `i128` and `Wide` hold.
pub const NARROW_BITS: i64 = 127;
pub const WIDE_BITS: i64 = 255;

/// Evaluates an expression with a name for the smallest size that holds magnitudes of so many bits.
macro_rules! in_width {
    ($width:expr, $name:ident => $body:expr) => {{
        let width = i64::from($width);
        if width <= $crate::numeric::whole::NARROW_BITS {
            type $name = i128;
            $body
        } else if width <= $crate::numeric::whole::WIDE_BITS {
            type $name = $crate::numeric::whole::Wide;
            $body
        } else {
            type $name = dashu::integer::IBig;
            $body
        }
    }};
}
pub(crate) use in_width;
