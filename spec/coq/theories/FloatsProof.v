(** Rules F2 and F3: the error keeps the bound at each float of a piece. *)

From Coq Require Import ZArith Reals List Bool Lra Lia.
From Pappus Require Import Statement Program Statement2 Checked Trace Trace2 Real RealProof.
From Pappus Require Import Ieee IeeeProof ExpansionProof ProgramExpansionProof PolynomialProof.
From Pappus Require Import Placement PlacementProof Deviation DeviationProof PieceProof.
From Pappus Require Import Enclosure EnclosureProof PointProof UnitsProof Cell CellProof.
From Pappus Require Import Claim ClaimProof Floats.
Import ListNotations.
Local Open Scope R_scope.

Lemma each_rank_sound verify_one count : forall first done rank,
  each_rank verify_one first count = Ok done -> (first <= rank < first + Zpos count)%Z ->
  verify_one rank = Ok tt.
Proof.
  induction count as [half IH | half IH |]; cbn [each_rank]; intros first [] rank H Hrank.
  - step H as [] Hfirst; step H as [] Hlower.
    destruct (Z.eq_dec rank first) as [->|]; [assumption|].
    destruct (Z_lt_le_dec rank (first + 1 + Zpos half));
      [apply (IH _ _ _ Hlower) | apply (IH _ _ _ H)]; lia.
  - step H as [] Hlower.
    destruct (Z_lt_le_dec rank (first + Zpos half));
      [apply (IH _ _ _ Hlower) | apply (IH _ _ _ H)]; lia.
  - now replace rank with first by lia.
Qed.

