//! `pappus report`. The plots are read as a person reads them: against the labels of their axes.

use crate::desk::*;
use crate::programs::repository;

type Point = (f64, f64);

const HARRISON: &str = r#"
function = "exp(x) - 1"
coefficients = ["0", "1", "8388676/2^24", "11184876/2^26"]
interval = ["-0.010831", "0.010831"]
bound = "2^-33.2"
"#;

fn between<'a>(text: &'a str, opening: &str, closing: &str) -> impl Iterator<Item = &'a str> {
    let inner = move |rest: &'a str| rest.split_once(closing).unwrap().0;
    text.split(opening).skip(1).map(inner)
}

pub struct Page(pub String);

impl Page {
    fn of(command: &str, [function, approximation, interval, bound]: [&str; 4]) -> Page {
        let desk = Desk::new();
        let claim = format!(
            "function = \"{function}\"\napproximation = \"{approximation}\"\n\
             interval = {interval}\nbound = {bound}\n"
        );
        let checked = desk
            .write("a.toml", claim)
            .run(&format!("{command} a.toml"));
        assert!(checked.code <= 1, "{}", checked.stdout);
        Page::wide(&desk.expect(0, "report a.trace").stdout)
    }

    /// Without the plot for phones.
    pub fn wide(html: &str) -> Page {
        let narrow = between(html, "class=\"plot narrow\"", "</svg>").next();
        Page(html.replace(narrow.unwrap(), ""))
    }

    pub fn detail(&self, name: &str) -> &str {
        let rest = self.0.split_once(&format!("<dt>{name}<dd>")).unwrap().1;
        rest.lines().next().unwrap()
    }

    pub fn path(&self, class: &str) -> &str {
        let rest = self.0.split_once(&format!("class=\"{class}\" d=\""));
        rest.map_or("", |(_, rest)| rest.split_once('"').unwrap().0)
    }

    /// From a pixel to what the labels say there, in units of 10^unit.
    fn scale(&self, class: &str, coordinate: &str, unit: i32) -> impl Fn(f64) -> f64 + use<> {
        let opening = format!("<text class=\"{class}\"");
        let tick = |label: &str| {
            let pixel = between(label, coordinate, "\"").next().unwrap();
            let text = label.split_once('>').unwrap().1;
            let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
            let value = format!("{digits}e{}", exponent.parse::<i32>().unwrap() - unit);
            (pixel.parse().unwrap(), value.parse().unwrap())
        };
        let ticks: Vec<Point> = between(&self.0, &opening, "</").map(tick).collect();
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        move |pixel| first.1 + (last.1 - first.1) * (pixel - first.0) / (last.0 - first.0)
    }

    /// The corners of a path, or the places of its marks, in these powers of ten.
    pub fn points(&self, class: &str, (across, up): (i32, i32)) -> Vec<Point> {
        let x = self.scale("middle", " x=\"", across);
        let y = self.scale("end", " y=\"", up);
        let strokes = self.path(class).split('M').skip(1);
        let absolute = strokes.map(|stroke| stroke.split(['m', 'h', 'z']).next().unwrap());
        let numbers = absolute.flat_map(|stroke| stroke.split(' '));
        let numbers: Vec<f64> = numbers.map(|number| number.parse().unwrap()).collect();
        // A label's baseline lies four pixels below its tick.
        let points = numbers.chunks(2).map(|at| (x(at[0]), y(at[1] + 4.0)));
        points.collect()
    }

    /// To a hundredth of the curve's height, between its corners too.
    #[track_caller]
    pub fn assert_draws(&self, units: (i32, i32), error: impl Fn(f64) -> f64) {
        let points = self.points("curve", units);
        let height = points.iter().map(|at| at.1.abs()).fold(0.0, f64::max);
        assert!(points.len() > 8);
        for pair in points.windows(2) {
            let middle = ((pair[0].0 + pair[1].0) / 2.0, (pair[0].1 + pair[1].1) / 2.0);
            for (x, y) in [pair[0], middle, pair[1]] {
                assert!((y - error(x)).abs() < height / 100.0, "{y} at {x}");
            }
        }
    }
}

