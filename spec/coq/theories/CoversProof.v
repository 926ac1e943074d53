(** Rules T4 and F1: each input of an interval lies in a piece, and one of them is no exception. *)

From Coq Require Import ZArith Reals List Bool Lra Lia.
From Pappus Require Import Statement Program Checked Trace Trace2 Real RealProof Ieee IeeeProof.
From Pappus Require Import Verify VerifyProof Claim ClaimProof Floats Piece2Proof Covers.
Import ListNotations.
Local Open Scope R_scope.

Definition covers_all (input : option float_format) (inputs : R -> Prop) (pieces : list piece2) :=
  (forall x, inputs x -> Exists (speaks_of input x) pieces) /\
  (exists x, inputs x /\ ~ In x (map number_value (excepted_centres pieces))).

(** * T4 *)

Lemma last_joined_sound x final later : forall pc,
  last_joined pc later = Ok final -> past_start pc x -> before_end final x ->
  Exists (speaks_of None x) (pc :: later).
Proof.
  induction later as [|next later IH]; cbn [last_joined]; intros pc H Hstart Hfinish.
  - injection H as <-; now left.
  - destruct (same_number _ _) eqn:Hmeets; [|discriminate]; apply same_number_sound in Hmeets.
    destruct (Rle_dec x (number_value (piece_end pc))).
    + left; repeat split; [assumption | now right].
    + right; apply IH; [assumption | right; rewrite <- Hmeets; lra | assumption].
Qed.

Lemma avoid_points points : forall a b, a < b -> exists x, a < x < b /\ ~ In x points.
Proof.
  induction points as [|c others IH]; intros a b Hwide.
  - exists ((a + b) / 2); split; [lra | easy].
  - assert (exists u v, a <= u < v /\ v <= b /\ ~ u < c < v) as (u & v & Hu & Hv & Houtside).
    { destruct (Rle_dec c ((a + b) / 2));
      [exists ((a + b) / 2), b | exists a, ((a + b) / 2)]; lra. }
    destruct (IH u v) as (x & Hx & Hnew); [lra|].
    exists x; split; [lra | intros [->|]; auto].
Qed.

Lemma wide_interval a b (after_a before_b : R -> Prop) :
  match a, b with Some a, Some b => below a b | _, _ => true end = true ->
  is_end Rle a after_a -> is_end Rge b before_b ->
  exists u v, u < v /\ forall x, u < x < v -> after_a x /\ before_b x.
Proof.
  destruct a as [of_a|], b as [of_b|]; cbn [is_end]; intros Hwide.
  - intros (a & Ha & Hafter) (b & Hb & Hbefore); exists a, b.
    split; [eauto using below_sound | intros x; rewrite Hafter, Hbefore; lra].
  - intros (a & _ & Hafter) Hall; exists a, (a + 1).
    split; [lra | intros x Hx; split; [apply Hafter; lra | apply Hall]].
  - intros Hall (b & _ & Hbefore); exists (b - 1), b.
    split; [lra | intros x Hx; split; [apply Hall | apply Hbefore; lra]].
  - exists 0, 1; split; [lra | auto].
Qed.

Theorem T4_cover_reals a b (after_a before_b : R -> Prop) pieces done :
  cover_reals a b pieces = Ok done -> is_end Rle a after_a -> is_end Rge b before_b ->
  (exists x, after_a x /\ before_b x) ->
  covers_all None (fun x => after_a x /\ before_b x) pieces.
Proof.
  intros H Ha Hb Hsome; destruct pieces as [|first later]; [discriminate|].
  step H as final Hjoined; passed H as [Hdown Hup]%andb_prop; passed H as _; split.
  - intros x [Hafter Hbefore].
    eauto using last_joined_sound, reaches_down_sound, reaches_up_sound.
  - apply ensure_ok, orb_prop in H as [Hwide | Hnone].
    + destruct (wide_interval _ _ _ _ Hwide Ha Hb) as (u & v & Huv & Hinside).
      edestruct avoid_points as (x & Hx & Hnew); eauto.
    + destruct (excepted_centres _); [|discriminate].
      destruct Hsome as [x Hx]; now exists x.
Qed.

(** * F1 *)

Lemma cells_end_sound F final pieces : forall next,
  cells_end F next pieces = Ok final -> (- last_rank F <= next <= last_rank F + 1)%Z ->
  (final <= last_rank F + 1)%Z /\
  forall rank, (next <= rank < final)%Z -> Exists (speaks_of (Some F) (float_at F rank)) pieces.
