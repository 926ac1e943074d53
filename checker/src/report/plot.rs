//! One claim's error curve as SVG.

use std::fmt::Write;

use super::axis::Axis;
use super::curve::Curve;
use super::envelope::Envelope;
use super::extrema::MOST_EXTREMA;
use super::label::approximate;
use super::layout::{Layout, text_width};
use super::markup::{escaped, shortened};
use super::numeric_claim::NumericClaim;
use super::outline::{Outline, Point};
use super::points::compare;
use super::sample::{Sample, extent};
use crate::numeric::Interval;
use crate::statement::{Bound, Expr, Unit};
use crate::trace::Conclusion;

pub const STYLE: &str = include_str!("plot.css");

const LEGEND_LINE: f64 = 20.0;
/// A limit further from the curve than this many times its height would flatten it.
const FURTHEST_LIMIT: usize = 5;
/// More cuts than these are only ticks at the foot.
const MOST_FULL_CUTS: usize = 40;

struct Plot<'a> {
    claim: &'a NumericClaim<'a>,
    curve: &'a Curve,
    layout: &'a Layout,
    up: Axis,
    body: String,
    /// The class of each kind of mark that was drawn, and its name.
    legend: Vec<(&'static str, String)>,
}

/// `head` goes first inside the element, for the style of a file that stands alone.
pub fn svg(claim: &NumericClaim, curve: &Curve, layout: &Layout, head: &str) -> String {
    let window = window(claim, curve);
    let mut plot = Plot {
        claim,
        curve,
        layout,
        up: Axis::new(&window.lower(), &window.upper()),
        body: String::new(),
        legend: Vec::new(),
    };
    plot.axes();
    if let Some(envelope) = &curve.envelope {
        plot.limits();
        plot.round_off(envelope);
    } else {
        plot.cuts();
        plot.limits();
        plot.error();
    }
    plot.marks();
    let (height, Layout { class, width, .. }) = (plot.legend(), layout);
    let function = shortened(&claim.trace.problem.function, 80);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot {class}\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         aria-label=\"The error of an approximation of {}\">\n{head}{}</svg>\n",
        escaped(function),
        plot.body
    )
}

/// The heights that the plot shows.
fn window(claim: &NumericClaim, curve: &Curve) -> Interval {
    let limits = &claim.limits;
    let mut heights: Vec<_> = curve.samples.iter().filter_map(Sample::height).collect();
    if curve.has_pole {
        heights = away_from_poles(&curve.samples);
        heights.extend([limits.low.middle(), limits.high.middle()]);
    }
    let core = extent(heights.into_iter(), claim).unwrap_or_else(|| limits.high.int(0));
    let reach = core.radius().times(2 * FURTHEST_LIMIT).plus_minus();
    let reach = &core + &reach;
    let mut window = core.clone();
    for limit in [limits.low.middle(), limits.high.middle()] {
        if core.is_point() || reach.lower().at_most(&limit) && limit.at_most(&reach.upper()) {
            window = window.hull(&limit);
        }
    }
    // What is left of a flat curve's height is rounding.
    let is_flat = window.width_size() < window.size() + 16 - i64::from(claim.bits);
    match (window.is_zero(), is_flat) {
        (true, _) => window.widened(0),
        (_, true) => window.widened(window.size() - 2),
        _ => &window + &window.radius().over(7).plus_minus(),
    }
}

/// The middle nine tenths of the heights at even steps.
fn away_from_poles(samples: &[Sample]) -> Vec<Interval> {
    let steps = samples.chunk_by(|a, b| (a.place * 100.0).floor() == (b.place * 100.0).floor());
    let mut heights: Vec<_> = steps.filter_map(|step| step[0].height()).collect();
    heights.sort_by(compare);
    let outliers = heights.len() / 20;
    heights[outliers..heights.len() - outliers].to_vec()
}

