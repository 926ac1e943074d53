//! The charges for work and memory, against a count written from spec/format2.md.

use super::*;

const WORK: &str = "limit: work";
const MEMORY: &str = "limit: memory";
const BASE_WORK: i64 = 1 << 34;
const WORK_PER_BYTE: i64 = 1 << 20;
const MOST_WORK: i64 = 1 << 38;

/// With this many pieces at this precision, one unit of cost in each outweighs a byte.
const PIECES: usize = 16;
const DEAR: i32 = 16_384;

struct Evaluation {
    terms: i64,
    bits: i64,
    slow: bool,
}

impl Evaluation {
    fn new(terms: i32, bits: i32, slow: bool) -> Evaluation {
        Evaluation {
            terms: terms.into(),
            bits: bits.into(),
            slow,
        }
    }

    fn weight(&self) -> i64 {
        (self.bits / 64 + if self.slow { 64 } else { 8 }).pow(2)
    }

    /// The length of a node, and the sum of the own shares in its tree.
    fn measure(&self, expr: &Expr, named: &[i64]) -> (i64, i64) {
        let (n, operands) = (self.terms, operands(expr));
        let below: Vec<(i64, i64)> = operands.iter().map(|u| self.measure(u, named)).collect();
        let [i, j] = [0, 1].map(|k| below.get(k).map_or(1, |operand| operand.0));
        let d = if i + j > 2 { n } else { 1 };
        let (length, share) = match expr {
            Expr::X => return (2 + i64::from(self.slow), 0),
            Expr::Literal(_) => (1, 0),
            Expr::Named(k) => (named[*k as usize], 0),
            Expr::Round(..) | Expr::Undefined | Expr::Neg(_) => (i, i),
            Expr::Branch(..) => (n, n * n),
            Expr::Binary(0 | 1, ..) => (i.max(j), i.max(j)),
            Expr::Binary(2, ..) => (i + j - 1, i * j),
            Expr::Binary(3, ..) => (d, d * j),
            Expr::Call(22 | 23, _) => (d, 8 * (d * d + 32 * self.bits)),
            Expr::Binary(..) | Expr::Pi | Expr::Call(..) => (d, 8 * (d * d + self.bits)),
        };
        (
            length.min(n),
            share + below.iter().map(|operand| operand.1).sum::<i64>(),
        )
    }

    fn charge(&self, program: &Program) -> i64 {
        let (mut named, mut cost) = (Vec::new(), 64 * size(program));
        for definition in &program.definitions {
            let (length, shares) = self.measure(&definition.value, &named);
            named.push(length.min(self.terms));
            cost += shares + length;
        }
        (cost + self.measure(&program.result, &named).1) * self.weight()
    }

    fn charge_constant(&self, result: &Expr) -> i64 {
        self.charge(&Program {
            definitions: vec![],
            result: result.clone(),
        })
    }
}

fn operands(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Neg(u) | Expr::Call(_, u) | Expr::Round(_, u) => vec![u],
        Expr::Binary(_, u, v) => vec![u, v],
        Expr::Branch(compared, sides) => compared.iter().chain(&**sides).collect(),
        _ => vec![],
    }
}

/// The number of nodes and definitions.
fn size(program: &Program) -> i64 {
    let defined = program
        .definitions
        .iter()
        .map(|each| 1 + each.value.nodes().len());
    (defined.sum::<usize>() + program.result.nodes().len()) as i64
}

fn with_weight(trace: &Trace2, evaluation: &Evaluation) -> i64 {
    let weight = match &trace.unit {
        Unit::Weighted(w) => evaluation.charge(w),
        _ => 0,
    };
    evaluation.charge(&trace.p) + weight
}

fn work_of_piece(trace: &Trace2, piece: &Piece2) -> i64 {
    let Piece2 {
        base,
        method,
        cells,
        ..
    } = piece;
    let slow = base.fractions | base.limit | base.root == 1 || *method == FAR;
    let f_terms = if [JOINT, FAR].contains(method) {
        base.p.terms
    } else {
        base.f.terms
    };
    let [of_f, of_p] = [f_terms, base.p.terms].map(|terms| Evaluation::new(terms, base.bits, slow));
    let recorded = [&base.f.polynomial, &base.p.polynomial, &base.h];
    let k: i64 = recorded
        .iter()
        .map(|each| each.coefficients.len() as i64)
        .sum();
    let m = match cells[..] {
        [first, .., last] if *method == RUN => (last - first).abs(),
        _ if slow => cells.len() as i64,
        _ => 64 * cells.len() as i64,
    };
    let sweeps = 4 * m * (size(&trace.p) + 16);
    of_f.charge(&trace.f) + with_weight(trace, &of_p) + (k * k + sweeps) * of_p.weight()
}

fn work(trace: &Trace2) -> i64 {
    let Verdict2::Bounded(least, high, witness, covers) = &trace.verdict else {
        unreachable!("only a bounded trace has every part");
    };
    let ends = || trace.intervals.iter().flatten().flatten();
    let statement = Evaluation::new(1, trace.bits, false);
    let at_witness = Evaluation::new(1, witness.bits, witness.fractions == 1);
    let claimed = witness.error.iter().flatten().chain([&witness.point]);
    ends()
        .chain([least, high])
        .map(|u| statement.charge_constant(u))
        .sum::<i64>()
        + ends()
            .chain(claimed)
            .map(|u| at_witness.charge_constant(u))
            .sum::<i64>()
        + at_witness.charge(&trace.f)
        + with_weight(trace, &at_witness)
        + covers
            .iter()
            .flatten()
            .map(|piece| work_of_piece(trace, piece))
            .sum::<i64>()
}

