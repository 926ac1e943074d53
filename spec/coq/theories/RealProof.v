(** Rule A1 for Real.v: each result contains the true value, and a predicate is true only when it
    is certain. *)

From Coq Require Import ZArith Reals Bool Lia Lra.
From Flocq Require Import Core.
From Pappus Require Import Checked Real Shifts.
Local Open Scope R_scope.

Definition low_end (u : real) : R := IZR (lo u) * bpow radix2 (scale u).
Definition high_end (u : real) : R := IZR (hi u) * bpow radix2 (scale u).

Definition is_fraction (value : option (Z * Z)) (x : R) : Prop :=
  match value with Some (a, b) => (0 < b)%Z /\ x = IZR a / IZR b | None => True end.

Definition contains (u : real) (x : R) : Prop :=
  low_end u <= x <= high_end u /\ is_fraction (exact u) x.

Lemma contains_eq u x y : contains u x -> x = y -> contains u y.
Proof. now intros H <-. Qed.

Lemma contains_between u x y z : contains u x -> contains u z -> x <= y <= z -> contains u y.
Proof.
  intros [Hx Ex] [Hz Ez] Hy. split; [lra |].
  destruct (exact u) as [[a b] |]; [| exact I].
  destruct Ex, Ez. split; [assumption | lra].
Qed.

(** Most proofs below count in units of the scale. *)
Lemma contains_mantissa u x :
  contains u x -> exists m, IZR (lo u) <= m <= IZR (hi u) /\ x = m * two_to (scale u).
Proof.
  intros [H _]. unfold low_end, high_end in H. pose proof (two_to_pos (scale u)).
  exists (x / two_to (scale u)).
  assert (x = x / two_to (scale u) * two_to (scale u)) by (field; lra).
  nra.
Qed.

(** * Enclosures *)

Lemma shift_down_below n j e : IZR (shift_down n (j - e)) * two_to e <= IZR n * two_to j.
Proof.
  replace (two_to j) with (two_to (j - e) * two_to e) by (rewrite <- bpow_plus; f_equal; lia).
  pose proof (shift_down_le n (j - e)). pose proof (two_to_pos e). nra.
Qed.

Lemma shift_up_above n j e : IZR n * two_to j <= IZR (shift_up n (j - e)) * two_to e.
Proof.
  pose proof (shift_down_below (- n) j e) as H. unfold shift_up. rewrite opp_IZR in *. lra.
Qed.

Lemma enclosure_ends a b e p :
  low_end (enclosure a b e p) <= IZR a * two_to e /\
  IZR b * two_to e <= high_end (enclosure a b e p).
Proof.
  unfold low_end, high_end, enclosure. cbn [lo hi scale].
  set (k := Z.min _ _). destruct (Z.eqb_spec (bit_length (Z.max (Z.abs a) (Z.abs b))) 0) as [H | _].
  - apply bit_length_zero in H. replace a with 0%Z by lia. replace b with 0%Z by lia.
    unfold shift_up. rewrite !shift_down_shiftl, !Z.shiftl_0_l. simpl. lra.
  - pose proof (shift_down_below a e (e - k)) as Ha. pose proof (shift_up_above b e (e - k)) as Hb.
    now replace (e - (e - k))%Z with k in * by lia.
Qed.

Lemma enclosure_contains a b e p x :
  IZR a * two_to e <= x <= IZR b * two_to e -> contains (enclosure a b e p) x.
Proof. pose proof (enclosure_ends a b e p). split; [lra | exact I]. Qed.

Lemma enclosure_contains_mantissa a b e p m x :
  x = m * two_to e -> IZR a <= m <= IZR b -> contains (enclosure a b e p) x.
Proof. intros -> H. apply enclosure_contains. pose proof (two_to_pos e). nra. Qed.

Lemma with_exact_contains u x value :
  contains u x -> is_fraction value x -> contains (with_exact u value) x.
Proof. now intros [H _]. Qed.

Lemma dyadic_contains m e p : contains (dyadic m e p) (IZR m * bpow radix2 e).
Proof. apply enclosure_contains. lra. Qed.

Lemma at_bits_contains u x p : contains u x -> contains (at_bits u p) x.
Proof. intros [H _]. now apply enclosure_contains. Qed.

