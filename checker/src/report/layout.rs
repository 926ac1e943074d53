//! The sizes of a plot, in pixels. A page holds both, and shows the one that fits.

pub struct Layout {
    pub class: &'static str,
    pub width: f64,
    /// The edges of the frame.
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    /// Where the title of the upright axis starts, and the legend.
    pub margin: f64,
    /// The baseline of a note, which in a narrow plot cannot stand beside that title.
    pub note_line: f64,
}

impl Layout {
    pub const WIDE: Layout = Layout {
        class: "wide",
        width: 800.0,
        left: 84.0,
        right: 764.0,
        top: 30.0,
        bottom: 290.0,
        margin: 84.0,
        note_line: 19.0,
    };

    /// For a phone, whose screen would shrink the labels of the wide plot to five pixels.
    pub const NARROW: Layout = Layout {
        class: "narrow",
        width: 340.0,
        left: 62.0,
        right: 318.0,
        top: 42.0,
        bottom: 242.0,
        margin: 4.0,
        note_line: 13.0,
    };

    /// `place` runs from 0 to 1 across the frame.
    pub fn x_at(&self, place: f64) -> f64 {
        self.left + (self.right - self.left) * place
    }

    pub fn y_at(&self, place: f64) -> f64 {
        self.bottom - (self.bottom - self.top) * place.clamp(0.0, 1.0)
    }
}

/// Text cannot be measured here, and this is wide enough for common fonts.
pub fn text_width(text: &str) -> f64 {
    6.9 * text.chars().count() as f64
}
