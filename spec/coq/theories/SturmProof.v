(** Rules Z1 to Z4: [sturm_range] contains every value of the polynomial on [-1, 1]. *)

From Coq Require Import ZArith Reals Bool List Lia Lra.
From Flocq Require Import Zaux Raux.
From Coquelicot Require Import Hierarchy Derive AutoDerive.
From Pappus Require Import Checked Trace Real Shifts RealProof Sturm Tails SturmTheorem.
Import ListNotations.
Local Open Scope R_scope.

(** * Integer polynomials *)

Fixpoint poly_value (p : list Z) (s : R) : R :=
  match p with nil => 0 | c :: rest => IZR c + s * poly_value rest s end.

Lemma poly_add_value p : forall q s, poly_value (poly_add p q) s = poly_value p s + poly_value q s.
Proof. induction p as [| a p IH]; intros [| b q] s; simpl; rewrite ?plus_IZR, ?IH; ring. Qed.

Lemma poly_scale_value k p s : poly_value (poly_scale k p) s = IZR k * poly_value p s.
Proof. induction p as [| a p IH]; simpl; rewrite ?mult_IZR, ?IH; ring. Qed.

Lemma poly_equal_value p q s : poly_equal p q = true -> poly_value p s = poly_value q s.
Proof.
  unfold poly_equal. intros H.
  enough (E : poly_value (poly_add p (poly_scale (-1) q)) s = 0)
    by (rewrite poly_add_value, poly_scale_value in E; lra).
  induction (poly_add p _) as [| c rest IH]; [reflexivity |].
  apply andb_prop in H as [<-%Z.eqb_eq H]. simpl. rewrite IH by exact H. ring.
Qed.

Lemma weighted_from_succ p : forall k s,
  poly_value (weighted_from (k + 1) p) s = poly_value (weighted_from k p) s + poly_value p s.
Proof.
  induction p as [| c p IH]; intros k s; simpl; rewrite ?(IH (k + 1)%Z), ?mult_IZR, ?plus_IZR; ring.
Qed.

Lemma poly_derive p (s : R) : is_derive (poly_value p) s (poly_value (derivative p) s).
Proof.
  induction p as [| c p IH]; [simpl; now auto_derive |].
  cbn [poly_value]. auto_derive; [eexists; exact IH |].
  erewrite is_derive_unique by exact IH. unfold derivative.
  destruct p as [| d p]; cbn [tl weighted_from poly_value]; rewrite ?weighted_from_succ, ?mult_IZR;
    ring.
Qed.

Lemma poly_continuous p : continuity (poly_value p).
Proof. intros s. apply derivable_continuous_pt. eexists. apply is_derive_Reals, poly_derive. Qed.

Lemma magnitudes_bound p s : -1 <= s <= 1 -> Rabs (poly_value p s) <= IZR (magnitudes p).
Proof.
  intros Hs%Rabs_le. induction p as [| c p IH]; simpl; [rewrite Rabs_R0; lra |].
  eapply Rle_trans; [apply Rabs_triang |]. rewrite plus_IZR, abs_IZR, Rabs_mult.
  pose proof (Rabs_pos (poly_value p s)). nra.
Qed.

Definition on_grid (n grid : Z) : R := IZR n * two_to (- grid).

Lemma on_grid_0 n : on_grid n 0 = IZR n.
Proof. apply Rmult_1_r. Qed.

Lemma on_grid_one grid : (0 <= grid)%Z -> on_grid (Z.shiftl 1 grid) grid = 1.
Proof.
  intros H. unfold on_grid. rewrite IZR_shiftl, bpow_opp by exact H. field.
  apply Rgt_not_eq, two_to_pos.
Qed.

Lemma scaled_value_spec p n grid : (0 <= grid)%Z ->
  let (v, e) := scaled_value p n grid in
  (0 <= e)%Z /\ poly_value p (on_grid n grid) = IZR v * two_to (- e).
Proof.
  intros Hgrid. induction p as [| c p IH]; cbn [scaled_value poly_value]; [split; [lia | ring] |].
  destruct (scaled_value p n grid) as [v e], IH as [He ->]. split; [lia |].
  unfold on_grid. rewrite plus_IZR, mult_IZR, IZR_shiftl, !bpow_opp, bpow_plus by lia.
  pose proof (two_to_pos e). pose proof (two_to_pos grid). field. lra.
Qed.

Lemma value_at_contains p n grid precision :
  (0 <= grid)%Z -> contains (value_at p n grid precision) (poly_value p (on_grid n grid)).
Proof.
  intros H%(scaled_value_spec p n). unfold value_at.
  destruct scaled_value, H as [_ ->]. apply dyadic_contains.
