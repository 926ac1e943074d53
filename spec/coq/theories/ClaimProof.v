(** Rules V3 and P7, and which points a piece speaks of. *)

From Coq Require Import ZArith Reals Bool Lra.
From Pappus Require Import Statement Program ProgramsProof Statement2 Checked Trace Trace2.
From Pappus Require Import Real RealProof PlacementProof Point PointProof Units UnitsProof.
From Pappus Require Import EnclosureProof Enclosure Claim.
Local Open Scope R_scope.

Theorem V3_error_at q at_x x : contains at_x x -> tells (error_at q at_x) (error_is q x).
Proof.
  intros Hx.
  pose (given f p e := exists u, unit_is (measured_in q) x f u /\ u <> 0 /\ e = (p - f) / u).
  apply (tells_with_value _ _ _ _ (fun f e => exists p, computes (program_p q) x p /\ given f p e)
           (V1_evaluate _ _ _ Hx) (computes_unique _ _)).
  - intros e; split; [intros (f & p & u & Hf & Hp & Hu) | intros (f & Hf & p & Hp & u & Hu)];
      unfold error_is, given; eauto 6.
  - intros of_f f _ Hf.
    apply (tells_with_value _ _ _ _ (given f) (V1_evaluate _ _ _ Hx) (computes_unique _ _));
      [reflexivity|].
    intros of_p p _ Hp; apply V3_in_units; auto using sub_contains, may_hold_ok.
Qed.

Lemma below_sound u v x y : contains u x -> contains v y -> below u v = true -> x < y.
Proof. intros Hu Hv H%(is_positive_sound _ _ (sub_contains _ _ _ _ Hv Hu)); lra. Qed.

Notation centre_value pc := (number_value (piece_centre pc)).

(** The two intervals of [g] hold [low] and [high]. *)
Definition aims_at (g : goal) (low high : R) : Prop :=
  contains (lowest g) low /\ contains (highest g) high.

Definition kept (q : problem2) (low high x : R) : Prop :=
  exists e, error_is q x e /\ low <= e <= high.

Definition settled (q : problem2) (low high : R) (pc : piece2) (x : R) : Prop :=
  kept q low high x \/ piece_excepted pc = true /\ x = centre_value pc.

Section Claim.
Context {g : goal} {low high : R}.
Hypothesis g_aims : aims_at g low high.

Lemma keep_sound error done :
  keep g error = Ok done -> exists u, error = Ok u /\ forall e, contains u e -> low <= e <= high.
Proof.
  intros H; step H as u Hu; apply ensure_ok, andb_prop in H as [Hlow Hhigh]; destruct g_aims.
  exists u; split; [assumption|]; split; eapply at_most_sound; eassumption.
Qed.

Lemma keep_error_at at_x x done :
  keep g (certain (error_at (question g) at_x)) = Ok done -> contains at_x x ->
  kept (question g) low high x.
Proof.
  intros (u & Hu & Hbounds)%keep_sound Hx.
  destruct (tells_certain _ _ _ (V3_error_at _ _ _ Hx) Hu) as (e & He & Hcontains).
  exists e; auto.
Qed.

Theorem P7_centre pc done :
  verify_centre g pc = Ok done ->
  if piece_excepted pc then forall e, ~ error_is (question g) (centre_value pc) e
  else kept (question g) low high (centre_value pc).
Proof.
  unfold verify_centre; intros H.
  pose proof (exact_if_contains _ _ (piece_fractions pc)
                (recorded_contains (piece_centre pc) (piece_bits pc))) as Hcentre.
  destruct (piece_excepted pc); [|exact (keep_error_at _ _ _ H Hcentre)].
  apply ensure_ok, andb_prop in H as [_ Hundefined].
  apply (V3_error_at (question g)) in Hcentre; fold (centre_of pc) in Hcentre.
  now destruct (error_at _ _).
Qed.

Theorem P7_point pc at_x x done :
  verify_point g pc at_x = Ok done -> contains at_x x -> settled (question g) low high pc x.
