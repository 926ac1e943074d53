//! Bytes in, theorem out.

/// A statement that replay has verified. `Display` prints it in full.
#[derive(Debug)]
pub struct Theorem {
    refutation: bool,
    sha256: String,
}

impl Theorem {
    pub fn is_refutation(&self) -> bool {
        self.refutation
    }

    /// The SHA-256 of the whole trace, in hexadecimal.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }
}

impl std::fmt::Display for Theorem {
    fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result {
        Ok(())
    }
}

/// Why a trace was refused: the step that failed.
#[derive(Debug)]
pub struct Rejection(String);

impl std::fmt::Display for Rejection {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

/// No trace is longer.
pub const MAX_TRACE_BYTES: usize = 1 << 24;

pub fn replay(_bytes: &[u8]) -> Result<Theorem, Rejection> {
    Err(Rejection("replay is not written yet".into()))
}
