(** Rules P of format 2: a piece settles each input that it speaks of. *)

From Coq Require Import ZArith Reals List Bool Lra.
From Pappus Require Import Statement Program Programs Statement2 Checked Trace Trace2 Real.
From Pappus Require Import RealProof IeeeProof PlacementProof DeviationProof Enclosure.
From Pappus Require Import EnclosureProof.
From Pappus Require Import Units UnitsProof Claim ClaimProof Floats FloatsProof Piece2.
Local Open Scope R_scope.

(** With an input format, [x] is a float in one of the piece's cells. *)
Definition speaks_of (input : option float_format) (x : R) (pc : piece2) : Prop :=
  in_piece pc x /\
  match input with
  | None => True
  | Some F =>
    is_float F x /\ exists rank, x = float_at F rank /\ (first_rank pc <= rank < end_rank pc)%Z
  end.

(** Without an input format, p has no roundings. *)
Definition is_exact_on_reals (q : problem2) : Prop :=
  input_format q = None -> ideal (program_p q) = program_p q.

(** A whole piece may be unbounded, but its conversion does not look at x. *)
Lemma converted_at pc m u range at_x x r :
  converted m (piece_divided pc) (is_joint pc) u range at_x = Ok r ->
  (is_far pc = false -> contains at_x x) ->
  exists at_x, converted m (piece_divided pc) (is_joint pc) u range at_x = Ok r /\ contains at_x x.
Proof.
  unfold is_far, is_joint; intros H Hx; destruct (piece_method pc); eauto.
  exists (hull (integer (up x - 1) 2) (integer (up x) 2)); split.
  - now destruct (piece_divided pc), m.
  - eapply hull_contains; [apply integer_contains..|].
    rewrite minus_IZR; pose proof (archimed x); lra.
Qed.

Section OnePiece.
Context {g : goal} {low high : R}.
Hypothesis g_aims : aims_at g low high.
Local Notation q := (question g).

Theorem P6_reals pc x done :
  verify_reals g pc = Ok done -> ideal (program_p q) = program_p q -> in_piece pc x ->
  (piece_limit pc = true -> x <> centre_value pc) -> kept q low high x.
Proof.
  intros H Hexact Hx Hcentre; step H as f_range Henclose.
  destruct (P5_enclose _ _ _ _ Henclose (in_piece_spans _ _ _ _ Henclose Hx Hcentre))
    as (e & (f & p & d & Hf & Hp & Hrange & Hd & Hnonzero & He) & Hmethod).
  rewrite Hexact in Hp; set (at_x := hull _ _) in H.
  assert (Hends : forall method v done, contains method v ->
    keep g (converted (measured_in q) (piece_divided pc) (is_joint pc)
      method f_range at_x) = Ok done ->
    exists u, unit_is (measured_in q) x f u /\ u <> 0 /\ low <= v * (d / u) <= high).
  { intros method v passes Hv (r & Hr & Hbounds)%(keep_sound g_aims).
    apply (converted_at _ _ _ _ _ x) in Hr as (around & Hr & Haround).
    - destruct (P6_converted _ _ _ _ _ _ _ _ _ _ _ Hr Hv Hrange Haround Hd Hnonzero)
        as (u & Hu & Hunit & Hcontains%Hbounds).
      exists u; do 2 (split; [assumption|]); lra.
    - intros Hnear; eapply hull_contains; [apply recorded_contains..|].
      left; now apply in_near_piece. }
  step H as passes Hleast.
  apply (Hends _ _ _ (least_error_contains pc)) in Hleast as (u & Hu & Hunit & Hleast).
  apply (Hends _ _ _ (most_error_contains pc)) in H
    as (u' & <-%(unit_unique _ _ _ _ _ Hu) & _ & Hmost).
  exists (e * (d / u)); split.
  - exists f, p, u; repeat split; try assumption.
    rewrite He; now field.
  - destruct (Rle_dec 0 (d / u)); nra.
Qed.

Lemma method_sound pc x done :
  verify_method g pc = Ok done -> is_exact_on_reals q -> speaks_of (input_format q) x pc ->
  (has_centre_apart pc = true -> x <> centre_value pc) -> settled q low high pc x.
Proof.
  unfold verify_method, is_exact_on_reals, has_centre_apart; intros H Hexact [Hx Hinput] Hapart.
  assert (Hcentre : piece_limit pc = true -> x <> centre_value pc).
  { intros Hlimit; apply Hapart; now rewrite Hlimit. }
  pose proof (eq_refl (is_far pc)) as Hfar; unfold is_far at 2 in Hfar.
  destruct (piece_method pc).
  1-3: destruct (input_format q) as [F|];
    [destruct Hinput as (Hfloat & rank & -> & Hrank); eapply F2_cells | left; eapply P6_reals];
    eauto.
  - apply ensure_ok, is_one_point_sound in H as [Hstart Hfinish].
    apply (in_near_piece _ _ Hfar) in Hx; rewrite Hstart, Hfinish in Hx.
    destruct Hapart; [apply orb_true_r | lra].
  - destruct (input_format q) as [F|]; [|discriminate].
    destruct Hinput as (_ & rank & -> & Hrank); left; eapply F3_run; eassumption.
Qed.

Theorem P_piece2 pc x done :
  verify_piece2 g pc = Ok done -> is_exact_on_reals q -> speaks_of (input_format q) x pc ->
  settled q low high pc x.
Proof.
  intros H Hexact Hx; step H as passes Hcentre.
  destruct (Req_dec x (centre_value pc)) as [Hat | Haway]; [|eauto using method_sound].
  destruct (has_centre_apart pc) eqn:Hapart; [|apply (method_sound _ _ _ H); trivial; congruence].
  apply (P7_centre g_aims) in Hcentre; unfold settled; rewrite Hat.
  destruct (piece_excepted pc); auto.
Qed.

Theorem P7_exception pc done e :
  verify_piece2 g pc = Ok done -> piece_excepted pc = true -> ~ error_is q (centre_value pc) e.
Proof.
  intros H Hexcepted; step H as passes Hcentre.
  unfold has_centre_apart in Hcentre; rewrite Hexcepted, orb_true_r in Hcentre.
  apply (P7_centre g_aims) in Hcentre; now rewrite Hexcepted in Hcentre.
Qed.

End OnePiece.
