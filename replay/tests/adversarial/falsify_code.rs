//! Random floating-point code, run exactly on each of its inputs. Whatever the cells, replay never
//! accepts a bound that an input breaks.

use crate::model::*;
use fastrand::Rng;

const CASES: usize = 2_000;
const SMALL_FORMATS: [&str; 2] = ["e5m2", "binary16"];
const CONSTANTS: [&str; 12] = [
    "0", "1", "2", "3", "7", "0.5", "0.75", "0.1", "1.125", "255", "0x1p-12", "0x5p-16",
];

fn random_code(rng: &mut Rng, depth: u32, named: usize) -> String {
    if depth == 0 {
        return match rng.u32(0..5) {
            0 | 1 if named > 0 => format!("#{}", rng.usize(..named)),
            0..3 => "x".into(),
            _ => rng.choice(CONSTANTS).unwrap().into(),
        };
    }
    let mut operand = || {
        let depth = rng.u32(..depth);
        random_code(rng, depth, named)
    };
    let [u, v, a, b] = [(); 4].map(|()| operand());
    let exact = match rng.u32(0..14) {
        0 => format!("-{u}"),
        1 => format!("abs({u})"),
        2 => format!("sqrt({u})"),
        3 => format!("({a} < {b} ? {u} : {v})"),
        4 => u,
        _ => format!("{u} {} {v}", rng.choice(["+", "-", "*", "/"]).unwrap()),
    };
    format!(
        "{}({exact})",
        rng.choice(["e5m2", "e5m2", "binary16", ""]).unwrap()
    )
}

fn random_program(rng: &mut Rng) -> Program {
    let named = rng.usize(0..3);
    let lines: Vec<String> = (0..named)
        .map(|k| format!("v{k} = {}", random_code(rng, 1, k)))
        .collect();
    let depth = rng.u32(1..4);
    program(&format!(
        "{}, where {}",
        random_code(rng, depth, named),
        lines.join("; ")
    ))
}

/// Mostly near 0, near 1 or at the start of a binade, where the rules have their cases.
fn random_ranks(rng: &mut Rng, input: i32) -> Vec<i64> {
    let (top, binade) = (top_rank(input), 1 << (SHAPES[input as usize].0 - 1));
    let count = rng.i64(2..=(3 * binade).min(40));
    let start = match rng.u32(0..4) {
        0 => rng.i64(0..top),
        1 => binade * rng.i64(0..31),
        _ => rng.i64(13 * binade..17 * binade),
    };
    let first =
        (start * rng.choice([1, 1, -1]).unwrap() - rng.i64(0..count)).clamp(-top, top + 1 - count);
    let mut ranks = vec![first, first + count];
    ranks.extend((0..rng.u32(0..3)).map(|_| first + rng.i64(0..count)));
    ranks.sort_unstable();
    ranks.dedup();
    ranks
}

fn random_statement(rng: &mut Rng, input: i32, ranks: &[i64]) -> Trace2 {
    let unit = match rng.u32(0..6) {
        0 => Unit::Relative,
        1 => weighted("x - 0.1"),
        2 | 3 => ulp(rng.choice(SMALL_FORMATS).unwrap()),
        _ => Unit::Absolute,
    };
    let divided = matches!(unit, Unit::Relative | Unit::Ulp(_)) && rng.bool();
    let offset = rng
        .choice(["0", "0", "0", "0", "1/4096", "-1/16", "3", "-3"])
        .unwrap();
    let trace = against_ideal(random_program(rng), input, ranks, offset, divided).in_unit(unit);
    match rng.u32(0..10) {
        0 => trace.against("0").by(RUN),
        _ => trace,
    }
}

#[test]
fn a_bound_below_the_true_round_off_is_never_accepted() {
    let is_accepted = |trace: &Trace2| pappus_replay::replay(&trace.file()).is_ok();
    let (mut rng, mut undefined, mut proved, mut sharp) = (Rng::with_seed(1), 0, 0, 0);
    for case in 0..CASES {
        let input = format_tag(rng.choice(SMALL_FORMATS).unwrap());
        let ranks = random_ranks(&mut rng, input);
        let statement = random_statement(&mut rng, input, &ranks);
        let Some(errors) = statement.true_range(&ranks) else {
            assert_eq!(statement.fitted(), None, "case {case} is undefined");
            undefined += 1;
            continue;
        };
        let Some(proof) = statement.fitted() else {
            continue;
        };
        for bound in just_false(&errors) {
            let forgery = proof.clone().claiming(bound);
            assert!(
                !is_accepted(&forgery),
                "case {case} was accepted: {forgery:?}"
            );
        }
        proved += 1;
        if let Some(binade) = errors.iter().filter_map(Fraction::binade).max() {
            let twice = Bound::Magnitude(Fraction::dyadic(1, binade + 1).expr());
            sharp += usize::from(is_accepted(&proof.claiming(twice)));
        }
    }
    // Otherwise the rules would be too far from the truth here for a wrong one to show.
    let counts = [undefined, proved, sharp];
    assert!(
        undefined > CASES / 20 && proved > CASES / 2 && sharp > CASES / 4,
        "{counts:?}"
    );
}