Qed.

Definition has_sign (sign : Z) (x : R) : Prop :=
  sign = 0%Z /\ x = 0 \/ sign = 1%Z /\ 0 < x \/ sign = (-1)%Z /\ x < 0.

Lemma sign_at_spec p n grid :
  (0 <= grid)%Z -> has_sign (sign_at p n grid) (poly_value p (on_grid n grid)).
Proof.
  intros H%(scaled_value_spec p n). unfold sign_at, has_sign.
  destruct scaled_value as [v e], H as [_ ->]. cbn [fst]. pose proof (two_to_pos (- e)).
  destruct (Z.sgn_spec v) as [[Hv%IZR_lt ->] | [[<- ->] | [Hv%IZR_lt ->]]];
    [right; left | left | right; right]; (split; [reflexivity | nra]).
Qed.

Lemma has_sign_product j k x y : has_sign j x -> has_sign k y ->
  (j * k <? 0)%Z = true <-> x * y < 0.
Proof.
  intros [[-> Hx] | [[-> Hx] | [-> Hx]]] [[-> Hy] | [[-> Hy] | [-> Hy]]];
    split; intros; solve [easy | nra].
Qed.

(** * Z1 and Z2 *)

Lemma Z1_follows a b c : follows a b c = true ->
  exists k, 0 < k /\ forall s, poly_value b s = 0 -> poly_value c s = - k * poly_value a s.
Proof.
  unfold follows. set (lead := nth _ b _). set (factor := (_ / _)%Z).
  intros [[Hlead%negb_true_iff%Z.eqb_neq Hfactor%Z.ltb_lt%IZR_lt]%andb_prop E]%andb_prop.
  exists (IZR (lead * lead) / IZR factor). split.
  - apply Rdiv_lt_0_compat; [apply IZR_lt; nia | exact Hfactor].
  - intros s Hb. apply (poly_equal_value _ _ s) in E. rewrite !poly_add_value in E.
    cbn [poly_value] in E. rewrite !poly_scale_value, Hb, opp_IZR in E. field_simplify_eq; lra.
Qed.

Lemma Z1_chain members : forall n,
  descends n members = true -> steps_hold members = true -> is_chain (map poly_value members).
Proof.
  induction members as [| a rest IH]; intros n Hdescends Hsteps; [now destruct n |].
  split; [apply poly_continuous |]. destruct rest as [| b rest].
  - destruct a as [| c [| ]], n as [| [| [| ]]]; cbn in Hdescends;
      rewrite ?andb_false_r in Hdescends; try discriminate.
    intros s. simpl. rewrite Rmult_0_r, Rplus_0_r. apply not_0_IZR. lia.
  - assert (exists m, descends m (b :: rest) = true) as [m Hrest].
    { destruct a as [| ? [| ]], n as [| m]; try discriminate; exists m;
        now apply andb_prop in Hdescends. }
    destruct rest as [| c rest]; [now apply (IH m) |].
    apply andb_prop in Hsteps as [Hfollows Hsteps].
    split; [now apply (IH m) | now apply Z1_follows].
Qed.

Lemma Z2_sign_changes point members : forall sign previous, has_sign sign previous ->
  sign_changes sign members point =
  Z.of_nat (changes previous (map poly_value members) (IZR point)).
Proof.
  induction members as [| p rest IH]; intros sign previous Hprevious; [reflexivity |].
  cbn [sign_changes map changes].
  pose proof (sign_at_spec p point 0 (Z.le_refl 0)) as Hsign. rewrite on_grid_0 in Hsign.
  pose proof (has_sign_product _ _ _ _ Hprevious Hsign) as Hproduct.
  rewrite (IH _ _ Hprevious), (IH _ _ Hsign).
  destruct (Z.eqb_spec (sign_at p point 0) 0), Req_EM_T;
    try (exfalso; destruct Hsign as [[] | [[] | []]]; (lia || lra)); [reflexivity |].
  destruct (_ <? _)%Z, Rlt_dec; try lia; exfalso; intuition discriminate.
Qed.

Theorem Z2_count_zeros record p n : count_zeros record p = Ok n ->
  exists count, counts_zeros (poly_value p) count /\
  n = (Z.of_nat (count (-1)%R) - Z.of_nat (count 1%R))%Z.
