//! The tactics, and the lemma for each verdict.

use std::fmt::Write;

use super::hints::{Hints, Part};
use super::layout::wrapped;
use super::limit::{self, Limit};
use crate::statement::Bound;
use crate::trace::Conclusion;

/// `lra` and `nra` settle the cases of equality, which no enclosure can.
pub fn tactics(hints: &Hints, names: &[&str], limit: Option<&Limit>) -> String {
    let Hints {
        point_precision,
        degree,
        rough_depth,
        ..
    } = hints;
    // Beside a 0/0, each halving of the distance cancels another bit.
    let extra = limit.map_or(0, |limit| limit.halvings);
    let (precision, depth) = (i64::from(hints.precision) + 2 * extra, hints.depth + extra);
    let expand = format!("Ltac expand := cbv beta delta [{}] in *.", names.join(" "));
    format!(
        "(* Tactics. Their numbers come from the trace, and are only hints. *)
{}Ltac halve x := first
  [ interval with (i_bisect x, i_taylor x, i_prec {precision}, i_degree {degree}, i_depth {depth})
  | interval with (i_bisect x, i_prec {precision}, i_depth {depth}) ].
Ltac enclose := first [exact I | apply Rle_refl | interval with (i_prec {point_precision})].
Ltac each tactic := expand; repeat match goal with |- _ /\\ _ => split end; tactic.
Ltac at_point := each ltac:(first [enclose | lra | split_Rabs; lra]).
Ltac conditions x := each ltac:(first [enclose | lra | halve x | nra]).
Ltac bound x := expand; first [enclose | halve x | split_Rabs; nra].
Ltac bound_roughly x :=
  first [expand; interval with (i_bisect x, i_prec {precision}, i_depth {rough_depth}) | bound x].
Ltac cut_at x c := destruct (Rle_or_lt x c) as [? | ?%Rlt_le].
{}",
        wrapped(&expand),
        limit.map_or(String::new(), |_| format!("\n{}", limit::LEMMAS)),
    )
}

pub fn lemmas(conclusion: &Conclusion, parts: &[Part], limit: Option<&Limit>) -> String {
    let exception = limit.map_or("", |_| " x <> centre ->");
    let claim = format!("forall x, a <= x <= b ->{exception} defined x /\\ within (e x)");
    let steps = match limit {
        Some(limit) => around_limit(limit),
        None => part_by_part(parts),
    };
    match conclusion {
        Conclusion::Proved { .. } => format!(
            "Lemma proved :\n  a <= b /\\ {claim}.\nProof.\n  split; [at_point |].\n{steps}Qed.\n"
        ),
        Conclusion::Bounded { .. } => format!(
            "Lemma bounded :
  (exists x, a <= x <= b /\\ defined x /\\ least <= Rabs (e x)) /\\
  {claim}.
Proof.
  split.
  {{ exists witness. split; [at_point | split; [at_point |]].
    first [at_point | apply Rle_trans with 0; [at_point | apply Rabs_pos]]. }}
{steps}Qed.\n"
        ),
        Conclusion::Refuted { bound, .. } => refutation(bound),
    }
}

fn part_by_part(parts: &[Part]) -> String {
    let mut steps = "  intros x inside.\n".to_owned();
    for Part { end, is_rough } in parts {
        let tactic = if *is_rough { "bound_roughly" } else { "bound" };
        let proof = format!("split; [conditions x | {tactic} x].");
        _ = match end {
            Some(end) => writeln!(steps, "  cut_at x ({end}). {{ {proof} }}"),
            None => writeln!(steps, "  {proof}"),
        };
    }
    steps
}

fn around_limit(limit: &Limit) -> String {
    let centre = &limit.centre;
    let [from, to] = [&limit.before, &limit.after].map(|end| end.as_ref().unwrap_or(centre));
    let place = format!("({from}) ({centre}) ({to})");
    let rewrite = "replace (e x) with (top x / bottom x) by (unfold e, f, p, top, bottom; field;";
    let far = format!("{{ split; [conditions x |].\n    {rewrite} conditions x).\n    bound x. }}");
    let mut steps = "  intros x inside apart.\n".to_owned();
    if limit.before.is_some() {
        _ = writeln!(steps, "  cut_at x ({from}).\n  {far}");
    }
    if limit.after.is_some() {
        _ = writeln!(steps, "  cut_at x ({to}); cycle 1.\n  {far}");
    }
    format!(
        "{steps}  assert (close : {from} <= x <= {to}) by (expand; split; first [lra | enclose]).
  clear - close apart. unfold centre in apart.
  split; [each ltac:(nonzero x {place}) |].
  {rewrite}
    each ltac:(nonzero x {place})).
  refine (proj2 ((_ : near within {place} top bottom) x close apart)).
  by_derivatives.\n"
    )
}

fn refutation(bound: &Bound) -> String {
    let (low, ending) = match bound {
        Bound::Magnitude(_) => ("-high", "revert claim; split_Rabs; lra"),
        Bound::Range(..) => ("low", "lra"),
    };
    format!(
        "Lemma counterexample :
  a <= witness <= b /\\ defined witness /\\ at_least <= e witness <= at_most.
Proof. at_point. Qed.

Lemma refuted : ~ (forall x, a <= x <= b -> defined x -> within (e x)).
Proof.
  intros claim. destruct counterexample as (inside & has_value & error).
  specialize (claim witness inside has_value). revert claim error. generalize (e witness).
  intros y claim error. unfold within in claim.
  assert (high < at_least \\/ at_most < {low}) by first [left; at_point | right; at_point].
  {ending}.
Qed.\n"
    )
}
