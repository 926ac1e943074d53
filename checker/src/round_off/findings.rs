//! What single floats have shown: the largest error, a violation, and the least that cells can prove.

use super::code::Cause;
use super::kernel::{Kernel, MethodError};
use super::ranks::{Ranks, float_at};
use super::reading::{Reading, Trouble};
use super::stop::Stop;
use super::target::Target;
use super::window::Scan;
use crate::numeric::Interval;
use crate::taylor::Measure;

/// The analysis of a cell around one float, which no cut could improve.
pub struct Probe {
    pub rank: i64,
    /// The floats that it was taken from.
    pub among: Ranks,
    pub error: Interval,
}

pub struct Findings<'a> {
    kernel: &'a Kernel<'a>,
    pub claimed: Option<Target>,
    pub peak: Option<Reading>,
    pub violation: Option<Reading>,
    pub probes: Vec<Probe>,
    /// The highest probe's rank and magnitude.
    pub floor: Option<(i64, Interval)>,
    /// Errors are read to this many bits of the largest.
    pub reading_bits: i64,
}

/// Just wide enough that the rules treat it as a cell, and not as a constant.
pub fn thin_cell(kernel: &Kernel, rank: i64) -> Interval {
    let x = float_at(kernel.input, rank, kernel.bits);
    x.hull(&(&x + &x.scaled(-kernel.precision - 20)))
}

impl<'a> Findings<'a> {
    pub fn new(kernel: &'a Kernel<'a>, claimed: Option<Target>) -> Findings<'a> {
        Findings {
            kernel,
            claimed,
            peak: None,
            violation: None,
            probes: Vec::new(),
            floor: None,
            reading_bits: 28,
        }
    }

    /// The error is known to reach this.
    pub fn reached(&self) -> Interval {
        let zero = || Interval::dyadic(0, 0, 64);
        self.peak.as_ref().map_or_else(zero, Reading::at_least)
    }

    /// The least that cells could prove, or while that is 0, an error too small to matter.
    pub fn scale(&self) -> Interval {
        let floor = self.floor.iter().map(|(_, height)| height.at(64).upper());
        let scale = floor.fold(self.reached().at(64).upper(), Interval::max);
        let negligible = match self.kernel.error.measure {
            Measure::Ulp(_) => -16,
            _ => -self.kernel.precision - 16,
        };
        match scale.is_zero() {
            true => Interval::dyadic(1, negligible, 64),
            false => scale,
        }
    }

    pub fn read(&mut self, rank: i64) -> Result<Reading, Stop> {
        self.read_within(rank, self.scale().size() - self.reading_bits)
    }

    pub fn read_within(&mut self, rank: i64, accuracy: i64) -> Result<Reading, Stop> {
        let reading = Reading::new(self.kernel, rank, accuracy);
        let reading = reading.map_err(|trouble| Stop::Trouble(rank, trouble))?;
        if reading.excepted {
            return Ok(reading);
        }
        if self.peak.is_none() || self.reached().below(&reading.at_least()) {
            self.peak = Some(reading.clone());
        }
        if self.would_violate_more(&reading.error) {
            self.violation = Some(reading.clone());
        }
        Ok(reading)
    }

    fn would_violate_more(&self, error: &Interval) -> bool {
        let Some(claimed) = self
            .claimed
            .as_ref()
            .filter(|claimed| claimed.excludes(error))
        else {
            return false;
        };
        let is_milder = |old: &Reading| claimed.excess(&old.error).below(&claimed.excess(error));
        self.violation.as_ref().is_none_or(is_milder)
    }

    /// Reads a float that the proof need not read, so it is no fault if that cannot be done.
    pub fn sample(&mut self, rank: i64) -> Result<Option<Reading>, Stop> {
        match self.read(rank) {
            Err(Stop::Trouble(_, Trouble::Unknown)) => Ok(None),
            reading => reading.map(Some),
        }
    }

    /// Stops if the code certainly has no result at a float.
    pub fn ensure_runs(&self, rank: i64) -> Result<(), Stop> {
        let kernel = self.kernel;
        match kernel.code.at(&float_at(kernel.input, rank, kernel.bits)) {
            Err(failure) if failure.cause != Cause::Unsure => {
                Err(Stop::Trouble(rank, Trouble::Fails(failure, kernel.bits)))
            }
            _ => Ok(()),
        }
    }

    /// Reads those floats of a scan that promise something new.
    pub fn confirm(&mut self, scan: &Scan) -> Result<(), Stop> {
        if let Some(rank) = scan.failing {
            self.sample(rank)?;
        }
        for (rank, estimate) in &scan.extremes {
            if self.reached().below(&estimate.abs()) || self.would_violate_more(estimate) {
                self.sample(*rank)?;
            }
        }
        Ok(())
    }

    /// The least enclosure of the error that a cell with this float could give.
    pub fn limit_of_analysis(&mut self, rank: i64) -> Result<Option<Interval>, Stop> {
        let (kernel, x) = (self.kernel, thin_cell(self.kernel, rank));
        let (Some(reading), Ok(sweep)) = (self.sample(rank)?, kernel.sweep(&x)) else {
            return Ok(None);
        };
        let Some(range) = reading.method_error(kernel) else {
            return Ok(None);
        };
        let method = MethodError {
            range,
            divided: false,
            function: None,
        };
        Ok(kernel.total(&sweep, &method, &x).map(|total| total.error))
    }

    pub fn probe(&mut self, rank: i64, among: Ranks) -> Result<(), Stop> {
        if let Some(error) = self.limit_of_analysis(rank)? {
            self.raise_floor(rank, &error);
            self.probes.push(Probe { rank, among, error });
        }
        Ok(())
    }

    pub fn raise_floor(&mut self, rank: i64, error: &Interval) {
        let height = error.magnitude();
        if (self.floor.as_ref()).is_none_or(|(_, floor)| floor.below(&height)) {
            self.floor = Some((rank, height));
        }
    }
}
