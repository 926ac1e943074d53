//! Not every theorem can be exported.

use crate::statement::{Expr, PlainProblem, Problem, Unit};

/// Why a theorem has no Coq file.
pub type Refusal = String;

const OTHER_WAY: &str = "pappus-replay-verified, which is proved in Coq, can check the trace";

/// CoqInterval bounds one formula on one finite interval.
pub fn exportable(problem: &Problem) -> Result<PlainProblem, Refusal> {
    let is_infinite = |(start, end): &(Option<_>, Option<_>)| start.is_none() || end.is_none();
    let programs = [&problem.function, &problem.approximation];
    let obstacles = [
        (problem.input.is_some(), "includes round-off"),
        (matches!(problem.unit, Unit::Ulp(_)), "is in ulps"),
        (
            matches!(problem.unit, Unit::Weighted(_)),
            "has a bound that varies",
        ),
        (
            problem.intervals.iter().any(is_infinite),
            "has an infinite interval",
        ),
        (problem.intervals.len() > 1, "has several intervals"),
        (
            programs
                .iter()
                .flat_map(|p| p.expressions())
                .any(has_branch),
            "has a branch",
        ),
    ];
    let obstacle = obstacles.into_iter().find(|(applies, _)| *applies);
    let plain = problem.plain().filter(|_| obstacle.is_none());
    plain.ok_or_else(|| {
        let too_large = "is too large with its named values written out";
        let why = obstacle.map_or(too_large, |(_, why)| why);
        format!(
            "the theorem {why}, and the export to CoqInterval has no proof for that; {OTHER_WAY}"
        )
    })
}

fn has_branch(expr: &Expr) -> bool {
    expr.has_part(|part| matches!(part, Expr::Branch(_) | Expr::Undefined))
}
