(** Rule A1 for Elementary.v. The tails of the series are bounded in Tails.v and Gauss.v. *)

From Coq Require Import ZArith Reals Bool Lia Lra.
From Flocq Require Import Core.
From Pappus Require Import Statement Checked Real Shifts RealProof Functions Elementary.
From Pappus Require Import Tails Gauss Identities.
Local Open Scope R_scope.

(** Where [f] succeeds, its argument is in the domain of [g] and its result contains that of [g]. *)
Definition encloses (f : real -> checked real) (domain : R -> Prop) (g : R -> R) : Prop :=
  forall u v x, contains u x -> f u = Ok v -> domain x /\ contains v (g x).

Definition everywhere (x : R) : Prop := True.

Lemma Ok_inj {A} (a b : A) : Ok a = Ok b -> a = b.
Proof. congruence. Qed.

(** [enclosed] reads off the number that an interval contains, and leaves an equation. *)
Local Ltac enclosed := eapply contains_eq; [solve [eauto 8 with contains] |].

(** Turns [H : f u = Ok v] into what [lemma] says of [v]. *)
Local Tactic Notation "by_rule" uconstr(lemma) "in" hyp(H) "as" simple_intropattern(result) :=
  eapply lemma in H; [| solve [eauto 8 with contains] ..]; revert H; intros result.

Lemma twice_contains u x : contains u x -> contains (times_two_to u 1) (2 * x).
Proof. intros H. enclosed. simpl. lra. Qed.

(** * From points to ranges *)

Theorem monotonic_encloses f (domain : R -> Prop) g :
  encloses f domain g ->
  (forall a x b, domain a -> domain b -> a <= x <= b ->
     domain x /\ (g a <= g x <= g b \/ g b <= g x <= g a)) ->
  encloses (monotonic f) domain g.
Proof.
  intros Hf Hmonotonic u v x Hx H. unfold monotonic in H.
  step H as first Hfirst. step H as value Hvalue. apply Ok_inj in H as <-.
  by_rule Hf in Hfirst as [Hlow Hfirst].
  enough (domain x /\ contains value (g x)) as [] by auto with contains.
  destruct (is_point u) eqn:Hpoint.
  - apply Ok_inj in Hvalue as <-. now rewrite (is_point_sound u x Hx Hpoint).
  - step Hvalue as last Hlast. apply Ok_inj in Hvalue as <-. by_rule Hf in Hlast as [Hhigh Hlast].
    destruct (Hmonotonic _ x _ Hlow Hhigh (proj1 Hx)) as [Hdomain Hbetween].
    split; [exact Hdomain | exact (hull_contains _ _ _ _ _ Hfirst Hlast Hbetween)].
Qed.

Lemma increasing_encloses f g :
  encloses f everywhere g -> (forall x y, x <= y -> g x <= g y) ->
  encloses (monotonic f) everywhere g.
Proof.
  intros Hf Hg. apply (monotonic_encloses _ _ _ Hf). intros a x b _ _ []. split; [exact I | auto].
Qed.

Lemma odd_extension_encloses f g :
  encloses f everywhere g -> (forall x, g (- x) = - g x) -> encloses (odd_extension f) everywhere g.
Proof.
  intros Hf Hodd u v x Hx H. unfold odd_extension in H.
  destruct is_nonnegative; [now apply Hf with u |].
  step H as value Hvalue. apply Ok_inj in H as <-. by_rule Hf in Hvalue as [_ Hvalue].
  split; [exact I |]. enclosed. rewrite Hodd. ring.
Qed.

(** * Series *)

Lemma sum_from_contains ratio u z y : contains u z -> sums_to ratio z y ->
  let term k := coefficient ratio k * z ^ k in
  forall fuel k sum next v, contains sum (total term k) -> contains next (term k) ->
  sum_from ratio u fuel (Z.of_nat k) sum next = Ok v -> contains v y.
