(** Rule A1 for Ieee.v, and the ranks of section F. *)

From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Core.
From Pappus Require Import Statement Checked Program Real Shifts RealProof RoundingProof Ieee.
Local Open Scope R_scope.

#[global] Instance significand_bits_pos F : Prec_gt_0 (significand_bits F).
Proof. now destruct F. Qed.

#[global] Instance exponents_valid F : Valid_exp (exponents F).
Proof. apply FLT_exp_valid, significand_bits_pos. Qed.

#[global] Instance exponents_monotone F : Monotone_exp (exponents F).
Proof. apply FLT_exp_monotone. Qed.

(** Rounding, and being a float, both as if nothing overflowed. *)
Definition round_in (F : float_format) (x : R) : R := round radix2 (exponents F) ZnearestE x.
Definition in_format (F : float_format) (x : R) : Prop := generic_format radix2 (exponents F) x.

Lemma in_format_parts F m e : (least_exponent F <= e)%Z -> (Z.abs m <= 2 ^ significand_bits F)%Z ->
  in_format F (IZR m * two_to e).
Proof.
  intros He Hm. assert (Hbits : (0 < significand_bits F)%Z) by apply significand_bits_pos.
  destruct (Z.eq_dec (Z.abs m) (2 ^ significand_bits F)) as [E | Hlt].
  - apply generic_format_abs_inv. rewrite Rabs_mult, <- abs_IZR, E, IZR_two_to by lia.
    rewrite Rabs_pos_eq, <- bpow_plus by apply bpow_ge_0.
    apply generic_format_FLT_bpow; [exact Hbits | fold (least_exponent F); lia].
  - apply generic_format_FLT. exists (Float radix2 m e); [reflexivity | simpl; lia | exact He].
Qed.

(** * Ulps *)

Lemma ulp_in_0 F : ulp_in F 0 = two_to (least_exponent F).
Proof. apply ulp_FLT_0, significand_bits_pos. Qed.

Lemma ulp_in_nonzero F x : x <> 0 -> ulp_in F x = two_to (place_at F (mag radix2 x)).
Proof. apply ulp_neq_0. Qed.

Lemma ulp_in_spec F x : exists k, ulp_in F x = two_to k /\
  (least_exponent F <= k)%Z /\ Rabs x < two_to (k + significand_bits F).
Proof.
  destruct (Req_dec x 0) as [-> | Hx].
  - exists (least_exponent F). rewrite Rabs_R0. auto using ulp_in_0, two_to_pos with zarith.
  - exists (place_at F (mag radix2 x)). split; [now apply ulp_in_nonzero |]. unfold place_at.
    split; [lia |]. eapply Rlt_le_trans; [apply (bpow_mag_gt radix2) | apply bpow_le; lia].
Qed.

Lemma ulp_in_pos F x : 0 < ulp_in F x.
Proof. destruct (ulp_in_spec F x) as (k & -> & _). apply two_to_pos. Qed.

Lemma below_ulps F x : Rabs x < two_to (significand_bits F) * ulp_in F x.
Proof. destruct (ulp_in_spec F x) as (k & -> & _ & H). now rewrite <- bpow_plus, Z.add_comm. Qed.

Lemma ulp_in_at_most F x e : Rabs x < two_to e -> ulp_in F x <= two_to (place_at F e).
Proof.
  intros H. destruct (Req_dec x 0) as [-> | Hx];
    [rewrite ulp_in_0 | rewrite ulp_in_nonzero by easy];
    apply bpow_le; unfold place_at; [| pose proof (mag_le_bpow radix2 x e Hx H)]; lia.
Qed.

Lemma last_place_sound F u x : contains u x -> ulp_in F x <= two_to (last_place F u).
Proof. intros H. now apply ulp_in_at_most, size_sound. Qed.

Lemma least_size_sound u x :
  contains u x -> least_size u = size_of_zero \/ two_to (least_size u - 1) <= Rabs x.
