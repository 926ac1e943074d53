(** The Gaussian integral, and from it the tail of the asymptotic series of erfc. *)

From Coq Require Import ZArith Reals Lia Lra.
From Coquelicot Require Import Rcomplements Hierarchy Continuity Derive AutoDerive.
From Coquelicot Require Import RInt RInt_analysis.
From Pappus Require Import Statement Elementary Functions Tails.
Local Open Scope R_scope.

Definition gaussian (t : R) : R := exp (- t ^ 2).
Definition gaussian_area (x : R) : R := RInt gaussian 0 x.

(** Its integral over [0, 1] is what the square of the area lacks of pi/4. *)
Definition deficit (x t : R) : R := exp (- (x ^ 2 * (1 + t ^ 2))) / (1 + t ^ 2).

Local Ltac smooth :=
  intros; apply (ex_derive_continuous (V := R_NormedModule));
  unfold gaussian, deficit; auto_derive; auto; nra.
Local Ltac integrable := apply (ex_RInt_continuous (V := R_CompleteNormedModule)); smooth.

Lemma gaussian_area_0 : gaussian_area 0 = 0.
Proof. exact (RInt_point 0 gaussian). Qed.

Lemma gaussian_area_derive (x : R) : is_derive gaussian_area x (gaussian x).
Proof.
  apply (is_derive_RInt gaussian _ 0); [| smooth].
  apply filter_forall. intros y. apply (RInt_correct (V := R_CompleteNormedModule)). integrable.
Qed.

Lemma gaussian_area_increasing x y : x <= y -> gaussian_area x <= gaussian_area y.
Proof.
  intros [H | ->]; [| lra].
  destruct (mean_value gaussian_area gaussian x y H) as (t & E & _).
  - intros t _. apply gaussian_area_derive.
  - assert (0 < gaussian t) by apply exp_pos. nra.
Qed.

Lemma gaussian_area_opp x : gaussian_area (- x) = - gaussian_area x.
Proof.
  enough (H : Rabs (gaussian_area (- x) - - gaussian_area x) <= Rabs (0 / INR 1 * x ^ 1)).
  { revert H. simpl. split_Rabs; lra. }
  apply (integrate_bound (fun t => gaussian_area (- t) - - gaussian_area t) (fun _ => 0)).
  - rewrite Ropp_0, gaussian_area_0. ring.
  - intros t _. auto_derive.
    + repeat split; eexists; apply gaussian_area_derive.
    + rewrite !(is_derive_unique _ _ _ (gaussian_area_derive _)). unfold gaussian.
      replace ((- t) ^ 2) with (t ^ 2); ring.
  - intros t _. rewrite Rmult_0_l. lra.
Qed.

Lemma sqrt_PI_pos : 0 < sqrt PI.
Proof. apply sqrt_lt_R0, PI_RGT_0. Qed.

Lemma erfc_area x : erfc x = 1 - 2 / sqrt PI * gaussian_area x.
Proof. reflexivity. Qed.

Lemma erfc_opp x : erfc (- x) = 2 - erfc x.
Proof. rewrite !erfc_area, gaussian_area_opp. ring. Qed.

Lemma erfc_decreasing x y : x <= y -> erfc y <= erfc x.
Proof.
  intros H%gaussian_area_increasing. rewrite !erfc_area.
  pose proof (Rinv_0_lt_compat _ sqrt_PI_pos). nra.
Qed.

(** * The Gaussian integral *)

Lemma deficit_derive (x t : R) :
  is_derive (fun x => deficit x t) x (-2 * gaussian x * (x * gaussian (x * t))).
Proof.
  unfold deficit, gaussian. auto_derive; [exact I |].
  replace (- (x * (x * 1) * _)) with (- x ^ 2 + - (x * t) ^ 2) by ring.
  rewrite exp_plus. field. nra.
Qed.

Lemma deficit_integral_derive (x : R) :
  is_derive (fun x => RInt (deficit x) 0 1) x (-2 * gaussian x * gaussian_area x).
