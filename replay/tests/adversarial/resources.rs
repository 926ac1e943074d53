//! The stack, the time and the exponents that a trace can take. The other replays need not share
//! these limits, so the traces are not written out.

use crate::model::*;

const DEPTH: usize = 1_000;
const SMALL_STACK: usize = 512 << 10;

fn outcome(file: &[u8]) -> Result<String, String> {
    let theorem = pappus_replay::replay(file).map_err(|reason| reason.to_string())?;
    Ok(theorem.to_string())
}

fn on_a_stack_of<T: Send>(bytes: usize, job: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(bytes);
    std::thread::scope(|scope| thread.spawn_scoped(scope, job).unwrap().join().unwrap())
}

/// Wraps x, where `#0` stands, until a path has the most nodes that the format allows.
fn deepest(layer: &str) -> Expr {
    let (before, after) = layer.split_once("#0").unwrap();
    expr(&format!(
        "{}x{}",
        before.repeat(DEPTH - 1),
        after.repeat(DEPTH - 1)
    ))
}

#[test]
fn the_deepest_formulas_replay_on_a_small_stack() {
    // The model recurses, and needs far more.
    let files = on_a_stack_of(16 << 20, || {
        let mut files = Vec::new();
        let wide = || near2("0", ["1", "2"], "0", "2").claiming(magnitude("1e9"));
        let with_p =
            |trace: Trace2, layer| trace.with(|trace| trace.p.result = deepest(layer)).file();
        for layer in ["-#0", "abs(#0)", "(#0 + 0)", "(1*#0)", "(#0^1)"] {
            let first = near("0", ["1", "2"], "0", "2").with(|trace| trace.p = deepest(layer));
            files.extend([
                first.file(),
                with_p(wide(), layer),
                with_p(wide().by(JOINT), layer),
            ]);
        }
        for layer in ["(#0 < 3 ? x : 0)", "(3 < x ? 0 : #0)", "e5m2(#0)"] {
            let code = || wide().of_floats("e5m2", &[60, 61, 65]);
            files.extend([SEPARATE, JOINT, RUN].map(|method| with_p(code().by(method), layer)));
        }
        files
    });
    for file in files {
        let theorem = on_a_stack_of(SMALL_STACK, || outcome(&file)).unwrap();
        assert!(theorem.len() > 2 * DEPTH, "{theorem}");
    }
}

#[test]
fn the_meter_stops_powers_that_the_count_admits() {
    let powers = |terms| {
        let p = "((((1/(1 + x/2^80))^1048575)^1048575)^1048575)^1048575";
        let trace = near(p, ["0", "1"], "0", "4")
            .with_piece(|piece| (piece.bits, piece.p.terms) = (2_047, terms));
        trace.file()
    };
    assert!(outcome(&powers(4)).is_ok());
    assert_eq!(outcome(&powers(512)), Err("piece 1: limit: work".into()));
}

#[test]
fn a_weight_of_the_backward_sweep_has_a_largest_size() {
    // v31 is 2^(2^31). The values stay 0, while the weight of the first grows.
    let squares: String = (0..31)
        .map(|k| format!("; v{} = v{k}*v{k}", k + 1))
        .collect();
    let scaled = |factors: &str| {
        let code = format!("0*{factors}, where v0 = 2{squares}");
        outcome(
            &near2(&code, ["1", "5/4"], "0", "0")
                .of_floats("e5m2", &[60, 62])
                .file(),
        )
    };
    assert!(scaled("v31*v30").is_ok());
    assert_eq!(
        scaled("v31*v31*v30"),
        Err("piece 1: limit: magnitude".into())
    );
}