Proof.
  intros Hz Hy term.
  assert (Hstop : forall k sum next, contains sum (total term k) -> contains next (term k) ->
                  contains (add sum (times_two_to (either_sign next) 1)) y).
  { intros k sum next Hsum Hnext.
    replace y with (total term k + 2 * ((y - total term k) / 2)) by field.
    apply add_contains, twice_contains, either_sign_contains with (term k); try assumption.
    specialize (Hy k). change (Rabs (y - total term k) <= 2 * Rabs (term k)) in Hy. split_Rabs; lra.
    }
  induction fuel as [| fuel IH]; intros k sum next v Hsum Hnext H; cbn [sum_from] in H.
  { apply Ok_inj in H as <-. now apply Hstop with k. }
  destruct (_ <=? _)%Z; [apply Ok_inj in H as <-; now apply Hstop with k |].
  destruct (ratio (Z.of_nat k + 1)%Z) as [top bottom] eqn:Hratio.
  step H as later Hlater. by_rule div_contains in Hlater as [_ Hlater].
  rewrite Z.add_1_r, <- Nat2Z.inj_succ in H. apply IH in H; [exact H | now apply add_contains |].
  enclosed. unfold term. cbn [coefficient pow]. rewrite Hratio. lra.
Qed.

Lemma sum_series_contains ratio u z y v :
  contains u z -> sums_to ratio z y -> sum_series ratio u = Ok v -> contains v y.
Proof.
  intros Hz Hy. apply (sum_from_contains ratio u z y Hz Hy _ O); enclosed; simpl; ring.
Qed.

Lemma sum_odd_series_contains ratio u x y v :
  contains u x -> odd_sums_to ratio x y -> sum_odd_series ratio u = Ok v -> contains v y.
Proof.
  intros Hx Hy H. unfold sum_odd_series in H. step H as sum Hsum. apply Ok_inj in H as <-.
  destruct (odd_sums_to_factor ratio x y Hy) as (q & -> & Hq).
  apply mul_contains, (sum_series_contains ratio (square u) (x * x)); auto with contains.
Qed.

Lemma halved_contains u x : contains u x ->
  exists y, contains (halved u) y /\ Rabs y <= 1 / 2 /\ x = 2 ^ Z.to_nat (halvings u) * y.
Proof.
  intros Hx. exists (x * two_to (- halvings u)). split; [unfold halved; auto with contains |].
  assert (Hsize : Rabs x < two_to (halvings u + -1)).
  { apply (size_at_most u x _ Hx). unfold halvings. lia. }
  rewrite pow_powerRZ, Z2Nat.id by (unfold halvings; lia).
  rewrite <- (bpow_powerRZ radix2), bpow_opp. rewrite bpow_plus in Hsize.
  simpl (two_to (-1)) in Hsize.
  pose proof (two_to_pos (halvings u)) as Hpos. split; [| field; lra].
  rewrite Rabs_mult, (Rabs_pos_eq (/ _)) by now apply Rlt_le, Rinv_0_lt_compat.
  apply Rmult_le_reg_r with (1 := Hpos). field_simplify; lra.
Qed.

(** * The exponential and the logarithm *)

Lemma exp_at_encloses : encloses exp_at everywhere exp.
Proof.
  intros u v x Hx H. split; [exact I |]. unfold exp_at in H. destruct (24 <? size u)%Z.
  - assert (Hk : (- 2 ^ 24 <= 0)%Z) by easy. revert Hk H. generalize (- 2 ^ 24)%Z. intros k Hk H.
    passed H as Hlimit. apply Ok_inj in H as <-. by_rule at_most_sound in Hlimit as Hlimit.
    eapply hull_contains; [solve [eauto with contains] .. |]. left.
    pose proof (exp_pos x). pose proof (exp_below_two_to x k Hk Hlimit). lra.
  - step H as value Hvalue. apply Ok_inj in H as <-.
    destruct (halved_contains u x Hx) as (y & Hy & Hsmall%Rabs_le_inv & ->).
    apply (sum_series_contains _ _ y (exp y) _ Hy) in Hvalue; [clear Hx | now apply exp_tail].
    induction (Z.to_nat (halvings u)) as [| n IH]; simpl.
    + now rewrite Rmult_1_l.
    + enclosed. rewrite <- exp_plus. f_equal. ring.
Qed.

Theorem exp_range_encloses : encloses exp_range everywhere exp.
Proof. exact (increasing_encloses _ _ exp_at_encloses exp_increasing_weakly). Qed.

