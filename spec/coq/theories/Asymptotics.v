(** The analysis behind rules X: decay, powers of a product with exp, and erfc far from 0. *)

From Coq Require Import ZArith Reals Lra Lia.
From Pappus Require Import Statement Elementary Functions Tails Gauss.
Local Open Scope R_scope.

(** X1: [y] is the exponent, and [y * t^m] the part of it that is at most [most]. *)
Lemma decay_bound y t m most : 0 < t <= 1 -> y * t ^ S m <= most -> most <= -16 ->
  exp y <= exp most * t ^ 16.
Proof.
  intros Ht Hy Hmost.
  assert (0 < t ^ m <= 1) by (split; [apply pow_lt | rewrite <- (pow1 m); apply pow_incr]; lra).
  assert (Hyt : y * t <= most) by (change (t ^ S m) with (t * t ^ m) in Hy; nra).
  assert (Hlog : t - 1 <= ln t * t).
  { pose proof (Hexp := exp_ineq1_le (- ln t)). rewrite exp_Ropp, exp_ln in Hexp by lra.
    pose proof (Rinv_l t). nra. }
  rewrite <- (Rpower_pow 16) by lra. unfold Rpower. rewrite <- exp_plus, INR_IZR_INZ.
  simpl Z.of_nat.
  apply Rnot_lt_le. intros Hless%exp_lt_inv. nra.
Qed.

(** X2. *)
Lemma power_scaled e x a y : power x a y -> power (exp e * x) a (exp (e * a) * y).
Proof.
  pose proof (Hpositive := exp_pos e).
  assert (E : Rpower (exp e) a = exp (e * a)) by (unfold Rpower; now rewrite ln_exp, Rmult_comm).
  intros [[Hx ->] | [[-> Hzero] | (Hx & n & -> & ->)]].
  - left. split; [nra | now rewrite <- Rpower_mult_distr, E].
  - right. left. split; [ring|]. destruct Hzero as [[Ha ->] | [-> ->]]; [left; lra | right].
    rewrite Rmult_0_r, exp_0. lra.
  - right. right. split; [nra|]. exists n. split; [reflexivity|].
    now rewrite powerRZ_mult, (powerRZ_Rpower (exp e)), E.
Qed.

(** X3. *)
Lemma sqrt_scaled e x c root : 0 < c -> call Sqrt (x * (c * c)) root ->
  call Sqrt (exp e * x) (exp (e / 2) * (root / c)).
Proof.
  intros Hc [Hsquare%sqrt_sqrt Hroot]. rewrite <- Hroot in Hsquare.
  assert (Hnonnegative : 0 <= exp (e / 2) * (root / c)).
  { rewrite Hroot. repeat apply Rmult_le_pos;
      auto using sqrt_pos, Rlt_le, exp_pos, Rinv_0_lt_compat. }
  replace (exp e * x) with (exp (e / 2) * (root / c))².
  - split; [apply Rle_0_sqr | now rewrite sqrt_Rsqr].
  - rewrite (double_var e) at 2. rewrite exp_plus. unfold Rsqr.
    replace x with (root * root / (c * c)) by (rewrite Hsquare; field; lra). field. lra.
Qed.

Lemma atan_by_inverse x : 0 < x -> atan x = PI / 2 + atan (-1 / x).
Proof.
  intros Hx. replace (-1 / x) with (- / x) by (field; lra). rewrite atan_opp, atan_inv; lra.
Qed.

Lemma atan_by_inverse_negative x : x < 0 -> atan x = PI / -2 + atan (-1 / x).
Proof.
  intros Hx. replace (-1 / x) with (/ - x) by (field; lra). rewrite atan_inv, atan_opp; lra.
Qed.

(** * X4 *)

(** What is left of the asymptotic series after [k] terms, over the next term. *)
Definition erfc_share (k : nat) (x : R) : R := asymptotic_rest k x / asymptotic_term k x.

Section Share.
  Variable x : R.
  Hypothesis Hx : 0 < x.

  Lemma asymptotic_term_S k :
    asymptotic_term (S k) x = asymptotic_term k x * (-1 / 2 / (x * x) * (2 * INR k + 1)).
  Proof.
    unfold asymptotic_term, asymptotic_slope. cbn [coefficient erfc_ratio pow].
    rewrite minus_IZR, mult_IZR, plus_IZR, <- INR_IZR_INZ. field. lra.
  Qed.

  Lemma asymptotic_term_nonzero k : asymptotic_term k x <> 0.
  Proof.
    induction k as [|k IH].
    - unfold asymptotic_term, asymptotic_slope. simpl. rewrite !Rmult_1_r.
      apply Rgt_not_eq, Rdiv_lt_0_compat; [apply exp_pos | lra].
    - rewrite asymptotic_term_S. apply Rmult_integral_contrapositive_currified; [assumption|].
      assert (0 < / (x * x)) by (apply Rinv_0_lt_compat; nra). pose proof (pos_INR k). nra.
  Qed.

  Lemma asymptotic_rest_S k : asymptotic_rest k x = asymptotic_rest (S k) x + asymptotic_term k x.
  Proof. unfold asymptotic_rest. simpl. ring. Qed.

  Lemma erfc_share_step k :
    erfc_share k x = erfc_share (S k) x * (-1 / 2 / (x * x) * (2 * INR k + 1)) + 1.
  Proof.
    unfold erfc_share. rewrite asymptotic_rest_S, asymptotic_term_S.
    pose proof (asymptotic_term_nonzero k). pose proof (pos_INR k). field. lra.
  Qed.

  (** Two rests in a row have opposite signs. *)
  Lemma erfc_share_range k : 0 <= erfc_share k x <= 1.
  Proof.
    pose proof (Hthis := asymptotic_rest_sign k x Hx).
    pose proof (Hnext := asymptotic_rest_sign (S k) x Hx). cbn [pow] in Hnext.
    pose proof (E := asymptotic_rest_S k). pose proof (Hterm := asymptotic_term_nonzero k).
    assert (Eshare : asymptotic_rest k x = erfc_share k x * asymptotic_term k x)
      by (unfold erfc_share; now field).
    assert ((-1) ^ k = 1 \/ (-1) ^ k = -1) as [Esign | Esign]
      by (pose proof (pow_1_abs k); split_Rabs; lra); rewrite Esign in *.
    - assert (0 < asymptotic_term k x) by lra. nra.
    - assert (asymptotic_term k x < 0) by lra. nra.
  Qed.

  Lemma erfc_by_share : erfc x = exp (- (x * x)) * (erfc_share 0 x / (x * sqrt PI)).
  Proof.
    replace (x * x) with (x ^ 2) by ring. pose proof sqrt_PI_pos. pose proof (exp_pos (- x ^ 2)).
    rewrite erfc_area.
    unfold erfc_share, asymptotic_rest, asymptotic_term, asymptotic_slope, gaussian.
    cbn [total coefficient]. field. lra.
  Qed.
End Share.