Lemma exact_if_contains u x wanted : contains u x -> contains (exact_if u wanted) x.
Proof. intros H. destruct wanted; [exact H | now apply with_exact_contains]. Qed.

Lemma times_two_to_contains u x k : contains u x -> contains (times_two_to u k) (x * bpow radix2 k).
Proof.
  intros (m & Hm & ->)%contains_mantissa.
  apply enclosure_contains_mantissa with m; [rewrite bpow_plus; ring | exact Hm].
Qed.

Lemma lower_contains u : contains (lower u) (low_end u).
Proof. apply dyadic_contains. Qed.

Lemma upper_contains u : contains (upper u) (high_end u).
Proof. apply dyadic_contains. Qed.

Lemma magnitude_bound u x :
  contains u x -> Rabs x <= IZR (Z.max (- lo u) (hi u)) * two_to (scale u).
Proof.
  intros (m & Hm & ->)%contains_mantissa. pose proof (two_to_pos (scale u)).
  rewrite IZR_max, opp_IZR, Rabs_mult, (Rabs_pos_eq (two_to _)) by lra.
  apply Rmult_le_compat_r; [lra |]. apply Rmax_Rle. split_Rabs; lra.
Qed.

Lemma either_sign_contains u x y : contains u x -> Rabs y <= Rabs x -> contains (either_sign u) y.
Proof.
  intros H%magnitude_bound Hy. apply enclosure_contains.
  rewrite opp_IZR, <- Ropp_mult_distr_l. apply Rabs_le_inv. lra.
Qed.

(** * Predicates *)

Lemma size_sound u x : contains u x -> Rabs x < bpow radix2 (size u).
Proof.
  intros H%magnitude_bound. unfold size, mantissa_length.
  set (top := Z.max (Z.abs (lo u)) (Z.abs (hi u))). pose proof (two_to_pos (scale u)).
  assert (IZR (Z.max (- lo u) (hi u)) <= IZR top) by (apply IZR_le; lia).
  destruct (Z.eqb_spec (bit_length top) 0) as [E%bit_length_zero | _].
  - rewrite E in *. pose proof (two_to_pos size_of_zero). nra.
  - pose proof (Rabs_lt_inv _ _ (bit_length_bound top)). rewrite bpow_plus. nra.
Qed.

Lemma size_at_most u x k : contains u x -> (size u <= k)%Z -> Rabs x < bpow radix2 k.
Proof. intros H%size_sound Hk%(bpow_le radix2). lra. Qed.

Lemma is_point_sound u x : contains u x -> is_point u = true -> x = low_end u.
Proof. intros [H _] E%Z.eqb_eq. unfold low_end, high_end in *. rewrite <- E in H. lra. Qed.

Lemma is_zero_sound u x : contains u x -> is_zero u = true -> x = 0.
Proof.
  intros (m & Hm & ->)%contains_mantissa [Elo%Z.eqb_eq Ehi%Z.eqb_eq]%andb_prop.
  rewrite Elo, Ehi in Hm. replace m with 0; lra.
Qed.

Lemma is_positive_sound u x : contains u x -> is_positive u = true -> 0 < x.
Proof.
  intros (m & Hm & ->)%contains_mantissa H%Z.ltb_lt%IZR_lt.
  pose proof (two_to_pos (scale u)). nra.
Qed.

Lemma is_nonnegative_sound u x : contains u x -> is_nonnegative u = true -> 0 <= x.
Proof.
  intros (m & Hm & ->)%contains_mantissa H%Z.leb_le%IZR_le.
  pose proof (two_to_pos (scale u)). nra.
Qed.

Lemma same_sound u v : same u v = true -> u = v.
Proof.
  destruct u as [? ? ? ? e], v as [? ? ? ? f]. unfold same. cbn.
  rewrite !andb_true_iff, !Z.eqb_eq. intros [[[[-> ->] ->] ->] H]. f_equal.
  destruct e as [[a b] |], f as [[c d] |]; try easy.
  now apply andb_prop in H as [->%Z.eqb_eq ->%Z.eqb_eq].
Qed.

(** * Quotients and exact fractions (A4) *)

Lemma quotient_lower_bound n k c d m q :
  (0 <= k)%Z -> (0 < c)%Z -> IZR n <= m -> IZR c <= q <= IZR d ->
  IZR (shift_down n k / (if (n <? 0)%Z then c else d)) <= m / q * two_to k.