Lemma log_within_encloses fuel : encloses (log_within fuel) (fun x => 0 < x) ln.
Proof.
  induction fuel as [fuel IH] using lt_wf_ind. intros u v x Hx H.
  destruct fuel as [| fuel]; cbn [log_within] in H.
  all: passed H as Hpos%(is_positive_sound u x Hx); split; [exact Hpos |].
  all: step H as z Hz; step H as half Hhalf; apply Ok_inj in H as <-.
  all: by_rule div_contains in Hz as [_ Hz].
  all: replace (ln x) with (2 * (ln x / 2)) by field; apply twice_contains.
  all: assert (Hseries : (size z < -3)%Z -> odd_sums_to atanh_ratio ((x - 1) / (x + 1)) (ln x / 2))
         by (intros Hsize; rewrite (ln_by_atanh x Hpos); apply atanh_tail, Rlt_le;
             replace (1 / 2) with (two_to (-1)) by (simpl; lra); apply (size_at_most z);
               [easy | lia]).
  all: destruct (Z.ltb_spec (size z) (-3)); [eapply sum_odd_series_contains; eauto |].
  - discriminate.
  - step Hhalf as root Hroot. by_rule square_root_contains in Hroot as [_ Hroot].
    apply (IH fuel (le_n _) _ _ _ Hroot) in Hhalf as [_ Hhalf]. now rewrite <- ln_sqrt.
Qed.

Lemma log_at_encloses : encloses log_at (fun x => 0 < x) ln.
Proof. apply log_within_encloses. Qed.

Theorem log_range_encloses : encloses log_range (fun x => 0 < x) ln.
Proof.
  apply (monotonic_encloses _ _ _ log_at_encloses). intros a x b Ha Hb Hx.
  split; [lra | left; split; apply ln_increasing_weakly; lra].
Qed.

Lemma asinh_at_encloses : encloses asinh_at everywhere arcsinh.
Proof.
  apply odd_extension_encloses; [| exact arcsinh_opp].
  intros u v x Hx H. step H as root Hroot. by_rule square_root_contains in Hroot as [_ Hroot].
  by_rule log_at_encloses in H as [_ H]. split; [exact I |].
  unfold arcsinh. now rewrite Rplus_comm, <- Rsqr_pow2.
Qed.

Theorem asinh_range_encloses : encloses asinh_range everywhere arcsinh.
Proof. exact (increasing_encloses _ _ asinh_at_encloses arcsinh_le). Qed.

(** * Powers *)

Theorem sqrt_range_encloses : encloses sqrt_range (fun x => 0 <= x) sqrt.
Proof.
  apply monotonic_encloses; [exact square_root_contains |]. intros a x b Ha Hb Hx.
  split; [lra | left; split; now apply sqrt_le_1_alt].
Qed.

Theorem inverse_root_range_encloses :
  encloses inverse_root_range (fun x => 0 < x) (fun x => / sqrt x).
Proof.
  apply monotonic_encloses.
  - intros u v x Hx H. unfold inverse_root_at in H. step H as root Hroot.
    by_rule square_root_contains in Hroot as [Hsign Hroot].
    by_rule div_contains in H as [Hnonzero H].
    split; [| enclosed; lra]. destruct Hsign as [Hpos | <-];
      [exact Hpos | now rewrite sqrt_0 in Hnonzero].
  - intros a x b Ha Hb Hx. split; [lra | right].
    split; (apply Rinv_le; [apply sqrt_lt_R0 | apply sqrt_le_1_alt]); lra.
Qed.

Lemma power_at_encloses a y : contains a y ->
  encloses (power_at a) (fun x => 0 < x \/ x = 0 /\ 0 < y) (fun x => real_power x y).
Proof.
  intros Hy u v x Hx H. unfold power_at in H. destruct (_ && _) eqn:Hzero.
  - apply andb_prop in Hzero as [->%(is_zero_sound u x Hx) Hpos%(is_positive_sound a y Hy)].
    apply Ok_inj in H as <-. rewrite real_power_0. auto.
  - step H as logarithm Hlog. by_rule log_at_encloses in Hlog as [Hpos Hlog].
    by_rule exp_range_encloses in H as [_ H]. split; [now left |].
    rewrite real_power_pos by exact Hpos. unfold Rpower. now rewrite Rmult_comm.
Qed.

Theorem power_range_encloses a y : contains a y ->
  encloses (power_range a) (fun x => 0 < x \/ x = 0 /\ 0 < y) (fun x => real_power x y).
Proof.
  intros Hy. apply (monotonic_encloses _ _ _ (power_at_encloses a y Hy)). intros l x h Hl Hh Hx.
  split; [lra |]. destruct (Rlt_dec 0 y).
  - left. split; apply real_power_increasing; lra.
  - right. split; apply real_power_decreasing; lra.
Qed.