Proof.
  intros (m & Hm & ->)%contains_mantissa. unfold least_size. set (least := Z.max _ _).
  destruct (Z.ltb_spec 0 least) as [Hpos | _]; [right | now left].
  destruct (bit_length_spec least) as (Hlength & Hleast%IZR_le & _); [lia |].
  rewrite IZR_two_to, Z.abs_eq in Hleast by lia.
  assert (IZR least <= Rabs m).
  { unfold least. rewrite IZR_max, opp_IZR. apply Rmax_lub; split_Rabs; lra. }
  pose proof (two_to_pos (scale u)).
  rewrite <- Z.add_sub_assoc, bpow_plus, Rabs_mult, (Rabs_pos_eq (two_to _)); nra.
Qed.

Lemma least_place_sound F u x : contains u x -> two_to (least_place F u) <= ulp_in F x.
Proof.
  unfold least_place. intros [-> | H]%least_size_sound.
  - destruct (ulp_in_spec F x) as (k & -> & Hk & _). apply bpow_le.
    now replace (place_at F size_of_zero) with (least_exponent F) by now destruct F.
  - pose proof (two_to_pos (least_size u - 1)). rewrite ulp_in_nonzero by (split_Rabs; lra).
    apply mag_ge_bpow in H. apply bpow_le. unfold place_at. lia.
Qed.

Theorem over_ulp_contains F difference f d y :
  contains difference d -> contains f y -> contains (over_ulp F difference f) (d / ulp_in F y).
Proof.
  intros Hd Hy. eapply hull_contains; [apply times_two_to_contains, Hd .. |]. rewrite !bpow_opp.
  pose proof (Rinv_le _ _ (two_to_pos _) (least_place_sound F f y Hy)).
  pose proof (Rinv_le _ _ (ulp_in_pos F y) (last_place_sound F f y Hy)).
  destruct (Rle_dec 0 d); [right | left]; nra.
Qed.

(** * Rounding *)

Lemma nearest_contains F u x : contains u x -> contains (nearest F u) (round_in F x).
Proof.
  intros H. unfold nearest. destruct (is_point u) eqn:Hpoint.
  - rewrite (is_point_sound u x H Hpoint). apply nearest_float_contains.
  - eapply hull_contains; try apply nearest_float_contains.
    left. split; (apply round_le; [apply (exponents_valid F) | apply valid_rnd_N | apply H]).
Qed.

Lemma round_to_sound F u v x : contains u x -> round_to F u = Ok v ->
  ieee (significand_bits F) (overflow_at F) x (round_in F x) /\ contains v (round_in F x).
Proof.
  intros Hx%(nearest_contains F) H. unfold round_to in H. passed H as Hsize%Z.leb_le.
  replace v with (nearest F u) by congruence.
  split; [split; [reflexivity | exact (size_at_most _ _ _ Hx Hsize)] | exact Hx].
Qed.

Theorem round_to_contains F u v x : contains u x -> round_to F u = Ok v ->
  exists y, ieee (significand_bits F) (overflow_at F) x y /\ contains v y.
Proof. exists (round_in F x). now apply round_to_sound with u. Qed.

Theorem surely_overflows_sound F u x y :
  contains u x -> surely_overflows F u = true -> ~ ieee (significand_bits F) (overflow_at F) x y.
Proof.
  intros Hx%(nearest_contains F) Hsize%Z.ltb_lt [-> Hfinite].
  destruct (least_size_sound _ _ Hx) as [E | Hleast].
  - rewrite E in Hsize. now destruct F.
  - pose proof (Rle_lt_trans _ _ _ Hleast Hfinite) as H%lt_bpow. lia.
Qed.

(** * Ranks *)

Definition float_at (F : float_format) (rank : Z) : R :=
  IZR (fst (float_parts F rank)) * two_to (snd (float_parts F rank)).

Lemma float_of_contains F rank precision : contains (float_of F rank precision) (float_at F rank).
Proof. apply dyadic_contains. Qed.

Lemma float_at_opp F rank : float_at F (- rank) = - float_at F rank.
Proof.
  unfold float_at, float_parts. cbn [fst snd].
  rewrite Z.abs_opp, Z.sgn_opp, Ropp_mult_distr_l, <- opp_IZR. do 2 f_equal. ring.
Qed.

Section Ranks.

Variable F : float_format.
Local Notation binade := (floats_per_binade F).