Proof.
  unfold count_zeros. intros H.
  passed H as Hdescends. passed H as Hstarts. passed H as Hsteps. passed H as _.
  destruct (variations record) as [before after].
  passed H as [<-%Z.eqb_eq <-%Z.eqb_eq]%andb_prop. injection H as <-.
  exists (changes 0 (map poly_value (chain record))).
  split; [| now rewrite !(Z2_sign_changes _ _ 0%Z 0) by now left].
  pose proof (Z1_chain _ _ Hdescends Hsteps) as Hchain.
  destruct (chain record) as [| a rest]; [easy |].
  assert (Ha : forall s, poly_value p s = poly_value a s).
  { intros s. symmetry. apply poly_equal_value.
    destruct rest; [easy | now apply andb_prop in Hstarts]. }
  apply sturm_counts in Hchain as [Hfalls Hdrops].
  - split; [exact Hfalls |]. intros x z. rewrite Ha. apply Hdrops.
  - destruct rest as [| b rest]; intros ? s [= <-]. apply andb_prop in Hstarts as [_ Hb].
    rewrite (poly_equal_value _ _ s Hb).
    apply is_derive_Reals, (is_derive_ext _ _ _ _ Ha), poly_derive.
Qed.

(** * Z3 and Z4 *)

Lemma zero_between p u v : u < v -> poly_value p u * poly_value p v < 0 ->
  exists z, u < z < v /\ poly_value p z = 0.
Proof.
  intros Huv Hsigns. destruct (IVT_cor _ u v (poly_continuous p)) as (z & Hz & E); [lra .. |].
  exists z. split; [| exact E]. destruct Hz as [[| <-] [| ->]]; nra.
Qed.

