(** The half of Sturm's theorem that Z3 needs: the count of sign changes along a chain never rises,
    and it drops at each zero of the first member. *)

From Coq Require Import Reals Lra Lia List Classical.
From Coquelicot Require Import Hierarchy.
Import ListNotations.
Local Open Scope R_scope.

(** Where a member is 0 its neighbours are opposed, and the last member is nowhere 0 (Z1). *)
Fixpoint is_chain (members : list (R -> R)) : Prop :=
  match members with
  | [] => False
  | a :: rest =>
      continuity a /\
      match rest with
      | [] => forall x, a x <> 0
      | [_] => is_chain rest
      | b :: c :: _ => is_chain rest /\ exists k, 0 < k /\ forall x, b x = 0 -> c x = - k * a x
      end
  end.

(** The changes of sign at [x] after the value [previous], skipping zeros (Z2). *)
Fixpoint changes (previous : R) (members : list (R -> R)) (x : R) : nat :=
  match members with
  | [] => O
  | a :: rest =>
      if Req_EM_T (a x) 0 then changes previous rest x
      else ((if Rlt_dec (previous * a x) 0 then 1 else 0) + changes (a x) rest x)%nat
  end.

Definition counts_zeros (p : R -> R) (count : R -> nat) : Prop :=
  (forall x y, x <= y -> (count y <= count x)%nat) /\
  (forall x z, x < z -> p z = 0 -> (count z < count x)%nat).

Definition same_sign (x y : R) : Prop := 0 < x /\ 0 < y \/ x < 0 /\ y < 0.

(** Decides the tests in [changes], once all signs are known. *)
Local Ltac by_signs :=
  repeat (destruct Req_EM_T; try lra); repeat (destruct Rlt_dec; try (exfalso; nra)); try lia.

Lemma chain_tail a b rest : is_chain (a :: b :: rest) -> is_chain (b :: rest).
Proof. destruct rest; intros [_ H]; apply H. Qed.

Lemma neighbours_apart rest : forall a b x, is_chain (a :: b :: rest) -> a x = 0 -> b x <> 0.
Proof.
  induction rest as [| c rest IH]; intros a b x [_ H] Ha Hb.
  - now apply (proj2 H x).
  - destruct H as (Hchain & k & _ & Hc). apply (IH b c x Hchain Hb). rewrite Hc, Ha by exact Hb.
    ring.
Qed.

Lemma sign_persists (a : R -> R) x :
  continuity a -> a x <> 0 -> locally x (fun y => same_sign (a y) (a x)).
Proof.
  intros Ha Hx. generalize (proj1 (continuity_pt_locally a x) (Ha x)
    (mkposreal _ (Rabs_pos_lt _ Hx))).
  apply filter_imp. unfold same_sign. simpl. intros. split_Rabs; lra.
Qed.

(** The count is constant near a point where the first member is not 0. *)
Lemma changes_persist rest : forall a x, is_chain (a :: rest) -> a x <> 0 ->
  locally x (fun y => same_sign (a y) (a x) /\ changes (a y) rest y = changes (a x) rest x).
Proof.
  induction rest as [rest IH] using (induction_ltof1 _ (@length _)). unfold ltof in IH.
  intros a x Hchain Hx. pose proof (sign_persists a x (proj1 Hchain) Hx) as Hsign.
  destruct rest as [| b rest]; [revert Hsign; apply filter_imp; auto |].
  pose proof (chain_tail _ _ _ Hchain) as Htail. destruct (Req_dec (b x) 0) as [Hb | Hb].
  - (* a and c are opposed, so they count once whatever the sign of b. *)
    destruct rest as [| c rest]; [now destruct (proj2 Htail x) |].
    destruct Hchain as (_ & _ & k & Hk & Hc). specialize (Hc x Hb).
    assert (Hopposed : 0 < a x /\ c x < 0 \/ a x < 0 /\ 0 < c x).
    { destruct (Rtotal_order (a x) 0) as [| []]; [right | easy | left]; nra. }
    specialize (IH rest ltac:(simpl; lia) c x (chain_tail _ _ _ Htail) ltac:(lra)). clear Hc.
    generalize (filter_and _ _ Hsign IH). apply filter_imp. intros y (Hay & Hcy & E).
    split; [exact Hay |]. simpl. rewrite E.
    destruct (Rtotal_order (b y) 0) as [| []], Hay as [[] | []], Hcy as [[] | []]; try lra;
      by_signs.
  - generalize (filter_and _ _ Hsign (IH rest (le_n _) b x Htail Hb)).
    apply filter_imp. intros y (Hay & Hby & E). split; [exact Hay |]. simpl. rewrite E.
    destruct Hay as [[] | []], Hby as [[] | []]; by_signs.
Qed.

