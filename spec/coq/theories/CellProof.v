(** Rule R6 in the statement's unit. *)

From Coq Require Import Reals.
From Pappus Require Import Program Programs ProgramsProof Checked Real RealProof.
From Pappus Require Import Point PointProof Units UnitsProof RoundOff RoundOffProof Cell.
Local Open Scope R_scope.

Theorem R6_cell_error input m (divided : bool) code cell method f_range error x i f :
  cell_error input m divided code cell method f_range = Ok error ->
  is_float input x -> contains cell x -> computes (ideal code) x i -> may_hold f_range f ->
  let divisor := if divided then f else 1 in
  divisor <> 0 -> contains method ((i - f) / divisor) ->
  exists c u, computes code x c /\ unit_is m x f u /\ u <> 0 /\ contains error ((c - f) / u).
Proof.
  intros H Hfloat Hcell Hi Hrange divisor Hnonzero Hmethod. unfold cell_error in H.
  step H as of_i Hof_i. step H as of_f Hf. step H as in_unit Hconverted.
  apply (tells_certain _ _ _ (V1_evaluate _ _ _ Hcell)) in Hof_i as (i' & Hi' & Hof_i).
  rewrite <- (computes_unique _ _ _ _ Hi Hi') in Hof_i.
  apply (R6_f_from_ideal _ _ _ _ _ i f Hof_i) in Hf; [| | exact Hrange].
  2: { destruct divided; [now split | apply (contains_eq _ _ _ Hmethod); unfold divisor; field]. }
  apply may_hold_ok in Hf.
  destruct (P6_converted _ _ _ _ _ _ _ _ f x divisor Hconverted Hmethod Hf Hcell)
    as (u & Hu & Hu_nonzero & Hin_unit); [now destruct divided, m | exact Hnonzero |].
  destruct (R6_total_error _ _ _ _ _ _ _ x i f u H Hfloat Hcell Hi) as (c & Hc & Herror).
  - apply (contains_eq _ _ _ Hin_unit). now field.
  - intros d v y Hy Hv.
    apply (tells_certain _ _ _ (V3_in_units m _ _ _ _ _ _ Hy Hf Hcell)) in Hv
      as (e & (u' & Hu' & _ & ->) & Hv).
    now rewrite (unit_unique _ _ _ _ _ Hu Hu').
  - intros F. destruct m; try discriminate. now intros [= <-].
  - now exists c, u.
Qed.