Proof.
  intros Hk Hc%IZR_lt Hm Hq. set (divisor := if (n <? 0)%Z then c else d).
  assert (Hpos : 0 < IZR divisor) by (unfold divisor; destruct (n <? 0)%Z; lra).
  assert (Hle : IZR n * q <= m * IZR divisor).
  { unfold divisor. destruct (Z.ltb_spec n 0) as [Hn%IZR_lt | Hn%IZR_le]; nra. }
  eapply Rle_trans; [now apply div_le_quotient, lt_IZR |]. rewrite shift_down_exact by exact Hk.
  apply Rmult_le_reg_r with (IZR divisor * q); [nra |].
  pose proof (two_to_pos k). field_simplify; nra.
Qed.

Lemma over_positive_contains u v x y :
  contains u x -> contains v y -> (0 < lo v)%Z -> contains (over_positive u v) (x / y).
Proof.
  intros (m & Hm & ->)%contains_mantissa (q & Hq & ->)%contains_mantissa Hv.
  unfold over_positive. set (k := Z.max _ _). assert (Hk : (0 <= k)%Z) by lia.
  pose proof (IZR_lt _ _ Hv).
  apply enclosure_contains_mantissa with (m / q * two_to k).
  - unfold Z.sub. rewrite !bpow_plus, !bpow_opp.
    pose proof (two_to_pos k). pose proof (two_to_pos (scale v)). field. lra.
  - split; [now apply quotient_lower_bound |].
    pose proof (quotient_lower_bound (- hi u) k (lo v) (hi v) (- m) q Hk Hv) as Hhigh.
    rewrite opp_IZR in *. specialize (Hhigh ltac:(lra) Hq). lra.
Qed.

Lemma reduced_fraction_contains a b p :
  (0 < b)%Z -> contains (reduced_fraction a b p) (IZR a / IZR b).
Proof.
  intros Hb. unfold reduced_fraction. set (u := if (b =? _)%Z then _ else _).
  enough (H : contains u (IZR a / IZR b)).
  { destruct (_ <=? _)%Z; [now apply with_exact_contains | exact H]. }
  unfold u. destruct (Z.eqb_spec b (shift_down 1 (Z.log2 b))) as [E%(f_equal IZR) | _].
  - rewrite E, shift_down_exact, Rmult_1_l by apply Z.log2_nonneg.
    unfold Rdiv. rewrite <- bpow_opp. apply dyadic_contains.
  - apply over_positive_contains; [| | exact Hb].
    + apply enclosure_contains. simpl. lra.
    + split; [| exact I]. unfold low_end, high_end. simpl. lra.
Qed.

Lemma fraction_contains a b p : (0 < b)%Z -> contains (fraction a b p) (IZR a / IZR b).
Proof.
  intros Hb. unfold fraction.
  destruct (Z.eqb_spec b 1) as [-> | _]; [now apply reduced_fraction_contains |].
  destruct (Z.gcd_divide_l a b) as [a' Ea], (Z.gcd_divide_r a b) as [b' Eb].
  pose proof (Z.gcd_nonneg a b).
  generalize dependent (Z.gcd a b). intros g -> -> Hg.
  assert (Hg' : (0 < g)%Z) by (destruct g; lia).
  assert (Hb' : (0 < b')%Z) by now apply Z.mul_pos_cancel_r with g.
  rewrite !Z.div_mul by lia.
  eapply contains_eq; [now apply reduced_fraction_contains |].
  apply IZR_lt in Hg', Hb'. rewrite !mult_IZR. field. lra.
Qed.

Lemma integer_contains n p : contains (integer n p) (IZR n).
Proof. eapply contains_eq; [now apply reduced_fraction_contains | lra]. Qed.

Lemma int_contains u n : contains (int u n) (IZR n).
Proof. apply integer_contains. Qed.

Lemma scaled_fraction_contains a b e p :
  (0 < b)%Z -> contains (scaled_fraction a b e p) (IZR a / IZR b * bpow radix2 e).
Proof.
  intros Hb%IZR_lt. pose proof (two_to_pos (Z.max (- e) 0)).
  eapply contains_eq; [apply fraction_contains, lt_IZR |]; rewrite !shift_down_exact by lia;
    [nra |].
  replace (Z.max e 0) with (e + Z.max (- e) 0)%Z by lia. rewrite bpow_plus. field. lra.
