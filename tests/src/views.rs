//! `show`, `verify`, `report` and `export` on what only format 2 can state.

use serde_json::json;

use crate::desk::*;
use crate::report::Page;

const TAIL: &str = r#"
function = "tanh(x)"
approximation = "x < 0 ? -1 : 1"
interval = [["-inf", "-3"], ["2", "inf"]]
bound = "0.04"
"#;

/// One rounding, of a value that is not exact: the error fills [-1/2, 1/2].
const SQUARE: &str = r#"
function = "x^2"
approximation = "x*x"
interval = ["1", "1.25"]
arithmetic = "binary32"
bound = "0.6 ulp"
"#;

fn checked(code: i32, claim: &str) -> Desk {
    let desk = Desk::new();
    desk.write("a.toml", claim).expect(code, "check a.toml");
    desk
}

fn page(desk: &Desk) -> Page {
    Page::wide(&desk.expect(0, "report a.trace").stdout)
}

#[test]
fn show_gives_every_interval_and_the_pieces_that_reach_infinity() {
    let desk = checked(0, TAIL);
    let shown = &desk.rows(0, "show a.trace")[0];
    assert_eq!(shown["intervals"], json!([["-inf", "-3"], ["2", "inf"]]));
    let pieces = shown["pieces"].as_array().unwrap();
    let last = pieces.last().unwrap();
    assert_eq!(
        (&last["method"], &last["interval"]),
        (&json!("far"), &json!(1))
    );
    let text = desk.expect(0, "show -v a.trace").stdout;
    assert_mentions(&text, "piece 1: -inf <= x <= -");
}

#[test]
fn show_counts_the_floats_of_the_interval() {
    let shown = &checked(0, SQUARE).rows(0, "show a.trace")[0];
    assert_eq!([&shown["input"], &shown["ulp_format"]], ["binary32"; 2]);
    let pieces = shown["pieces"].as_array().unwrap().iter();
    let ranks: Vec<_> = pieces
        .flat_map(|piece| piece["cells"].as_array().unwrap())
        .collect();
    // The rank of a positive float is its bits.
    assert_eq!(*ranks[0], 1f32.to_bits().to_string());
    assert_eq!(**ranks.last().unwrap(), (1.25f32.to_bits() + 1).to_string());
}

#[test]
fn verify_tells_a_claim_with_round_off_from_its_neighbours() {
    let desk = checked(0, SQUARE);
    desk.expect(0, "verify a.toml a.trace");
    for (old, new, part) in [
        ("arithmetic", "output", "input format"),
        (
            "arithmetic =",
            "input = 'binary16'\narithmetic =",
            "input format",
        ),
        ("x*x", "x*x + 0", "approximation"),
        ("0.6 ulp", "0.6", "kind of error"),
    ] {
        desk.write("a.toml", SQUARE.replace(old, new));
        let rows = desk.rows(2, "verify a.toml a.trace");
        assert_eq!(column(&rows, "status"), ["stale"]);
        assert_mentions(column(&rows, "message")[0], part);
    }
}

#[test]
fn the_plot_breaks_between_intervals_and_compresses_their_tails() {
    let page = page(&checked(0, TAIL));
    assert_mentions(&page.0, "(-∞, -3] or [2, ∞)");
    assert_mentions(&page.0, "logarithmic");
    assert_eq!(page.path("curve").matches('M').count(), 2);
    // 1 - tanh(2) = 0.0359724...
    assert_mentions(page.detail("Worst sample"), "0.0359724 (2^-4.8) near x = 2");
    assert!(!page.0.contains("has gaps"));
}

#[test]
fn a_bound_that_varies_is_plotted_as_a_share_of_it() {
    let claim = "function = 'x^2'\napproximation = '0'\ninterval = [0, 1]\nbound = '1 + x'";
    page(&checked(0, claim)).assert_draws((0, 0), |x| -x * x / (1.0 + x));
}

#[test]
fn the_sampled_round_off_lies_within_the_proved_bounds() {
    let page = page(&checked(0, SQUARE));
    assert_mentions(page.detail("Round-off"), "Included, for each binary32");
    assert_mentions(page.detail("Proof"), "2097153 floats");
    let highest = |class| {
        let heights = page.points(class, (0, 0)).into_iter().map(|at| at.1.abs());
        heights.fold(0.0, f64::max)
    };
    assert!((0.48..0.51).contains(&highest("samples")));
    assert!((0.495..0.6).contains(&highest("proved")));
}