Proof.
  induction pieces as [|pc later IH]; cbn [cells_end]; intros next H Hnext.
  - injection H as <-; split; lia.
  - passed H as Hcells; passed H as [Hdown Hup]%andb_prop.
    rewrite !andb_true_iff, Z.eqb_eq, Z.ltb_lt, Z.leb_le in Hcells.
    destruct (IH _ H) as [Hfinal Hlater]; [lia|]; split; [assumption|]; intros rank Hrank.
    destruct (Z_lt_le_dec rank (end_rank pc)); [left | right; apply Hlater; lia].
    split; split.
    + apply (reaches_down_sound _ _ _ _ Hdown (is_end_some _ _ _ (float_of_contains _ _ _))).
      apply float_at_le; lia.
    + apply (reaches_up_sound _ _ _ _ Hup (is_end_some _ _ _ (float_of_contains _ _ _))).
      apply Rle_ge, float_at_le; lia.
    + apply is_float_rank; exists rank; split; [lia | reflexivity].
    + exists rank; split; [reflexivity | lia].
Qed.

Lemma opens_sound F first a inner rank :
  opens F first a = true -> is_end Rle a inner -> (- last_rank F <= rank)%Z ->
  inner (float_at F rank) <-> (first <= rank)%Z.
Proof.
  destruct a as [of_a|]; cbn [opens is_end].
  - intros [Hfrom Hleast]%andb_prop (a & Ha & ->) Hrank.
    apply (at_most_sound _ _ _ _ Ha (float_of_contains _ _ _)) in Hfrom.
    split; [intros Hinner | intros Hlater%(float_at_le F); lra].
    apply orb_prop in Hleast as [->%Z.eqb_eq | Hbelow]; [assumption|].
    apply (below_sound _ _ _ _ (float_of_contains _ _ _) Ha) in Hbelow.
    destruct (Z_le_gt_dec rank (first - 1)) as [Hearlier%(float_at_le F)|]; [lra | lia].
  - intros ->%Z.eqb_eq Hall Hrank; split; auto.
Qed.

Lemma mirrored_end b inner :
  is_end Rge b inner -> is_end Rle (option_map neg b) (fun x => inner (- x)).
Proof.
  destruct b as [of_b|]; cbn; [|auto].
  intros (b & Hb & Hinner); exists (- b); split; [now apply neg_contains|].
  intros x; rewrite Hinner; lra.
Qed.

(** More ranks than points: the last one is no point, or the others do without that point. *)
Lemma avoid_ranks F first count : forall points, (length points < count)%nat ->
  exists rank, (first <= rank < first + Z.of_nat count)%Z /\ ~ In (float_at F rank) points.
Proof.
  induction count as [|count IH]; intros points Hfewer; [lia|].
  set (final := (first + Z.of_nat count)%Z).
  destruct (in_dec Req_EM_T (float_at F final) points) as [Hin|];
    [|exists final; split; [lia | easy]].
  destruct (IH (remove Req_EM_T (float_at F final) points)) as (rank & Hrank & Hnew).
  - pose proof (remove_length_lt Req_EM_T _ _ Hin); lia.
  - exists rank; split; [lia|]; contradict Hnew.
    apply in_in_remove; [apply Rlt_not_eq, float_at_increasing; lia | assumption].
Qed.

Theorem F1_cover_floats F a b (after_a before_b : R -> Prop) pieces done :
  cover_floats F a b pieces = Ok done -> is_end Rle a after_a -> is_end Rge b before_b ->
  covers_all (Some F) (fun x => (after_a x /\ before_b x) /\ is_float F x) pieces.
Proof.
  unfold cover_floats; intros H Ha Hb%mirrored_end.
  destruct pieces as [|pc later] eqn:Hpieces; [discriminate|]; rewrite <- Hpieces in *.
  passed H as [Hleast%Z.leb_le Hmost%Z.leb_le]%andb_prop.
  step H as next Hcells; apply cells_end_sound in Hcells as [Hnext Hcells]; [|lia].
  passed H as [Hopens Hcloses]%andb_prop.
  assert (Hranks : forall rank, (- last_rank F <= rank <= last_rank F)%Z ->
    after_a (float_at F rank) /\ before_b (float_at F rank) <-> (first_rank pc <= rank < next)%Z).
  { intros rank Hrank; pose proof (opens_sound _ _ _ _ (- rank) Hcloses Hb) as Hupper.
    cbv beta in Hupper; rewrite float_at_opp, Ropp_involutive in Hupper.
    rewrite (opens_sound _ _ _ _ rank Hopens Ha), Hupper; lia. }
  split.
  - intros x [Hinside (rank & Hrank & ->)%is_float_rank]; now apply Hcells, Hranks.
  - apply ensure_ok, Z.ltb_lt in H.
    destruct (avoid_ranks F (first_rank pc) (Z.to_nat (next - first_rank pc))
                (map number_value (excepted_centres pieces))) as (rank & Hrank & Hnew).
    + rewrite map_length; lia.
    + exists (float_at F rank); split; [split | assumption]; [apply Hranks; lia|].
      apply is_float_rank; exists rank; split; [lia | reflexivity].
Qed.
