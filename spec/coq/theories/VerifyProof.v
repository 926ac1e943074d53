(** Rules T: a trace that passes has a statement that holds. *)

From Coq Require Import ZArith Reals List Bool Lra.
From Pappus Require Import Statement Meaning Checked Trace Real RealProof Expansion ExpansionProof.
From Pappus Require Import Placement PlacementProof Piece PieceProof Cover Verify.
Local Open Scope R_scope.

(** * T1. The statement *)

Lemma lacks_x_denotes w x : lacks_x w = true -> forall y, value w x y -> denotes w y.
Proof.
  induction w as [| | | u IH | o u IHu v IHv | g u IH]; cbn [lacks_x]; intros Hlacks y Hy other;
    cbn [value] in *; try easy.
  - destruct Hy as (a & Ha & Hy); exists a; split; [now apply IH | assumption].
  - apply andb_prop in Hlacks as [Hu Hv]; destruct Hy as (a & b & Ha & Hb & Hy).
    exists a, b; repeat split; [now apply IHu | now apply IHv | assumption].
  - destruct Hy as (a & Ha & Hy); exists a; split; [now apply IH | assumption].
Qed.

Lemma constant_value_sound w precision u :
  constant_value w precision = Ok u -> exists y, denotes w y /\ contains u y.
Proof.
  unfold constant_value; intros H; passed H as Hlacks.
  destruct (evaluate_sound _ _ _ _ (dyadic_contains _ _ _) H) as (y & Hy & Hu).
  eauto using lacks_x_denotes.
Qed.

Lemma precedes_sound u v of_u of_v y z :
  precedes u v of_u of_v = true ->
  denotes u y -> denotes v z -> contains of_u y -> contains of_v z -> y <= z.
Proof.
  intros [Hat_most | Hsame]%orb_prop Hy Hz Hu Hv; [eauto using at_most_sound|].
  destruct (same_expr u v) as [<-|]; [|discriminate].
  right; eauto using denotes_unique.
Qed.

Lemma T1_bound claim precision low high :
  bound_values claim precision = Ok (low, high) ->
  exists l h, bound_is claim l h /\ contains low l /\ contains high h.
Proof.
  destruct claim; cbn [bound_values bound_is]; intros H.
  - step H as of_high (h & Hh & Hhigh)%constant_value_sound; injection H as <- <-.
    exists (- h), h; auto using neg_contains.
  - step H as of_high (h & Hh & Hhigh)%constant_value_sound.
    step H as of_low (l & Hl & Hlow)%constant_value_sound; injection H as <- <-.
    exists l, h; auto.
Qed.

(** * T2. The witness *)

Theorem T2_witness q w from to a b :
  verify_witness q w = Ok (from, to) -> denotes (the_a q) a -> denotes (the_b q) b ->
  exists x y y_from y_to,
    denotes (witness_point w) x /\ denotes (witness_from w) y_from /\ denotes (witness_to w) y_to /\
    a <= x <= b /\ value (error q) x y /\ y_from <= y <= y_to /\
    contains from y_from /\ contains to y_to.
