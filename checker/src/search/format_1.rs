//! Whether to try a claim in format 1, and when to give that up.

use super::cover::HandOver;
use super::tuning::{
    FEW_NAMES, FIRST_CONSTANT_BITS, SHARING_HELPS, SHARING_IS_NEEDED, SHARING_READS_BETTER,
};
use crate::statement::{Bound, Expr, Function, Problem, Program};
use crate::taylor::{ErrorFunction, FaultKind, Term};
use crate::trace::fits_format_1;

pub struct Format1 {
    /// With its named values written out.
    pub problem: Problem,
    pub hand_over: HandOver,
}

impl Format1 {
    /// None if format 1 cannot state the claim, or only at great length.
    pub fn of(problem: &Problem, bound: Option<&Bound>) -> Option<Format1> {
        let nodes: usize = problem.programs().map(Program::nodes).sum();
        let written_out = problem
            .programs()
            .map(|program| program.size_written_out().0);
        let percent = written_out
            .fold(0, usize::saturating_add)
            .saturating_mul(100)
            / nodes;
        let names = || {
            ErrorFunction::new(problem)
                .terms()
                .map(Term::varying_names)
                .sum::<usize>()
        };
        if percent >= SHARING_IS_NEEDED || percent >= SHARING_READS_BETTER && names() > FEW_NAMES {
            return None;
        }
        if has_half_turns_in(problem) && is_singular_at_an_end(problem) {
            return None;
        }
        let plain = problem
            .plain()
            .filter(|plain| fits_format_1(plain, bound))?;
        let shares = percent >= SHARING_HELPS;

        Some(Format1 {
            problem: plain.into(),
            hand_over: if shares {
                HandOver::Always
            } else {
                HandOver::InATail
            },
        })
    }

    /// Whether format 2 has a rule that bears on the problem, as the user wrote it.
    pub fn has_rival(&self, problem: &Problem) -> bool {
        self.hand_over == HandOver::Always
            || has_half_turns_in(problem)
            || has_exponentials(problem)
    }
}

fn has_half_turns_in(problem: &Problem) -> bool {
    problem
        .programs()
        .flat_map(Program::expressions)
        .any(has_half_turns)
}

/// Whether a divisor is exactly zero at an end other than 0, which sin(pi*x) could not show.
fn is_singular_at_an_end(problem: &Problem) -> bool {
    let error = ErrorFunction::new(problem);
    let ends = problem
        .intervals
        .iter()
        .flat_map(|(start, end)| [start, end])
        .flatten();
    let mut values = ends.filter_map(|end| Term::new(end).constant(FIRST_CONSTANT_BITS).ok());
    values.any(|x| {
        !x.is_zero()
            && error
                .at(&x)
                .is_err_and(|cause| cause.kind() == FaultKind::ZeroDivisor)
    })
}

fn has_half_turns(expr: &Expr) -> bool {
    expr.has_part(|part| matches!(part, Expr::Call(Function::Sinpi | Function::Cospi, _)))
}

fn has_exponentials(problem: &Problem) -> bool {
    let error = ErrorFunction::new(problem);
    error
        .terms()
        .flat_map(Term::parts)
        .any(Term::is_exponential)
}
