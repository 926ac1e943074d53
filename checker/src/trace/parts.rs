//! The parts of a trace, whatever its verdict.

use dashu::base::UnsignedAbs;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::records::{
    Arithmetic, Conclusion, Int, Method, Number, Piece, Polynomial, Role, Taylor, Trace, Witness,
};
use crate::numeric::rational;

impl Trace {
    pub fn pieces(&self) -> &[Piece] {
        match &self.conclusion {
            Conclusion::Proved { pieces, .. } | Conclusion::Bounded { pieces, .. } => pieces,
            Conclusion::Refuted { .. } => &[],
        }
    }

    pub fn witness(&self) -> Option<&Witness> {
        match &self.conclusion {
            Conclusion::Refuted { witness, .. } | Conclusion::Bounded { witness, .. } => {
                Some(witness)
            }
            Conclusion::Proved { .. } => None,
        }
    }
}

impl Polynomial {
    pub fn dyadic(integers: Vec<IBig>, unit: i64) -> Polynomial {
        Polynomial {
            scale: Number::dyadic(IBig::ONE, unit),
            coefficients: integers.into_iter().map(Int).collect(),
        }
    }
}

impl Number {
    pub fn dyadic(mantissa: IBig, exp: i64) -> Number {
        let twos = mantissa.trailing_zeros();
        Number {
            numerator: Int(mantissa >> twos.unwrap_or(0)),
            denominator: Int(IBig::ONE),
            exponent: twos.map_or(0, |twos| exp + twos as i64) as i32,
        }
    }

    pub fn of(value: &RBig) -> Number {
        let twos = value.denominator().trailing_zeros().unwrap_or(0);
        Number {
            denominator: Int((value.denominator() >> twos).into()),
            ..Number::dyadic(value.numerator().clone(), -(twos as i64))
        }
    }

    pub fn value(&self) -> RBig {
        let numerator = rational::dyadic(self.numerator.0.clone(), self.exponent.into());
        numerator / (&self.denominator.0).unsigned_abs()
    }
}

impl Piece {
    /// One that records no polynomial, as a point needs none.
    pub fn blank(
        start: &RBig,
        end: &RBig,
        centre: &RBig,
        arithmetic: Arithmetic,
        role: Role,
    ) -> Piece {
        let zero = || Number::dyadic(IBig::ZERO, 0);
        let nothing = || Taylor {
            terms: 1,
            order: 0,
            polynomial: Polynomial::dyadic(Vec::new(), 0),
            remainder: zero(),
        };
        Piece {
            start: Number::of(start),
            end: Number::of(end),
            centre: Number::of(centre),
            limit: false,
            root: false,
            arithmetic,
            function: nothing(),
            approximation: nothing(),
            error: Polynomial::dyadic(Vec::new(), 0),
            deviation: zero(),
            minimum: zero(),
            maximum: zero(),
            sturm: None,
            role,
        }
    }

    pub fn point_at(&self, s: &RBig) -> RBig {
        let (start, end, centre) = (self.start.value(), self.end.value(), self.centre.value());
        point_of_piece(&start, &end, self.root.then_some(&centre), s)
    }
}

/// The point where s, which runs from -1 to 1, has this value. `root` is the centre of a root piece.
pub fn point_of_piece(start: &RBig, end: &RBig, root: Option<&RBig>, s: &RBig) -> RBig {
    let (share, width) = ((s + RBig::ONE) / RBig::from(2), end - start);
    match root {
        None => start + width * share,
        Some(root) if root == start => start + width * share.sqr(),
        Some(_) => end - width * (RBig::ONE - share).sqr(),
    }
}

impl Role {
    /// How many floats the piece covers.
    pub fn floats(&self) -> u64 {
        let ends = self.cells.first().zip(self.cells.last());
        ends.map_or(0, |(first, next)| next.abs_diff(*first))
    }
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Method::Separate => "separate",
            Method::Joint => "joint",
            Method::Far => "far",
            Method::Point => "point",
            Method::Run => "run",
        }
    }
}
