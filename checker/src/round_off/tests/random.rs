//! No error that the reference arithmetic shows exceeds a proved bound.
//! Set PAPPUS_RANDOM_PROGRAMS to a factor for a longer run.

use fastrand::Rng;

use super::programs::RandomCode;
use super::reference::float_of;
use crate::numeric::Interval;
use crate::numeric::decimal::Decimal;
use crate::outcome::Verdict;
use crate::round_off::enclosure::Request;
use crate::round_off::hardware::{LANES, Machine, from_double};
use crate::round_off::kernel::Kernel;
use crate::round_off::ranks::{Ranks, float_at, hexadecimal, last_rank, rank_from};
use crate::round_off::segment::{Cell, Cover, Segment};
use crate::round_off::{Goal, decide};
use crate::statement::{Bound, Claim, Expr, Format, Operator, Problem, Unit};
use crate::trace::{Conclusion, Trace, Version};

const BITS: u32 = 400;
/// Of more inputs than a 16-bit format has, a sample is tried.
const SAMPLES: usize = 200;

/// A format, and the one that its programs make detours through.
const FORMATS: [(Format, Format); 4] = [
    (Format::E5m2, Format::E5m2),
    (Format::Binary16, Format::E5m2),
    (Format::Binary32, Format::Binary32),
    (Format::Binary64, Format::Binary32),
];

fn times(count: u32) -> u32 {
    let factor = std::env::var("PAPPUS_RANDOM_PROGRAMS");
    count * factor.map_or(1, |factor| factor.parse().unwrap())
}

struct Case {
    code: RandomCode,
    problem: Problem,
    format: Format,
    ranks: Ranks,
    inputs: Vec<i64>,
}

impl Case {
    /// On about 2^width floats of one sign, near 1, near underflow or near overflow.
    fn new(rng: &mut Rng, (format, narrower): (Format, Format), width: u32) -> Case {
        let code = RandomCode::new(rng, format, narrower);
        let (top, binade) = (last_rank(format), 1 << (format.precision() - 1));
        let middle = match rng.u32(0..8) {
            0 => rng.i64(0..3 * binade),
            1 => rng.i64(0..top),
            2 => top / 2 + rng.i64(-2..3) * binade,
            _ => top / 2 + rng.i64(-4 * binade..4 * binade),
        };
        let Ranks { first, last } = Ranks {
            first: 1,
            last: top,
        }
        .around(middle.max(1), 1 << width >> 1);
        let (first, last) = if rng.bool() {
            (first, last)
        } else {
            (-last, -first)
        };
        let ranks = Ranks { first, last };
        let inputs = match ranks.count() <= 1 << 16 && format.precision() < 24 {
            true => (first..=last).collect(),
            false => (0..SAMPLES)
                .map(|_| rng.i64(first..=last))
                .chain([first, last])
                .collect(),
        };
        let mut function = code.program(false);
        if rng.bool() {
            let off = from_double(1.0 + 2f64.powi(1 - format.precision() as i32), 64);
            function.result = Expr::binary(Operator::Mul, function.result, hexadecimal(&off));
        }
        let end = |rank| Some(hexadecimal(&from_double(float_of(format, rank), 64)));
        let units = [
            Unit::Absolute,
            Unit::Relative,
            Unit::Ulp(format),
            Unit::Ulp(narrower),
        ];
        let problem = Problem {
            input: Some(format),
            function,
            approximation: code.program(true),
            intervals: vec![(end(first), end(last))],
            unit: rng.choice(units).unwrap(),
        };
        Case {
            code,
            problem,
            format,
            ranks,
            inputs,
        }
    }

    /// The errors that are defined. None if the code fails at some input.
    fn errors(&self, kernel: &Kernel) -> Option<Vec<Interval>> {
        let mut errors = Vec::new();
        for &rank in &self.inputs {
            let x = float_of(self.format, rank);
            let (computed, x) = (from_double(self.code.run(x)?, BITS), from_double(x, BITS));
            let f = kernel.error.function.at(&x).ok();
            errors.extend(f.and_then(|f| kernel.in_units(&(&computed - &f), &f, &x)));
        }
        Some(errors)
    }
}

/// Why replay refuses these bounds, if it does.
fn refusal(problem: &Problem, cover: &Cover, [low, high]: [&Interval; 2]) -> Option<String> {
    let bound = Bound::Range(hexadecimal(&low.lower()), hexadecimal(&high.upper()));
    let trace = Trace {
        version: Version::Two,
        problem: problem.clone(),
        conclusion: Conclusion::Proved {
            bound,
            pieces: cover.pieces(),
        },
        bits: 2 * BITS,
    };
    pappus_replay::replay(&trace.encode())
        .err()
        .map(|why| why.to_string())
}

/// The planner would run so few floats, so this makes the cell itself.
fn one_cell(case: &Case, kernel: &Kernel, errors: &[Interval]) -> Option<Cover> {
    let largest = errors.iter().map(Interval::size).max()?;
    let request = Request {
        kernel,
        ranks: case.ranks,
        accuracy: largest.max(-1_200) - 10,
        terms: None,
    };
    let cell = Cell {
        sweep: kernel.sweep(&case.ranks.hull(case.format, kernel.bits)),
        enclosure: Some(request.enclose()?.into()),
        is_enclosed: true,
        slop: None,
    };
    let segment = Segment::of_cell(kernel, 0, case.ranks, cell.into());
    let is_writable = segment.range.as_ref()?.size() < 4_000;
    is_writable.then(|| Cover::new(vec![segment]))
}