#[test]
fn round_off_is_split_up_and_a_refutation_can_be_reproduced() {
    let desk = checked(0, SQUARE);
    let text = desk.expect(0, "bound a.toml").stdout;
    for part in ["of which", "round-off", "costliest", "x*x"] {
        assert_mentions(&text, part);
    }
    desk.write("a.toml", SQUARE.replace("0.6", "0.4"));
    let row = &desk.rows(1, "check a.toml")[0];
    let x = hexadecimal(row["witness"].as_str().unwrap());
    let computed = hexadecimal(row["round_off"]["computed"].as_str().unwrap());
    assert_eq!(computed, f64::from(x as f32 * x as f32));
    let error: f64 = row["round_off"]["error"].as_str().unwrap().parse().unwrap();
    assert!((error - (computed - x * x) * 2f64.powi(23)).abs() < 1e-3 && error.abs() > 0.4);
}

fn hexadecimal(text: &str) -> f64 {
    let (digits, exponent) = text.strip_prefix("0x").unwrap().split_once('p').unwrap();
    let places = digits
        .split_once('.')
        .map_or(0, |(_, behind)| behind.len() as i32);
    let whole = u64::from_str_radix(&digits.replace('.', ""), 16).unwrap();
    whole as f64 * 2f64.powi(exponent.parse::<i32>().unwrap() - 4 * places)
}

#[test]
fn export_says_what_it_cannot_prove() {
    let branch = "function = 'x'\napproximation = 'min(x, 1)'\ninterval = [0, 2]\nbound = 2";
    for (claim, reason) in [
        (SQUARE, "includes round-off"),
        (TAIL, "has an infinite interval"),
        (branch, "has a branch"),
    ] {
        let refused = checked(0, claim).expect(2, "export --coq a.trace");
        assert_mentions(&refused.stderr, reason);
    }
}

const KERNEL: &str = "/* sin, near 0 */\n\
    float sine(float x, float y) {\n  float z = x * x;\n  return x + (x * z * -0.16666f + y);\n}\n";

#[test]
fn one_command_bounds_a_source_file_and_says_that_nothing_may_be_fused() {
    let desk = Desk::new();
    let flags = "--code sine --with y=0 -f sin(x) -i [1/64,1/32] --ulp";
    let rows = desk
        .write("s.c", KERNEL)
        .rows(0, &format!("bound s.c {flags}"));
    let upper: f64 = column(&rows, "upper")[0].parse().unwrap();
    assert!((0.5..0.6).contains(&upper), "{upper}");
    assert_eq!(column(&rows, "unit"), ["ulp"]);
    assert_mentions(column(&rows, "message")[0], "-ffp-contract=off");
    let real = desk.rows(
        0,
        &format!("bound s.c {flags} --arithmetic real --output binary32"),
    );
    assert!(real[0]["round_off"].is_null() && real[0]["message"].is_null());
    desk.write("t.c", "static const double t[] = {1, 1, 0.5};");
    desk.expect(0, "check t.c --symbol t -f exp(x) -i [0,1/8] -b 4e-4");
}

#[test]
fn verify_and_report_read_the_source_again() {
    let desk = Desk::new();
    let claim = "function = 'sin(x)'\ninterval = ['1/64', '1/32']\nbound = '1 ulp'\n\
        code = { file = '../src/s.c', function = 'sine', with = { y = '0' } }";
    desk.write("src/s.c", KERNEL).write("c/s.toml", claim);
    desk.expect(0, "check c --out e");
    let page = desk.expect(0, "report c e").stdout;
    for part in ["<dt>File<dd>../src/s.c", "<dd>sine", "no operations fused"] {
        assert_mentions(&page, part);
    }
    for (old, new, status) in [
        ("near 0", "for small x", "proved"),
        ("0.16666f", "0.16667f", "stale"),
        ("x * z * -0.16666f", "x * (z * -0.16666f)", "stale"),
    ] {
        desk.write("src/s.c", KERNEL.replace(old, new));
        let rows = desk.run("verify --json c e").json_rows();
        assert_eq!(column(&rows, "status"), [status]);
    }
}
