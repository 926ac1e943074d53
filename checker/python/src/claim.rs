//! Claims and their outcomes.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::Instant;

use pappus::{ClaimBuilder, Value};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyList};

use crate::interruptible;

pyo3::import_exception!(pappus._errors, InputError);

#[pyclass(frozen)]
pub struct Claim(pub pappus::Claim);

#[pyclass(frozen)]
pub struct Outcome(pub pappus::Outcome);

fn claim_or_exception(read: Result<pappus::Claim, pappus::InputError>) -> PyResult<Claim> {
    read.map(Claim).map_err(|error| {
        let (file, cause) = (error.file().to_owned(), error.cause().to_owned());
        InputError::new_err((error.render(false), file, error.position(), cause))
    })
}

/// `pappus._values` has left only strings, floats, lists and dicts.
fn value(object: &Bound<PyAny>) -> PyResult<Value> {
    if let Ok(number) = object.cast::<PyFloat>() {
        Ok(number.value().into())
    } else if let Ok(list) = object.cast::<PyList>() {
        let items = list.iter().map(|item| value(&item));
        Ok(items.collect::<PyResult<Vec<_>>>()?.into())
    } else if let Ok(table) = object.cast::<PyDict>() {
        Ok(Value::table(entries(table)?))
    } else {
        Ok(object.extract::<String>()?.into())
    }
}

fn entries(table: &Bound<PyDict>) -> PyResult<Vec<(String, Value)>> {
    let entry = |(key, item): (Bound<PyAny>, _)| Ok((key.extract()?, value(&item)?));
    table.iter().map(entry).collect()
}

#[pyfunction]
pub fn build(py: Python, keys: &Bound<PyDict>) -> PyResult<Claim> {
    let set = |builder: ClaimBuilder, (key, value): (String, Value)| builder.set(&key, value);
    let builder = entries(keys)?
        .into_iter()
        .fold(ClaimBuilder::default(), set);
    claim_or_exception(interruptible::run(py, move |_| builder.build())?)
}

#[pyfunction]
pub fn read_file(py: Python, path: PathBuf) -> PyResult<Vec<Claim>> {
    let claims = interruptible::run(py, |_| pappus::Claim::read_file(path))?;
    claims.into_iter().map(claim_or_exception).collect()
}

#[pymethods]
impl Claim {
    fn label(&self) -> Option<&str> {
        self.0.label()
    }

    fn source(&self) -> Option<&str> {
        self.0.source()
    }

    fn check(&self, py: Python, strict: bool, timeout: f64) -> PyResult<Outcome> {
        self.decide(py, strict, timeout, |claim, stop| claim.check_until(stop))
    }

    fn bound(
        &self,
        py: Python,
        bits: Option<u32>,
        strict: bool,
        timeout: f64,
    ) -> PyResult<Outcome> {
        self.decide(py, strict, timeout, move |claim, stop| match bits {
            Some(bits) => claim.bound_until(bits, stop),
            None => claim.enclose_until(stop),
        })
    }
}

type Text = Option<String>;
type RoundOffFields = (Text, Text, Vec<(String, String)>, Text, Text, u64);
type ShouldStop<'a> = &'a (dyn Fn() -> bool + Sync);

impl Claim {
    fn decide(
        &self,
        py: Python,
        strict: bool,
        timeout: f64,
        search: impl FnOnce(&pappus::Claim, ShouldStop) -> pappus::Outcome + Send + 'static,
    ) -> PyResult<Outcome> {
        let claim = match strict {
            true => self.0.clone().strict(),
            false => self.0.clone(),
        };
        interruptible::run(py, move |is_abandoned| {
            let started = Instant::now();
            let is_late = || started.elapsed().as_secs_f64() >= timeout;
            Outcome(search(&claim, &|| {
                is_abandoned.load(Ordering::Relaxed) || is_late()
            }))
        })
    }
}

#[pymethods]
impl Outcome {
    fn verdict(&self) -> String {
        self.0.verdict().to_string()
    }

    fn lower(&self) -> Option<&str> {
        self.0.lower()
    }

    fn upper(&self) -> Option<&str> {
        self.0.upper()
    }

    fn witness(&self) -> Option<&str> {
        self.0.witness()
    }

    fn message(&self) -> Option<&str> {
        self.0.message()
    }

    fn round_off(&self) -> Option<RoundOffFields> {
        let found = self.0.round_off()?.clone();
        Some((
            found.approximation,
            found.rounding,
            found.costliest,
            found.computed,
            found.error_at_witness,
            found.floats_run,
        ))
    }

    fn trace(&self) -> Option<&[u8]> {
        self.0.trace()
    }
}