#[test]
fn a_cell_holds_every_error_in_the_search_and_in_replay() {
    for formats in FORMATS {
        let (mut rng, mut analysed) = (Rng::with_seed(14), 0);
        for _ in 0..times(150) {
            let width = rng.u32(1..formats.0.precision() as u32 + 1);
            let case = Case::new(&mut rng, formats, width);
            let kernel = Kernel::new(&case.problem).unwrap();
            let Some(errors) = case.errors(&kernel) else {
                let x = case.ranks.hull(case.format, kernel.bits);
                assert!(
                    kernel.sweep(&x).is_err(),
                    "a failure is missed: {:?}",
                    case.code
                );
                continue;
            };
            let Some(cover) = one_cell(&case, &kernel, &errors) else {
                continue;
            };
            let (range, about) = (
                cover.range(),
                format!("{:?} {:?} {:?}", case.code, case.ranks, case.problem.unit),
            );
            let highest = errors
                .iter()
                .map(Interval::lower)
                .reduce(Interval::max)
                .unwrap();
            let lowest = errors
                .iter()
                .map(Interval::upper)
                .reduce(Interval::min)
                .unwrap();
            assert!(
                range.lower().at_most(&lowest) && highest.at_most(&range.upper()),
                "{about}"
            );
            let margin = range.widened(range.size().max(-2_000) - 40);
            assert_eq!(
                refusal(&case.problem, &cover, [&margin, &margin]),
                None,
                "{about} {:?}",
                cover.pieces()
            );
            let step = range.size().max(-2_000) - 100;
            let (too_low, too_high) = (highest.widened(step).lower(), lowest.widened(step).upper());
            assert!(
                refusal(&case.problem, &cover, [&margin, &too_low]).is_some(),
                "{about}"
            );
            assert!(
                refusal(&case.problem, &cover, [&too_high, &margin]).is_some(),
                "{about}"
            );
            analysed += 1;
        }
        assert!(
            analysed > times(75),
            "only {analysed} cells in {:?}",
            formats.0
        );
    }
}

#[test]
fn intervals_and_hardware_compute_what_the_reference_does() {
    for formats in FORMATS {
        let mut rng = Rng::with_seed(754);
        for _ in 0..times(60) {
            let case = Case::new(&mut rng, formats, formats.0.precision().min(30) as u32 - 2);
            let kernel = Kernel::new(&case.problem).unwrap();
            let ranks: [i64; LANES] =
                std::array::from_fn(|_| rng.choice(&case.inputs).copied().unwrap());
            let x = ranks.map(|rank| float_of(case.format, rank));
            let results = *Machine::new(&kernel.code).run(&x);
            for ((rank, x), result) in ranks.into_iter().zip(x).zip(results) {
                let (expected, float) = (case.code.run(x), float_at(case.format, rank, 4_000));
                assert_eq!(rank_from(case.format, &from_double(x, 64)), rank);
                assert_eq!(
                    Some(result).filter(|r| !r.is_nan()),
                    expected,
                    "{:?} at {x:e}",
                    case.code
                );
                let exactly = kernel
                    .code
                    .at(&float)
                    .ok()
                    .map(|value| value.lower_fraction());
                assert_eq!(
                    exactly,
                    expected.map(|value| from_double(value, 64).lower_fraction())
                );
            }
        }
    }
}

#[test]
fn the_maximum_error_lies_between_the_figures_of_bound() {
    for (formats, width, count) in [
        (FORMATS[0], 7, 60),
        (FORMATS[1], 11, 25),
        (FORMATS[2], 20, 8),
        (FORMATS[3], 48, 8),
    ] {
        let (mut rng, mut bounded) = (Rng::with_seed(52), 0);
        for _ in 0..times(count) {
            let case = Case::new(&mut rng, formats, width);
            let kernel = Kernel::new(&case.problem).unwrap();
            let errors = case.errors(&kernel);
            let claim = Claim {
                problem: case.problem.clone(),
                bound: Some(Bound::Magnitude(Expr::integer(1))),
            };
            let goal = if errors.is_some() {
                Goal::Bound { bits: None }
            } else {
                Goal::Check
            };
            let outcome = decide(&claim, goal, &|| false, &|_, _| {});
            let about = format!(
                "{:?} {:?} {:?}: {outcome:?}",
                case.code, case.ranks, case.problem.unit
            );
            assert!(!about.contains("replay refused"), "{about}");
            let Some(errors) = errors else {
                assert!(
                    matches!(outcome.verdict, Verdict::Refuted | Verdict::Error),
                    "{about}"
                );
                continue;
            };
            if outcome.verdict != Verdict::Bounded {
                continue;
            }
            let figure =
                |text: &Option<String>| Decimal::parse(text.as_ref().unwrap()).unwrap().value();
            let largest = errors
                .iter()
                .map(Interval::abs)
                .reduce(Interval::max)
                .unwrap();
            assert!(
                largest.lower_fraction() <= figure(&outcome.upper),
                "{about}"
            );
            if case.inputs.len() as u64 == case.ranks.count() {
                assert!(
                    figure(&outcome.lower) <= largest.upper_fraction(),
                    "{about}"
                );
            }
            bounded += 1;
        }
        assert!(
            bounded > times(count) / 2,
            "only {bounded} bounds in {:?}",
            formats.0
        );
    }
}
