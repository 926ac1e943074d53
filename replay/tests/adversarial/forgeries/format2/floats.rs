//! The floats of an interval, cells and running (F1 to F3).
//!
//! In e5m2, the ranks 60 to 64 are the floats 1, 1.25, 1.5, 1.75 and 2.

use super::*;

const ONE_TO_TWO: [&str; 2] = ["1", "2"];

/// Says that p is 0, where it is 0 without its roundings.
fn zero(p: &str, ranks: &[i64]) -> Trace2 {
    near2(p, ONE_TO_TWO, "0", "0").of_floats("e5m2", ranks)
}

#[test]
fn a_rank_names_its_float() {
    for (tag, name) in (0..).zip(FORMATS) {
        let (top, normal) = (top_rank(tag), 1 << (SHAPES[tag as usize].0 - 1));
        for rank in [1, normal - 1, 2 * normal + 1, -3 * normal, top] {
            let float = float_of(tag, rank);
            let at = |rank: i64| {
                let trace = near2("0", ["0", "0"], "0", "0")
                    .by(POINT)
                    .of_floats(name, &[rank, rank + 1]);
                let trace =
                    trace.with(|trace| trace.intervals[0] = [(); 2].map(|()| Some(float.expr())));
                trace.with_piece(|Piece2 { base, .. }| {
                    [base.start, base.centre, base.end] = [(); 3].map(|()| float.number())
                })
            };
            accepted(&format!("rank-{name}-{rank}"), at(rank));
            refused(&format!("rank-{name}-{rank}"), at(rank - 1), UNCOVERED);
        }
    }
}

#[test]
fn an_unbounded_interval_ends_with_the_last_float() {
    for (tag, name) in (0..).zip(FORMATS) {
        let top = top_rank(tag);
        let line = |first: i64, next: i64| {
            let cells = |centre, cells| Piece2 {
                cells,
                ..piece2(FAR, [centre; 2], "0", "0")
            };
            let one = (SHAPES[tag as usize].1 - 1) << (SHAPES[tag as usize].0 - 1);
            let middle = Piece2 {
                cells: vec![-one, one],
                ..piece2(SEPARATE, ["-1", "1"], "0", "0")
            };
            let cover = vec![
                cells("-1", vec![first, -one]),
                middle,
                cells("1", vec![one, next]),
            ];
            proof2("0", ["-inf", "inf"], magnitude("0"), cover).with_input(name)
        };
        accepted(&format!("all-{name}"), line(-top, top + 1));
        accepted(
            &format!("all-{name}-by-large-ends"),
            line(-top, top + 1).on(["-1e400", "1e400"]),
        );
        refused(
            &format!("all-{name}-but-the-first"),
            line(1 - top, top + 1),
            UNCOVERED,
        );
        refused(
            &format!("all-{name}-but-the-last"),
            line(-top, top),
            UNCOVERED,
        );
        refused(
            &format!("all-{name}-and-one-before"),
            line(-top - 1, top + 1),
            CELLS,
        );
        refused(
            &format!("all-{name}-and-one-after"),
            line(-top, top + 2),
            CELLS,
        );
        refused(
            &format!("all-{name}-and-every-rank"),
            line(i64::MIN, i64::MAX),
            CELLS,
        );
    }
}

/// Says by running it that p is 0, on pieces with these ends and ranks.
fn run(p: &str, cuts: &[([&str; 2], &[i64])]) -> Trace2 {
    let piece = |&(ends, ranks): &([&str; 2], &[i64])| Piece2 {
        cells: ranks.into(),
        ..piece2(RUN, ends, "0", "0")
    };
    proof2(
        p,
        ONE_TO_TWO,
        magnitude("0"),
        cuts.iter().map(piece).collect(),
    )
    .with_input("e5m2")
}

#[test]
fn the_cells_hold_just_the_floats_of_the_interval() {
    let whole = |p, ranks| run(p, &[(["1/2", "4"], ranks)]);
    let (first, middle, last) = ("(1 < x ? 0 : 5)", "0/(x - 1.5)", "(x < 2 ? 0 : 5)");
    accepted("cells", whole("0", &[60, 62, 65]));
    accepted(
        "cells-after-the-first",
        whole(first, &[61, 65]).on(["1 + 1e-15", "2"]),
    );
    accepted(
        "cells-before-the-last",
        whole(last, &[60, 64]).on(["1", "2 - 1e-15"]),
    );
    refused(
        "cells-without-the-first",
        whole(first, &[61, 65]),
        UNCOVERED,
    );
    refused("cells-without-the-last", whole(last, &[60, 64]), UNCOVERED);
    refused(
        "cells-in-doubt",
        whole(first, &[61, 65]).on(["1 + (pi - pi)", "2"]),
        UNCOVERED,
    );
    // There is no float in these intervals, but the theorem says that there is.
    refused(
        "cells-before-the-interval",
        whole("0", &[60, 61]).on(["1.1", "1.2"]),
        UNCOVERED,
    );
    refused(
        "cells-after-the-interval",
        whole("0", &[61, 62]).on(["1.1", "1.2"]),
        UNCOVERED,
    );
    refused(
        "cells-empty",
        whole("5", &[61, 61]).on(["1.1", "1.2"]),
        CELLS,
    );
    refused(
        "cells-of-one-rank",
        whole("5", &[61]).on(["1.1", "1.2"]),
        CELLS,
    );
    refused("cells-of-no-piece", run("5", &[]), "no pieces");
    refused("cells-descending", whole("0", &[60, 63, 62, 65]), CELLS);
    let two = |p, second| run(p, &[(["1", "5/4"], &[60, 62]), (["3/2", "2"], second)]);
    accepted("cells-of-two-pieces", two("0", &[62, 65]));
    refused("cells-with-a-gap", two(middle, &[63, 65]), CELLS);
    refused("cells-missing", two(middle, &[]), CELLS);
}