Lemma binade_spec : (0 < binade /\ 2 * binade = 2 ^ significand_bits F)%Z.
Proof. now destruct F. Qed.

Lemma IZR_binade : IZR binade = two_to (significand_bits F - 1).
Proof. unfold floats_per_binade. rewrite IZR_shiftl; [ring | now destruct F]. Qed.

(** A significand [m] that belongs in binade [j]. Binade 0 includes the subnormal numbers. *)
Definition belongs (j m : Z) : Prop := (j = 0 /\ 0 <= m \/ 0 < j /\ binade <= m)%Z.

Lemma float_at_inside j m : belongs j m -> (m < 2 * binade)%Z ->
  float_at F (j * binade + m) = IZR m * two_to (least_exponent F + j).
Proof.
  intros Hj Hm. destruct binade_spec as [Hpos _]. unfold belongs in Hj.
  unfold float_at, float_parts. cbn [fst snd]. rewrite Z.abs_eq, Z.div_add_l by nia.
  assert (m / binade < 2)%Z by (apply Z.div_lt_upper_bound; lia).
  assert (binade <= m -> 1 <= m / binade)%Z by (intros; apply Z.div_le_lower_bound; lia).
  replace (Z.max _ 1 - 1)%Z with j by lia. do 2 f_equal.
  destruct Hj as [[-> _] | Hj]; [ring | rewrite Z.sgn_pos by nia; ring].
Qed.

Lemma float_at_parts j m : belongs j m -> (m <= 2 * binade)%Z ->
  float_at F (j * binade + m) = IZR m * two_to (least_exponent F + j).
Proof.
  intros Hj [Hm | ->]%Z.lt_eq_cases; [now apply float_at_inside |].
  destruct binade_spec as [Hpos _].
  replace (j * binade + 2 * binade)%Z with ((j + 1) * binade + binade)%Z by ring.
  rewrite float_at_inside by (unfold belongs in *; lia).
  rewrite Z.add_assoc, bpow_plus, mult_IZR. simpl (two_to 1). lra.
Qed.

Lemma rank_parts rank : (0 <= rank)%Z ->
  exists j m, rank = (j * binade + m)%Z /\ belongs j m /\ (m < 2 * binade)%Z.
Proof.
  intros Hrank. destruct binade_spec as [Hpos _]. unfold belongs.
  destruct (Z_lt_le_dec rank (2 * binade)); [exists 0%Z, rank; lia |].
  exists (rank / binade - 1)%Z, (binade + rank mod binade)%Z.
  pose proof (Z.div_mod rank binade). pose proof (Z.mod_pos_bound rank binade Hpos).
  pose proof (Z.div_le_lower_bound rank binade 2). lia.
Qed.

Lemma float_at_succ rank : float_at F rank < float_at F (rank + 1).
Proof.
  assert (H : forall r, (0 <= r)%Z -> float_at F r < float_at F (r + 1)).
  { intros r (j & m & -> & Hj & Hm)%rank_parts.
    rewrite <- Z.add_assoc, !float_at_parts, plus_IZR by (unfold belongs in *; lia).
    pose proof (two_to_pos (least_exponent F + j)). lra. }
  destruct (Z_le_gt_dec 0 rank); [now apply H |]. specialize (H (- (rank + 1))%Z ltac:(lia)).
  replace (- (rank + 1) + 1)%Z with (- rank)%Z in H by ring. rewrite !float_at_opp in H. lra.
Qed.

Theorem float_at_increasing r s : (r < s)%Z -> float_at F r < float_at F s.
Proof.
  intros H. replace s with (r + Z.of_nat (Z.to_nat (s - r - 1)) + 1)%Z by lia.
  induction (Z.to_nat _) as [| n IH]; [rewrite Z.add_0_r; apply float_at_succ |].
  rewrite Nat2Z.inj_succ, <- Z.add_1_r, Z.add_assoc. exact (Rlt_trans _ _ _ IH (float_at_succ _)).
Qed.

Lemma float_at_le r s : (r <= s)%Z <-> float_at F r <= float_at F s.
Proof.
  destruct (Z.lt_total r s) as [H | [-> | H]]; try pose proof (float_at_increasing _ _ H);
    split; intros; (lia || lra).