#[track_caller]
fn assert_marks(points: &[Point], (x, y): Point, tolerance: f64) {
    let is_near = |at: &Point| (at.0 - x).abs() < tolerance && (at.1 - y).abs() < tolerance;
    assert!(points.iter().any(is_near), "{points:?}");
}

#[test]
fn a_page_has_the_theorem_and_hash_that_replay_prints_and_loads_nothing() {
    let desk = Desk::new();
    desk.write("claims/a.toml", true_claim());
    desk.write("claims/sub/b.toml", false_claim());
    desk.expect(1, "check claims --out evidence");
    desk.expect(0, "report evidence --out report.html");
    let page = desk.text("report.html");
    let replayed = desk.shell("pappus-replay evidence/a.trace evidence/sub/b.trace");
    assert_eq!(replayed.stdout.lines().count(), 11);
    for line in replayed.stdout.lines() {
        assert_mentions(&page, &line.replace("sha256: ", "").replace('<', "&lt;"));
    }
    // The largest error is 3.35953e-4.
    for part in [">1 proved<", ">1 refuted<", "16% under", "12% over"] {
        assert_mentions(&page, part);
    }
    assert!(between(&page, "href=\"", "\"").all(|target| target.starts_with('#')));
    for loader in ["<script", "<link", "src=", "url(", "@import"] {
        assert!(!page.contains(loader), "{loader}");
    }
    assert_eq!(page, desk.expect(0, "report -j 1 evidence").stdout);
}

#[test]
fn the_curve_is_right_at_any_scale_under_a_tight_or_loose_bound() {
    // On [-10^-k, 10^-k] the error is -x^3/6: about 2^-132, 2^-262 and 2^-1198.
    for k in [13, 26, 120] {
        for bound in [format!("\"2e-{}\"", 3 * k + 1), "1".into()] {
            let interval = format!("[\"-1e-{k}\", \"1e-{k}\"]");
            let page = Page::of("check", ["exp(x)", "1 + x + x^2/2", &interval, &bound]);
            page.assert_draws((-k, -3 * k), |x| -x.powi(3) / 6.0);
            assert_eq!(page.0.contains("off the scale"), bound == "1");
        }
    }
}

#[test]
fn the_curve_is_right_far_from_zero() {
    let tangent = "sin(10^22) + cos(10^22)*(x - 10^22)";
    let interval = r#"["10^22 - 2^-10", "10^22 + 2^-10"]"#;
    let page = Page::of("check", ["sin(x)", tangent, interval, "4.1e-7"]);
    assert_mentions(&page.0, ">x − 1e22<");
    page.assert_draws((0, 0), |t| 1e22f64.sin() * t * t / 2.0);
}

#[test]
fn the_curve_passes_through_a_limit() {
    let page = Page::of("check", ["sin(x)/x", "1.05", "[-1, 1]", "0.3"]);
    page.assert_draws((0, 0), |x| 0.05 + x * x / 6.0 - x.powi(4) / 120.0);
    assert_eq!(page.path("curve").matches('M').count(), 1);
    assert_marks(&page.points("limit", (0, 0)), (0.0, 0.05), 0.002);
}

#[test]
fn a_narrow_spike_is_drawn_whatever_the_verdict() {
    let spike = "x/1000 + exp(-(10^9*(x - 0.3137))^2)";
    for (command, bound, mark) in [
        ("check", "0.5", "counterexample"),
        ("check", "1e20", "extremum"),
        ("bound", "1", "witness"),
    ] {
        let page = Page::of(command, [spike, "0", "[0, 1]", bound]);
        assert_marks(&page.points("curve", (0, 0)), (0.3137, -1.0), 0.005);
        let marks = page.points(mark, (0, 0));
        assert!(
            marks
                .iter()
                .any(|at| (at.0 - 0.3137).abs() < 0.005 && at.1 < -0.5)
        );
    }
}

