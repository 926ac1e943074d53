//! Random claims against an independent evaluation. Set PAPPUS_RANDOM_CLAIMS for a longer run.

use std::rc::Rc;

use astro_float::{BigFloat, Consts};
use fastrand::Rng;
use serde_json::Value;

use crate::desk::Desk;
use crate::reference::{BITS, Formula, NEAREST, decimal, int};

const SAMPLES: i64 = 12;

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Absolute,
    Relative,
    /// Of binary16.
    Ulp,
    /// The bound is multiplied by 1/8 + x^2.
    Varying,
}

struct Case {
    named: Rc<Formula>,
    function: Formula,
    approximation: Formula,
    intervals: Vec<[String; 2]>,
    unit: Unit,
}

impl Case {
    fn formulas(rng: &mut Rng) -> Case {
        let interval = random_interval(rng);
        Case {
            named: Formula::X.into(),
            function: Formula::random(rng, 3),
            approximation: Formula::random(rng, 2),
            intervals: vec![interval],
            unit: if rng.u32(0..4) == 0 {
                Unit::Relative
            } else {
                Unit::Absolute
            },
        }
    }

    fn programs(rng: &mut Rng) -> Case {
        let named = Rc::new(Formula::random(rng, 2));
        Case {
            function: Formula::random_program(rng, &named, 1),
            approximation: Formula::random_program(rng, &named, 2),
            named,
            intervals: (0..rng.u32(1..3)).map(|_| random_interval(rng)).collect(),
            unit: rng
                .choice([
                    Unit::Absolute,
                    Unit::Absolute,
                    Unit::Relative,
                    Unit::Ulp,
                    Unit::Varying,
                ])
                .unwrap(),
        }
    }

    /// The largest error among the samples, if the reference can evaluate all and it is not tiny.
    fn sampled(&self, constants: &mut Consts) -> Option<BigFloat> {
        let mut largest = int(0);
        for ends in &self.intervals {
            let [start, end] = ends.each_ref().map(|end| decimal(end, constants));
            let step = end
                .sub(&start, BITS, NEAREST)
                .div(&int(SAMPLES), BITS, NEAREST);
            let inner =
                (1..SAMPLES).map(|k| start.add(&step.mul(&int(k), BITS, NEAREST), BITS, NEAREST));
            for x in [start.clone(), end.clone()].into_iter().chain(inner) {
                largest = largest.max(&self.error_at(&x, constants)?);
            }
        }
        (largest > decimal("1e-9", constants)).then_some(largest)
    }

    /// The magnitude of the error.
    fn error_at(&self, x: &BigFloat, constants: &mut Consts) -> Option<BigFloat> {
        let f = self.function.at(x, constants)?;
        let difference = self.approximation.at(x, constants)?.sub(&f, BITS, NEAREST);
        let divisor = match self.unit {
            Unit::Absolute => int(1),
            Unit::Relative => (f.exponent()? > -100 && !f.is_zero()).then_some(f)?,
            Unit::Varying => {
                x.mul(x, BITS, NEAREST)
                    .add(&decimal("0.125", constants), BITS, NEAREST)
            }
            Unit::Ulp => {
                // Next to a power of two, the reference may be on the wrong side.
                let nudged = f.mul(
                    &decimal("1.0000000000000000000000000000000000000001", constants),
                    BITS,
                    NEAREST,
                );
                let size = f.exponent().filter(|_| nudged.exponent() == f.exponent())?;
                let mut ulp = int(1);
                ulp.set_exponent(if f.is_zero() { -13 } else { size.max(-13) } - 10);
                ulp
            }
        };
        Some(difference.div(&divisor, BITS, NEAREST).abs())
    }

    fn contains(&self, x: &BigFloat, constants: &mut Consts) -> bool {
        let mut intervals = self.intervals.iter();
        intervals
            .any(|[start, end]| decimal(start, constants) <= *x && *x <= decimal(end, constants))
    }

    fn claim(&self, bound: &BigFloat) -> String {
        let bound = match self.unit {
            Unit::Absolute => format!("bound = '{bound}'"),
            Unit::Relative => format!("error = 'relative'\nbound = '{bound}'"),
            Unit::Ulp => format!("output = 'binary16'\nbound = '{bound} ulp'"),
            Unit::Varying => format!("bound = '{bound}*(1/8 + x^2)'"),
        };
        let Case {
            named,
            function,
            approximation,
            intervals,
            ..
        } = self;
        let is_used = format!("{function}{approximation}").contains('u');
        let define = if is_used {
            format!("[define]\nu = '{named}'\n")
        } else {
            String::new()
        };
        format!(
            "function = '{function}'\napproximation = '{approximation}'\ninterval = {intervals:?}\n{bound}\n{define}"
        )
    }
}