Qed.

Lemma float_at_overflow : float_at F (last_rank F + 1) = two_to (overflow_at F).
Proof.
  replace (last_rank F + 1)%Z with ((2 * overflow_at F - 2) * binade + binade)%Z
    by (unfold last_rank; ring).
  rewrite float_at_parts, IZR_binade, <- bpow_plus;
    [f_equal; unfold least_exponent; ring | right |];
    now destruct F.
Qed.

Lemma float_at_in_format rank : in_format F (float_at F rank).
Proof.
  assert (H : forall r, (0 <= r)%Z -> in_format F (float_at F r)).
  { intros r (j & m & -> & Hj & Hm)%rank_parts. rewrite float_at_inside by assumption.
    pose proof binade_spec. apply in_format_parts; unfold belongs in Hj; lia. }
  destruct (Z_le_gt_dec 0 rank); [now apply H |].
  rewrite <- (Z.opp_involutive rank), float_at_opp. apply generic_format_opp, H. lia.
Qed.

Lemma positive_has_rank x : 0 < x -> in_format F x -> exists rank, x = float_at F rank.
Proof.
  intros Hx Hformat. set (e := place_at F (mag radix2 x)).
  assert (exists m, x = IZR m * two_to e) as [m E] by (eexists; exact Hformat).
  exists ((e - least_exponent F) * binade + m)%Z. pose proof (two_to_pos e).
  rewrite float_at_parts; [now rewrite Zplus_minus | |].
  - destruct (Z.max_spec (mag radix2 x - significand_bits F) (least_exponent F)) as
      [[_ Ee] | [Hle Ee]];
      change (Z.max _ _) with e in Ee.
    { left. split; [lia | apply le_IZR; nra]. }
    enough (binade <= m)%Z by (pose proof binade_spec; unfold belongs; lia).
    pose proof (bpow_mag_le radix2 x ltac:(lra)) as Hlow. rewrite Rabs_pos_eq in Hlow by lra.
    replace (mag radix2 x - 1)%Z with (significand_bits F - 1 + e)%Z in Hlow by lia.
    rewrite bpow_plus, <- IZR_binade in Hlow. apply le_IZR. nra.
  - pose proof (below_ulps F x) as Hhigh. rewrite ulp_in_nonzero, Rabs_pos_eq in Hhigh by lra.
    fold e in Hhigh. rewrite (proj2 binade_spec). apply le_IZR.
    rewrite IZR_two_to by now destruct F. nra.
Qed.

Lemma float_at_finite rank :
  Rabs (float_at F rank) < two_to (overflow_at F) <-> (- last_rank F <= rank <= last_rank F)%Z.
Proof.
  pose proof (float_at_le (last_rank F + 1) rank) as Hhigh.
  pose proof (float_at_le rank (- (last_rank F + 1))) as Hlow.
  rewrite ?float_at_opp, float_at_overflow in *. split.
  - intros H%Rabs_lt_inv.
    assert (~ (last_rank F + 1 <= rank)%Z) by (rewrite Hhigh; lra).
    assert (~ (rank <= - (last_rank F + 1))%Z) by (rewrite Hlow; lra). lia.
  - intros H. apply Rabs_lt. split; apply Rnot_le_lt; [rewrite <- Hlow | rewrite <- Hhigh]; lia.
Qed.

Theorem is_float_rank x :
  is_float F x <-> exists rank, (- last_rank F <= rank <= last_rank F)%Z /\ x = float_at F rank.
Proof.
  split.
  - intros [Hformat Hfinite].
    enough (exists rank, x = float_at F rank) as [rank ->]
      by (exists rank; now rewrite <- float_at_finite).
    destruct (Rtotal_order x 0) as [Hx | [-> | Hx]]; [| | now apply positive_has_rank].
    + destruct (positive_has_rank (- x)) as [rank E]; [lra | now apply generic_format_opp |].
      exists (- rank)%Z. rewrite float_at_opp. lra.
    + exists 0%Z. pose proof (float_at_opp F 0) as E. simpl Z.opp in E. lra.
  - intros (rank & Hrank & ->). split; [apply float_at_in_format | now apply float_at_finite].
Qed.

End Ranks.