#[test]
fn thousands_of_periods_become_their_envelope() {
    let wave = "sin(60000*pi*x)*(1 + x)/2";
    let page = Page::of("check", [wave, "0", "[0, 1]", "1.01"]);
    let band = page.points("band", (0, 0));
    assert!(page.path("curve").is_empty() && band.len() > 100);
    for (x, y) in band {
        assert!((y.abs() - (1.0 + x) / 2.0).abs() < 0.03, "{y} at {x}");
    }
}

#[test]
fn a_narrow_range_off_zero_fills_the_plot() {
    let range = r#"["3 - 1e-41", "3 + 3e-41"]"#;
    let page = Page::of("check", ["0", "3 + x*(1 - x)/10^40", "[0, 1]", range]);
    assert_mentions(&page.0, "f(x) − 3<");
    page.assert_draws((0, -40), |x| x * (1.0 - x));
    assert_marks(&page.points("extremum", (0, -40)), (0.5, 0.25), 0.005);
    assert_eq!(page.detail("Margin"), "25% under");
}

#[test]
fn a_single_point_and_a_tiny_margin_are_told_exactly() {
    let page = Page::of("check", ["exp(x)", "2.718", "[1, 1]", "3e-4"]);
    let worst = "-0.000281828 (-2^-11.79) near x = 1";
    assert_eq!(page.detail("Worst sample"), worst);
    let page = Page::of("check", ["sin(x)", "0", "[0, 2]", "\"1 + 1e-30\""]);
    assert_eq!(page.detail("Margin"), "1e-28% under");
}

#[test]
fn what_is_amiss_in_an_archive_is_named_and_does_not_count() {
    let desk = Desk::new();
    for name in ["altered", "damaged", "good", "missing"] {
        desk.write(&format!("claims/{name}.toml"), true_claim());
    }
    desk.expect(0, "check claims --out ev");
    desk.write("other.toml", exp_claim("1"));
    desk.expect(0, "check other.toml");
    desk.write("ev/altered.trace", desk.read("other.trace"));
    desk.write("ev/damaged.trace", &desk.read("ev/good.trace")[..99]);
    desk.rename("ev/missing.trace", "ev/unlisted.trace");
    let done = desk.expect(2, "report ev");
    for status in ["altered", "damaged", "missing", "unlisted"] {
        assert_mentions(&done.stderr, &format!("{status}.trace: {status}: "));
        assert_mentions(&done.stdout, &format!(">1 {status}<"));
    }
    assert_mentions(&done.stdout, ">1 proved<");
    assert_eq!(done.stdout.matches("plot wide").count(), 1);
    assert_mentions(&desk.expect(2, "report claims").stderr, "holds no trace");
    assert_mentions(&desk.expect(2, "report --svg ev").stderr, "one trace");
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let desk = Desk::new();
    desk.write("in/<b>\"&\u{202e}.toml", true_claim());
    desk.expect(0, "check in");
    desk.write("in/<i>.trace", "no trace");
    let page = desk.expect(2, "report in").stdout;
    assert_mentions(&page, r"&lt;b&gt;&quot;&amp;\u{202e}.trace");
    assert!(!page.contains("<b>") && !page.contains("<i>"));
}

#[test]
fn the_output_never_replaces_evidence() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    let before = [desk.read("a.toml"), desk.read("a.trace")];
    for command in ["report", "export --coq"] {
        for out in ["a.trace", "a.toml", "SHA256SUMS", ".", "absent/page"] {
            let done = desk.expect(2, &format!("{command} a.trace --out {out}"));
            assert_mentions(&done.stderr, out);
        }
    }
    assert_eq!(before, [desk.read("a.toml"), desk.read("a.trace")]);
}

#[test]
fn the_picture_in_the_docs_is_the_plot_of_harrisons_polynomial() {
    let desk = Desk::new();
    desk.write("a.toml", HARRISON).expect(0, "check a.toml");
    let fresh = desk.expect(0, "report --svg a.trace").stdout;
    let saved = std::fs::read_to_string(repository().join("docs/harrison.svg")).unwrap();
    let [second, third] = [8388676.0 / 2f64.powi(24), 11184876.0 / 2f64.powi(26)];
    for svg in [fresh, saved] {
        assert!(svg.starts_with("<svg xmlns=") && svg.contains("<style>"));
        Page(svg).assert_draws((0, 0), |x| x + x * x * (second + x * third) - x.exp_m1());
    }
}

