(** The real functions that Elementary.v encloses and that the standard library lacks. *)

From Coq Require Import Reals Lra.
From Pappus Require Import Statement.
Local Open Scope R_scope.

(** x^a for x > 0, and 0 at 0. *)
Definition real_power (x a : R) : R := if Req_EM_T x 0 then 0 else Rpower x a.

Definition cbrt (x : R) : R :=
  if Rle_dec 0 x then real_power x (1 / 3) else - real_power (- x) (1 / 3).

Definition erfc (x : R) : R := 1 - erf x.

Lemma real_power_0 a : real_power 0 a = 0.
Proof. unfold real_power. now destruct Req_EM_T. Qed.

Lemma real_power_pos x a : 0 < x -> real_power x a = Rpower x a.
Proof. unfold real_power. destruct Req_EM_T; lra. Qed.

Lemma cbrt_nonneg x : 0 <= x -> cbrt x = real_power x (1 / 3).
Proof. unfold cbrt. now destruct Rle_dec. Qed.

Lemma cbrt_opp x : cbrt (- x) = - cbrt x.
Proof.
  unfold cbrt. rewrite Ropp_involutive.
  destruct (Rle_dec 0 (- x)), (Rle_dec 0 x); try lra.
  replace x with 0 by lra. rewrite Ropp_0, real_power_0. lra.
Qed.

Lemma cbrt_cube x : cbrt x ^ 3 = x.
Proof.
  assert (Hpos : forall y, 0 <= y -> cbrt y ^ 3 = y).
  { intros y Hy. rewrite cbrt_nonneg by exact Hy. destruct Hy as [Hy | <-].
    - rewrite real_power_pos, <- Rpower_pow, Rpower_mult by (exact Hy || apply exp_pos).
      replace (1 / 3 * INR 3) with 1 by (simpl; lra). now apply Rpower_1.
    - rewrite real_power_0. ring. }
  destruct (Rle_dec 0 x); [now apply Hpos |].
  specialize (Hpos (- x)). rewrite cbrt_opp in Hpos. lra.
Qed.

Lemma cube_increasing x y : x < y -> x ^ 3 < y ^ 3.
Proof.
  intros H.
  assert (0 < (y - x) ^ 3) by (apply pow_lt; lra).
  assert (0 <= (y - x) * (x + y) ^ 2) by (apply Rmult_le_pos; [lra | apply pow2_ge_0]).
  lra.
Qed.

Lemma cbrt_increasing x y : x <= y -> cbrt x <= cbrt y.
Proof.
  intros H. apply Rnot_lt_le. intros Hlt%cube_increasing. rewrite !cbrt_cube in Hlt. lra.
Qed.