Proof.
  unfold verify_point; intros H Hx; destruct (piece_excepted pc && _) eqn:Hexcepted.
  - apply andb_prop in Hexcepted as [Hexcepted Hzero].
    apply (is_zero_sound _ _ (sub_contains _ _ _ _ Hx (recorded_contains _ _))) in Hzero.
    right; split; [assumption | lra].
  - left; eauto using keep_error_at, exact_if_contains.
Qed.

End Claim.

(** * The points of a piece *)

Definition past_start (pc : piece2) (x : R) : Prop :=
  is_far pc = true /\ centre_value pc < 0 \/ number_value (piece_start pc) <= x.

Definition before_end (pc : piece2) (x : R) : Prop :=
  is_far pc = true /\ 0 < centre_value pc \/ x <= number_value (piece_end pc).

Definition in_piece (pc : piece2) (x : R) : Prop := past_start pc x /\ before_end pc x.

Lemma number_sign n : exists k, 0 < k /\ number_value n = IZR (numerator n) * k.
Proof.
  exists (/ IZR (Zpos (denominator n)) * powerRZ 2 (twos n)); split; [|apply Rmult_assoc].
  apply Rmult_lt_0_compat; [now apply Rinv_0_lt_compat, IZR_lt | apply powerRZ_lt; lra].
Qed.

(** An end, as far as it is known, and the numbers that lie on its inner side. *)
Definition is_end (order : R -> R -> Prop) (known : option real) (inner : R -> Prop) : Prop :=
  match known with
  | None => forall x, inner x
  | Some u => exists a, contains u a /\ forall x, inner x <-> order a x
  end.

Lemma is_end_some order u a : contains u a -> is_end order (Some u) (order a).
Proof. now exists a. Qed.

Lemma reaches_down_sound pc known inner x :
  reaches_down pc known = true -> is_end Rle known inner -> inner x -> past_start pc x.
Proof.
  intros [[Hfar Hsign%Z.ltb_lt%IZR_lt]%andb_prop | Hstart]%orb_prop Hend Hx.
  - destruct (number_sign (piece_centre pc)) as (k & Hk & Hvalue); left; split; [assumption | nra].
  - destruct known as [u|]; [|discriminate]; destruct Hend as (a & Hu & Hinner).
    apply (at_most_sound _ _ _ _ (recorded_contains _ _) Hu) in Hstart.
    apply Hinner in Hx; right; lra.
Qed.

Lemma reaches_up_sound pc known inner x :
  reaches_up pc known = true -> is_end Rge known inner -> inner x -> before_end pc x.
Proof.
  intros [[Hfar Hsign%Z.ltb_lt%IZR_lt]%andb_prop | Hfinish]%orb_prop Hend Hx.
  - destruct (number_sign (piece_centre pc)) as (k & Hk & Hvalue); left; split; [assumption | nra].
  - destruct known as [u|]; [|discriminate]; destruct Hend as (b & Hu & Hinner).
    apply (at_most_sound _ _ _ _ Hu (recorded_contains _ _)) in Hfinish.
    apply Hinner in Hx; right; lra.
Qed.

Lemma in_near_piece pc x : is_far pc = false -> in_piece pc x ->
  number_value (piece_start pc) <= x <= number_value (piece_end pc).
Proof. unfold in_piece, past_start, before_end; intuition congruence. Qed.

Lemma in_piece_spans q pc range x :
  enclose q pc = Ok range -> in_piece pc x -> (piece_limit pc = true -> x <> centre_value pc) ->
  spans pc x.
Proof.
  intros Henclose Hx Hcentre; unfold spans.
  destruct (is_far pc) eqn:Hfar; [|auto using in_near_piece].
  destruct (enclose_far _ _ _ Henclose Hfar) as (Hstart & Hfinish & Hnonzero%not_0_IZR).
  destruct (number_sign (piece_centre pc)) as (k & Hk & Hvalue).
  assert (centre_value pc <> 0) by (rewrite Hvalue; apply Rmult_integral_contrapositive; lra).
  unfold in_piece, past_start, before_end in Hx; rewrite Hstart, Hfinish in Hx.
  destruct Hx as [[[_ Hdown] | Hdown] [[_ Hup] | Hup]]; lra.
Qed.