fn random_interval(rng: &mut Rng) -> [String; 2] {
    let (start, width) = (rng.i32(-150..250), 1 + rng.i32(0..300) / rng.i32(1..20));
    [start, start + width].map(|hundredths| format!("{hundredths}e-2"))
}

/// Checks all that a row says, and gives its verdict.
fn judge(
    case: &Case,
    sampled: &BigFloat,
    bound: &BigFloat,
    row: &Value,
    constants: &mut Consts,
) -> String {
    let context = format!("{}{row}", case.claim(bound));
    let mut number = |field: &str| row[field].as_str().map(|text| decimal(text, constants));
    let (lower, upper, witness) = (number("lower"), number("upper"), number("witness"));
    // Against a bound that varies, these two are shares of it.
    let [lower, upper] = [lower, upper].map(|size| match case.unit {
        Unit::Varying => size.map(|share| share.mul(bound, BITS, NEAREST)),
        _ => size,
    });
    // Ends of the interval that binary cannot hold make the reference slightly inexact.
    let slack = decimal("1.000000000000000000000001", constants);
    let at_most = |a: &BigFloat, b: &BigFloat| *a <= b.mul(&slack, BITS, NEAREST);
    assert!(
        upper.is_none_or(|upper| at_most(sampled, &upper)),
        "{context}"
    );
    let at_witness = witness.as_ref().and_then(|x| case.error_at(x, constants));
    if let Some(x) = &witness {
        assert!(case.contains(x, constants), "{context}");
    }
    let verdict = row["verdict"].as_str().unwrap();
    match (verdict, at_witness) {
        ("proved", _) => assert!(at_most(sampled, bound), "{context}"),
        ("refuted", Some(error)) => assert!(error > *bound, "{context}"),
        ("bounded", Some(error)) => assert!(at_most(&lower.unwrap(), &error), "{context}"),
        ("error" | "undecided", _) => {
            assert!(
                !row["message"].as_str().unwrap().contains("a bug"),
                "{context}"
            );
            println!("{context}\n");
        }
        _ => {}
    }
    verdict.into()
}

#[test]
fn no_sample_of_a_formula_exceeds_a_proved_bound_and_no_witness_satisfies_its_claim() {
    compare(Case::formulas);
}

#[test]
fn likewise_with_branches_names_units_and_several_intervals() {
    compare(Case::programs);
}

fn compare(random_case: fn(&mut Rng) -> Case) {
    let count = std::env::var("PAPPUS_RANDOM_CLAIMS").map_or(120, |text| text.parse().unwrap());
    let (mut rng, constants) = (Rng::with_seed(1), &mut Consts::new().unwrap());
    let (desk, mut cases) = (Desk::new(), Vec::new());
    for number in 0..count {
        let (case, sampled) = loop {
            let case = random_case(&mut rng);
            if let Some(sampled) = case.sampled(constants) {
                break (case, sampled);
            }
        };
        let factor = rng
            .choice(["0.999999999", "1.000000001", "1.01", "2"])
            .unwrap();
        let bound = sampled.mul(&decimal(factor, constants), BITS, NEAREST);
        desk.write(&format!("{number:06}.toml"), case.claim(&bound));
        cases.push((case, sampled, bound));
    }
    let mut verdicts = Vec::new();
    for command in ["check", "bound --bits 40"] {
        let rows = desk
            .run(&format!("{command} --json --no-trace ."))
            .json_rows();
        assert_eq!(rows.len(), count);
        for ((case, sampled, bound), row) in cases.iter().zip(&rows) {
            verdicts.push(judge(case, sampled, bound, row, constants));
        }
    }
    let share =
        |verdict: &str| 100 * verdicts.iter().filter(|other| *other == verdict).count() / count;
    let shares = ["proved", "refuted", "bounded", "undecided"].map(share);
    println!("proved, refuted, bounded and undecided, in percent: {shares:?}");
    assert!(
        shares[0] > 40 && shares[1] > 15 && shares[2] > 85 && shares[3] < 3,
        "{shares:?}"
    );
}
