(** Rules E2 and E3, and the form that P3 needs. All three come from u(t) = u(0) + t w(t). *)

From Coq Require Import ZArith Reals List Lia.
From Pappus Require Import Checked Real RealProof Jet Segment Tower Slope.
From Pappus Require Import Term TermProof Series SeriesProof Expansion.
Local Open Scope R_scope.

(** Each coefficient of the slope is a mean of the next one of u, so the same terms hold it. *)
Lemma covers_slope I l : forall n (V W : family), covers I l n V ->
  (forall k, W 0 k = V 0 k) ->
  (forall k t, (k < n)%nat -> on I t -> exists c, on I c /\ W t k = V c k) -> covers I l n W.
Proof.
  induction l as [|a l IH]; intros n V W HV Hcentre Hmean.
  - intros t k Ht Hk. destruct (Hmean k t Hk Ht) as (c & Hc & ->). now apply HV.
  - destruct n as [|n]; [apply covers_0|]. destruct HV as [(H0 & Hpiece & Hfixed) HV].
    pose proof (Hvalue := fun t => Hmean O t (Nat.lt_0_succ n)). split; [split; [|split]|].
    + now rewrite Hcentre.
    + intros t (c & Hc & ->)%Hvalue. auto.
    + destruct a; [|trivial]. intros t (c & Hc & ->)%Hvalue. rewrite Hcentre. auto.
    + apply (IH _ _ _ HV); intros; [apply Hcentre | apply Hmean; [lia | assumption]].
Qed.

Theorem describes_slope I s u n : describes I s u -> depth s = S n ->
  exists w, describes I (slope_series s n) w /\ forall t, on I t -> u t = u 0 + t * w t.
Proof.
  intros (U & (HU & _ & Hlater) & E) Hdepth. unfold known in HU. rewrite Hdepth in *.
  exists (fun t => slope_family U t O). split; [|intros; rewrite <- !E; auto using slope_value].
  exists (slope_family U). split; [split; [now apply tower_slope|] | reflexivity].
  apply (covers_slope _ _ _ (fun t => shift (U t))).
  - unfold terms. cbn [slope_series leading later]. destruct (later s); [|exact Hlater]. split.
    + exact (covers_nth _ _ (holds_int _ 0) _ _ O Hlater (Nat.lt_0_succ n)).
    + intros t k Ht Hk. apply Hlater; [assumption | simpl in Hk; lia].
  - apply slope_at_0.
  - intros k t Hk Ht. destruct (slope_mean I _ U HU k t Hk Ht) as (c & Hc & _ & Hmean). eauto.
Qed.

Theorem E2_over_t I s s' u : describes I s u -> over_t s = Ok s' ->
  exists w, describes I s' w /\ forall t, on I t -> u t = t * w t.
Proof.
  intros Hu H. passed H as Hvanishes.
  destruct (depth s) as [|n] eqn:Hdepth; [discriminate | injection H as <-].
  destruct (describes_slope _ _ _ _ Hu Hdepth) as (w & Hw & E). exists w. split; [assumption|].
  intros t Ht. rewrite E by assumption.
  rewrite (is_zero_sound _ _ (holds_centre _ _ (describes_leading _ _ Hu)) Hvanishes). ring.
Qed.

Lemma taylor_range_contains I span t : on I t -> contains span t ->
  forall n s u, describes I s u -> contains (taylor_range span n s) (u t).
Proof.
  intros Ht Hspan. induction n as [|n IH]; intros s u Hu;
    pose proof (Hrange := describes_range _ _ _ Hu Ht); [assumption|].
  simpl. destruct (depth s) eqn:Hdepth; [assumption|]. destruct (flat s); [assumption|].
  destruct (describes_slope _ _ _ _ Hu Hdepth) as (w & Hw & E).
  apply meet_contains; [assumption|]. rewrite E by assumption.
  apply add_contains; [exact (holds_centre _ _ (describes_leading _ _ Hu))|].
  apply mul_contains; auto.
Qed.

Lemma covers_narrowed I span : (forall t, on I t -> contains span t) ->
  forall n k l U, tower I (S n + k) U -> covers I l (S n) (fun t j => U t (k + j)%nat) ->
  covers I (narrowed_terms span n (Z.of_nat (S k)) l) (S n) (fun t j => U t (k + j)%nat).
