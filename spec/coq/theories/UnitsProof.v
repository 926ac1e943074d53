(** Rules V3 and P6: a conversion divides by the statement's unit, which is not 0. *)

From Coq Require Import ZArith Reals Bool Lra.
From Flocq Require Import Core.
From Pappus Require Import Program ProgramsProof Checked Real RealProof Ieee IeeeProof.
From Pappus Require Import Point PointProof Units.
Local Open Scope R_scope.

Lemma unit_unique m x f u v : unit_is m x f u -> unit_is m x f v -> u = v.
Proof. destruct m; cbn; try congruence; apply computes_unique. Qed.

(** The range of f, if there is one, holds f. *)
Definition may_hold (range : checked real) (f : R) : Prop := forall u, range = Ok u -> contains u f.

Lemma may_hold_ok u f : contains u f -> may_hold (Ok u) f.
Proof. now intros Hu v [= <-]. Qed.

Lemma quotient_sound of_d of_w d w :
  contains of_d d -> contains of_w w -> tells (quotient of_d of_w) (fun e => w <> 0 /\ e = d / w).
Proof.
  intros Hd Hw; unfold quotient; destruct (is_zero of_w && _) eqn:Hzero.
  - apply andb_prop in Hzero as [Hzero _]; intros e [Hnonzero _]; eauto using is_zero_sound.
  - apply tells_attempt; intros v []%(div_contains _ _ _ _ _ Hd Hw); now exists (d / w).
Qed.

Theorem V3_in_units m of_d range at_x d f x :
  contains of_d d -> may_hold range f -> contains at_x x ->
  tells (in_units m of_d range at_x) (fun e => exists u, unit_is m x f u /\ u <> 0 /\ e = d / u).
Proof.
  intros Hd Hf Hx.
  assert (Hover : forall o u, unit_is m x f u -> tells o (fun e => u <> 0 /\ e = d / u) ->
                              tells o (fun e => exists u, unit_is m x f u /\ u <> 0 /\ e = d / u)).
  { intros o u Hu Ho; apply (tells_iff _ _ _ Ho); intros e; split; [eauto|].
    now intros (v & <-%(unit_unique _ _ _ _ _ Hu) & He). }
  destruct m as [| | F | w]; cbn [in_units].
  - apply (Hover _ 1); [reflexivity|]; exists d; split; [lra | assumption].
  - destruct range as [of_f|]; [|exact I].
    apply (Hover _ f); [reflexivity | apply quotient_sound; auto].
  - destruct range as [of_f|]; [|exact I].
    apply (Hover _ (ulp_in F f)); [reflexivity|].
    exists (d / ulp_in F f); split;
      [pose proof (ulp_in_pos F f); lra | apply over_ulp_contains; auto].
  - pose proof (V1_evaluate w _ _ Hx) as Hw; destruct (evaluate_at w at_x); try exact I.
    destruct Hw as (y & Hy & Hw); apply (Hover _ y Hy); now apply quotient_sound.
Qed.

(** What the records of a piece divide p - f by. *)
Definition divisor_is (m : measure) (divided whole : bool) (x f d : R) : Prop :=
  match divided, m, whole with
  | false, _, _ => d = 1
  | true, Weighted w, true => computes w x d
  | true, _, _ => d = f
  end.

Theorem P6_converted m divided whole method range at_x r v f x d :
  converted m divided whole method range at_x = Ok r ->
  contains method v -> may_hold range f -> contains at_x x ->
  divisor_is m divided whole x f d -> d <> 0 ->
  exists u, unit_is m x f u /\ u <> 0 /\ contains r (v * d / u).
Proof.
  intros H Hv Hf Hx Hd Hnonzero; destruct divided.
  - assert (Hsame : contains method (v * d / d)) by (apply (contains_eq _ _ _ Hv); now field).
    destruct m as [| | F | w]; [| | |destruct whole]; try discriminate; injection H as <-.
    + now exists d.
    + cbn in Hd; subst d; pose proof (ulp_in_pos F f); pose proof (below_ulps F f) as Hbelow.
      pose proof (bpow_gt_0 radix2 (significand_bits F)) as Hscale.
      set (ulps := bpow radix2 (significand_bits F) * ulp_in F f) in *.
      exists (ulp_in F f); split; [reflexivity | split; [lra|]].
      apply (contains_eq _ (v * (f / ulps) * bpow radix2 (significand_bits F)));
        [|unfold ulps; field; lra].
      apply times_two_to_contains, (either_sign_contains _ _ _ Hv).
      assert (Hshare : f = f / ulps * ulps) by (field; pose proof (Rabs_pos f); lra).
      assert (-1 <= f / ulps <= 1) by (apply Rabs_def2 in Hbelow; nra).
      split_Rabs; nra.
    + now exists d.
  - assert (Hunits : certain (in_units m method range at_x) = Ok r) by now destruct m, whole.
    destruct (tells_certain _ _ _ (V3_in_units m _ _ _ _ _ _ Hv Hf Hx) Hunits)
      as (e & (u & Hu & Hunit & ->) & Hr).
    cbn in Hd; rewrite Hd, Rmult_1_r; now exists u.
Qed.
