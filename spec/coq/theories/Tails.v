(** The tails of the Maclaurin series in Elementary.v: wherever a sum stops, the rest is at most
    twice the first term left out. Each bound comes from integrating an earlier one. *)

From Coq Require Import ZArith Reals Lia Lra.
From Coquelicot Require Import Rcomplements Hierarchy Derive AutoDerive.
From Pappus Require Import Elementary.
Local Open Scope R_scope.

(** * Partial sums *)

Fixpoint total (term : nat -> R) (n : nat) : R :=
  match n with O => 0 | S k => total term k + term k end.

Definition tail_bounded (y : R) (term : nat -> R) (n : nat) : Prop :=
  Rabs (y - total term n) <= 2 * Rabs (term n).

Fixpoint coefficient (ratio : Z -> Z * Z) (n : nat) : R :=
  match n with
  | O => 1
  | S k => let (top, bottom) := ratio (Z.of_nat k + 1)%Z in
           coefficient ratio k * IZR top / IZR bottom
  end.

(** What [sum_series] and [sum_odd_series] need to know of the number [y] that they enclose. *)
Definition sums_to (ratio : Z -> Z * Z) (z y : R) : Prop :=
  forall n, tail_bounded y (fun k => coefficient ratio k * z ^ k) n.

Definition odd_sums_to (ratio : Z -> Z * Z) (x y : R) : Prop :=
  forall n, tail_bounded y (fun k => coefficient ratio k * x ^ S (2 * k)) n.

Lemma tail_scale c y z term scaled n :
  tail_bounded y term n -> z = c * y -> (forall k, scaled k = c * term k) ->
  tail_bounded z scaled n.
Proof.
  unfold tail_bounded. intros H -> E.
  assert (Etotal : total scaled n = c * total term n).
  { clear H. induction n as [| n IH]; simpl; rewrite ?IH, ?E; ring. }
  rewrite Etotal, E, <- Rmult_minus_distr_l, !Rabs_mult. pose proof (Rabs_pos c). nra.
Qed.

Lemma tail_shift y term n :
  tail_bounded (y - term O) (fun k => term (S k)) n -> tail_bounded y term (S n).
Proof.
  unfold tail_bounded.
  replace (y - total term (S n)) with (y - term O - total (fun k => term (S k)) n); [easy |].
  induction n as [| n IH]; simpl in *; lra.
Qed.

Lemma odd_sums_to_factor ratio x y :
  odd_sums_to ratio x y -> exists q, y = x * q /\ sums_to ratio (x * x) q.
Proof.
  intros H. destruct (Req_dec x 0) as [-> | Hx].
  - exists 1. split.
    + specialize (H O). unfold tail_bounded in H. simpl in H. split_Rabs; lra.
    + intros [| n]; [unfold tail_bounded; simpl; split_Rabs; lra |].
      apply tail_shift, (tail_scale 0 _ _ _ _ _ (H n)); intros; simpl; ring.
  - exists (y / x). split; [now field |]. intros n.
    apply (tail_scale (/ x) _ _ _ _ _ (H n)); [lra |].
    intros k. cbn [pow]. rewrite pow_sqr. now field.
Qed.

Lemma is_derive_eq (f : R -> R) (x l m : R) : is_derive f x l -> l = m -> is_derive f x m.
Proof. now intros H <-. Qed.

Lemma is_derive_difference (f g : R -> R) (x l m : R) :
  is_derive f x l -> is_derive g x m -> is_derive (fun t => f t - g t) x (l - m).
Proof. apply (is_derive_minus (V := R_NormedModule)). Qed.

Lemma total_derive (term : nat -> R -> R) (slope : nat -> R) (x : R) n :
  (forall k, is_derive (term k) x (slope k)) ->
  is_derive (fun t => total (fun k => term k t) n) x (total slope n).
Proof.
  intros H. induction n as [| n IH]; cbn [total].
  - exact (@is_derive_const R_AbsRing R_NormedModule 0 x).
  - now apply (is_derive_plus (V := R_NormedModule)).
Qed.

(** * Integrating a bound *)

Definition up_to (x t : R) : Prop := 0 <= t <= x \/ x <= t <= 0.

Lemma mean_value (f f' : R -> R) a b : a < b -> (forall t, a <= t <= b -> is_derive f t (f' t)) ->
  exists t, f b - f a = f' t * (b - a) /\ a < t < b.
Proof. intros Hab H. apply MVT_cor2; [exact Hab |]. intros t Ht. now apply is_derive_Reals, H. Qed.

