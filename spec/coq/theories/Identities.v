(** The identities that shrink arguments in Elementary.v, and the monotonicity of its functions. *)

From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Zaux Raux.
From Pappus Require Import Functions Tails.
Local Open Scope R_scope.

Lemma ln_increasing_weakly x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros Hx [H%(ln_increasing x y Hx) | ->]; lra. Qed.

Lemma atan_increasing_weakly x y : x <= y -> atan x <= atan y.
Proof. intros [H%atan_increasing | ->]; lra. Qed.

Lemma asin_increasing_weakly x y : -1 <= x -> x <= y <= 1 -> asin x <= asin y.
Proof.
  intros Hx Hy. pose proof (asin_bound x). pose proof (asin_bound y).
  apply sin_incr_0; rewrite ?sin_asin; lra.
Qed.

Lemma real_power_increasing x y a : 0 < a -> 0 <= x <= y -> real_power x a <= real_power y a.
Proof.
  intros Ha H. unfold real_power. destruct (Req_EM_T x 0), (Req_EM_T y 0); try lra.
  - apply Rlt_le, exp_pos.
  - apply Rle_Rpower_l; lra.
Qed.

Lemma real_power_decreasing x y a : a <= 0 -> 0 < x <= y -> real_power y a <= real_power x a.
Proof.
  intros Ha [Hx Hy]. rewrite !real_power_pos by lra. apply exp_increasing_weakly.
  pose proof (ln_increasing_weakly x y Hx Hy). nra.
Qed.

Lemma exp_below_two_to x k : (k <= 0)%Z -> x <= IZR k -> exp x <= bpow radix2 k.
Proof.
  intros Hk%IZR_le Hx. rewrite bpow_exp. apply exp_increasing_weakly.
  assert (ln 2 <= 1); [| simpl; nra].
  rewrite <- (ln_exp 1). apply ln_increasing_weakly; [lra | apply (exp_ineq1_le 1)].
Qed.

Lemma ln_sqrt x : 0 < x -> ln (sqrt x) = ln x / 2.
Proof.
  intros Hx. rewrite <- (sqrt_sqrt x) at 2 by lra. rewrite ln_mult by now apply sqrt_lt_R0. lra.
Qed.

Lemma ln_by_atanh x : 0 < x -> ln x = ln (1 + (x - 1) / (x + 1)) - ln (1 - (x - 1) / (x + 1)).
Proof.
  intros Hx. replace (1 + _) with (x * (2 / (x + 1))) by (field; lra).
  replace (1 - _) with (2 / (x + 1)) by (field; lra).
  rewrite ln_mult; [ring | exact Hx | apply Rdiv_lt_0_compat; lra].
Qed.

Lemma arcsinh_opp x : arcsinh (- x) = - arcsinh x.
Proof.
  rewrite <- (arcsinh_sinh (- arcsinh x)). f_equal. rewrite <- (sinh_arcsinh x) at 1.
  unfold sinh. rewrite Ropp_involutive. lra.
Qed.

Lemma half_angle a : - (PI / 2) <= a <= PI / 2 -> a = 2 * atan (sin a / (cos a + 1)).
Proof.
  intros Ha. pose proof PI_RGT_0. assert (0 < cos (a / 2)) by (apply cos_gt_0; lra).
  replace (sin a / (cos a + 1)) with (tan (a / 2)); [rewrite atan_tan; lra |].
  replace a with (2 * (a / 2)) at 2 3 by field. rewrite sin_2a, cos_2a_cos. unfold tan. field. nra.
Qed.

Lemma atan_by_half_angle x : atan x = 2 * atan (x / (sqrt (x * x + 1) + 1)).
Proof.
  rewrite (half_angle (atan x)) at 1 by (pose proof (atan_bound x); lra).
  rewrite sin_atan, cos_atan, (Rplus_comm 1). unfold Rsqr.
  assert (0 < sqrt (x * x + 1)) by (apply sqrt_lt_R0; nra). do 2 f_equal. field. lra.
Qed.

Lemma asin_by_half_angle x : -1 <= x <= 1 -> asin x = 2 * atan (x / (sqrt ((1 - x) * (1 + x)) + 1)).
Proof.
  intros Hx. rewrite (half_angle (asin x)) at 1 by apply asin_bound.
  rewrite sin_asin, cos_asin by exact Hx. unfold Rsqr. do 5 f_equal. ring.
Qed.

Lemma cos_by_sin x : Rabs x <= 1 / 2 -> cos x = sqrt (1 - sin x * sin x).
Proof.
  intros Hx%Rabs_le_inv. pose proof PI2_1. fold (Rsqr (sin x)). rewrite <- cos2.
  symmetry. apply sqrt_Rsqr, cos_ge_0; lra.
Qed.

(** The chord is no longer than its arc. *)
Lemma cos_by_chord x : exists chord, Rabs chord <= Rabs x /\ cos x = 1 - chord * chord / 2.
Proof.
  exists (2 * sin (x / 2)). split.
  - pose proof (sin_magnitude (x / 2)). split_Rabs; lra.
  - replace x with (2 * (x / 2)) at 1 by field. rewrite cos_2a_sin. field.
Qed.