#[test]
fn each_float_lies_in_its_piece() {
    let within = |p, ends| {
        near2(p, ends, "0", "0")
            .on(ONE_TO_TWO)
            .of_floats("e5m2", &[60, 65])
    };
    accepted("floats-in-a-wider-piece", within("0", ["0", "3"]));
    refused(
        "float-before-its-piece",
        within("0", ["9/8", "2"]).against("(1 < x ? 0 : 5)"),
        UNCOVERED,
    );
    refused(
        "float-after-its-piece",
        within("0", ["1", "15/8"]).against("(x < 2 ? 0 : 5)"),
        UNCOVERED,
    );
    let point = near2("x", ["1", "1"], "1", "0").by(POINT).on(["1", "1.25"]);
    refused(
        "two-floats-in-a-point",
        point.of_floats("e5m2", &[60, 62]),
        UNCOVERED,
    );
}

#[test]
fn an_exception_excuses_one_float_and_never_the_code() {
    let hole = |p, ranks, end| {
        near2(p, ["0", "1"], "0", "0")
            .against("0/x")
            .on(["0", end])
            .of_floats("e5m2", ranks)
            .except_at("0")
    };
    let two = |p| hole(p, &[0, 1, 2], "2^-16");
    refused("only-float-excepted", hole("0", &[0, 1], "2^-17"), NO_POINT);
    pair("code-excepted", two("0"), two("0/x"), EXCEPTION);
    // Half the least float rounds to 0.
    let lost = || two("e5m2(x/2) - x/2");
    pair(
        "other-float-excepted",
        lost().claiming(magnitude("2^-17")),
        lost(),
        EXCEEDS,
    );
}

#[test]
fn every_float_of_every_cell_counts() {
    // Of 1 and 1.25, the rounding is exact at one.
    for (name, u) in [("first", "19/8 - x/2"), ("last", "x*x")] {
        let code = format!("e5m2(u) - u, where u = {u}");
        let two = |ranks: &[i64]| zero(&code, ranks).on(["1", "1.25"]);
        for (cells, trace) in [
            ("one", two(&[60, 62])),
            ("two", two(&[60, 61, 62])),
            ("run", two(&[60, 62]).by(RUN)),
        ] {
            pair(
                &format!("{name}-of-{cells}"),
                trace.clone().claiming(magnitude("1/4")),
                trace,
                EXCEEDS,
            );
        }
    }
    piece_refused(
        "cells-on-false-records",
        zero("0", &[60, 65]).against("x"),
        REMAINDER,
    );
}

#[test]
fn a_run_takes_f_from_its_record() {
    let against = |f, record: Taylor| {
        zero("x", &[60, 65])
            .against(f)
            .by(RUN)
            .with_piece(|piece| piece.base.f = record)
    };
    let line = |remainder| taylor(4, 1, polynomial("1", &[1, 1]), remainder);
    pair(
        "run-record",
        against("x", line("0")),
        against("x + 1/8", line("0")),
        REMAINDER,
    );
    let off = || against("x + 1/8", line("1/8"));
    pair(
        "run-remainder",
        off().claiming(magnitude("1/8")),
        off().claiming(magnitude("1/9")),
        EXCEEDS,
    );
    let moved = |f| {
        against(f, taylor(4, 1, polynomial("1/2", &[3, 1]), "0"))
            .with_piece(|piece| piece.base.centre = number("3/2"))
    };
    accepted("run-centred", moved("x"));
    // With `root`, this record is right in t, and would be read as a line in x.
    let root = against("1 + sqrt(x - 1)", line("0")).with_piece(|piece| piece.base.root = 1);
    piece_refused("run-root", root, METHOD);
    piece_refused(
        "run-limit",
        against("x", line("0")).with_limit_at("1"),
        METHOD,
    );
    piece_refused(
        "run-without-input",
        near2("5", ONE_TO_TWO, "0", "0").by(RUN),
        METHOD,
    );
    let overflow = |p| zero(p, &[60, 65]).by(RUN);
    pair(
        "run-overflow",
        overflow("0*binary16(x*32752)"),
        overflow("0*binary16(x*32760)"),
        UNDEFINED,
    );
    let in_ulps = |high| off().in_unit(ulp("e5m2")).claiming(magnitude(high));
    pair("run-in-ulps", in_ulps("1"), in_ulps("0.49"), EXCEEDS);
}