Qed.

Lemma scientific_contains d base e p :
  (0 < base)%Z -> contains (scientific d base e p) (IZR d * powerRZ (IZR base) e).
Proof.
  intros Hbase. unfold scientific. rewrite !int_power_spec.
  eapply contains_eq; [apply fraction_contains; lia |]. rewrite mult_IZR.
  destruct e as [| k | k]; cbn [Z.opp Z.max Z.compare Z.pow]; rewrite ?Zpower_pos_powerRZ; simpl;
    lra.
Qed.

Lemma gives_contains u v y : contains v y -> contains (gives u v) y.
Proof.
  intros H. unfold gives. destruct (exact u); [| exact H].
  destruct (is_point v) eqn:Hpoint; [| exact H]. destruct (_ <=? _)%Z; [| exact H].
  eapply contains_eq; [now apply scaled_fraction_contains |].
  rewrite (is_point_sound v y H Hpoint). unfold low_end. lra.
Qed.

(** * Arithmetic *)

Lemma combine_ends_contains low high u v z :
  (forall a b c d unit, 0 < unit ->
     IZR a * unit <= low_end u -> high_end u <= IZR b * unit ->
     IZR c * unit <= low_end v -> high_end v <= IZR d * unit ->
     IZR (low a c) * unit <= z <= IZR (high b d) * unit) ->
  contains (combine_ends low high u v) z.
Proof.
  intros H. apply enclosure_contains, H;
    (apply two_to_pos || apply shift_down_below || apply shift_up_above).
Qed.

Lemma hull_contains_ends u v z :
  low_end u <= z \/ low_end v <= z -> z <= high_end u \/ z <= high_end v -> contains (hull u v) z.
Proof.
  intros Hlow Hhigh. apply combine_ends_contains. intros a b c d unit Hunit Ha Hb Hc Hd.
  rewrite IZR_min, IZR_max. split.
  - pose proof (Rmin_l (IZR a) (IZR c)). pose proof (Rmin_r (IZR a) (IZR c)). nra.
  - pose proof (Rmax_l (IZR b) (IZR d)). pose proof (Rmax_r (IZR b) (IZR d)). nra.
Qed.

Lemma hull_contains u v x y z :
  contains u x -> contains v y -> x <= z <= y \/ y <= z <= x -> contains (hull u v) z.
Proof. intros [Hx _] [Hy _] Hz. apply hull_contains_ends; lra. Qed.

Lemma hull_contains_l u v x : contains u x -> contains (hull u v) x.
Proof. intros [H _]. apply hull_contains_ends; lra. Qed.

Lemma hull_contains_r u v y : contains v y -> contains (hull u v) y.
Proof. intros [H _]. apply hull_contains_ends; lra. Qed.

Lemma meet_contains u v x : contains u x -> contains v x -> contains (meet u v) x.
Proof.
  intros [Hu _] [Hv _]. eapply hull_contains; [apply lower_contains | apply upper_contains |].
  left. split; now destruct at_most.
Qed.

Lemma neg_contains u x : contains u x -> contains (neg u) (- x).
Proof.
  intros [H E]. apply with_exact_contains.
  - apply enclosure_contains. unfold low_end, high_end in H. rewrite !opp_IZR. lra.
  - destruct (exact u) as [[a b] |]; [| exact I]. destruct E as [Hb ->].
    split; [exact Hb | rewrite opp_IZR; lra].
Qed.

Lemma abs_contains u x : contains u x -> contains (abs u) (Rabs x).
Proof.
  intros H. unfold abs. destruct (is_nonnegative u) eqn:Hsign.
  { now rewrite Rabs_pos_eq by now apply is_nonnegative_sound with u. }
  destruct (Z.leb_spec (hi u) 0) as [Hhi%IZR_le | _].
  - rewrite Rabs_left1; [now apply neg_contains |].
    apply contains_mantissa in H as (m & Hm & ->). pose proof (two_to_pos (scale u)). nra.
  - apply enclosure_contains. split;
      [rewrite Rmult_0_l; apply Rabs_pos | now apply magnitude_bound].
Qed.