Lemma rolle_from_zero (f f' : R -> R) x :
  x <> 0 -> f x = f 0 -> (forall t, up_to x t -> is_derive f t (f' t)) ->
  exists t, up_to x t /\ t <> 0 /\ f' t = 0.
Proof.
  unfold up_to. intros Hx E H. destruct (Rlt_dec 0 x).
  - destruct (mean_value f f' 0 x) as (t & Et & Ht); [lra | auto |]. exists t. nra.
  - destruct (mean_value f f' x 0) as (t & Et & Ht); [lra | auto |]. exists t. nra.
Qed.

Lemma monomial_derive c n (x : R) : is_derive (fun t => c * t ^ S n) x (c * INR (S n) * x ^ n).
Proof. auto_derive; [exact I | simpl; ring]. Qed.

Lemma integrate_bound (f f' : R -> R) c n x :
  f 0 = 0 -> (forall t, up_to x t -> is_derive f t (f' t)) ->
  (forall t, up_to x t -> Rabs (f' t) <= Rabs (c * t ^ n)) ->
  Rabs (f x) <= Rabs (c / INR (S n) * x ^ S n).
Proof.
  intros Hzero Hderive Hbound. destruct (Req_dec x 0) as [-> | Hx].
  { rewrite Hzero, Rabs_R0. apply Rabs_pos. }
  pose proof (pow_nonzero x (S n) Hx). pose proof (not_0_INR (S n) (Nat.neq_succ_0 n)).
  set (q := f x / x ^ S n).
  destruct (rolle_from_zero (fun t => f t - q * t ^ S n) (fun t => f' t - q * INR (S n) * t ^ n) x
    Hx)
    as (t & Ht & Hnonzero & E).
  - rewrite Hzero, (pow_i (S n)) by lia. unfold q. now field.
  - intros t Ht. apply is_derive_difference; [now apply Hderive | apply monomial_derive].
  - pose proof (pow_nonzero t n Hnonzero). set (factor := x ^ S n / (INR (S n) * t ^ n)).
    replace (f x) with (f' t * factor)
      by (apply Rminus_diag_uniq in E as ->; unfold q, factor; now field).
    replace (c / _ * _) with (c * t ^ n * factor) by (unfold factor; now field).
    rewrite !(Rabs_mult _ factor). apply Rmult_le_compat_r; [apply Rabs_pos | now apply Hbound].
Qed.

Lemma twice_abs x : 2 * Rabs x = Rabs (2 * x).
Proof. split_Rabs; lra. Qed.

Lemma integrate_tail (f g : R -> R) (a : nat -> R) (e : nat -> nat) x n :
  f 0 = 0 -> (forall t, up_to x t -> is_derive f t (g t)) ->
  (forall t, up_to x t -> tail_bounded (g t) (fun k => a k * t ^ e k) n) ->
  tail_bounded (f x) (fun k => a k / INR (S (e k)) * x ^ S (e k)) n.
Proof.
  unfold tail_bounded. intros Hzero Hderive Hbound.
  rewrite twice_abs. replace (2 * _) with (2 * a n / INR (S (e n)) * x ^ S (e n)) by lra.
  apply (integrate_bound (fun t => f t - total (fun k => a k / INR (S (e k)) * t ^ S (e k)) n)
                         (fun t => g t - total (fun k => a k * t ^ e k) n)).
  - rewrite Hzero. clear. induction n as [| n IH]; cbn [total pow] in *; lra.
  - intros t Ht. apply is_derive_difference; [now apply Hderive |].
    apply (total_derive (fun k t => a k / INR (S (e k)) * t ^ S (e k))). intros k.
    eapply is_derive_eq; [apply monomial_derive |]. field. now apply not_0_INR.
  - intros t Ht. rewrite Rmult_assoc, <- twice_abs. now apply Hbound.
Qed.

(** Turns the integers of a ratio at [k] into reals, and closes an identity between fractions. *)
Ltac ratio_identity k :=
  repeat rewrite ?mult_IZR, ?plus_IZR, ?minus_IZR;
  rewrite <- ?INR_IZR_INZ, ?S_INR, ?mult_INR; cbn [INR pow]; pose proof (pos_INR k); field;
    repeat split; lra.

(** * The series *)

Lemma exp_increasing_weakly x y : x <= y -> exp x <= exp y.
Proof. intros [H%exp_increasing | ->]; lra. Qed.

Lemma exp_below_two x : x <= 1 / 2 -> exp x <= 2.
Proof.
  intros H. pose proof (exp_increasing_weakly (x + x) 1 ltac:(lra)) as Hsquare.
  rewrite exp_plus in Hsquare. pose proof exp_le_3. nra.
Qed.

Theorem exp_tail x : x <= 1 / 2 -> sums_to exp_ratio x (exp x).
Proof.
  intros Hx n. revert x Hx. induction n as [| n IH]; intros x Hx.
  - pose proof (exp_pos x). apply exp_below_two in Hx. unfold tail_bounded. simpl. split_Rabs; lra.
  - apply tail_shift. eapply (tail_scale 1).
    + apply (integrate_tail (fun t => exp t - 1) exp (coefficient exp_ratio) (fun k => k) x).
      * rewrite exp_0. ring.
      * intros t _. auto_derive; [exact I | ring].
      * intros t Ht. apply IH. unfold up_to in Ht. lra.
    + simpl. ring.
    + intros k. cbn [coefficient exp_ratio]. ratio_identity k.
Qed.

Lemma sin_magnitude x : Rabs (sin x) <= Rabs x.
Proof.
  replace x with (1 / INR 1 * x ^ 1) at 2 by (simpl; lra).
  apply (integrate_bound sin cos); [exact sin_0 | |]; intros t _.
  - auto_derive; [exact I | ring].
  - pose proof (COS_bound t). simpl. split_Rabs; lra.
Qed.

Theorem sin_tail x : odd_sums_to sin_ratio x (sin x).
Proof.
  intros n. revert x. induction n as [| n IH]; intros x.
  - pose proof (sin_magnitude x). unfold tail_bounded. simpl. split_Rabs; lra.
  - apply tail_shift. eapply (tail_scale (-1)).
    + eapply (integrate_tail (fun t => t - sin t) (fun t => 1 - cos t) _ (fun k => S (S (2 * k)))
        x).
      * rewrite sin_0. ring.
      * intros t _. auto_derive; [exact I | ring].
      * intros t _.
        apply (integrate_tail (fun t => 1 - cos t) sin (coefficient sin_ratio)
          (fun k => S (2 * k))).
        -- rewrite cos_0. ring.
        -- intros s _. auto_derive; [exact I | ring].
        -- intros s _. apply IH.
    + simpl. ring.
    + intros k. replace (2 * S k)%nat with (S (S (2 * k))) by lia.
      cbn [coefficient sin_ratio]. ratio_identity k.
Qed.

(** The series of an odd function from the series of its slope in [sign * t^2]. *)
Lemma odd_tail (f g : R -> R) (a : nat -> R) sign ratio x :
  f 0 = 0 -> (forall t, up_to x t -> is_derive f t (g t)) ->
  (forall t n, up_to x t -> tail_bounded (g t) (fun k => a k * (sign * t ^ 2) ^ k) n) ->
  (forall k, coefficient ratio k = a k * sign ^ k / INR (S (2 * k))) ->
  odd_sums_to ratio x (f x).
Proof.
  intros Hzero Hderive Hslope Hratio n. eapply (tail_scale 1).
  - apply (integrate_tail f g (fun k => a k * sign ^ k) (fun k => 2 * k)%nat x n Hzero Hderive).
    intros t Ht. apply (tail_scale 1 _ _ _ _ _ (Hslope t n Ht)); [ring |].
    intros k. rewrite Rpow_mult_distr, pow_mult. ring.
  - ring.
  - intros k. rewrite Hratio. ring.
Qed.

Lemma geometric_tail z n : z <= 1 / 2 -> tail_bounded (/ (1 - z)) (fun k => 1 * z ^ k) n.
Proof.
  intros Hz. unfold tail_bounded. set (rest := _ - total _ n).
  assert (E : z ^ n = rest * (1 - z)).
  { unfold rest. clear rest. induction n as [| n IH]; simpl; [field |]; lra. }
  rewrite Rmult_1_l, E, Rabs_mult, (Rabs_pos_eq (1 - z)) by lra. pose proof (Rabs_pos rest). nra.
Qed.

Theorem atan_tail x : odd_sums_to atan_ratio x (atan x).
Proof.
  apply (odd_tail atan (fun t => / (1 - -1 * t ^ 2)) (fun _ => 1) (-1)); [exact atan_0 | | |].
  - intros t _. auto_derive; [exact I | field; nra].
  - intros t n _. apply geometric_tail. nra.
  - induction k as [| k IH]; [simpl; lra |]. cbn [coefficient atan_ratio]. rewrite IH.
    rewrite (S_INR (2 * S k)), mult_INR. ratio_identity k.
Qed.

Theorem atanh_tail x : Rabs x <= 1 / 2 -> odd_sums_to atanh_ratio x ((ln (1 + x) - ln (1 - x)) / 2).
Proof.
  intros Hx%Rabs_le_between.
  apply (odd_tail (fun t => (ln (1 + t) - ln (1 - t)) / 2) (fun t => / (1 - 1 * t ^ 2)) (fun _ => 1)
    1);
    unfold up_to.
  - rewrite Rplus_0_r, Rminus_0_r. lra.
  - intros t Ht. auto_derive; [lra | field; nra].
  - intros t n Ht. apply geometric_tail. nra.
  - induction k as [| k IH]; [simpl; lra |]. cbn [coefficient atanh_ratio]. rewrite IH.
    rewrite (S_INR (2 * S k)), mult_INR. ratio_identity k.
Qed.

(** For any [f] that integrates exp(-t^2) from 0. *)
Theorem erf_tail (f : R -> R) x :
  f 0 = 0 -> (forall t : R, is_derive f t (exp (- t ^ 2))) -> odd_sums_to erf_ratio x (f x).
Proof.
  intros Hzero Hderive.
  apply (odd_tail f (fun t => exp (- t ^ 2)) (coefficient exp_ratio) (-1)); [easy | easy | |].
  - intros t n _. replace (- t ^ 2) with (-1 * t ^ 2) by ring. apply exp_tail. nra.
  - induction k as [| k IH]; [simpl; lra |]. cbn [coefficient erf_ratio exp_ratio]. rewrite IH.
    rewrite (S_INR (2 * S k)), mult_INR. ratio_identity k.
Qed.