Proof.
  eapply is_derive_eq; [apply (is_derive_RInt_param deficit) |].
  - apply filter_forall. intros. eexists. apply deficit_derive.
  - intros t _. eapply continuity_2d_pt_ext.
    { intros. symmetry. apply is_derive_unique, deficit_derive. }
    assert (Hgaussian : forall y, continuity_pt gaussian y) by (intros; unfold gaussian; reg).
    repeat first [ apply continuity_2d_pt_const | apply continuity_2d_pt_id1
                 | apply continuity_2d_pt_id2
                 | apply (continuity_1d_2d_pt_comp gaussian); [apply Hgaussian |]
                 | apply continuity_2d_pt_mult ].
  - apply filter_forall. intros. integrable.
  - apply is_RInt_unique.
    apply (is_RInt_ext (fun t => scal (-2 * gaussian x) (scal x (gaussian (x * t + 0))))).
    { intros. rewrite Rplus_0_r. symmetry. apply is_derive_unique, deficit_derive. }
    apply (is_RInt_scal (V := R_NormedModule)), (is_RInt_comp_lin gaussian).
    rewrite Rmult_0_r, Rmult_1_r, !Rplus_0_r.
    apply (RInt_correct (V := R_CompleteNormedModule)). integrable.
Qed.

Lemma deficit_integral_0 : RInt (deficit 0) 0 1 = PI / 4.
Proof.
  replace (PI / 4) with (atan 1 - atan 0) by (rewrite atan_1, atan_0; ring).
  apply is_RInt_unique, (is_RInt_derive atan); [| smooth].
  intros t _. unfold deficit. auto_derive; [exact I |].
  replace (- (0 ^ 2 * _)) with 0 by ring. rewrite exp_0. field. nra.
Qed.

Theorem gauss x : 0 < x -> gaussian_area x ^ 2 + RInt (deficit x) 0 1 = PI / 4.
Proof.
  intros Hx.
  destruct (mean_value (fun x => gaussian_area x ^ 2 + RInt (deficit x) 0 1) (fun _ => 0) 0 x Hx)
    as (t & E & _).
  - intros t _. eapply is_derive_eq.
    + apply (is_derive_plus (V := R_NormedModule)); [| apply deficit_integral_derive].
      apply (is_derive_pow gaussian_area 2), gaussian_area_derive.
    + unfold plus. simpl. ring.
  - rewrite gaussian_area_0, deficit_integral_0 in E. lra.
Qed.

(** * Functions that fall at least as fast as 1/x *)

Definition decays (f : R -> R) : Prop := exists c, forall x, 1 <= x -> Rabs (f x) * x <= c.

