//! The decoder's new checks: tags, flags, names, scopes and sizes.

use super::*;
use dashu_int::IBig;

const TAG: &str = "unknown tag";
const FLAG: &str = "a flag is neither 0 nor 1";
const LIST: &str = "limit: list length";
const IN_CONSTANT: &str = "x stands in a constant";
const OUTSIDE_CODE: &str = "a rounding stands outside the code";

fn with_p(p: &str) -> Trace2 {
    plain2().with(|trace| trace.p = program(p))
}

#[track_caller]
fn at_most(name: &str, most: usize, reason: &str, make: impl Fn(usize) -> Trace2) {
    admitted(name, make(most));
    refused(name, make(most + 1), reason);
}

#[test]
fn the_samples_are_valid() {
    for (number, sample) in samples2().into_iter().enumerate() {
        accepted(&format!("sample-{number}"), sample);
    }
}

#[test]
fn format_1_has_none_of_the_new_forms() {
    for (name, p) in [
        ("sinpi", "x + sinpi(0)"),
        ("cospi", "x*cospi(0)"),
        ("branch", "(0 < 1 ? x : 0)"),
        ("undefined", "undefined"),
        ("named", "#0"),
        ("rounding", "x*e5m2(1)"),
    ] {
        let trace = plain().with(|trace| trace.p = expr(p));
        refused_file(&format!("{name}-in-format-1"), &trace.file(), TAG);
    }
}

#[test]
fn each_tag_has_its_range() {
    let code = |result| {
        plain2()
            .with_input("e5m2")
            .with(|trace| trace.p.result = result)
    };
    for tag in [-1, 5] {
        refused(
            &format!("tag-input-{tag}"),
            plain2().with(|trace| trace.input = Some(tag)),
            TAG,
        );
        refused(
            &format!("tag-ulp-{tag}"),
            plain2().in_unit(Unit::Ulp(tag)),
            TAG,
        );
        refused(
            &format!("tag-rounding-{tag}"),
            code(Expr::Round(tag, Expr::X.into())),
            TAG,
        );
        refused(&format!("tag-method-{tag}"), plain2().by(tag), TAG);
    }
    refused("tag-function", code(Expr::Call(29, Expr::X.into())), TAG);
}

#[test]
fn bytes_that_the_model_cannot_hold_are_refused() {
    let trace = at_zero("0", Some(["0", "0"]));
    let Verdict2::Refuted(bound, witness) = &trace.verdict else {
        unreachable!("it is a refutation")
    };
    let programs = 1 + trace.f.encoded().len() + trace.p.encoded().len();
    let unit = programs + trace.intervals.encoded().len();
    let from_and_to = unit + 8 + bound.encoded().len() + witness.point.encoded().len();
    for (name, place, byte, reason) in [
        ("flag-input", 0, 2, FLAG),
        ("tag-expression", 9, 10, TAG),
        ("flag-end", programs + 8, 2, FLAG),
        ("tag-unit", unit, 4, TAG),
        ("flag-from-and-to", from_and_to, 2, FLAG),
    ] {
        let mut body = trace.encoded();
        body[place] = byte;
        refused_file(&format!("format2-{name}"), &sealed2(&body), reason);
    }
    refused(
        "flag-divided",
        plain2().with_piece(|piece| piece.divided = 2),
        FLAG,
    );
    refused(
        "flag-excepted",
        plain2().with_piece(|piece| piece.excepted = 2),
        FLAG,
    );
}

#[test]
fn a_name_cannot_mislead_the_reader() {
    let named = |name: &[u8]| {
        with_p("a, where a = x").with(|trace| trace.p.definitions[0].name = name.into())
    };
    for (number, name) in ["X", "Pi", "x_1", "z9", &"n".repeat(32)].iter().enumerate() {
        accepted(&format!("name-{number}"), named(name.as_bytes()));
    }
    let bad = [
        "",
        "x",
        "pi",
        "inf",
        "undefined",
        "1",
        "1a",
        "_a",
        "a b",
        "a-b",
        "a\n",
        "a\0",
        "\u{445}",
        "a\u{e9}",
    ];
    for (number, name) in bad.iter().enumerate() {
        refused(
            &format!("name-{number}"),
            named(name.as_bytes()),
            "bad name",
        );
    }
    refused("name-in-latin-1", named(b"a\xe9"), "bad name");
    refused("name-too-long", named(&[b'n'; 33]), LIST);
    refused("name-twice", with_p("#1, where a = 5; a = x"), "bad name");
    accepted(
        "name-in-two-programs",
        with_p("a, where a = x").against("a, where a = 0"),
    );
}

#[test]
fn a_named_value_comes_before_its_use() {
    accepted("named-in-order", with_p("b, where a = x; b = a"));
    for (name, trace) in [
        ("itself", with_p("a, where a = a")),
        ("later", with_p("a, where a = b; b = x")),
        ("past-the-last", with_p("#1, where a = x")),
        (
            "negative",
            with_p("a, where a = x").with(|trace| trace.p.result = Expr::Named(-1)),
        ),
        ("of-f-in-p", with_p("x + #0").against("a, where a = 0")),
        (
            "of-p-in-w",
            with_p("x*a, where a = 1").in_unit(weighted("#0")),
        ),
    ] {
        refused(&format!("named-{name}"), trace, "unknown name");
    }
}