impl Plot<'_> {
    fn path(&mut self, class: &str, data: &str) {
        if !data.is_empty() {
            _ = writeln!(self.body, "<path class=\"{class}\" d=\"{data}\"/>");
        }
    }

    fn text(&mut self, class: &str, (x, y): Point, text: &str) {
        let text = escaped(text);
        _ = writeln!(
            self.body,
            "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{text}</text>"
        );
    }

    fn point(&self, sample: &Sample) -> Option<Point> {
        let (layout, level) = (self.layout, self.up.place(&sample.height()?));
        Some((layout.x_at(sample.place), layout.y_at(level)))
    }

    fn axes(&mut self) {
        let layout = self.layout;
        let &Layout {
            left,
            right,
            top,
            bottom,
            ..
        } = layout;
        let name = match self.claim.trace.problem.unit {
            Unit::Absolute => "p(x) − f(x)",
            Unit::Relative => "(p(x) − f(x))/f(x)",
            Unit::Ulp(_) => "(p(x) − f(x))/ulp(f(x))",
            Unit::Weighted(_) => "(p(x) − f(x))/w(x)",
        };
        let (across, up) = (self.claim.scale.ticks(), self.up.ticks(name, 'c'));
        let (mut grid, mut frame) = (String::new(), format!("M{left} {top}V{bottom}H{right}"));
        for (place, label) in &up.marks {
            let y = layout.y_at(*place);
            let is_zero = up.zero == Some(*place);
            let lines = if is_zero { &mut frame } else { &mut grid };
            _ = write!(lines, "M{left} {y:.1}H{right}");
            self.text("end", (left - 7.0, y + 4.0), label);
        }
        let widest = across.marks.iter().map(|(_, label)| text_width(label));
        let room = (right - left) / across.marks.len() as f64;
        let stride = ((widest.fold(0.0, f64::max) + 6.0) / room).ceil() as usize;
        let is_zero = |(place, _): &(f64, String)| across.zero == Some(*place);
        let anchor = across.marks.iter().position(is_zero).unwrap_or(0);
        for (index, (place, label)) in across.marks.iter().enumerate() {
            _ = write!(frame, "M{:.1} {bottom}v5", layout.x_at(*place));
            if index.abs_diff(anchor) % stride.max(1) == 0 {
                self.text("middle", (layout.x_at(*place), bottom + 19.0), label);
            }
        }
        self.path("grid", &grid);
        self.path("frame", &frame);
        self.text(
            "title middle",
            (layout.x_at(0.5), bottom + 39.0),
            &across.title,
        );
        self.text("title", (self.layout.margin, top - 11.0), &up.title);
    }

    fn cuts(&mut self) {
        let layout = self.layout;
        let &Layout { top, bottom, .. } = layout;
        let pieces = self.claim.trace.pieces();
        let cuts = pieces.iter().skip(1);
        let cuts = cuts.map(|piece| self.claim.point(&piece.start.value()));
        let cuts = cuts.filter(|cut| self.claim.contains(cut));
        let mut places: Vec<_> = cuts
            .map(|cut| layout.x_at(self.claim.scale.place(&cut)))
            .collect();
        places.dedup_by(|next, kept| *next - *kept < 1.0);
        if places.is_empty() {
            return;
        }
        let top = match places.len() > MOST_FULL_CUTS {
            true => bottom - 7.0,
            false => top,
        };
        let lines = places.iter().map(|x| format!("M{x:.1} {top}V{bottom}"));
        self.path("cut", &lines.collect::<String>());
        self.legend
            .push(("cut", format!("{} pieces", pieces.len())));
    }

    fn limits(&mut self) {
        let layout = self.layout;
        let &Layout { left, right, .. } = layout;
        let limits = &self.claim.limits;
        let [low, high] = [&limits.low, &limits.high].map(|limit| self.up.place(limit));
        let strip = |from: f64, to: f64| match layout.y_at(from) > layout.y_at(to) {
            true => format!(
                "M{left} {:.1}H{right}V{:.1}H{left}z",
                layout.y_at(from),
                layout.y_at(to)
            ),
            false => String::new(),
        };
        self.path("outside", &(strip(0.0, low) + &strip(high, 1.0)));
        if let Some(least) = &limits.least {
            let strips = strip(self.up.place(least), high) + &strip(low, self.up.place(&-least));
            self.path("enclosure", &strips);
        }
        let (mut lines, mut absent) = (String::new(), Vec::new());
        for (place, limit) in [(low, &limits.low), (high, &limits.high)] {
            if (0.0..=1.0).contains(&place) {
                _ = write!(lines, "M{left} {:.1}H{right}", layout.y_at(place));
            } else {
                let arrow = if place < 0.0 { '↓' } else { '↑' };
                absent.push(format!("{arrow} {}", approximate(limit, 3)));
            }
        }
        self.path("bound", &lines);
        if !absent.is_empty() {
            let note = format!("bound off the scale: {}", absent.join(", "));
            self.text("note end", (right, self.layout.note_line), &note);
        }
        self.legend.insert(0, ("bound", self.name_of_bound()));
    }

    fn name_of_bound(&self) -> String {
        let limits = &self.claim.limits;
        let brief = |expr: &Expr, value: &Interval| match expr.to_string() {
            text if text.len() <= 14 => text,
            _ => format!("≈ {}", approximate(value, 5)),
        };
        match &self.claim.trace.conclusion {
            // With round-off, the two ends of an enclosure can lie far apart.
            Conclusion::Bounded { .. } if self.curve.envelope.is_some() => {
                format!("upper end ≈ {}", approximate(&limits.high, 5))
            }
            Conclusion::Bounded { .. } => format!("max |error| ≈ {}", approximate(&limits.high, 5)),
            Conclusion::Proved { bound, .. } | Conclusion::Refuted { bound, .. } => match bound {
                Bound::Magnitude(high) => format!("bound {}", brief(high, &limits.high)),
                Bound::Range(low, high) => {
                    let (low, high) = (brief(low, &limits.low), brief(high, &limits.high));
                    format!("range {low} to {high}")
                }
            },
        }
    }

    fn error(&mut self) {
        let samples = &self.curve.samples;
        let is_shown = |sample: &Sample| {
            let place = sample.height().map(|height| self.up.place(&height));
            place.is_some_and(|place| (0.0..=1.0).contains(&place))
        };
        // The line runs to the edge of the plot, but not along it or across a pole.
        let mut points = Vec::new();
        for (at, sample) in samples.iter().enumerate() {
            if at > 0 && !is_shown(sample) && !is_shown(&samples[at - 1]) {
                points.push(None);
            }
            points.push(self.point(sample));
        }
        let outline = Outline::of(&points);
        self.path("band", &outline.band);
        self.path("curve", &outline.line);
        self.legend.insert(0, ("curve", "error".into()));
    }

    fn round_off(&mut self, envelope: &Envelope) {
        let layout = self.layout;
        let level = |height: &Interval| (2.0 * layout.y_at(self.up.place(height))).round() / 2.0;
        let polygon = |corners: Vec<Point>| {
            let corner = |(place, y)| format!("{:.0} {y}", layout.x_at(place));
            let corners: Vec<_> = corners.into_iter().map(corner).collect();
            format!("M{}z", corners.join(" "))
        };
        let proved: String = envelope.outlines(level).into_iter().map(polygon).collect();
        if !proved.is_empty() {
            self.path("proved", &proved);
            self.legend.push(("proved", "proved".into()));
        }
        let points = self.curve.samples.iter().filter_map(|s| self.point(s));
        let dots: String = points.map(|(x, y)| format!("M{x:.0} {y:.0}h0")).collect();
        self.path("samples", &dots);
        self.legend.insert(0, ("samples", "sampled floats".into()));
    }

    fn marks(&mut self) {
        let curve = self.curve;
        let mut extrema: Vec<_> = curve.extrema.iter().collect();
        if extrema.len() >= MOST_EXTREMA {
            extrema = curve.worst(self.claim).into_iter().collect();
        }
        self.mark("extremum", "extrema", extrema);
        self.mark("limit", "0/0", &curve.at_limits);
        match self.claim.trace.conclusion {
            Conclusion::Refuted { .. } => {
                self.mark("counterexample", "counterexample", &curve.at_witness);
            }
            _ => self.mark("witness", "witness", &curve.at_witness),
        }
    }

    fn mark<'s>(
        &mut self,
        class: &'static str,
        name: &str,
        samples: impl IntoIterator<Item = &'s Sample>,
    ) {
        let points = samples.into_iter().filter_map(|sample| self.point(sample));
        let shapes: String = points.map(|point| shape(class, point)).collect();
        if !shapes.is_empty() {
            self.path(class, &shapes);
            self.legend.push((class, name.into()));
        }
    }

    /// Gives the height of the whole picture.
    fn legend(&mut self) -> f64 {
        let (mut x, mut y) = (self.layout.margin, self.layout.bottom + 64.0);
        for (class, name) in std::mem::take(&mut self.legend) {
            if x > self.layout.margin && x + 24.0 + text_width(&name) > self.layout.width {
                (x, y) = (self.layout.margin, y + LEGEND_LINE);
            }
            self.path(&format!("{class} key"), &shape(class, (x + 9.0, y)));
            self.text("label", (x + 24.0, y + 4.0), &name);
            x += 40.0 + text_width(&name);
        }
        y + 16.0
    }
}

/// The path of a mark about a point.
fn shape(class: &str, (x, y): Point) -> String {
    let circle = |r: f64| format!("m-{r} 0a{r} {r} 0 1 0 {0} 0a{r} {r} 0 1 0-{0} 0", 2.0 * r);
    let strokes = match class {
        "extremum" | "samples" => "h0".into(),
        "limit" => circle(4.5),
        "witness" => circle(7.0),
        "counterexample" => "m-6-6l12 12m0-12l-12 12".into(),
        "cut" => "m0-7v14".into(),
        _ => "m-9 0h18".into(),
    };
    format!("M{x:.1} {y:.1}{strokes}")
}