Theorem cbrt_range_encloses : encloses cbrt_range everywhere cbrt.
Proof.
  apply increasing_encloses; [| exact cbrt_increasing].
  apply odd_extension_encloses; [| exact cbrt_opp]. intros u v x Hx H.
  apply (power_at_encloses _ _ (fraction_contains 1 3 _ eq_refl) _ _ _ Hx) in H as [Hsign H].
  split; [exact I | rewrite cbrt_nonneg by lra; exact H].
Qed.

(** * Angles *)

Lemma atan_within_encloses fuel : encloses (atan_within fuel) everywhere atan.
Proof.
  induction fuel as [| fuel IH]; intros u v x Hx H; cbn [atan_within] in H; (split; [exact I |]);
    destruct (_ <? _)%Z; try exact (sum_odd_series_contains _ u x _ v Hx (atan_tail x) H).
  - discriminate.
  - step H as secant Hsecant. step H as tangent Htangent. step H as half Hhalf.
    by_rule square_root_contains in Hsecant as [_ Hsecant].
    by_rule div_contains in Htangent as [_ Htangent]. by_rule IH in Hhalf as [_ Hhalf].
    apply Ok_inj in H as <-. rewrite atan_by_half_angle. now apply twice_contains.
Qed.

Lemma atan_at_encloses : encloses atan_at everywhere atan.
Proof. apply atan_within_encloses. Qed.

Theorem atan_range_encloses : encloses atan_range everywhere atan.
Proof. exact (increasing_encloses _ _ atan_at_encloses atan_increasing_weakly). Qed.

Theorem pi_like_contains like v : pi_like like = Ok v -> contains v PI.
Proof.
  unfold pi_like. intros H. step H as quarter Hquarter. apply Ok_inj in H as <-.
  by_rule atan_range_encloses in Hquarter as [_ Hquarter]. enclosed. rewrite atan_1. simpl. lra.
Qed.

Lemma asin_at_encloses : encloses asin_at (fun x => -1 <= x <= 1) asin.
Proof.
  intros u v x Hx H. unfold asin_at in H.
  step H as cosine Hcosine. step H as tangent Htangent. step H as half Hhalf.
  by_rule square_root_contains in Hcosine as [Hsign Hcosine].
  by_rule div_contains in Htangent as [_ Htangent]. by_rule atan_at_encloses in Hhalf as [_ Hhalf].
  apply Ok_inj in H as <-. assert (Hdomain : -1 <= x <= 1) by nra. split; [exact Hdomain |].
  rewrite asin_by_half_angle by exact Hdomain. now apply twice_contains.
Qed.

Theorem asin_range_encloses : encloses asin_range (fun x => -1 <= x <= 1) asin.
Proof.
  apply (monotonic_encloses _ _ _ asin_at_encloses). intros a x b Ha Hb Hx.
  split; [lra | left; split; apply asin_increasing_weakly; lra].
Qed.

Lemma sin_cos_at_contains u x pair :
  contains u x -> sin_cos_at u = Ok pair ->
  contains (fst pair) (sin x) /\ contains (snd pair) (cos x).
Proof.
  intros Hx H. unfold sin_cos_at in H. step H as s Hs. step H as c Hc. apply Ok_inj in H as <-.
  destruct (halved_contains u x Hx) as (y & Hy & Hsmall & ->). clear Hx.
  apply (sum_odd_series_contains _ _ y _ _ Hy (sin_tail y)) in Hs.
  by_rule square_root_contains in Hc as [_ Hc]. rewrite <- cos_by_sin in Hc by exact Hsmall.
  induction (Z.to_nat (halvings u)) as [| n IH]; simpl; [now rewrite Rmult_1_l |].
  destruct (Nat.iter n _ _) as [s' c'], IH as [Hs' Hc']. cbn [double_angle fst snd] in *.
  rewrite Rmult_assoc, sin_2a, cos_2a_sin. split; enclosed; simpl; lra.
Qed.

(** Rule A3. *)
Theorem sin_cos_range_contains u x s c :
  contains u x -> sin_cos_range u = Ok (s, c) -> contains s (sin x) /\ contains c (cos x).