#[test]
fn a_constant_has_no_x_no_name_and_no_rounding() {
    let code = |p: &str| {
        near2(&format!("{p}, where a = 1"), ["1", "2"], "1", "0")
            .of_floats("e5m2", &[60, 61, 62, 63, 64, 65])
    };
    type Holding<'a> = &'a dyn Fn(&str) -> Trace2;
    let places: [(&str, Holding); 6] = [
        ("double", &|one| code(&format!("double({one})"))),
        ("single", &|one| code(&format!("single(0 + {one})"))),
        ("end", &|one| code("1").on([one, "2"])),
        ("bound", &|one| code("1").claiming(magnitude(one))),
        ("point", &|one| {
            at_zero("0", Some(["0", "0"]))
                .on(["0", "1"])
                .with_witness(|w| w.point = expr(one))
        }),
        ("to", &|one| {
            at_zero("a, where a = 1", Some(["0", one])).with_input("e5m2")
        }),
    ];
    for (place, holding) in places {
        accepted(
            &format!("branch-in-{place}"),
            holding("(0 < 1 ? 1 : undefined)"),
        );
        refused(
            &format!("x-in-{place}"),
            holding("(0 < 1 ? 1 : x)"),
            IN_CONSTANT,
        );
        refused(&format!("name-in-{place}"), holding("#0"), IN_CONSTANT);
        refused(
            &format!("rounding-in-{place}"),
            holding("e5m2(1)"),
            OUTSIDE_CODE,
        );
    }
}

#[test]
fn only_code_has_roundings() {
    // An expansion drops roundings, so each of these would be proved. e5m2(1.1) is 1.
    let zero = "e5m2(1.1) - 1.1";
    let real = |p: &str| near2(p, ["1", "2"], "0", "1/1024");
    let code = || real("0").of_floats("e5m2", &[60, 65]);
    accepted("no-rounding", code());
    refused("rounding-in-real-p", real(zero), OUTSIDE_CODE);
    refused(
        "rounding-in-a-definition",
        real(&format!("a, where a = {zero}")),
        OUTSIDE_CODE,
    );
    refused("rounding-in-f", code().against(zero), OUTSIDE_CODE);
    refused(
        "rounding-in-w",
        code().in_unit(weighted("e5m2(1)")),
        OUTSIDE_CODE,
    );
}

#[test]
fn each_list_is_limited() {
    at_most("intervals", 64, LIST, |count| {
        plain2().with(|trace| trace.intervals = vec![interval(["0", "1"]); count])
    });
    at_most("covers", 64, LIST, |count| {
        plain2().with(|trace| *trace.covers_mut() = vec![vec![]; count])
    });
    at_most("cells", 65_536, LIST, |count| {
        plain2()
            .by(RUN)
            .with_piece(|piece| piece.cells = vec![0; count])
    });
    // The length is refused before the entries are missed.
    let trace = plain2().with(|trace| trace.covers_mut()[0].clear());
    let body = trace.encoded();
    for (name, before, most) in [
        ("definitions", &body[..1], 20_000),
        ("pieces", &body[..body.len() - 12], 65_536),
    ] {
        let file = |length: i64| sealed2(&[before, &length.encoded()].concat());
        refused_file(&format!("format2-within-{name}"), &file(most), "truncated");
        refused_file(&format!("format2-{name}"), &file(most + 1), LIST);
    }
}

#[test]
fn a_literal_may_be_longer() {
    let with_literal = |digits, point| {
        let literal = Literal {
            hexadecimal: 0,
            digits,
            point,
            exponent: 0,
        };
        plain2().with(|trace| trace.f.result = Expr::Literal(literal))
    };
    at_most("digits", 5_120, "limit: integer size", |bytes| {
        with_literal(IBig::ONE << (8 * bytes - 1), 0)
    });
    at_most("point", 12_500, "limit: literal point", |point| {
        with_literal(IBig::ONE, point as i32)
    });
}

#[test]
fn nodes_are_counted_over_all_definitions() {
    // f, the result of p, the ends and the bound, which are one node each.
    let others = 5;
    at_most("nodes", 20_000, "limit: expression size", |count| {
        let definition = |k: usize| Definition {
            name: format!("v{k}").into(),
            value: if k == 0 { Expr::X } else { Expr::Named(0) },
        };
        plain2()
            .claiming(magnitude("1"))
            .with(|trace| trace.p.definitions = (0..count - others).map(definition).collect())
    });
}

#[test]
fn each_definition_may_be_as_deep_as_an_expression() {
    let nested = |depth, leaf| (1..depth).fold(leaf, |u, _| Expr::Round(0, Box::new(u)));
    let test = move || {
        at_most("nesting", 1_000, "limit: nesting", |depth| {
            with_p("0, where a = 0").with_input("e5m2").with(|trace| {
                trace.p.definitions[0].value = nested(depth, Expr::X);
                trace.p.result = nested(1_000, Expr::Named(0));
            })
        });
    };
    // The model recurses.
    std::thread::Builder::new()
        .stack_size(8 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}