Proof.
  unfold verify_witness; intros H Ha Hb.
  step H as of_a (a' & <-%(denotes_unique _ _ _ Ha) & Hof_a)%constant_value_sound.
  step H as point (x & Hx & Hpoint)%constant_value_sound.
  step H as of_b (b' & <-%(denotes_unique _ _ _ Hb) & Hof_b)%constant_value_sound.
  passed H as [Hafter_a Hbefore_b]%andb_prop.
  pose proof (exact_if_contains _ _ (witness_fractions w) Hpoint) as Hargument.
  step H as of_f (f & Hf & Hof_f)%(evaluate_sound _ _ _ _ Hargument).
  step H as of_p (p & Hp & Hof_p)%(evaluate_sound _ _ _ _ Hargument).
  step H as of_e Hof_e.
  apply (div_contains _ _ _ (p - f) (if relative q then f else 1)) in Hof_e as [Hnonzero Hof_e];
    [|now apply sub_contains | destruct (relative q); auto using int_contains].
  step H as of_from (y_from & Hfrom & Hof_from)%constant_value_sound.
  step H as of_to (y_to & Hto & Hof_to)%constant_value_sound.
  passed H as [Habove Hbelow]%andb_prop; injection H as <- <-.
  pose proof (error_value q x f p Hf Hp Hnonzero) as Herror.
  pose proof (precedes_sound _ _ _ _ _ _ Hafter_a Ha Hx Hof_a Hpoint) as Hleft.
  pose proof (precedes_sound _ _ _ _ _ _ Hbefore_b Hx Hb Hpoint Hof_b) as Hright.
  pose proof (conj Hleft Hright) as Hinside.
  exists x; eexists; exists y_from, y_to.
  do 5 (split; [eassumption|]).
  split; [split; eapply at_most_sound; eassumption | now split].
Qed.

(** * T4 and T5. The pieces *)

Lemma same_number_sound m n : same_number m n = true -> m = n.
Proof.
  destruct m as [a b c], n as [a' b' c']; unfold same_number; cbn [numerator denominator twos].
  rewrite !andb_true_iff, !Z.eqb_eq; intuition congruence.
Qed.

Lemma T5_pieces q low high l h (excused : R -> Prop) : contains low l -> contains high h ->
  forall rest pc place finish done,
  joined (piece_end pc) rest = Ok finish -> verify_each q low high place (pc :: rest) = Ok done ->
  Forall (fun pc => piece_limit pc = true -> excused (number_value (piece_centre pc)))
         (pc :: rest) ->
  covered (error q) l h excused (number_value (piece_start pc)) (number_value finish).
Proof.
  intros Hlow Hhigh.
  induction rest as [|next rest IH]; intros pc place finish done Hjoined Heach Hexcused;
    cbn [joined verify_each] in Hjoined, Heach;
    apply Forall_cons_iff in Hexcused as [Hthis Hothers];
    (destruct (verify_piece q low high pc) eqn:Hpiece; [|discriminate]);
    pose proof (P_piece _ _ _ _ _ _ _ _ Hpiece Hlow Hhigh Hthis) as Hcovered.
  - now injection Hjoined as <-.
  - passed Hjoined as Hmeets%same_number_sound; rewrite Hmeets in Hcovered.
    exact (covered_join _ _ _ _ _ _ _ Hcovered (IH next _ _ _ Hjoined Heach Hothers)).
Qed.

Theorem T4_cover q of_a of_b low high precision pieces centres a b l h :
  verify_cover q of_a of_b low high precision pieces = Ok centres ->
  contains of_a a -> contains of_b b -> contains low l -> contains high h ->
  keeps (error q) a b l h centres.
Proof.
  unfold verify_cover; intros H Ha Hb Hlow Hhigh.
  destruct pieces as [|pc rest] eqn:Hpieces; [discriminate|].
  step H as finish Hjoined; cbn [joined] in Hjoined; passed Hjoined as _.
  passed H as [Hstarts Hends]%andb_prop.
  step H as done Heach.
  apply (covered_keeps _ _ _ _ (number_value (piece_start pc)) (number_value finish));
    [|eauto using at_most_sound, recorded_contains..].
  apply (T5_pieces _ _ _ _ _ _ Hlow Hhigh _ _ _ _ _ Hjoined Heach).
  rewrite <- Hpieces in *; injection H as <-.
  apply Forall_forall; intros some Hin Hlimit.
  now apply in_map, in_map, filter_In.
Qed.

(** * T3. What the evidence shows *)

Lemma T3_outside from to low high y_from y_to l h y :
  is_positive (sub from high) || is_positive (sub low to) = true ->
  contains from y_from -> contains to y_to -> contains low l -> contains high h ->
  y_from <= y <= y_to -> y < l \/ h < y.
Proof.
  intros [Hpositive | Hpositive]%orb_prop Hfrom Hto Hlow Hhigh Hy;
    (eapply is_positive_sound in Hpositive; [|apply sub_contains; eassumption]); lra.
Qed.

Lemma T3_reached floor from to least y_from y_to y :
  at_most floor from || at_most floor (neg to) || at_most floor (int to 0) = true ->
  contains floor least -> contains from y_from -> contains to y_to ->
  y_from <= y <= y_to -> least <= Rabs y.
Proof.
  intros [[Hat_most | Hat_most]%orb_prop | Hat_most]%orb_prop Hfloor Hfrom Hto Hy;
    (eapply at_most_sound in Hat_most; [|eauto using neg_contains, int_contains..]);
    split_Rabs; lra.
Qed.

Theorem evidence_sound q of_a of_b precision shown v a b :
  verify_evidence q of_a of_b precision shown = Ok v ->
  denotes (the_a q) a -> denotes (the_b q) b -> contains of_a a -> contains of_b b ->
  verdict_holds (error q) a b v.
Proof.
  intros H Ha Hb Hof_a Hof_b.
  destruct shown as [claim pieces | claim w | least most w pieces]; cbn [verify_evidence] in H.
  - step H as [low high] (l & h & Hclaim & Hlow & Hhigh)%T1_bound.
    step H as centres Hcover; injection H as <-.
    exists l, h; eauto using T4_cover.
  - step H as [low high] (l & h & Hclaim & Hlow & Hhigh)%T1_bound.
    step H as [from to] Hwitness.
    destruct (T2_witness _ _ _ _ _ _ Hwitness Ha Hb)
      as (x & y & y_from & y_to & Hx & Hy_from & Hy_to & Hinside & Hy & Hbetween & Hfrom & Hto).
    passed H as Houtside; injection H as <-.
    exists l, h, x, y, y_from, y_to; do 7 (split; [assumption|]).
    eapply T3_outside; eassumption.
  - step H as high (h & Hh & Hhigh)%constant_value_sound.
    step H as [from to] Hwitness.
    destruct (T2_witness _ _ _ _ _ _ Hwitness Ha Hb)
      as (x & y & y_from & y_to & _ & _ & _ & Hinside & Hy & Hbetween & Hfrom & Hto).
    step H as floor (l & Hl & Hfloor)%constant_value_sound.
    passed H as Hreached.
    step H as centres Hcover; injection H as <-.
    exists l, h; do 2 (split; [assumption|]); split.
    + eauto using T4_cover, neg_contains.
    + exists x, y; do 2 (split; [assumption|]).
      eapply T3_reached; eassumption.
Qed.

Theorem verify_sound t s : verify t = Ok s -> holds s.
Proof.
  unfold verify; intros H.
  step H as of_a (a & Ha & Hof_a)%constant_value_sound.
  step H as of_b (b & Hb & Hof_b)%constant_value_sound.
  passed H as Hordered.
  step H as v Hv; injection H as <-.
  exists a, b; do 2 (split; [assumption|]).
  split; [eapply precedes_sound | eapply evidence_sound]; eassumption.
Qed.