Lemma add_contains u v x y : contains u x -> contains v y -> contains (add u v) (x + y).
Proof.
  intros [Hx Ex] [Hy Ey].
  assert (Hsum : contains (combine_ends Z.add Z.add u v) (x + y)).
  { apply combine_ends_contains. intros. rewrite !plus_IZR. lra. }
  unfold add. destruct (exact u) as [[a b] |], (exact v) as [[c d] |]; try exact Hsum.
  destruct Ex as [Hb ->], Ey as [Hd ->]. eapply contains_eq; [apply fraction_contains; lia |].
  apply IZR_lt in Hb, Hd. rewrite plus_IZR, !mult_IZR. field. lra.
Qed.

Lemma sub_contains u v x y : contains u x -> contains v y -> contains (sub u v) (x - y).
Proof. intros Hx Hy. now apply add_contains, neg_contains. Qed.

Lemma product_contains u v x y : contains u x -> contains v y -> contains (product u v) (x * y).
Proof.
  intros (m & Hm & ->)%contains_mantissa (q & Hq & ->)%contains_mantissa.
  assert (Hleast : forall n, IZR (n * (if (n <? 0)%Z then hi v else lo v)) <= IZR n * q).
  { intros n. rewrite mult_IZR. destruct (Z.ltb_spec n 0) as [Hn%IZR_lt | Hn%IZR_le]; nra. }
  assert (Hmost : forall n, IZR n * q <= IZR (n * (if (n <? 0)%Z then lo v else hi v))).
  { intros n. rewrite mult_IZR. destruct (Z.ltb_spec n 0) as [Hn%IZR_lt | Hn%IZR_le]; nra. }
  pose proof (Hleast (lo u)). pose proof (Hleast (hi u)).
  pose proof (Hmost (lo u)). pose proof (Hmost (hi u)).
  unfold product.
  destruct (Z.leb_spec 0 (lo v)) as [Hv%IZR_le | _];
    [| destruct (Z.leb_spec (hi v) 0) as [Hv%IZR_le | _]];
    (apply enclosure_contains_mantissa with (m * q); [rewrite bpow_plus; ring |]).
  - nra.
  - nra.
  - rewrite IZR_min, IZR_max. unfold Rmin, Rmax.
    destruct (Rle_dec 0 q); repeat destruct Rle_dec; nra.
Qed.

Lemma mul_contains u v x y : contains u x -> contains v y -> contains (mul u v) (x * y).
Proof.
  intros Hx Hy. pose proof (product_contains u v x y Hx Hy) as Hproduct.
  destruct Hx as [_ Ex], Hy as [_ Ey].
  unfold mul. destruct (exact u) as [[a b] |], (exact v) as [[c d] |]; try exact Hproduct.
  destruct Ex as [Hb ->], Ey as [Hd ->]. eapply contains_eq; [apply fraction_contains; lia |].
  apply IZR_lt in Hb, Hd. rewrite !mult_IZR. field. lra.
Qed.

Lemma square_contains u x : contains u x -> contains (square u) (x * x).
Proof.
  intros H%abs_contains. eapply contains_eq; [apply mul_contains; exact H | split_Rabs; ring].
Qed.

Lemma div_positive_contains u v w x y :
  contains u x -> contains v y -> div_positive u v = Ok w -> 0 < y /\ contains w (x / y).
Proof.
  intros Hx Hy H. unfold div_positive in H. passed H as Hv. injection H as <-.
  pose proof (is_positive_sound v y Hy Hv) as Hpos. split; [exact Hpos |].
  pose proof (over_positive_contains u v x y Hx Hy (proj1 (Z.ltb_lt _ _) Hv)) as Hquotient.
  destruct Hx as [_ Ex], Hy as [_ Ey].
  destruct (exact u) as [[a b] |], (exact v) as [[c d] |]; try exact Hquotient.
  destruct Ex as [Hb%IZR_lt ->], Ey as [Hd%IZR_lt ->].
  assert (0 < IZR c) by (apply Rinv_0_lt_compat in Hd; nra).
  eapply contains_eq; [apply fraction_contains, lt_IZR |]; rewrite !mult_IZR; [nra | field; lra].
Qed.

Lemma div_contains u v w x y :
  contains u x -> contains v y -> div u v = Ok w -> y <> 0 /\ contains w (x / y).
