(** What the integer operations of Real.v mean over the reals. *)

From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Core.
From Pappus Require Import Real.
Local Open Scope R_scope.

Notation two_to := (bpow radix2).

Lemma two_to_pos e : 0 < two_to e.
Proof. apply bpow_gt_0. Qed.

Lemma IZR_two_to k : (0 <= k)%Z -> IZR (2 ^ k) = two_to k.
Proof. exact (IZR_Zpower radix2 k). Qed.

Lemma IZR_max a b : IZR (Z.max a b) = Rmax (IZR a) (IZR b).
Proof.
  destruct (Z.max_spec a b) as [[H%IZR_lt ->] | [H%IZR_le ->]];
    [rewrite Rmax_right | rewrite Rmax_left]; lra.
Qed.

Lemma IZR_min a b : IZR (Z.min a b) = Rmin (IZR a) (IZR b).
Proof.
  destruct (Z.min_spec a b) as [[H%IZR_lt ->] | [H%IZR_le ->]];
    [rewrite Rmin_left | rewrite Rmin_right]; lra.
Qed.

Lemma shift_down_shiftl n k : shift_down n k = Z.shiftl n k.
Proof.
  unfold shift_down.
  destruct (Z.eqb_spec k 0) as [-> | _]; [reflexivity |].
  destruct (Z.eqb_spec n 0) as [-> | _]; [now rewrite Z.shiftl_0_l | reflexivity].
Qed.

Lemma IZR_shiftl n k : (0 <= k)%Z -> IZR (Z.shiftl n k) = IZR n * two_to k.
Proof. intros Hk. now rewrite Z.shiftl_mul_pow2, mult_IZR, IZR_two_to. Qed.

Lemma shift_down_exact n k : (0 <= k)%Z -> IZR (shift_down n k) = IZR n * two_to k.
Proof. rewrite shift_down_shiftl. apply IZR_shiftl. Qed.

Lemma shift_down_floor n k : shift_down n k = Zfloor (IZR n * two_to k).
Proof.
  destruct (Z_le_gt_dec 0 k) as [Hk | Hk].
  - now rewrite <- shift_down_exact, Zfloor_IZR.
  - rewrite shift_down_shiftl, Z.shiftl_div_pow2, <- Zfloor_div by lia.
    unfold Rdiv. now rewrite IZR_two_to, <- bpow_opp, Z.opp_involutive by lia.
Qed.

Lemma shift_up_ceil n k : shift_up n k = Zceil (IZR n * two_to k).
Proof. unfold shift_up, Zceil. now rewrite shift_down_floor, opp_IZR, Ropp_mult_distr_l. Qed.

Lemma shift_down_le n k : IZR (shift_down n k) <= IZR n * two_to k.
Proof. rewrite shift_down_floor. apply Zfloor_lb. Qed.

Lemma shift_up_ge n k : IZR n * two_to k <= IZR (shift_up n k).
Proof. rewrite shift_up_ceil. apply Zceil_ub. Qed.

Lemma bit_length_spec n : n <> 0%Z ->
  (0 < bit_length n /\ 2 ^ (bit_length n - 1) <= Z.abs n < 2 ^ bit_length n)%Z.
Proof.
  intros Hn. unfold bit_length. destruct (Z.eqb_spec n 0); [contradiction |].
  rewrite Z.sub_1_r, Z.pred_succ. split.
  - pose proof (Z.log2_nonneg (Z.abs n)). lia.
  - apply Z.log2_spec. lia.
Qed.

Lemma bit_length_zero n : bit_length n = 0%Z -> n = 0%Z.
Proof. pose proof (bit_length_spec n). lia. Qed.

Lemma bit_length_digits n : bit_length n = Zdigits radix2 n.
Proof.
  destruct (Z.eq_dec n 0) as [-> | Hn]; [reflexivity |].
  symmetry. now apply Zdigits_unique, bit_length_spec.
Qed.

Lemma bit_length_bound n : Rabs (IZR n) < two_to (bit_length n).
Proof.
  rewrite bit_length_digits, <- abs_IZR, <- IZR_Zpower by apply Zdigits_ge_0.
  apply IZR_lt, Zdigits_correct.
Qed.

Lemma int_power_spec base k : int_power base k = (base ^ Z.max k 0)%Z.
Proof.
  destruct k as [| p | p]; try reflexivity.
  exact (eq_sym (rpow_pow_N Zpower_theory base (Npos p))).
Qed.

Lemma div_le_quotient a b : (0 < b)%Z -> IZR (a / b) <= IZR a / IZR b.
Proof. intros Hb. rewrite <- Zfloor_div by lia. apply Zfloor_lb. Qed.