Lemma ball_between (x y : R) (d : posreal) : x - d < y < x + d -> ball x d y.
Proof. intros H. change (Rabs (y - x) < d). split_Rabs; lra. Qed.

Section Count.

Variables (a b : R -> R) (rest : list (R -> R)).
Hypothesis Hchain : is_chain (a :: b :: rest).
Hypothesis Hslope : forall x, derivable_pt_lim a x (b x).
Let count := changes 0 (a :: b :: rest).

(** The count is continuous from the right, and drops by one at a zero of [a]. *)
Lemma count_near (x : R) : locally x (fun y =>
  (x <= y -> count y = count x) /\
  (y < x -> count y = ((if Req_EM_T (a x) 0 then 1 else 0) + count x)%nat)).
Proof.
  destruct (Req_EM_T (a x) 0) as [Ha | Ha].
  - pose proof (neighbours_apart _ _ _ _ Hchain Ha) as Hb.
    destruct (Hslope x _ (Rabs_pos_lt _ Hb)) as [d Hd].
    generalize (filter_and _ _ (locally_ball x d)
      (changes_persist rest b x (chain_tail _ _ _ Hchain) Hb)).
    apply filter_imp. intros y (Hnear & Hby & E). change R in y.
    destruct (Req_dec y x) as [-> | Hy]; [split; [reflexivity | lra] |].
    specialize (Hd (y - x) ltac:(lra) Hnear). replace (x + (y - x)) with y in Hd by lra.
    set (slope := (a y - a x) / (y - x)) in Hd.
    assert (Hay : a y = slope * (y - x)) by (unfold slope; rewrite Ha; field; lra).
    assert (Hsign : same_sign slope (b x)) by (unfold same_sign; split_Rabs; lra).
    clear Hd. clearbody slope. unfold count. simpl. rewrite E.
    destruct Hby as [[] | []], Hsign as [[] | []]; try lra; split; intros;
      try assert (x < y) by lra;
      first [assert (0 < a y) by (rewrite Hay; nra) | assert (a y < 0) by (rewrite Hay; nra)];
      clear Hay; by_signs.
  - generalize (changes_persist _ a x Hchain Ha). apply filter_imp. intros y [Hay E].
    enough (count y = count x) by auto. unfold count, same_sign in *.
    remember (b :: rest) as others. simpl. rewrite E. by_signs.
Qed.

Lemma count_falls x y : x <= y -> (count y <= count x)%nat.
Proof.
  intros Hxy. (* m is the last point up to y at which the count is no higher than at x. *)
  destruct (completeness (fun t => t <= y /\ (count t <= count x)%nat)) as (m & Hupper & Hleast).
  { exists y. now intros t []. }
  { now exists x. }
  destruct (count_near m) as [d Hd]. pose proof (cond_pos d).
  assert (m <= y) by (apply Hleast; now intros t []).
  assert (Hm : (count m <= count x)%nat).
  { apply NNPP. intros Hhigher. enough (m <= m - d) by lra.
    apply Hleast. intros t Ht. apply Rnot_lt_le. intros Hclose.
    destruct (Hupper t Ht) as [Hlt | ->]; [| tauto].
    destruct (Hd t) as [_ E]; [apply ball_between; lra |]. specialize (E Hlt). lia. }
  set (t := Rmin y (m + d / 2)).
  assert (Ht : t = y /\ y <= m + d / 2 \/ t = m + d / 2 /\ t <= y)
    by (unfold t, Rmin; destruct Rle_dec; lra).
  destruct (Hd t) as [E _]; [apply ball_between; lra |]. specialize (E ltac:(lra)).
  assert (t <= m) by (apply Hupper; split; [lra | lia]). now replace y with m by lra.
Qed.

Lemma count_drops x z : x < z -> a z = 0 -> (count z < count x)%nat.
Proof.
  intros Hxz Hz. destruct (count_near z) as [d Hd]. pose proof (cond_pos d).
  set (t := Rmax x (z - d / 2)).
  assert (Ht : x <= t /\ z - d < t < z) by (unfold t, Rmax; destruct Rle_dec; lra).
  destruct (Hd t) as [_ E]; [apply ball_between; lra |]. specialize (E ltac:(lra)).
  pose proof (count_falls x t ltac:(lra)). destruct Req_EM_T; [lia | lra].
Qed.

End Count.

Theorem sturm_counts a rest :
  is_chain (a :: rest) -> (forall b x, hd_error rest = Some b -> derivable_pt_lim a x (b x)) ->
  counts_zeros a (changes 0 (a :: rest)).
Proof.
  intros Hchain Hslope. destruct rest as [| b rest].
  - destruct Hchain as [_ Ha]. split; [| intros x z _ Hz; now destruct (Ha z)].
    intros x y _. simpl. by_signs.
  - split; [apply count_falls | apply count_drops]; auto.
Qed.
