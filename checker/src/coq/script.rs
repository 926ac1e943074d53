//! The Coq file, and the definitions that make up its statement.

use std::path::Path;

use pappus_replay::Theorem;

use super::domain::Domain;
use super::hints::{self, Hints};
use super::layout::{indented, wrapped};
use super::limit::Limit;
use super::proof;
use super::refusal::{Refusal, exportable};
use super::syntax::Translator;
use crate::statement::{Bound, Expr, PlainProblem};
use crate::trace::{Conclusion, Trace};

/// A Coq file that states what `theorem` does and proves it with CoqInterval.
pub fn export(trace: &Trace, theorem: &Theorem) -> Result<String, Refusal> {
    let problem = &exportable(&trace.problem)?;
    let hints = Hints::of(trace);
    let domain = Domain::of(trace, problem, hints.point_precision)
        .ok_or("the interval cannot be evaluated")?;
    let mut file = Definitions {
        translator: Translator::new(&domain),
        names: Vec::new(),
        text: String::new(),
    };
    file.define_problem(problem)?;
    file.define_conclusion(&trace.conclusion)?;
    file.define_conditions();
    let limit = Limit::of(trace, problem, &domain)?;
    let mut analysis = "";
    if let Some(limit) = &limit {
        file.define_limit(limit)?;
        analysis = "From Coquelicot Require Import Hierarchy Derive AutoDerive.\n";
    }
    let (definitions, names) = file.finish();
    let parts = hints::parts(trace, problem, &domain);
    Ok(format!(
        "(* Written by pappus export from the trace with SHA-256\n   {}\n\n{}*)\n\n\
         From Coq Require Import Reals Lra.\n{analysis}From Interval Require Import Tactic.\n\
         Local Open Scope R_scope.\n\n{definitions}\n{}\n{}",
        theorem.sha256(),
        indented(&theorem.to_string()),
        proof::tactics(&hints, &names, limit.as_ref()),
        proof::lemmas(&trace.conclusion, &parts, limit.as_ref()),
    ))
}

/// Coq names a module after its file, so the name must be an identifier.
pub fn is_file_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.strip_suffix(".v").is_some_and(|module| {
        module.starts_with(|first: char| first.is_alphabetic() || first == '_')
            && module
                .chars()
                .all(|c| c.is_alphanumeric() || "_'".contains(c))
    })
}

struct Definitions<'a> {
    translator: Translator<'a>,
    names: Vec<&'static str>,
    text: String,
}

impl Definitions<'_> {
    fn define(&mut self, name: &'static str, signature: &str, body: &str) {
        self.names.push(name);
        self.text += &wrapped(&format!("Definition {name} {signature} := {body}."));
    }

    fn constant(&mut self, name: &'static str, value: &Expr) -> Result<(), Refusal> {
        let body = self.translator.translate(value)?;
        self.define(name, ": R", &body);
        Ok(())
    }

    fn define_problem(&mut self, problem: &PlainProblem) -> Result<(), Refusal> {
        for (name, expr) in [("f", &problem.function), ("p", &problem.approximation)] {
            let body = self.translator.translate(expr)?;
            self.define(name, "(x : R) : R", &body);
        }
        if problem.relative {
            self.translator.require("f x <> 0".into());
            self.define("e", "(x : R) : R", "(p x - f x) / f x");
        } else {
            self.define("e", "(x : R) : R", "p x - f x");
        }
        self.constant("a", &problem.start)?;
        self.constant("b", &problem.end)
    }

    fn define_bound(&mut self, bound: &Bound) -> Result<(), Refusal> {
        let body = match bound {
            Bound::Magnitude(high) => {
                self.constant("high", high)?;
                "Rabs y <= high"
            }
            Bound::Range(low, high) => {
                self.constant("low", low)?;
                self.constant("high", high)?;
                "low <= y <= high"
            }
        };
        self.define("within", "(y : R) : Prop", body);
        Ok(())
    }

    fn define_conclusion(&mut self, conclusion: &Conclusion) -> Result<(), Refusal> {
        match conclusion {
            Conclusion::Proved { bound, .. } => self.define_bound(bound),
            Conclusion::Bounded {
                lower,
                upper,
                witness,
                ..
            } => {
                self.constant("least", lower)?;
                self.define_bound(&Bound::Magnitude(upper.clone()))?;
                self.constant("witness", &witness.point)
            }
            Conclusion::Refuted { bound, witness } => {
                self.define_bound(bound)?;
                self.constant("witness", &witness.point)?;
                let [low, high] = witness.error.as_ref().ok_or("the witness has no error")?;
                self.constant("at_least", low)?;
                self.constant("at_most", high)
            }
        }
    }

    fn define_limit(&mut self, limit: &Limit) -> Result<(), Refusal> {
        self.text += "\n(* At the centre the error is 0/0. Elsewhere the proof rewrites it as top/bottom. *)\n";
        self.define("centre", ": R", &limit.centre.to_string());
        for (name, expr) in [("top", &limit.top), ("bottom", &limit.bottom)] {
            let body = self.translator.translate(expr)?;
            self.define(name, "(x : R) : R", &body);
        }
        Ok(())
    }

    fn define_conditions(&mut self) {
        self.text +=
            "\n(* Coq's functions are total. This says that none is used outside its domain. *)\n";
        let conditions = match self.translator.conditions.is_empty() {
            true => "True".into(),
            false => self.translator.conditions.join(" /\\ "),
        };
        self.define("defined", "(x : R) : Prop", &conditions);
    }

    /// All definitions in the order that Coq needs, and their names.
    fn finish(mut self) -> (String, Vec<&'static str>) {
        let mut preamble = String::new();
        for (name, body) in self.translator.definitions() {
            self.names.push(name);
            preamble += &format!("Definition {name} (u : R) : R := {body}.\n");
        }
        if self.translator.has_rounded {
            preamble +=
                "(* Each double(c) and single(c) is written as the number that it rounds to. *)\n";
        }
        (preamble + &self.text, self.names)
    }
}