(** Taylor's theorem at a zero of the slope. *)
Lemma Z4_drift h u z v : -1 <= u <= z -> z <= v <= 1 -> poly_value (derivative h) z = 0 ->
  Rabs (poly_value h z - poly_value h u) <=
  Rabs (IZR (magnitudes (derivative (derivative h))) * ((v - u) * (v - u)) / 2).
Proof.
  intros Hu Hv Hz. set (curvature := IZR _).
  assert (Hderive : forall p c (t : R),
    is_derive (fun t => poly_value p (z + t) - c) t (poly_value (derivative p) (z + t))).
  { intros p c t. auto_derive; [eexists; apply poly_derive |].
    erewrite is_derive_unique by apply poly_derive. ring. }
  rewrite Rabs_minus_sym. replace u with (z + (u - z)) at 1 by ring. eapply Rle_trans.
  - apply (integrate_bound _ _ (curvature / INR 1) 1 (u - z)) with (2 := fun t _ => Hderive h _ t).
    { rewrite Rplus_0_r. ring. }
    intros t Ht. rewrite <- (Rminus_0_r (poly_value _ _)).
    apply (integrate_bound _ _ curvature 0 t) with (2 := fun s _ => Hderive (derivative h) 0 s).
    { rewrite Rplus_0_r, Hz. ring. }
    intros s Hs. rewrite pow_O, Rmult_1_r. eapply Rle_trans; [| apply Rle_abs].
    apply magnitudes_bound. unfold up_to in *. lra.
  - replace (_ / INR 2 * _) with (curvature * ((z - u) * (z - u) / 2)) by (simpl; field).
    unfold Rdiv. rewrite (Rmult_assoc curvature), !(Rabs_mult curvature).
    apply Rmult_le_compat_l; [apply Rabs_pos |]. rewrite !Rabs_pos_eq; nra.
Qed.

Section Extremes.

Variables (h : list Z) (grid precision : Z) (count : R -> nat).
Hypothesis Hgrid : (0 <= grid)%Z.
Hypothesis Hcount : counts_zeros (poly_value (derivative h)) count.

(** Each pair holds a zero of the slope. If the count leaves room for no more, they hold all. *)
Lemma Z3_extremes pairs : forall reached range result,
  extremes h (derivative h) (magnitudes (derivative (derivative h))) grid precision reached pairs
    range
    = Ok result ->
  let from := on_grid reached grid in
  -1 <= from <= 1 ->
  (forall y, contains range y -> contains result y) /\
  (length pairs + count 1%R <= count from)%nat /\
  (forall z, from < z <= 1 -> poly_value (derivative h) z = 0 ->
     (count from <= length pairs + count 1%R)%nat -> contains result (poly_value h z)).
Proof.
  destruct Hcount as [Hfalls Hdrops].
  induction pairs as [| [u v] pairs IH]; intros reached range result H from Hfrom;
    cbn [extremes length] in *.
  { injection H as <-. split; [easy |]. split; [now apply Hfalls |].
    intros z [Hz Hend%Hfalls] Hzero. pose proof (Hdrops from z Hz Hzero). lia. }
  passed H as [[Hreached%Z.leb_le%IZR_le Huv%Z.ltb_lt%IZR_lt]%andb_prop
    Hend%Z.leb_le%IZR_le]%andb_prop.
  passed H as Hsigns. rewrite has_sign_product in Hsigns by now apply sign_at_spec.
  assert (Horder : from <= on_grid u grid < on_grid v grid /\ on_grid v grid <= 1).
  { rewrite <- (on_grid_one grid Hgrid). unfold from, on_grid. pose proof (two_to_pos (- grid)).
    nra. }
  apply zero_between in Hsigns as (w & Hw & Hzero); [| lra].
  apply IH in H as (Hwidens & Hroom & Hlater); [| lra].
  pose proof (Hdrops from w ltac:(lra) Hzero). pose proof (Hfalls w (on_grid v grid) ltac:(lra)).
  split; [intros y Hy; now apply Hwidens, hull_contains_l |]. split; [lia |].
  intros z Hz Hz_zero Hfull.
  destruct (Rlt_le_dec (on_grid v grid) z) as [Hbeyond | Hinside%Hfalls].
  { apply Hlater; [lra | exact Hz_zero | lia]. }
  destruct (Rtotal_order z w) as [Hlt | [-> | Hgt]].
  - pose proof (Hdrops from z ltac:(lra) Hz_zero). pose proof (Hdrops z w Hlt Hzero). lia.
  - apply Hwidens, hull_contains_r. set (at_u := poly_value h (on_grid u grid)).
    replace (poly_value h w) with (at_u + (poly_value h w - at_u)) by ring.
    apply add_contains; [now apply value_at_contains |].
    eapply either_sign_contains; [| apply (Z4_drift h _ w (on_grid v grid)); lra].
    eapply contains_eq; [apply dyadic_contains |].
    replace (-2 * grid - 1)%Z with (- grid + - grid + -1)%Z by lia.
    unfold on_grid. rewrite !bpow_plus, !mult_IZR, minus_IZR. simpl (two_to (-1)). lra.
  - pose proof (Hdrops w z Hgt Hz_zero). lia.
Qed.

End Extremes.

(** A polynomial takes its extremes at the ends or at zeros of its slope. *)
Lemma between_extremes h range s :
  (forall z, -1 <= z <= 1 -> z = -1 \/ z = 1 \/ poly_value (derivative h) z = 0 ->
     contains range (poly_value h z)) ->
  -1 <= s <= 1 -> contains range (poly_value h s).
Proof.
  intros H Hs.
  pose (slope z := exist _ _ (proj1 (is_derive_Reals _ _ _) (poly_derive h z))
                   : derivable_pt (poly_value h) z).
  destruct (continuity_ab_min (poly_value h) (-1) 1) as (m & Hmin & Hm);
    [lra | intros; apply poly_continuous |].
  destruct (continuity_ab_maj (poly_value h) (-1) 1) as (M & Hmax & HM);
    [lra | intros; apply poly_continuous |].
  apply (contains_between _ (poly_value h m) _ (poly_value h M)); [| | auto]; apply H;
    try assumption.
  - destruct Hm as [[Hleft | <-] [Hright | ?]]; auto. right. right.
    apply (deriv_minimum _ (-1) 1 m (slope m) Hleft Hright). intros. apply Hmin. lra.
  - destruct HM as [[Hleft | <-] [Hright | ?]]; auto. right. right.
    apply (deriv_maximum _ (-1) 1 M (slope M) Hleft Hright). intros. apply Hmax. lra.
Qed.

Theorem Z4_sturm_range record h precision range s :
  sturm_range record h precision = Ok range -> -1 <= s <= 1 -> contains range (poly_value h s).
Proof.
  unfold sturm_range. intros H. step H as n (count & Hcount & ->)%Z2_count_zeros.
  passed H as Hpairs%Z.eqb_eq. pose proof (N2Z.is_nonneg (grid record)) as Hgrid.
  assert (Hstart : on_grid (- Z.shiftl 1 (Z.of_N (grid record))) (Z.of_N (grid record)) = -1).
  { pose proof (on_grid_one _ Hgrid). unfold on_grid in *. rewrite opp_IZR. lra. }
  apply (Z3_extremes h _ precision count Hgrid Hcount) in H as (Hends & _ & Hzeros); [| lra].
  rewrite Hstart in Hzeros. apply between_extremes. intros z Hz Hcritical.
  destruct (Req_dec z (-1)) as [-> | Hleft]; [| destruct Hcritical as [| [-> | Hzero]]; [easy | |]].
  - apply Hends, hull_contains_l. rewrite <- (on_grid_0 (-1)). now apply value_at_contains.
  - apply Hends, hull_contains_r. rewrite <- (on_grid_0 1). now apply value_at_contains.
  - apply Hzeros; [lra | exact Hzero | lia].
Qed.
