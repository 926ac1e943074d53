//! Where a piece lies and by which method it is proved (rules P1 and P2).

use dashu::rational::RBig;

use super::kernel::{Kernel, for_replay};
use super::ranks::{Ranks, fraction_at};
use crate::numeric::Interval;
use crate::statement::Format;
use crate::taylor::{Expansion, Frame, Mode, Rules, Series};
use crate::trace::{Method, Piece, Role};

#[derive(Clone)]
pub struct Layout {
    pub start: RBig,
    pub end: RBig,
    pub centre: RBig,
    pub method: Method,
    pub divided: bool,
    pub limit: bool,
    pub root: bool,
    pub fractions: bool,
}

/// What the two Taylor polynomials of a piece describe.
pub struct Sides {
    /// A joint evaluation has none.
    pub function: Option<Expansion>,
    /// Or the joint error.
    pub approximation: Expansion,
    pub function_range: Option<Interval>,
}

impl Layout {
    /// From the first float to the last, centred on the middle.
    pub fn plain(format: Format, ranks: Ranks, method: Method) -> Layout {
        let [start, end] = [ranks.first, ranks.last].map(|rank| fraction_at(format, rank));
        Layout {
            centre: (&start + &end) / RBig::from(2),
            start,
            end,
            method,
            divided: false,
            limit: false,
            root: false,
            fractions: false,
        }
    }

    pub fn of(piece: &Piece) -> Layout {
        Layout {
            start: piece.start.value(),
            end: piece.end.value(),
            centre: piece.centre.value(),
            method: piece.role.method,
            divided: piece.role.divided,
            limit: piece.limit,
            root: piece.root,
            fractions: piece.arithmetic.fractions,
        }
    }

    /// The piece, with its polynomials still to be filled in.
    pub fn piece(&self, bits: u32) -> Piece {
        let role = Role {
            method: self.method,
            divided: self.divided,
            ..Role::default()
        };
        let arithmetic = for_replay(bits, self.fractions);
        Piece {
            limit: self.limit,
            root: self.root,
            ..Piece::blank(&self.start, &self.end, &self.centre, arithmetic, role)
        }
    }

    pub fn radius(&self) -> RBig {
        (&self.centre - &self.start).max(&self.end - &self.centre)
    }

    /// The values of t at the two ends.
    fn ends(&self, bits: u32) -> [Interval; 2] {
        if self.method == Method::Far {
            return [0, 1].map(|t| Interval::dyadic(t, 0, bits));
        }
        let radius = self.radius();
        [&self.start, &self.end]
            .map(|end| Interval::around(&((end - &self.centre) / &radius), bits))
    }

    pub fn frame(&self, terms: usize, bits: u32) -> Frame {
        let working = |value: &RBig| match self.fractions {
            true => Interval::exactly(value.clone(), bits),
            false => Interval::around(value, bits),
        };
        let [from, to] = self.ends(bits);
        let is_leftward = self.root && self.centre == self.end;
        let far = self.method == Method::Far;
        Frame {
            centre: working(&self.centre),
            slope: working(&if is_leftward {
                -self.radius()
            } else {
                self.radius()
            }),
            span: from.hull(&to),
            terms,
            mode: Mode {
                limit: self.limit || far,
                root: self.root,
                far,
            },
            rules: Rules::Format2,
            sightings: Default::default(),
        }
    }

    /// A polynomial in t, written in the s that runs from -1 to 1.
    pub fn in_s(&self, polynomial: &Series) -> Series {
        let [from, to] = self.ends(polynomial.value().bits());
        let line = [&to + &from, &to - &from].map(|twice| twice.scaled(-1));
        if line[0].is_zero() {
            return polynomial.clone();
        }
        let t = Series::polynomial(line.into());
        let descending = polynomial.terms.iter().rev().map(|c| t.constant(c.clone()));
        let sum = descending.reduce(|sum, term| (&sum * &t).plus(term));
        sum.expect("a series has a term")
    }

    pub fn sides(&self, kernel: &Kernel, frame: &Frame) -> Option<Sides> {
        let (error, undecided) = (&kernel.error, &mut Vec::new());
        if self.method != Method::Separate {
            let joint = frame.joint_error(error, self.divided, undecided).ok()?;
            return Some(Sides {
                function: None,
                approximation: joint.error,
                function_range: joint.function_range,
            });
        }
        let mut f = frame.expand(&error.function, undecided).ok()?;
        let function_range = Some(f.range.term(0));
        let mut p = frame.expand(&error.approximation, undecided).ok()?;
        while self.divided && self.limit && f.vanishes() {
            p.divide_by_t().and_then(|()| f.divide_by_t()).ok()?;
        }
        Some(Sides {
            function: Some(f),
            approximation: p,
            function_range,
        })
    }
}