Proof.
  intros Hx H. unfold sin_cos_range in H. set (guarded := at_bits u _) in H.
  set (middle := lower (times_two_to _ _)) in H. set (turn := either_sign (sub _ _)) in H.
  assert (Hunit : forall y, -1 <= y <= 1 -> contains (either_sign (int u 1)) y).
  { intros y Hy. apply either_sign_contains with 1; [apply int_contains | split_Rabs; lra]. }
  pose proof (Hunit _ (SIN_bound x)) as Hsin. pose proof (Hunit _ (COS_bound x)) as Hcos.
  clear Hunit.
  destruct (_ || _); [now apply Ok_inj, pair_equal_spec in H as [<- <-] |].
  assert (exists m, contains middle m) as [m Hm] by (eexists; apply lower_contains).
  step H as [sm cm] Hmiddle. apply Ok_inj, pair_equal_spec in H as [<- <-].
  apply (sin_cos_at_contains _ _ _ Hm) in Hmiddle as [Hsm Hcm]. cbn [fst snd] in Hsm, Hcm.
  assert (Hturn : forall y, Rabs y <= Rabs (x - m) -> contains turn y).
  { intros y. apply either_sign_contains. unfold guarded. auto with contains. }
  assert (Hcos_turn : contains (sub (int guarded 1) (times_two_to (square turn) (-1)))
    (cos (x - m))).
  { destruct (cos_by_chord (x - m)) as (chord & Hchord%Hturn & ->). enclosed. simpl. lra. }
  split; apply gives_contains, meet_contains; try assumption; apply at_bits_contains.
  - replace x with (m + (x - m)) by ring. rewrite sin_plus.
    apply add_contains; apply mul_contains; try assumption. apply Hturn, sin_magnitude.
  - replace x with (m + (x - m)) by ring. rewrite cos_plus. unfold Rminus at 1.
    rewrite Ropp_mult_distr_r.
    apply add_contains; apply mul_contains; try assumption.
    apply Hturn. rewrite Rabs_Ropp. apply sin_magnitude.
Qed.

(** * The complementary error function *)

Lemma root_of_pi_contains like v : root_of_pi like = Ok v -> contains v (sqrt PI).
Proof.
  unfold root_of_pi. intros H. step H as p Hp%pi_like_contains.
  now apply square_root_contains with p.
Qed.

Lemma erfc_by_maclaurin_encloses : encloses erfc_by_maclaurin everywhere erfc.
Proof.
  intros u v x Hx H. unfold erfc_by_maclaurin in H.
  step H as area Harea. step H as root Hroot%root_of_pi_contains. step H as half Hhalf.
  apply (sum_odd_series_contains _ u x _ _ Hx (erf_tail _ x gaussian_area_0 gaussian_area_derive))
    in Harea.
  by_rule div_contains in Hhalf as [_ Hhalf]. apply Ok_inj in H as <-.
  split; [exact I |]. enclosed. rewrite erfc_area. simpl. lra.
Qed.

Lemma erfc_by_asymptote_encloses : encloses erfc_by_asymptote everywhere erfc.
Proof.
  intros u v x Hx H. unfold erfc_by_asymptote in H. passed H as Hpos%(is_positive_sound u x Hx).
  step H as z Hz. step H as sum Hsum. step H as bell Hbell.
  step H as root Hroot%root_of_pi_contains.
  by_rule div_contains in Hz as [_ Hz]. unfold Rdiv in Hz. rewrite Rmult_1_l in Hz.
  apply (sum_series_contains _ _ _ _ _ Hz (erfc_tail x Hpos)) in Hsum.
  by_rule exp_range_encloses in Hbell as [_ Hbell]. by_rule div_contains in H as [_ H].
  split; [exact I |]. enclosed. unfold gaussian. rewrite <- Rsqr_pow2. unfold Rsqr.
  pose proof sqrt_PI_pos. pose proof (exp_pos (- (x * x))). field. lra.
Qed.

Lemma erfc_at_encloses : encloses erfc_at everywhere erfc.
Proof.
  intros u v x Hx H. unfold erfc_at in H. destruct (_ <? _)%Z; [| destruct is_positive].
  - by_rule erfc_by_maclaurin_encloses in H as H. exact H.
  - exact (erfc_by_asymptote_encloses u v x Hx H).
  - step H as tail Htail. by_rule erfc_by_asymptote_encloses in Htail as [_ Htail].
    apply Ok_inj in H as <-. split; [exact I |]. enclosed. rewrite erfc_opp. ring.
Qed.

Theorem erfc_range_encloses : encloses erfc_range everywhere erfc.
Proof.
  apply (monotonic_encloses _ _ _ erfc_at_encloses). intros a x b _ _ Hx.
  split; [exact I | right; split; now apply erfc_decreasing].
Qed.
