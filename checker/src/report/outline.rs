//! Samples as short SVG paths: a line, and a band where the curve turns too often to be followed.

use std::fmt::Write;

/// In pixels.
const COLUMN: f64 = 4.0;
const TOLERANCE: f64 = 0.08;
/// A column with this many turns of more than a pixel is drawn as a band.
const CROWDED: usize = 4;

pub type Point = (f64, f64);

#[derive(Default)]
pub struct Outline {
    pub line: String,
    pub band: String,
}

impl Outline {
    /// The points run from left to right, and a `None` breaks the line.
    pub fn of(points: &[Option<Point>]) -> Outline {
        let mut outline = Outline::default();
        for run in points.split(Option::is_none) {
            outline.add(&run.iter().flatten().copied().collect::<Vec<_>>());
        }
        outline
    }

    fn add(&mut self, run: &[Point]) {
        let column_of = |point: &Point| (point.0 / COLUMN).floor();
        let columns: Vec<_> = run.chunk_by(|a, b| column_of(a) == column_of(b)).collect();
        let crowded: Vec<_> = columns.iter().map(|c| turns(c) >= CROWDED).collect();
        // A lone column is a spike, and a lone gap in a band is chance.
        let is_band = |at: usize| {
            let near = &crowded[at.saturating_sub(2)..columns.len().min(at + 3)];
            2 * near.iter().filter(|is_crowded| **is_crowded).count() > near.len()
        };
        let indices: Vec<_> = (0..columns.len()).collect();
        let mut first: usize = 0;
        for group in indices.chunk_by(|a, b| is_band(*a) == is_band(*b)) {
            let stretch = &columns[group[0]..][..group.len()];
            let after = first + stretch.iter().map(|column| column.len()).sum::<usize>();
            if is_band(group[0]) {
                self.band += &(path(&envelope(stretch)) + "z");
            } else {
                let joined = &run[first.saturating_sub(1)..run.len().min(after + 1)];
                self.line += &path(&simplified(joined));
            }
            first = after;
        }
    }
}

fn turns(column: &[Point]) -> usize {
    let steps = column.windows(2).map(|pair| pair[1].1 - pair[0].1);
    let rises: Vec<_> = steps.filter(|s| s.abs() > 1.0).map(|s| s > 0.0).collect();
    rises.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// Along the columns' tops and back along their bottoms. The samples of one column can all miss
/// the crests, so its neighbours' count too.
fn envelope(columns: &[&[Point]]) -> Vec<Point> {
    let edge = |pick: fn(f64, f64) -> f64| {
        (0..columns.len()).flat_map(move |at| {
            let near = &columns[at.saturating_sub(1)..columns.len().min(at + 2)];
            let (first, last) = (columns[at][0], columns[at][columns[at].len() - 1]);
            let y = near
                .iter()
                .copied()
                .flatten()
                .map(|p| p.1)
                .fold(first.1, pick);
            let middle = (first.0 + last.0) / 2.0;
            let left = (at == 0).then_some(first.0);
            let right = (at + 1 == columns.len()).then_some(last.0);
            let places = [left, Some(middle), right];
            places.into_iter().flatten().map(move |x| (x, y))
        })
    };
    edge(f64::min).chain(edge(f64::max).rev()).collect()
}

/// Leaves out the points that a straight segment passes anyway (Douglas and Peucker).
fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept = vec![false; points.len()];
    let mut open = vec![(0, points.len() - 1)];
    while let Some((from, to)) = open.pop() {
        (kept[from], kept[to]) = (true, true);
        let distances = (from + 1..to).map(|i| (i, distance(points[i], points[from], points[to])));
        match distances.max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((at, distance)) if distance > TOLERANCE => open.extend([(from, at), (at, to)]),
            _ => {}
        }
    }
    let marked = points.iter().zip(kept);
    marked
        .flat_map(|(point, kept)| kept.then_some(*point))
        .collect()
}

/// To the segment, not to its line: the tip of a spike lies on the line of its flank.
fn distance(point: Point, from: Point, to: Point) -> f64 {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let (x, y) = (point.0 - from.0, point.1 - from.1);
    let along = (x * across + y * down) / (across * across + down * down).max(f64::MIN_POSITIVE);
    let along = along.clamp(0.0, 1.0);
    (x - along * across).hypot(y - along * down)
}

fn path(points: &[Point]) -> String {
    let mut text = String::new();
    for (index, (x, y)) in points.iter().enumerate() {
        _ = write!(text, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { ' ' });
    }
    text
}