#[cfg(unix)]
#[test]
fn a_page_that_is_written_again_keeps_its_permissions() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;

    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    let page = desk.write("r.html", "private").path("r.html");
    fs::set_permissions(&page, Permissions::from_mode(0o600)).unwrap();
    desk.expect(0, "report a.trace --out r.html");
    assert_mentions(&desk.text("r.html"), "exp(x)");
    assert_eq!(
        fs::metadata(page).unwrap().permissions().mode() & 0o777,
        0o600
    );
}

#[test]
fn the_plot_for_phones_shows_the_same_curve() {
    let desk = Desk::new();
    desk.write("a.toml", true_claim()).expect(0, "check a.toml");
    let page = desk.expect(0, "report a.trace").stdout;
    let narrow = between(&page, "plot narrow\"", "</svg>").next().unwrap();
    assert_mentions(narrow, "viewBox=\"0 0 340 ");
    Page(narrow.into()).assert_draws((0, 0), |x| 1.0 + x + x * x / 2.0 - x.exp());
}

#[test]
fn refutations_come_first_and_each_claim_says_where_it_comes_from() {
    let desk = Desk::new();
    let sourced = |source, claim| format!("source = \"{source}\"\n{claim}");
    desk.write("c/a.toml", sourced("<first>", true_claim()))
        .write("c/b.toml", sourced("second", true_claim()))
        .write("c/z.toml", sourced("third", false_claim()))
        .expect(1, "check c --out e");
    let page = desk.expect(0, "report c e").stdout;
    assert_eq!(page, desk.expect(0, "report e --claims c").stdout);
    let sources: Vec<_> = between(&page, "<dt>Source<dd>", "\n").collect();
    assert_eq!(sources, ["third", "&lt;first&gt;", "second"]);
    for part in [
        "not part of the theorem",
        "\"Interval\">[0, 1/8]",
        "\"Error\">absolute",
    ] {
        assert_mentions(&page, part);
    }
    desk.write("c/z.toml", sourced("third", exp_claim("1")));
    let done = desk.expect(2, "report c e");
    assert_mentions(&done.stderr, "c/z.toml: missing");
    assert_mentions(&done.stdout, "None of the given claims");
    assert!(!done.stdout.contains("third"));
}

#[test]
fn coefficients_stand_in_a_table_as_they_were_written() {
    let rows = |polynomial| {
        let page = Page::of("check", ["0", polynomial, "[0, 1]", "99"]).0;
        let exact = between(&page, "<td><code>", "</code>").collect::<Vec<_>>();
        let powers = between(&page, "<tr><td>", "<").collect::<String>();
        format!("{powers}: {}", exact.join(" "))
    };
    assert_eq!(
        rows("1 + x*(0.50 - x*(x*(0x1p-3 - x*pi)))"),
        "0134: 1 0.50 -0x1p-3 pi"
    );
    assert_eq!(rows("x - x^3/6 + 0.1*x^5 - x^7"), "1357: 1 -(1/6) 0.1 -1");
    let shifted = "1 + (x - 1)*(2 + (x - 1)*(3 + (x - 1)*4))";
    assert_eq!(rows(shifted), "0123: 1 2 3 4");
    assert_eq!(rows("1 + x + (x^2 + x)"), ": ");
    let quotient = "(1 + x*(2 + x*(3 + x*4)))/(5 + x^2*(6 + x*(7 + x*8)))";
    assert_eq!(rows(quotient), "01230234: 1 2 3 4 5 6 7 8");
    let page = Page::of("check", ["0", quotient, "[0, 1]", "99"]);
    assert_mentions(&page.0, "p(x) = P₁(x)/P₂(x)\n");
}