Proof.
  intros Hx Hy. unfold div. destruct (hi v <? 0)%Z; intros H.
  - apply div_positive_contains with (x := - x) (y := - y) in H as [Hneg H];
      try now apply neg_contains.
    split; [lra |]. apply (contains_eq _ _ _ H). field. lra.
  - destruct (div_positive_contains u v w x y Hx Hy H). split; [lra | assumption].
Qed.

Lemma Z_sqrt_below n y : IZR n <= y -> IZR (Z.sqrt n) <= sqrt y.
Proof.
  intros H. destruct (Z_lt_le_dec n 0) as [Hn | Hn].
  - rewrite Z.sqrt_neg by exact Hn. apply sqrt_pos.
  - rewrite <- (sqrt_square (IZR _)) by apply IZR_le, Z.sqrt_nonneg.
    apply sqrt_le_1_alt, Rle_trans with (2 := H). rewrite <- mult_IZR.
    now apply IZR_le, Z.sqrt_spec.
Qed.

Lemma Z_sqrt_above n y : 0 <= y <= IZR n ->
  sqrt y <= IZR (if (Z.sqrt n * Z.sqrt n <? n)%Z then Z.sqrt n + 1 else Z.sqrt n).
Proof.
  intros H. set (above := if (_ <? n)%Z then _ else _).
  assert (0 <= above /\ n <= above * above)%Z as [Hsign%IZR_le Hsquare%IZR_le].
  { pose proof (Z.sqrt_spec n ltac:(apply le_IZR; lra)). pose proof (Z.sqrt_nonneg n).
    unfold above. destruct (Z.ltb_spec (Z.sqrt n * Z.sqrt n) n); cbv zeta in *; lia. }
  rewrite <- (sqrt_square (IZR above)) by exact Hsign.
  apply sqrt_le_1_alt. rewrite mult_IZR in Hsquare. lra.
Qed.

Lemma square_root_contains u w x :
  contains u x -> square_root u = Ok w -> 0 <= x /\ contains w (sqrt x).
Proof.
  intros Hx H. unfold square_root in H. passed H as Hsign.
  pose proof (is_nonnegative_sound u x Hx Hsign) as Hpos. split; [exact Hpos |].
  apply contains_mantissa in Hx as (m & Hm & ->). revert H.
  generalize (scale u / 2 - Z.abs (bits u))%Z as e. intros e. cbv zeta.
  remember (scale u - 2 * e)%Z as k. intros [= <-].
  pose proof (two_to_pos k). pose proof (two_to_pos e). pose proof (two_to_pos (scale u)).
  assert (0 <= m) by nra.
  apply enclosure_contains_mantissa with (sqrt (m * two_to k)).
  - replace (scale u) with (k + (e + e))%Z by lia.
    rewrite !bpow_plus, <- Rmult_assoc, sqrt_mult_alt, sqrt_square by nra. reflexivity.
  - split.
    + apply Z_sqrt_below. pose proof (shift_down_le (lo u) k). nra.
    + apply Z_sqrt_above. pose proof (shift_up_ge (hi u) k). nra.
Qed.

(** * Comparisons *)

Lemma at_most_sound u v x y : contains u x -> contains v y -> at_most u v = true -> x <= y.
Proof.
  intros Hx Hy H. apply (is_nonnegative_sound _ (y - x)) in H; [lra | now apply sub_contains].
Qed.

Lemma whole_sound u x n : contains u x -> whole u = Some n -> x = IZR n.
Proof.
  intros Hx. unfold whole. destruct (small_floor u) as [k |]; [| discriminate].
  destruct is_zero eqn:H; [intros [= <-] | discriminate].
  apply (is_zero_sound _ (x - IZR k)) in H; [lra | now apply sub_contains, int_contains].
Qed.

(** [auto with contains] follows the operations that cannot fail. *)
Create HintDb contains discriminated.
#[global] Hint Resolve dyadic_contains integer_contains int_contains at_bits_contains
  exact_if_contains gives_contains times_two_to_contains lower_contains upper_contains meet_contains
  neg_contains abs_contains add_contains sub_contains mul_contains square_contains : contains.
#[global] Hint Opaque contains dyadic integer int at_bits exact_if gives times_two_to lower upper
  meet
  neg abs add sub mul square : contains.
