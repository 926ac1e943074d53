(** Rule A1 for the roundings to an IEEE 754 format in Real.v. *)

From Coq Require Import ZArith Reals Bool Lia Lra.
From Flocq Require Import Core.
From Pappus Require Import Statement Checked Real Shifts RealProof.
Local Open Scope R_scope.

Lemma shift_nearest_spec n k : shift_nearest n k = ZnearestE (IZR n * two_to k).
Proof.
  unfold shift_nearest, Znearest. rewrite shift_up_ceil, !shift_down_floor.
  replace (IZR n * two_to (k + 1)) with (2 * (IZR n * two_to k)) by (rewrite bpow_plus; simpl; lra).
  generalize (IZR n * two_to k) as y. intros y.
  pose proof (Zfloor_lb y). pose proof (Zfloor_ub y).
  destruct (Rcompare_spec (y - IZR (Zfloor y)) (/ 2)) as [Hy | Hy | Hy].
  - rewrite (Zfloor_imp (2 * Zfloor y) (2 * y)), Z.eqb_refl; [reflexivity |].
    rewrite plus_IZR, mult_IZR. lra.
  - replace (2 * y) with (IZR (2 * Zfloor y + 1)) by (rewrite plus_IZR, mult_IZR; lra).
    rewrite Zfloor_IZR, Zceil_IZR, Z.eqb_refl, Zceil_floor_neq by lra.
    rewrite (proj2 (Z.eqb_neq _ _)) by lia. now destruct Z.even.
  - rewrite (Zfloor_imp (2 * Zfloor y + 1) (2 * y)) by (rewrite !plus_IZR, mult_IZR; lra).
    rewrite (Zceil_imp (2 * Zfloor y + 2) (2 * y)) by (rewrite minus_IZR, plus_IZR, mult_IZR; lra).
    rewrite !(proj2 (Z.eqb_neq _ _)), Zceil_floor_neq by (lia || lra). reflexivity.
Qed.

(** Rounding to nearest, ties to even, with subnormal numbers and no overflow. *)
Notation to_float precision emax :=
  (round radix2 (FLT_exp (3 - emax - precision) precision) ZnearestE).

Lemma nearest_float_contains precision emax n e p :
  contains (nearest_float precision emax n e p) (to_float precision emax (IZR n * two_to e)).
Proof.
  unfold nearest_float. eapply contains_eq; [apply dyadic_contains |]. rewrite shift_nearest_spec.
  destruct (Z.eq_dec n 0) as [-> | Hn].
  - rewrite !Rmult_0_l, round_0, (Zrnd_IZR ZnearestE 0) by apply valid_rnd_N. ring.
  - set (unit := (_ - precision)%Z).
    assert (E : cexp radix2 (FLT_exp (3 - emax - precision) precision) (IZR n * two_to e) = unit).
    { unfold cexp, FLT_exp, unit. change (IZR n * two_to e) with (F2R (Float radix2 n e)).
      rewrite mag_F2R_Zdigits, bit_length_digits by exact Hn. lia. }
    unfold round, F2R, scaled_mantissa. cbn [Fnum Fexp].
    now rewrite E, Rmult_assoc, <- bpow_plus.
Qed.

Theorem rounded_contains u x precision emax v :
  (0 < precision)%Z -> contains u x -> rounded u precision emax = Ok v ->
  exists y, ieee precision emax x y /\ contains v y.
Proof.
  intros Hprecision [Hx _] H. unfold rounded in H. set (value := hull _ _) in H.
  passed H as Hsize%Z.leb_le. replace v with (gives (int u 0) value) by congruence.
  assert (Hvalue : contains value (to_float precision emax x)).
  { eapply hull_contains; try apply nearest_float_contains.
    left. split; (apply round_le; [now apply FLT_exp_valid | apply valid_rnd_N | apply Hx]). }
  exists (to_float precision emax x). split; [| now apply gives_contains].
  split; [reflexivity | now apply size_at_most with value].
Qed.
