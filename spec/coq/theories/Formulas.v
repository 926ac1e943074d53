(** The formulas of S4, E5 and E6 mean what Statement.v says, wherever they are defined. *)

From Coq Require Import Reals Lra Lia.
From Pappus Require Import Statement Functions.
Local Open Scope R_scope.

Lemma tanh_by_exp x : tanh x = -2 / (exp (x + x) + 1) + 1.
Proof.
  unfold tanh, sinh, cosh. rewrite exp_plus, exp_Ropp. pose proof (exp_pos x). field. nra.
Qed.

Lemma atanh_by_log x : 0 < x + 1 -> 0 < - x + 1 -> call Atanh x ((ln (x + 1) - ln (- x + 1)) / 2).
Proof.
  intros Habove Hbelow. simpl. rewrite tanh_by_exp, <- double_var.
  unfold Rminus. rewrite exp_plus, exp_Ropp, !exp_ln by assumption. field. lra.
Qed.

(** The formula refuses x <= -1, where the root is smaller than -x. *)
Lemma acosh_by_log x : 0 <= x * x + -1 -> 0 < sqrt (x * x + -1) + x ->
  call Acosh x (ln (sqrt (x * x + -1) + x)).
Proof.
  intros Hsquare%sqrt_sqrt. pose proof (Hroot := sqrt_pos (x * x + -1)).
  set (root := sqrt (x * x + -1)) in *. intros Hsum.
  assert (Hinverse : / (root + x) = x - root) by (field_simplify_eq; lra).
  assert (0 < x - root) by (rewrite <- Hinverse; now apply Rinv_0_lt_compat).
  split.
  - apply Rnot_lt_le. intros Hsmall%exp_increasing. rewrite exp_ln, exp_0 in Hsmall by assumption.
    nra.
  - unfold cosh. rewrite exp_Ropp, exp_ln, Hinverse by assumption. lra.
Qed.

(** * E6: half angles *)

Lemma acos_by_half_angle x root half :
  call Sqrt ((x + -1) / -2) root -> call Asin root half -> call Acos x (half * 2).
Proof.
  intros [Hsquare%sqrt_sqrt Hroot] [Hrange Hhalf]. rewrite <- Hroot in Hsquare.
  assert (0 <= root) by (rewrite Hroot; apply sqrt_pos).
  assert (Hsin : sin half = root) by (rewrite Hhalf; now apply sin_asin).
  assert (Hangle : - (PI / 2) <= half <= PI / 2) by (rewrite Hhalf; apply asin_bound).
  assert (0 <= half).
  { apply Rnot_lt_le. intros Hnegative. apply sin_lt_0_var in Hnegative; lra. }
  replace x with (cos (2 * half)) by (rewrite cos_2a_sin, Hsin; lra).
  split; [apply COS_bound | rewrite acos_cos; lra].
Qed.

Lemma acosh_by_half_angle x root half :
  call Sqrt ((x + -1) / 2) root -> call Asinh root half -> call Acosh x (half * 2).
Proof.
  intros [Hsquare%sqrt_sqrt Hroot] Hsinh. rewrite <- Hroot in Hsquare. simpl in Hsinh.
  assert (0 <= root) by (rewrite Hroot; apply sqrt_pos). split.
  - apply Rnot_lt_le. intros Hnegative.
    pose proof (Hless := sinh_lt half 0 ltac:(lra)). rewrite sinh_0 in Hless. lra.
  - replace x with (1 + 2 * (sinh half * sinh half)) by (rewrite Hsinh; lra).
    replace (half * 2) with (half + half) by ring.
    unfold cosh, sinh. rewrite !exp_Ropp, exp_plus. field. apply Rgt_not_eq, exp_pos.
Qed.

Lemma sqrt_by_factor t w root : call Sqrt w root -> call Sqrt (t * (t * w)) (root * Rabs t).
Proof.
  intros [Hw ->]. replace (t * (t * w)) with (w * t²) by (unfold Rsqr; ring).
  split; [|rewrite sqrt_mult, sqrt_Rsqr_abs]; auto using Rmult_le_pos, Rle_0_sqr.
Qed.

(** * E5: powers *)

Lemma power_by_real_power x a : 0 < x \/ x = 0 /\ 0 < a -> power x a (real_power x a).
Proof.
  intros [Hx | [-> Ha]]; [left | right; left]; auto using real_power_pos, real_power_0.
Qed.

Lemma power_of_zero a n : ((n < 0)%Z -> 0 <> 0) -> (0 < IZR n -> 0 < a) -> (IZR n = 0 -> a = 0) ->
  power 0 a (powerRZ 0 n).
Proof.
  intros Hnegative Hpositive Hzero. right. left. split; [reflexivity|]. destruct n as [|p|p].
  - auto.
  - left. split; [now apply Hpositive, IZR_lt | apply pow_i, Pos2Nat.is_pos].
  - now destruct Hnegative.
Qed.

Lemma power_by_integer x n : ((n < 0)%Z -> x <> 0) -> power x (IZR n) (powerRZ x n).
Proof.
  intros Hdefined. destruct (Rtotal_order x 0) as [Hx | [-> | Hx]].
  - right. right. eauto.
  - now apply power_of_zero.
  - left. auto using powerRZ_Rpower.
Qed.

Lemma power_by_root x a root n : call Sqrt x root -> a + a = IZR n -> ((n < 0)%Z -> root <> 0) ->
  power x a (powerRZ root n).
Proof.
  intros [[Hx | <-] ->] Ha Hdefined.
  - left. split; [assumption|].
    rewrite powerRZ_Rpower, <- Rpower_sqrt, Rpower_mult by auto using sqrt_lt_R0. f_equal. lra.
  - rewrite sqrt_0 in *. apply power_of_zero; [assumption | lra..].
Qed.