Lemma horner_contains p of_t t y : contains of_t t -> takes t p y -> contains (horner p of_t) y.
Proof.
  intros Ht; induction 1 as [y -> | u p a z y Hu Hp IH ->]; [apply int_contains|].
  destruct Hp as [z -> | v p b z' z _ _ _].
  - now rewrite Rmult_0_r, Rplus_0_r.
  - replace (a + t * z) with (z * t + a) by ring.
    apply add_contains; auto using mul_contains.
Qed.

Section OnePiece.
Context {g : goal} {low high : R}.
Hypothesis g_aims : aims_at g low high.
Variables (F : float_format) (pc : piece2) (rank : Z).
Let x := float_at F rank.
Hypothesis x_in_piece : in_piece pc x.

(** * F2. Cells *)

Lemma each_cell_sound f_range ranks done :
  each_cell g F pc f_range ranks = Ok done -> (hd 0 ranks <= rank < last ranks 0)%Z ->
  exists first next, verify_cell g F pc f_range first next = Ok tt /\ (first <= rank < next)%Z.
Proof.
  induction ranks as [|first [|next later] IH]; intros H Hrank; [cbn in Hrank; lia..|].
  cbn [each_cell] in H;
  destruct (verify_cell g F pc f_range first next) as [[]|] eqn:Hcell; [|easy].
  destruct (Z_lt_le_dec rank next).
  - exists first, next; now repeat split.
  - now apply IH.
Qed.

(** Code has no piece that is divided by a weight. *)
Lemma cell_divisor m divided whole code cell method f_range error f d :
  cell_error F m divided code cell method f_range = Ok error ->
  divisor_is m divided whole x f d -> d = if divided then f else 1.
Proof.
  intros H; step H as of_ideal _; step H as of_f _; step H as in_unit Hconverted.
  now destruct divided, m.
Qed.

Theorem F2_cells done :
  verify_cells g F pc = Ok done -> (first_rank pc <= rank < end_rank pc)%Z -> is_float F x ->
  (piece_limit pc = true -> x <> centre_value pc) -> settled (question g) low high pc x.
Proof.
  intros H Hrank Hfloat Hcentre; step H as f_range Henclose.
  destruct (each_cell_sound _ _ _ H Hrank) as (first & next & Hcell & Hin_cell).
  unfold verify_cell in Hcell; destruct (Z.eqb_spec (next - first) 1).
  - replace first with rank in Hcell by lia.
    exact (P7_point g_aims _ _ _ _ Hcell (float_of_contains _ _ _)).
  - apply (keep_sound g_aims) in Hcell as (error & Herror & Hbounds).
    destruct (P5_enclose _ _ _ _ Henclose (in_piece_spans _ _ _ _ Henclose x_in_piece Hcentre))
      as (e & (f & i & d & Hf & Hi & Hrange & Hd & Hnonzero & ->) & Hmethod).
    apply (cell_divisor _ _ _ _ _ _ _ _ _ _ Herror) in Hd; subst d.
    destruct (R6_cell_error _ _ _ _ _ _ _ _ x i f Herror) as (p & u & Hp & Hu & Hunit & He); auto.
    + eapply hull_contains; [apply float_of_contains.. |].
      left; split; apply float_at_le; lia.
    + eapply hull_contains; [apply least_error_contains | apply most_error_contains | now left].
    + left; exists ((p - f) / u); split; [now exists f, p, u | auto].
Qed.

(** * F3. Running *)

Theorem F3_run done :
  verify_run g F pc = Ok done -> (first_rank pc <= rank < end_rank pc)%Z -> is_far pc = false ->
  kept (question g) low high x.
Proof.
  intros H Hrank Hnear.
  passed H as [Hlimit Hroot]%negb_true_iff%orb_false_elim.
  step H as spot Hspot; apply P1_place in Hspot
    as (slope & first & final & Hc & Hslope & Hfirst & Hfinal & Hbefore & Hafter & Hreach).
  destruct Hreach as (t_of & _ & Hreach).
  destruct (Hreach x (in_near_piece _ _ Hnear x_in_piece)) as [Ht Hx]; set (t := t_of x) in *.
  destruct (placed_intro pc spot first final (centre_value pc) slope t) as (I & [_ _ Hframe]);
    try (assumption || cbn; rewrite ?Hlimit, Hnear; discriminate).
  specialize (Hframe (piece_function pc)).
  replace (variable_at _ _ _ _) with x in Hframe
    by (unfold variable_at; cbn; now rewrite Hroot, Hnear).
  step H as of_f (f & Hdescribes & Hf)%(expand_program_sound Hframe).
  step H as form Hform; apply (lagrange_takes _ _ _ _ _ t Hdescribes) in Hform; [|apply Hframe].
  step H as model Hmodel; apply P3_taylor with (3 := Hform) in Hmodel as (main & Hmain & Hrest & _);
    [|lra].
  apply (each_rank_sound _ _ _ _ rank) in H; [|lia].
  pose proof (float_of_contains F rank (piece_bits pc)) as Hat_x; fold x in Hat_x.
  step H as of_p (p & Hp & Hof_p)%(tells_certain _ _ _ (V1_execute _ _ _ _ Hat_x)).
  step H as of_t [Hnonzero Hof_t]%(div_contains _ _ _ _ _ (sub_contains _ _ _ _ Hat_x Hc) Hslope).
  replace ((x - centre_value pc) / slope) with t in Hof_t
    by (rewrite <- Hx; unfold x_at; now field).
  pose proof (add_contains _ _ _ _ (horner_contains _ _ _ _ Hof_t Hmain) Hrest) as Hof_f.
  replace (main + (f t - main)) with (f t) in Hof_f by ring.
  apply (keep_sound g_aims) in H as (error & Herror & Hbounds).
  apply (tells_certain _ _ _ (V3_in_units _ _ _ _ _ _ _ (sub_contains _ _ _ _ Hof_p Hof_f)
                                          (may_hold_ok _ _ Hof_f) Hat_x)) in Herror
    as (e & (u & Hu) & He).
  exists e; split; [now exists (f t), p, u | auto].
Qed.

End OnePiece.