/// A trace whose first piece alone takes more than the work that every trace is allowed.
fn laden(p: &str) -> Trace2 {
    let mut piece = piece2(SEPARATE, ["0", "1"], "0", "0");
    (piece.base.bits, piece.base.f.terms, piece.base.p.terms) = (DEAR, 7, 5);
    let covers = vec![vec![piece; PIECES / 2]; 2];
    let verdict = Verdict2::Bounded(expr("0"), expr("0"), witness2("0", None), covers);
    let trace = statement2(p, &[["1", "0"], ["0", "inf"]], verdict).with_input("e5m2");
    trace.with_piece(|Piece2 { base, .. }| {
        base.f.polynomial.coefficients = integers(&[1; 330]);
        base.h.coefficients = integers(&[1; 330]);
    })
}

fn with_each(trace: Trace2, edit: impl FnMut(&mut Piece2)) -> Trace2 {
    trace.with(|trace| trace.pieces_mut().for_each(edit))
}

/// The shortest file that pays for this trace is admitted, and one byte less is not.
#[track_caller]
fn paid_exactly(name: &str, trace: Trace2) {
    let length = ((work(&trace) - BASE_WORK) as u64).div_ceil(WORK_PER_BYTE as u64) as usize;
    admitted(&format!("work-{name}"), trace.clone().padded_to(length));
    refused(&format!("work-{name}"), trace.padded_to(length - 1), WORK);
}

#[test]
fn each_new_node_is_charged() {
    for (name, p) in [
        ("rounding", "x*e5m2(x*x)"),
        ("undefined", "x*undefined"),
        ("branch", "x*(1 < x*x ? x*x*x : x/x)"),
        ("constant-branch", "x*(1 < 2 ? 3 : 4)"),
        ("named", "a*b*b, where a = x; b = a*a; unused = b/a"),
    ] {
        paid_exactly(name, laden(p));
    }
    paid_exactly(
        "sinpi",
        with_each(laden("x*sinpi(x)"), |piece| piece.base.bits = DEAR / 2),
    );
}

#[test]
fn each_method_is_charged() {
    for method in [SEPARATE, JOINT, FAR, POINT, RUN] {
        let trace = laden("a*x, where a = x")
            .against("x*(1/x)")
            .in_unit(weighted("x/(x*x)"));
        paid_exactly(
            &format!("method-{method}"),
            with_each(trace, |piece| piece.method = method),
        );
    }
}

#[test]
fn cells_and_runs_are_charged() {
    for (name, method, ranks, limit) in [
        ("cells", SEPARATE, &[0, 1_000, 2_000][..], 0),
        ("slow-cells", JOINT, &[0, 1_000], 1),
        ("run", RUN, &[-7, 900, 30], 0),
        ("run-backwards", RUN, &[30, -7], 0),
        ("run-of-one-rank", RUN, &[5], 0),
    ] {
        let edit = |piece: &mut Piece2| {
            (piece.method, piece.cells, piece.base.limit) = (method, ranks.into(), limit)
        };
        paid_exactly(name, with_each(laden("a*a, where a = e5m2(x)"), edit));
    }
    let every_rank = plain2()
        .by(RUN)
        .of_floats("binary64", &[i64::MIN, i64::MAX]);
    refused("work-run-of-every-rank", every_rank, WORK);
}

#[test]
fn ends_and_the_witness_are_charged() {
    let ends = || {
        laden("a, where a = x*x")
            .in_unit(weighted("x + 1"))
            .with(|trace| trace.intervals.push(interval(["-inf", "(0 < 1 ? 2 : 3)"])))
    };
    paid_exactly("ends", ends().with(|trace| trace.bits = DEAR));
    for (fractions, error) in [(0, None), (1, Some(["1/3", "-1"]))] {
        let witness = Witness2 {
            bits: DEAR,
            fractions,
            ..witness2("1/2", error)
        };
        paid_exactly(
            &format!("witness-{fractions}"),
            ends().with_witness(|old| *old = witness),
        );
    }
}

#[test]
fn no_file_buys_more_than_the_most_work() {
    let run = |floats| {
        laden("0")
            .by(RUN)
            .with_piece(|piece| piece.cells = vec![0, floats])
    };
    let each = work(&run(1)) - work(&run(0));
    let fitting = (MOST_WORK - work(&run(0))) / each;
    let long = |floats| run(floats).padded_to((MOST_WORK / WORK_PER_BYTE) as usize);
    admitted("most-work", long(fitting));
    refused("most-work", long(fitting + 1), WORK);
}

#[test]
fn definitions_and_branches_hold_their_terms() {
    // With a weight of 256, the limit is 32 series of 512 terms.
    let holding = |p: &str| {
        near2(p, ["1", "2"], "0", "99")
            .with_piece(|piece| (piece.base.p.terms, piece.base.bits) = (512, 15_872))
            .padded_to(1 << 18)
    };
    let named = |count: usize| {
        let lines: String = (1..count).map(|k| format!("; v{k} = v0")).collect();
        holding(&format!("0, where v0 = 1/x{lines}"))
    };
    admitted("memory-definitions", named(31));
    refused("memory-definitions", named(32), MEMORY);
    // Each of these branches holds three series and one term, on top of what its sides hold.
    let chain = |count: usize| format!("{}0{}", "(0 < 1 ? 0 : ".repeat(count), ")".repeat(count));
    let sides = |count| holding(&format!("(0 < 1 ? {} : {})", chain(4), chain(count)));
    admitted("memory-branches", sides(5));
    refused("memory-branches", sides(6), MEMORY);
}