Lemma decays_nonneg (f f' : R -> R) x :
  decays f -> (forall t, 0 < t -> is_derive f t (f' t) /\ f' t <= 0) -> 0 < x -> 0 <= f x.
Proof.
  intros [c Hc] Hf Hx. apply Rnot_lt_le. intros Hneg.
  (* Beyond x, f stays below f x < 0, so |f y| * y has no bound. *)
  set (far := Rabs c / - f x). assert (Efar : far * - f x = Rabs c) by (unfold far; field; lra).
  pose proof (Rabs_pos c). pose proof (Rle_abs c). assert (0 <= far) by nra.
  destruct (mean_value f f' x (x + 1 + far)) as (t & E & Ht); [lra | intros; apply Hf; lra |].
  destruct (Hf t) as [_ Hslope]; [lra |]. assert (f (x + 1 + far) <= f x) by nra.
  specialize (Hc (x + 1 + far)). rewrite Rabs_left in Hc by lra. nra.
Qed.

Lemma gaussian_decays x : 1 <= x -> gaussian x * x <= 1.
Proof.
  intros Hx. assert (E : gaussian x * exp (x ^ 2) = 1).
  { unfold gaussian. now rewrite <- exp_plus, Rplus_opp_l, exp_0. }
  assert (0 < gaussian x) by apply exp_pos. pose proof (exp_ineq1_le (x ^ 2)).
  assert (x <= exp (x ^ 2)) by nra. nra.
Qed.

Lemma deficit_integral_bound x : Rabs (RInt (deficit x) 0 1) <= gaussian x.
Proof.
  replace (gaussian x) with ((1 - 0) * gaussian x) by ring.
  apply abs_RInt_le_const; [lra | integrable |]. intros t _.
  assert (Hexp : 0 < exp (- (x ^ 2 * (1 + t ^ 2))) <= gaussian x).
  { split; [apply exp_pos | apply exp_increasing_weakly; nra]. }
  unfold deficit. rewrite Rabs_pos_eq by (apply Rdiv_le_0_compat; nra).
  apply Rle_div_l; nra.
Qed.

Lemma gaussian_tail_decays : decays (fun x => sqrt PI / 2 - gaussian_area x).
Proof.
  exists (2 / sqrt PI). intros x Hx. pose proof sqrt_PI_pos.
  pose proof (gaussian_area_increasing 0 x ltac:(lra)) as Harea. rewrite gaussian_area_0 in Harea.
  pose proof (deficit_integral_bound x) as Hbound.
  replace (RInt _ 0 1) with ((sqrt PI / 2 - gaussian_area x) * (sqrt PI / 2 + gaussian_area x))
    in Hbound by (pose proof (gauss x); pose proof (sqrt_sqrt PI); pose proof PI_RGT_0; lra).
  rewrite Rabs_mult, (Rabs_pos_eq (_ + _)) in Hbound by lra.
  pose proof (Rabs_pos (sqrt PI / 2 - gaussian_area x)). pose proof (gaussian_decays x Hx).
  assert (Rabs (sqrt PI / 2 - gaussian_area x) * sqrt PI <= 2 * gaussian x) by nra.
  apply (Rle_div_r _ 2 (sqrt PI)); nra.
Qed.

(** * The asymptotic series *)

Definition asymptotic_slope (k : nat) (x : R) : R :=
  gaussian x * (coefficient erfc_ratio k * (/ (x * x)) ^ k).
Definition asymptotic_term (k : nat) (x : R) : R := asymptotic_slope k x / (2 * x).
Definition asymptotic_rest (n : nat) (x : R) : R :=
  sqrt PI / 2 - gaussian_area x - total (fun k => asymptotic_term k x) n.

Lemma asymptotic_term_derive k (x : R) :
  0 < x -> is_derive (asymptotic_term k) x (asymptotic_slope (S k) x - asymptotic_slope k x).
Proof.
  intros Hx. unfold asymptotic_term, asymptotic_slope, gaussian. auto_derive; [nra |].
  cbn [coefficient erfc_ratio]. destruct k as [| k]; [simpl; field; lra |].
  cbn [pred]. ratio_identity k.
Qed.

Lemma asymptotic_rest_derive n (x : R) :
  0 < x -> is_derive (asymptotic_rest n) x (- asymptotic_slope n x).
Proof.
  intros Hx. eapply is_derive_eq.
  - apply is_derive_difference; [apply is_derive_difference |].
    + exact (@is_derive_const R_AbsRing R_NormedModule _ x).
    + apply gaussian_area_derive.
    + apply (total_derive asymptotic_term). intros k. now apply asymptotic_term_derive.
  - change zero with 0. induction n as [| n IH]; cbn [total]; [unfold asymptotic_slope; simpl |];
      lra.
Qed.

Lemma asymptotic_term_bound k x :
  1 <= x -> Rabs (asymptotic_term k x) * x <= Rabs (coefficient erfc_ratio k).
Proof.
  intros Hx. set (z := / (x * x)). assert (Ez : z * (x * x) = 1) by (unfold z; field; lra).
  assert (Hz : 0 <= z <= 1) by (assert (1 <= x * x) by nra; nra).
  assert (0 <= z ^ k <= 1) by (split; [apply pow_le | rewrite <- (pow1 k); apply pow_incr]; lra).
  assert (0 < gaussian x) by apply exp_pos. pose proof (gaussian_decays x Hx).
  assert (0 <= gaussian x * z ^ k <= 1) by (assert (gaussian x <= 1) by nra; nra).
  rewrite <- (Rabs_pos_eq x) at 2 by lra. rewrite <- Rabs_mult.
  replace (_ * x) with (coefficient erfc_ratio k * (gaussian x * z ^ k / 2))
    by (unfold asymptotic_term, asymptotic_slope; fold z; field; lra).
  rewrite Rabs_mult, (Rabs_pos_eq (_ / 2)) by lra. pose proof (Rabs_pos (coefficient erfc_ratio k)).
  nra.
Qed.

Lemma asymptotic_rest_decays n : decays (asymptotic_rest n).
Proof.
  unfold asymptotic_rest. induction n as [| n [c Hc]]; cbn [total].
  - destruct gaussian_tail_decays as [c Hc]. exists c. intros x. rewrite Rminus_0_r. apply Hc.
  - exists (c + Rabs (coefficient erfc_ratio n)). intros x Hx.
    specialize (Hc x Hx). pose proof (asymptotic_term_bound n x Hx) as Hterm.
    eapply Rle_trans; [| exact (Rplus_le_compat _ _ _ _ Hc Hterm)].
    rewrite <- Rmult_plus_distr_r. apply Rmult_le_compat_r; [lra |]. clear. split_Rabs; lra.
Qed.

Lemma erfc_coefficient_sign n : 0 <= (-1) ^ n * coefficient erfc_ratio n.
Proof.
  induction n as [| n IH]; [simpl; lra |]. cbn [coefficient erfc_ratio pow].
  rewrite minus_IZR, mult_IZR, plus_IZR, <- INR_IZR_INZ. pose proof (pos_INR n). nra.
Qed.

(** The rests alternate in sign, because their slopes do and they vanish at infinity. *)
Lemma asymptotic_rest_sign n x : 0 < x -> 0 <= (-1) ^ n * asymptotic_rest n x.
Proof.
  apply (decays_nonneg (fun t => (-1) ^ n * asymptotic_rest n t)
                       (fun t => (-1) ^ n * - asymptotic_slope n t)).
  - destruct (asymptotic_rest_decays n) as [c Hc]. exists c. intros t.
    rewrite Rabs_mult, pow_1_abs, Rmult_1_l. apply Hc.
  - intros t Ht. split; [now apply is_derive_scal, asymptotic_rest_derive |].
    assert (0 < gaussian t * (/ (t * t)) ^ n).
    { apply Rmult_lt_0_compat; [apply exp_pos | apply pow_lt, Rinv_0_lt_compat; nra]. }
    pose proof (erfc_coefficient_sign n). unfold asymptotic_slope. nra.
Qed.

Theorem erfc_tail x : 0 < x -> sums_to erfc_ratio (/ (x * x)) (erfc x * (x * sqrt PI) / gaussian x).
Proof.
  intros Hx n. pose proof sqrt_PI_pos. assert (0 < gaussian x) by apply exp_pos.
  apply (tail_scale (2 * x / gaussian x) (sqrt PI / 2 - gaussian_area x) _
                    (fun k => asymptotic_term k x)).
  - pose proof (asymptotic_rest_sign n x Hx) as Hthis.
    pose proof (asymptotic_rest_sign (S n) x Hx) as Hnext.
    unfold tail_bounded, asymptotic_rest in *. cbn [total pow] in Hnext.
    assert ((-1) ^ n = 1 \/ (-1) ^ n = -1) as [E | E]
      by (pose proof (pow_1_abs n); split_Rabs; lra);
      rewrite E in *; split_Rabs; lra.
  - rewrite erfc_area. field. lra.
  - intros k. unfold asymptotic_term, asymptotic_slope. field. lra.
Qed.
