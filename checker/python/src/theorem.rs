//! Theorems and the report.

use pyo3::prelude::*;

use crate::claim::{Claim, Outcome};
use crate::interruptible;

pyo3::import_exception!(pappus._errors, ReplayError);

#[pyclass(frozen)]
pub struct Theorem(pappus::Theorem);

#[pyfunction]
pub fn replay(py: Python, trace: &[u8]) -> PyResult<Theorem> {
    let trace = trace.to_vec();
    let replayed = interruptible::run(py, move |_| pappus::Theorem::replay(&trace))?;
    let refused =
        |rejection| ReplayError::new_err(format!("replay refuses the trace: {rejection}"));
    replayed.map(Theorem).map_err(refused)
}

type Named<'py> = (String, PyRef<'py, Theorem>, Option<PyRef<'py, Claim>>);

#[pyfunction]
pub fn report(py: Python, theorems: Vec<Named>) -> PyResult<String> {
    let owned =
        |(name, theorem, claim): Named| (name, theorem.0.clone(), claim.map(|c| c.0.clone()));
    let theorems: Vec<_> = theorems.into_iter().map(owned).collect();
    interruptible::run(py, |_| {
        let mut report = pappus::Report::new();
        for (name, theorem, claim) in theorems {
            report.add(&name, &theorem, claim.as_ref());
        }
        report.to_string()
    })
}

#[pymethods]
impl Theorem {
    #[staticmethod]
    fn of(outcome: &Outcome) -> Option<Theorem> {
        outcome.0.theorem().map(Theorem)
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn verdict(&self) -> String {
        self.0.verdict().to_string()
    }

    fn function(&self) -> &str {
        self.0.function()
    }

    fn approximation(&self) -> &str {
        self.0.approximation()
    }

    fn intervals(&self) -> Vec<[String; 2]> {
        self.0.intervals().into()
    }

    fn error(&self) -> &str {
        self.0.error()
    }

    fn bound(&self) -> Vec<String> {
        self.0.bound().into()
    }

    fn sha256(&self) -> &str {
        self.0.sha256()
    }

    fn answers(&self, claim: &Claim) -> bool {
        self.0.answers(&claim.0)
    }

    fn plot(&self, py: Python) -> PyResult<Option<String>> {
        let theorem = self.0.clone();
        interruptible::run(py, move |_| theorem.plot())
    }
}