Proof.
  intros Hspan. induction n as [|n IH]; intros k [|a l] U HU Hl; try assumption.
  destruct Hl as [Ha Hl]. cbn [narrowed_terms].
  replace (Z.of_nat (S k) + 1)%Z with (Z.of_nat (S (S k))) by lia.
  assert (Hrest : covers I (narrowed_terms span n (Z.of_nat (S (S k))) l) (S n)
                         (fun t => shift (fun j => U t (k + j)%nat))).
  { eapply covers_ext; [apply (IH (S k) l U)|]; [now rewrite <- Nat.add_succ_comm | |].
    - apply (covers_ext _ _ _ _ Hl). intros. now rewrite Nat.add_succ_comm.
    - intros. cbv beta. now rewrite Nat.add_succ_comm. }
  destruct a as [|c r], (narrowed_terms _ _ _ l) as [|b rest]; split; try assumption.
  destruct Ha as (Hc & Hr & _), Hrest as [Hb _]. split; [assumption | split; [|trivial]].
  intros t Ht. apply meet_contains; [now apply Hr|].
  unfold shift in Hb. rewrite Nat.add_0_r in *. rewrite Nat.add_1_r in Hb.
  destruct (mean_value_on I _ _ t (tower_smooth _ U k True HU ltac:(lia) ltac:(lia)) Ht)
    as (s & Hs & ->).
  apply add_contains, mul_contains; auto. unfold der. rewrite Rmult_comm, INR_IZR_INZ.
  apply mul_contains; [exact (holds_piece _ _ _ Hb Hs) | apply int_contains].
Qed.

Lemma describes_narrowed I span s u :
  (forall t, on I t -> contains span t) -> describes I s u -> describes I (narrowed span s) u.
Proof.
  intros Hspan Hu. unfold narrowed. destruct narrowed_terms eqn:Hterms; [assumption|].
  destruct Hu as (U & [HU Hs] & E). exists U. split; [split|]; [assumption | | assumption].
  unfold terms at 1. cbn [leading later]. rewrite <- Hterms.
  apply (covers_narrowed I span Hspan (depth s) O); [now rewrite Nat.add_0_r | assumption].
Qed.

Lemma depth_tightened F s : depth (tightened F s) = depth s.
Proof.
  unfold tightened, narrowed.
  destruct format_2_mode; [destruct narrowed_terms|]; now destruct (leading _).
Qed.

Theorem E3_tightened I F s u :
  describes I (frame_t F) (fun t => t) -> describes I s u -> describes I (tightened F s) u.
Proof.
  intros HF Hs. pose proof (Hspan := fun t => describes_range _ _ t HF).
  unfold tightened. set (s' := if format_2_mode _ then _ else s).
  assert (Hu : describes I s' u).
  { unfold s'. destruct format_2_mode; auto using describes_narrowed. }
  pose proof (Hcentre := holds_centre _ _ (describes_leading _ _ Hu)).
  destruct (leading s'); [assumption|].
  apply (describes_with_leading _ _ _ Hu). split; [assumption | split; [|trivial]].
  intros t Ht. exact (taylor_range_contains I _ t Ht (Hspan t Ht) 3 s' u Hu).
Qed.

(** Taylor's theorem with Lagrange's remainder. *)
Theorem lagrange_form I s u order l t : describes I s u -> lagrange s order = Ok l -> on I t ->
  exists a, Forall2 contains l a /\ u t = fold_right (fun c rest => c + t * rest) 0 a.
Proof.
  intros Hu H Ht. revert s u l Hu H. induction order as [|order IH]; intros s u l Hu H; simpl in H.
  - injection H as <-. exists (u t :: nil). split; [|simpl; ring].
    constructor; [exact (describes_range _ _ _ Hu Ht) | constructor].
  - destruct (depth s) eqn:Hdepth; [discriminate|].
    destruct (describes_slope _ _ _ _ Hu Hdepth) as (w & Hw & E).
    step H as rest (a & Ha & Ew)%(IH _ _ _ Hw). injection H as <-.
    exists (u 0 :: a). split; [|simpl; rewrite <- Ew; auto].
    constructor; [exact (holds_centre _ _ (describes_leading _ _ Hu)) | assumption].
Qed.
