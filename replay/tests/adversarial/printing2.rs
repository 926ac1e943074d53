//! The theorem's text in format 2 (spec/format2.md).

use crate::model::*;
use fastrand::Rng;

fn theorem(trace: &Trace2) -> String {
    pappus_replay::replay(&trace.file()).unwrap().to_string()
}

/// The text of p, if it is defined and moderate at x = 0.
fn printed(p: Program) -> Option<String> {
    let trace = at_zero("0", Some(["-1e9", "1e9"]))
        .with_input("e5m2")
        .with(|trace| trace.p = p);
    let text = pappus_replay::replay(&trace.file()).ok()?.to_string();
    Some(
        text.split_once("p(x) = ")?
            .1
            .split_once("\neach format")?
            .0
            .into(),
    )
}

#[test]
fn each_verdict_and_unit_has_its_text() {
    let expected = [
        "f(x) = 0\n\
         p(x) = (x < 0 ? 1/x : (x < 2 ? s : undefined)), where\n  s = cospi(0)*x\n\
         e(x) = (p(x) - f(x))/w(x)\n\
         w(x) = 2\n\
         bounded: 0.5 <= sup |e(x)| <= 1 for x in (-inf, -2] or [0, 1]\n",
        "f(x) = 0\n\
         p(x) = e5m2(x/3)\n\
         each format rounds to nearest, ties to even; overflow is undefined\n\
         e(x) = (p(x) - f(x))/ulp(f(x))\n\
         ulp(y) = 2^(max(floor(log2 |y|), -14) - 2), as in e5m2\n\
         proved: |e(x)| <= 2^16 for all e5m2 x in [1, 2]\n",
        "f(x) = 0\n\
         p(x) = binary16(1e9*pi)\n\
         each format rounds to nearest, ties to even; overflow is undefined\n\
         e(x) = (p(x) - f(x))/f(x)\n\
         refuted: it is false that |e(x)| <= -1e999 for all binary32 x in [0, 0]\n\
         at x = 0, p(x) is undefined\n",
    ];
    assert_eq!(samples2().each_ref().map(theorem), expected);
    let refuted = at_zero("a, where a = 3", Some(["1", "1.5"])).against("a, where a = 1");
    let refuted = refuted
        .in_unit(weighted("a, where a = 2"))
        .on(["-inf", "inf"]);
    assert_eq!(
        theorem(&refuted.claiming(range("-1", "0.5"))),
        "f(x) = a, where\n  a = 1\n\
         p(x) = a, where\n  a = 3\n\
         e(x) = (p(x) - f(x))/w(x)\n\
         w(x) = a, where\n  a = 2\n\
         refuted: it is false that -1 <= e(x) <= 0.5 for all x in (-inf, inf)\n\
         at x = 0, 1 <= e(x) <= 1.5\n"
    );
}

#[test]
fn each_format_has_its_ulp() {
    for (name, numbers) in FORMATS.into_iter().zip([
        "-14) - 10",
        "-126) - 7",
        "-126) - 23",
        "-1022) - 52",
        "-14) - 2",
    ]) {
        let text = theorem(&at_zero("0", Some(["0", "0"])).in_unit(ulp(name)));
        let line = format!("ulp(y) = 2^(max(floor(log2 |y|), {numbers}), as in {name}");
        assert_eq!(text.lines().nth(3), Some(&*line));
        assert!(!text.contains("rounds"), "{text}");
    }
}

#[test]
fn the_new_forms_get_no_parentheses() {
    let long = format!("0.{}1", "0".repeat(12_499));
    for text in [
        "-(-x < x + 1 ? -1 : 2*x)",
        "(x < 1 ? 2 : undefined^2)^(1 < x ? -undefined : 3)",
        "sinpi((x < 1 ? 2 : 3))*cospi(x - 1)",
        "((x < 1 ? 2 : 3) < 4 ? 5 : 6)",
        "-binary16(-x)",
        "bfloat16(x + 1)^binary32(2)/binary64(e5m2(3))",
        "(-a)*B_2^a, where\n  a = 1 + x\n  unused = 1/0\n  B_2 = -a",
        &long,
    ] {
        assert_eq!(printed(program(text)).as_deref(), Some(text));
    }
}

fn random_text(rng: &mut Rng, depth: u32, named: usize) -> String {
    if depth == 0 {
        return match rng.usize(..named + 3) {
            k if k < named => format!("#{k}"),
            _ => rng.choice(["x", "2", "0.30", "pi"]).unwrap().into(),
        };
    }
    let [a, b, u, v] =
        [depth - 1, 0, depth - 1, depth / 2].map(|depth| random_text(rng, depth, named));
    match rng.u32(0..6) {
        0 => format!("(-{u})"),
        1 => format!("({a} < {b} ? {u} : {v})"),
        2 => format!("{}({u})", rng.choice(FORMATS).unwrap()),
        _ => format!(
            "({u} {} {v})",
            rng.choice(["+", "-", "*", "/", "^"]).unwrap()
        ),
    }
}

#[test]
fn the_text_reads_back_as_the_verified_program() {
    let (mut rng, mut defined) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let [a, b, result] =
            [0, 1, 2].map(|named| random_text(&mut rng, 2 + named as u32 / 2, named));
        let p = program(&format!("{result}, where a = {a}; b = {b}"));
        if let Some(text) = printed(p.clone()) {
            assert_eq!(program(&text), p, "{text}");
            defined += 1;
        }
    }
    assert!(defined > 100, "only {defined} were defined");
}

#[test]
fn each_exception_is_named_once_and_no_other_limit_is() {
    let limit = |ends, centre, excepted| {
        let mut piece = Piece2 {
            excepted,
            ..piece2(SEPARATE, ends, "0", "0")
        };
        (piece.base.centre, piece.base.limit) = (number(centre), 1);
        piece
    };
    let covers = vec![
        vec![
            limit(["1/2", "1"], "1", 1),
            limit(["1", "2"], "1", 1),
            limit(["2", "3"], "3", 0),
        ],
        vec![limit(["-1", "-1/4"], "-1/2", 1)],
        vec![limit(["1", "2"], "1", 1)],
    ];
    let intervals = [["1/2", "3"], ["-1", "-1/4"], ["1", "2"]];
    let verdict = Verdict2::Proved(magnitude("0"), covers);
    let text = theorem(&statement2("0/(x - 1) + 0/(x + 0.5)", &intervals, verdict));
    assert_eq!(
        text.lines().skip(4).collect::<Vec<_>>(),
        [
            "except at x = 1, where e(x) is undefined",
            "except at x = -1/2, where e(x) is undefined"
        ]
    );
}
