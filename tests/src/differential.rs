//! Random claims against an independent evaluation. Set PAPPUS_RANDOM_CLAIMS for a longer run.

use astro_float::{BigFloat, Consts};
use fastrand::Rng;
use serde_json::Value;

use crate::desk::Desk;
use crate::reference::{BITS, Formula, NEAREST, decimal, int};

const SAMPLES: i64 = 12;

struct Case {
    function: Formula,
    approximation: Formula,
    ends: [String; 2],
    relative: bool,
}

impl Case {
    /// One whose error the reference can evaluate at every sample, and finds not to be tiny.
    fn random(rng: &mut Rng, constants: &mut Consts) -> (Case, BigFloat) {
        loop {
            let (start, width) = (rng.i32(-150..250), 1 + rng.i32(0..300) / rng.i32(1..20));
            let case = Case {
                function: Formula::random(rng, 3),
                approximation: Formula::random(rng, 2),
                ends: [start, start + width].map(|hundredths| format!("{hundredths}e-2")),
                relative: rng.u32(0..4) == 0,
            };
            let [start, end] = case.ends.each_ref().map(|end| decimal(end, constants));
            let step = end
                .sub(&start, BITS, NEAREST)
                .div(&int(SAMPLES), BITS, NEAREST);
            let inner =
                (1..SAMPLES).map(|k| start.add(&step.mul(&int(k), BITS, NEAREST), BITS, NEAREST));
            let points = [start.clone(), end.clone()].into_iter().chain(inner);
            let errors: Option<Vec<BigFloat>> =
                points.map(|x| case.error_at(&x, constants)).collect();
            let largest = errors.and_then(|errors| errors.into_iter().reduce(|a, b| a.max(&b)));
            if let Some(largest) = largest.filter(|largest| *largest > decimal("1e-9", constants)) {
                return (case, largest);
            }
        }
    }

    /// The magnitude of the error.
    fn error_at(&self, x: &BigFloat, constants: &mut Consts) -> Option<BigFloat> {
        let f = self.function.at(x, constants)?;
        let mut error = self.approximation.at(x, constants)?.sub(&f, BITS, NEAREST);
        if self.relative {
            f.exponent()
                .filter(|&exponent| exponent > -100 && !f.is_zero())?;
            error = error.div(&f, BITS, NEAREST);
        }
        Some(error.abs())
    }

    fn claim(&self, bound: &BigFloat) -> String {
        let ([start, end], kind) = (
            &self.ends,
            if self.relative {
                "relative"
            } else {
                "absolute"
            },
        );
        let (f, p) = (&self.function, &self.approximation);
        format!(
            "function = '{f}'\napproximation = '{p}'\ninterval = ['{start}', '{end}']\nerror = '{kind}'\nbound = '{bound}'\n"
        )
    }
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
    // Ends of the interval that binary cannot hold make the reference slightly inexact.
    let slack = decimal("1.000000000000000000000001", constants);
    let at_most = |a: &BigFloat, b: &BigFloat| *a <= b.mul(&slack, BITS, NEAREST);
    assert!(
        upper.is_none_or(|upper| at_most(sampled, &upper)),
        "{context}"
    );
    let at_witness = witness.as_ref().and_then(|x| case.error_at(x, constants));
    if let Some(x) = &witness {
        let [start, end] = case.ends.each_ref().map(|end| decimal(end, constants));
        assert!(start <= *x && *x <= end, "{context}");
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
fn no_sample_exceeds_a_proved_bound_and_no_witness_satisfies_its_claim() {
    let count = std::env::var("PAPPUS_RANDOM_CLAIMS").map_or(120, |text| text.parse().unwrap());
    let (mut rng, constants) = (Rng::with_seed(1), &mut Consts::new().unwrap());
    let (desk, mut cases) = (Desk::new(), Vec::new());
    for number in 0..count {
        let (case, sampled) = Case::random(&mut rng, constants);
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
