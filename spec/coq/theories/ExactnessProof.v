(** Rules R3 and R4, and the bound on a last rounding that R6 uses, through Flocq's rounding. *)

From Coq Require Import ZArith Reals Bool List Lia Lra.
From Flocq Require Import Core Plus_error.
From Pappus Require Import Program Real Shifts RealProof Ieee IeeeProof Exactness.
Local Open Scope R_scope.

Definition multiple_of (g : Z) (x : R) : Prop := exists m, x = IZR m * two_to g.

Definition has_digits (d : Z) (x : R) : Prop :=
  exists m e, x = IZR m * two_to e /\ Rabs (IZR m) <= two_to d.

Definition if_known (P : Z -> R -> Prop) (k : option Z) (x : R) : Prop :=
  match k with Some k => P k x | None => True end.

Definition has_shape (u : shape) (x : R) : Prop :=
  contains (range u) x /\ if_known multiple_of (grain u) x /\ if_known has_digits (digits u) x.

(** * Grids and digits *)

Lemma multiple_of_finer g h x : (h <= g)%Z -> multiple_of g x -> multiple_of h x.
Proof.
  intros H [m ->]. exists (m * 2 ^ (g - h))%Z.
  rewrite mult_IZR, IZR_two_to, Rmult_assoc, <- bpow_plus by lia. do 2 f_equal. ring.
Qed.

Lemma same_magnitude x m e :
  Rabs x = Rabs (IZR m * two_to e) -> exists n, x = IZR n * two_to e /\ Rabs (IZR n) = Rabs (IZR m).
Proof.
  intros [-> | ->]%Rabs_eq_Rabs; [now exists m |].
  exists (- m)%Z. rewrite opp_IZR, Rabs_Ropp. split; ring.
Qed.

Lemma multiple_of_signed g x y : Rabs y = Rabs x -> multiple_of g x -> multiple_of g y.
Proof. intros H [m ->]. apply same_magnitude in H as (n & H & _). now exists n. Qed.

Lemma has_digits_signed d x y : Rabs y = Rabs x -> has_digits d x -> has_digits d y.
Proof.
  intros H (m & e & -> & Hm). apply same_magnitude in H as (n & H & E). exists n, e. now rewrite E.
Qed.

Lemma multiple_of_mul g h x y : multiple_of g x -> multiple_of h y -> multiple_of (g + h) (x * y).
Proof. intros [m ->] [n ->]. exists (m * n)%Z. rewrite mult_IZR, bpow_plus. ring. Qed.

Lemma has_digits_mul c d x y : has_digits c x -> has_digits d y -> has_digits (c + d) (x * y).
Proof.
  intros (m & e & -> & Hm) (n & f & -> & Hn). exists (m * n)%Z, (e + f)%Z.
  rewrite mult_IZR, Rabs_mult, !bpow_plus.
  split; [ring | apply Rmult_le_compat; auto using Rabs_pos].
Qed.

Lemma small_sum_sound (P : Z -> R -> Prop) a b x y :
  (forall j k, P j x -> P k y -> P (j + k)%Z (x * y)) ->
  if_known P a x -> if_known P b y -> if_known P (small_sum a b) (x * y).
Proof. destruct a, b; cbn; auto. destruct (_ <? _)%Z; cbn; auto. Qed.

Lemma odd_part_spec n : let (odd, twos) := odd_part n in IZR (Zpos n) =
  IZR (Zpos odd) * two_to twos.
Proof.
  induction n as [n _ | n IH |]; cbn [odd_part]; try (simpl bpow; lra).
  destruct (odd_part n) as [odd twos]. rewrite Pos2Z.inj_xO, mult_IZR, IH, bpow_plus. simpl. lra.
Qed.

Lemma point_parts_sound u x odd e :
  contains u x -> point_parts u = Some (odd, e) -> Rabs x = Rabs (IZR (Zpos odd) * two_to e).
Proof.
  intros Hx. unfold point_parts. destruct (is_point u) eqn:Hpoint; [| discriminate].
  destruct (Z.abs (lo u)) as [| n |] eqn:Hn; try discriminate.
  pose proof (odd_part_spec n) as E. destruct (odd_part n) as [odd' twos]. intros [= <- <-].
  rewrite (is_point_sound u x Hx Hpoint), Z.add_comm, bpow_plus, <- Rmult_assoc, <- E, <- Hn.
  unfold low_end. now rewrite abs_IZR, !Rabs_mult, Rabs_Rabsolu.
Qed.

Lemma shaped_range r g d : range (shaped r g d) = r.
Proof. unfold shaped. now destruct is_zero, point_parts as [[] |]. Qed.

Lemma shaped_sound r g d x :
  contains r x -> if_known multiple_of g x -> if_known has_digits d x -> has_shape (shaped r g d) x.
Proof.
  intros Hx Hg Hd. split; [now rewrite shaped_range |]. unfold shaped.
  destruct (is_zero r) eqn:Hzero.
  { rewrite (is_zero_sound r x Hx Hzero).
    generalize grain_of_zero as any. intros any.
    split; [exists 0%Z; ring | exists 0%Z, 0%Z; rewrite Rabs_R0; simpl; lra]. }
  destruct (point_parts r) as [[odd e] |] eqn:Hpoint; [| now split].
  apply (point_parts_sound r x _ _ Hx), same_magnitude in Hpoint as (n & E & Hn).
  split; [now exists n |]. exists n, e. split; [exact E |].
  rewrite Hn, <- abs_IZR, bit_length_digits, <- IZR_Zpower by apply Zdigits_ge_0.
  pose proof (Zdigits_correct radix2 (Zpos odd - 1)). apply IZR_le. lia.
Qed.

(** * R3. The table *)

Lemma in_format_ulps F x : in_format F x ->
  exists m k, ulp_in F x = two_to k /\ x = IZR m * two_to k.
Proof.
  intros H. destruct (Req_dec x 0) as [-> | Hx].
  - exists 0%Z, (least_exponent F). split; [apply ulp_in_0 | ring].
  - do 2 eexists. split; [now apply ulp_in_nonzero | exact H].
Qed.

Lemma R3_float F r g x :
  contains r x -> in_format F x -> if_known multiple_of g x -> has_shape (float_shape F r g) x.
Proof.
  intros Hx (m & k & Hulp & E)%in_format_ulps Hg.
  apply shaped_sound; [exact Hx | |]; cbn [if_known].
  - assert (multiple_of (least_place F r) x).
    { apply multiple_of_finer with k; [| now exists m].
      apply (le_bpow radix2). rewrite <- Hulp. now apply least_place_sound. }
    destruct g as [g |]; [now apply Z.max_case | assumption].
  - exists m, k. split; [exact E |]. pose proof (below_ulps F x) as Hbelow.
    pose proof (two_to_pos k).
    rewrite Hulp, E, Rabs_mult, (Rabs_pos_eq (two_to k)) in Hbelow by lra. nra.
Qed.

Lemma R3_rounding F r u x :
  has_shape u x -> contains r (round_in F x) ->
  has_shape (float_shape F r (grain u)) (round_in F x).
Proof.
  intros (_ & Hg & _) Hr. apply R3_float; [exact Hr | apply generic_format_round; exact _ |].
  destruct (grain u) as [g |]; [| exact I]. destruct Hg as [m ->].
  exact (round_repr_same_exp radix2 (exponents F) ZnearestE m g).
Qed.

Lemma R3_signed r u x y :
  has_shape u x -> Rabs y = Rabs x -> contains r y -> has_shape (signed_shape r u) y.
Proof.
  intros (_ & Hg & Hd) E Hr. apply shaped_sound; [exact Hr | |].
  - destruct (grain u); [now apply multiple_of_signed with x | exact I].
  - destruct (digits u); [now apply has_digits_signed with x | exact I].
Qed.

Lemma R3_sum r u v x y :
  has_shape u x -> has_shape v y -> contains r (x + y) -> has_shape (sum_shape r u v) (x + y).
Proof.
  intros (_ & Hx & _) (_ & Hy & _) Hr. apply shaped_sound; [exact Hr | | exact I].
  destruct (grain u) as [g |], (grain v) as [h |]; try exact I.
  destruct (multiple_of_finer g _ x (Z.le_min_l g h) Hx) as [m ->].
  destruct (multiple_of_finer h _ y (Z.le_min_r g h) Hy) as [n ->].
  exists (m + n)%Z. rewrite plus_IZR. ring.
Qed.

Lemma R3_product r u v x y :
  has_shape u x -> has_shape v y -> contains r (x * y) -> has_shape (product_shape r u v) (x * y).
Proof.
  intros (_ & Hxg & Hxd) (_ & Hyg & Hyd) Hr.
  apply shaped_sound; auto using small_sum_sound, multiple_of_mul, has_digits_mul.
Qed.

Lemma R3_quotient r u v x y :
  has_shape u x -> has_shape v y -> contains r (x / y) -> has_shape (quotient_shape r u v) (x / y).
Proof.
  intros (_ & Hg & Hd) [Hy _] Hr. unfold quotient_shape.
  destruct (point_parts (range v)) as [[[| |] e] |] eqn:Hpoint; try now apply shaped_sound.
  apply (point_parts_sound _ y _ _ Hy) in Hpoint.
  assert (Hinverse : Rabs (/ y) = Rabs (1 * two_to (- e))).
  { now rewrite bpow_opp, Rmult_1_l, !Rabs_inv, Hpoint, Rmult_1_l. }
  apply same_magnitude in Hinverse as (sign & E & Hsign). apply shaped_sound; [exact Hr | |].
  - apply small_sum_sound; [auto using multiple_of_mul | exact Hg | now exists sign].
  - destruct (digits u) as [d |]; [| exact I]. cbn. rewrite <- (Z.add_0_r d).
    apply has_digits_mul; [exact Hd |]. exists sign, (- e)%Z. rewrite Hsign, Rabs_R1. simpl. lra.
Qed.

(** * R3. Values that fit *)

Lemma in_format_bounded F m e : (least_exponent F <= e)%Z ->
  Rabs (IZR m * two_to e) <= two_to (significand_bits F + e) -> in_format F (IZR m * two_to e).
Proof.
  intros He H. apply in_format_parts; [exact He |]. pose proof (two_to_pos e).
  rewrite Rabs_mult, (Rabs_pos_eq (two_to e)), bpow_plus in H by lra.
  apply le_IZR. rewrite abs_IZR, IZR_two_to by now destruct F. nra.
Qed.

(** A short value is only rounded by underflow. *)
Lemma short_value F u x : has_shape u x -> is_short F u = true ->
  in_format F x \/ Rabs x < two_to (significand_bits F + least_exponent F).
Proof.
  intros (_ & _ & Hd). unfold is_short. destruct (digits u) as [d |]; [| discriminate].
  destruct Hd as (m & e & -> & Hm). intros Hshort%Z.leb_le%(bpow_le radix2).
  assert (Hbound : Rabs (IZR m * two_to e) <= two_to (significand_bits F + e)).
  { pose proof (two_to_pos e). rewrite Rabs_mult, (Rabs_pos_eq (two_to e)), bpow_plus; nra. }
  destruct (Z_le_gt_dec (least_exponent F) e); [left; now apply in_format_bounded | right].
  apply (Rle_lt_trans _ _ _ Hbound), bpow_lt. lia.
Qed.

Theorem R3_fits F u x : has_shape u x -> fits_format F u = true -> in_format F x.
Proof.
  intros Hu. pose proof Hu as (Hx & Hg & _). unfold fits_format.
  destruct (grain u) as [g |]; [| discriminate]. destruct Hg as [m E].
  intros [Hplace%Z.leb_le [Hshort | Hsmall]%orb_prop]%andb_prop.
  - destruct (short_value F u x Hu Hshort) as [H | H]; [exact H |]. subst x.
    apply in_format_bounded; [exact Hplace |]. apply Rlt_le, (Rlt_le_trans _ _ _ H), bpow_le. lia.
  - eapply at_most_sound in Hsmall; [| solve [eauto with contains] ..].
    subst x. apply in_format_bounded; [exact Hplace |].
    replace (- g - significand_bits F)%Z with (- (significand_bits F + g))%Z in Hsmall by ring.
    rewrite bpow_opp in Hsmall. pose proof (two_to_pos (significand_bits F + g)) as Hpos.
    apply Rmult_le_reg_r with (1 := Rinv_0_lt_compat _ Hpos). rewrite Rinv_r; lra.
Qed.

Lemma round_in_fixed F x : in_format F x -> round_in F x = x.
Proof. apply round_generic, valid_rnd_N. Qed.

Lemma round_in_opp F x : round_in F (- x) = - round_in F x.
Proof. apply round_NE_opp. Qed.

(** * R4 *)

Lemma round_in_half_ulp F x : Rabs (round_in F x - x) <= ulp_in F x / 2.
Proof. unfold Rdiv. rewrite Rmult_comm. apply error_le_half_ulp. exact _. Qed.

Lemma round_in_nearest F x y : in_format F y -> Rabs (round_in F x - x) <= Rabs (y - x).
Proof. apply (round_N_pt radix2 (exponents F)). Qed.

(** [x] is a sum of a value with the first shape and one in the second range. *)
Definition splits (x : R) (parts : shape * real) : Prop :=
  exists a b, has_shape (fst parts) a /\ contains (snd parts) b /\ x = a + b.

Theorem R4_rounding_error F u terms x : has_shape u x -> Forall (splits x) terms ->
  contains (rounding_error F u terms) (round_in F x - x).
Proof.
  intros Hu Hterms. unfold rounding_error. set (place := if is_short F u then _ else _).
  induction Hterms as [| [term other] terms (a & b & Ha & Hb & E) _ IH]; cbn [fold_right].
  - apply meet_contains.
    + eapply either_sign_contains; [apply dyadic_contains |]. eapply Rle_trans; [| apply Rle_abs].
      pose proof (round_in_half_ulp F x) as Hhalf. pose proof (two_to_pos place).
      unfold Z.sub. rewrite bpow_plus. simpl (two_to (- (1))).
      enough (in_format F x \/ ulp_in F x <= two_to place) as [->%round_in_fixed | Hulp];
        [split_Rabs; lra | lra |].
      unfold place. destruct (is_short F u) eqn:Hshort; [| right; apply last_place_sound, Hu].
      destruct (short_value F u x Hu Hshort) as [Hformat | Htiny%(ulp_in_at_most F)];
        [now left | right].
      apply (Rle_trans _ _ _ Htiny), bpow_le. unfold place_at. lia.
    + apply either_sign_contains with x; [apply Hu |].
      rewrite <- (Rabs_Ropp x), <- Rminus_0_l. apply round_in_nearest, generic_format_0.
  - destruct (fits_format F term) eqn:Hfits; [| exact IH].
    apply meet_contains, either_sign_contains with b; [exact IH | exact Hb |].
    rewrite <- (Rabs_Ropp b). replace (- b) with (a - x) by lra.
    now apply round_in_nearest, R3_fits with term.
Qed.

(** * The last rounding (R6) *)

Lemma just_past_power F k v : (least_exponent F <= k)%Z ->
  let power := two_to (k + significand_bits F) in power <= v < power + two_to k ->
  round_in F v = power.
Proof.
  intros Hk power Hv. assert (Hbits : (0 < significand_bits F)%Z) by apply significand_bits_pos.
  assert (Hformat : in_format F power).
  { apply generic_format_FLT_bpow; [exact Hbits | fold (least_exponent F); lia]. }
  apply Rle_antisym; [| apply round_ge_generic; (exact _ || easy)].
  apply round_N_le_midp; [exact _ | exact Hformat |].
  rewrite succ_eq_pos by apply bpow_ge_0. unfold power at 3. rewrite ulp_bpow.
  replace (exponents F _) with (k + 1)%Z by (unfold exponents, FLT_exp, least_exponent in *; lia).
  rewrite bpow_plus. simpl (two_to 1). lra.
Qed.

(** Either [v] has no larger ulp than [f], or it is just past a power of two and rounds to that. *)
Theorem R6_last_rounding F v f :
  Rabs (v - f) <= ulp_in F f -> Rabs (round_in F v - f) <= Rabs (v - f) + ulp_in F f / 2.
Proof.
  destruct (ulp_in_spec F f) as (k & -> & Hk & Hf). intros Hnear. pose proof (two_to_pos k).
  pose proof (two_to_pos (k + significand_bits F)).
  destruct (Rlt_le_dec (Rabs v) (two_to (k + significand_bits F))) as [Hv%(ulp_in_at_most F) | Hv].
  - replace (place_at F _) with k in Hv by (unfold place_at; lia).
    pose proof (round_in_half_ulp F v) as Hhalf. clear Hf Hnear. split_Rabs; lra.
  - destruct (Rle_dec 0 v).
    + rewrite (just_past_power F k v Hk); split_Rabs; lra.
    + rewrite <- (Ropp_involutive (round_in F v)), <- round_in_opp, (just_past_power F k (- v) Hk);
        split_Rabs; lra.
Qed.
