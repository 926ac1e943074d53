(** The slopes that S3 and S4 name, and continuity up to the ends of each domain. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Hierarchy Derive.
From Pappus Require Import Statement Functions Identities Gauss Segment.
Local Open Scope R_scope.

Lemma continuous_within_of_points (domain : R -> Prop) g :
  (forall x, domain x -> continuity_pt g x) -> continuous_within domain g.
Proof. intros Hg I u Hu Hdomain. apply continuous_on_comp; auto. Qed.

Lemma continuous_within_of_slope (domain : R -> Prop) g g' :
  (forall x, domain x -> derivable_pt_lim g x (g' x)) -> continuous_within domain g.
Proof.
  intros Hg. apply continuous_within_of_points. intros x Hx.
  apply derivable_continuous_pt. exists (g' x). now apply Hg.
Qed.

(** * Roots and powers *)

Lemma sqrt_continuous : continuous_within (fun x => 0 <= x) sqrt.
Proof. apply continuous_within_of_points, continuity_pt_sqrt. Qed.

Lemma sqrt_slope x : 0 < x -> derivable_pt_lim sqrt x (1 / 2 * sqrt x / x).
Proof.
  intros Hx. apply (derivative_eq _ _ _ _ (derivable_pt_lim_sqrt x Hx)).
  rewrite <- (sqrt_sqrt x) at 3 by lra. field. now apply Rgt_not_eq, sqrt_lt_R0.
Qed.

Lemma inverse_root_slope x :
  0 < x -> derivable_pt_lim (fun x => / sqrt x) x (-1 / 2 * / sqrt x / x).
Proof.
  intros Hx. assert (sqrt x <> 0) by now apply Rgt_not_eq, sqrt_lt_R0.
  apply is_derive_Reals. replace (-1 / 2 * / sqrt x / x) with (- (1 / 2 * sqrt x / x) / sqrt x ^ 2).
  - apply (is_derive_inv sqrt); [now apply is_derive_Reals, sqrt_slope | assumption].
  - field. lra.
Qed.

Lemma real_power_slope a x :
  0 < x -> derivable_pt_lim (fun x => real_power x a) x (a * real_power x a / x).
Proof.
  intros Hx. apply (derivable_pt_lim_locally_ext (fun x => Rpower x a) _ x 0 (x + 1)); [lra| |].
  - intros. now rewrite real_power_pos.
  - apply (derivative_eq _ _ _ _ (derivable_pt_lim_power x a Hx)).
    unfold Rminus. rewrite real_power_pos, Rpower_plus, Rpower_Ropp, Rpower_1 by assumption.
    field. lra.
Qed.

(** Near a zero base, a power is small for all exponents above a positive one. *)
Lemma real_power_small least eps : 0 < least -> 0 < eps -> exists delta, 0 < delta /\
  forall x a, 0 <= x < delta -> least <= a -> Rabs (real_power x a) < eps.
Proof.
  intros Hleast Heps. exists (exp (Rmin 0 (ln eps / least))). split; [apply exp_pos|].
  intros x a [[Hx | <-] Hsmall] Ha; [|now rewrite real_power_0, Rabs_R0].
  apply ln_increasing in Hsmall; [|assumption]. rewrite ln_exp in Hsmall.
  apply Rmin_Rgt_l in Hsmall as [Hnegative Hsmall].
  rewrite real_power_pos, Rabs_pos_eq, <- (exp_ln eps) by (assumption || apply Rlt_le, exp_pos).
  apply exp_increasing. replace (ln eps) with (ln eps / least * least) by (field; lra). nra.
Qed.

(** Both the base and the exponent may vary. *)
Lemma real_power_continuous I u v : continuous_on I u -> continuous_on I v ->
  (forall t, on I t -> 0 < u t \/ u t = 0 /\ 0 < v t) ->
  continuous_on I (fun t => real_power (u t) (v t)).
Proof.
  intros Hu Hv Hdomain t Ht. destruct (Hdomain t Ht) as [Hpositive | [Hzero Hexponent]].
  - destruct (proj1 (continuous_on_eps u) Hu t _ Ht Hpositive) as (delta & Hdelta & Hnear).
    apply (limit_within_near delta (fun s => exp (v s * ln (u s)))); [assumption | |].
    + intros s Hs Hst. specialize (Hnear s Hs Hst). rewrite real_power_pos; [reflexivity|].
      clear Hst. split_Rabs; lra.
    + rewrite real_power_pos by assumption.
      apply (limit_within_comp exp); [|apply derivable_continuous, derivable_exp].
      apply limit_mul; [auto|]. apply (limit_within_comp ln); [auto|].
      apply derivable_continuous_pt. eexists. now apply derivable_pt_lim_ln.
  - intros eps Heps. assert (Hhalf : 0 < v t / 2) by lra.
    destruct (real_power_small _ _ Hhalf Heps) as (small & Hsmall & Hpower).
    destruct (proj1 (continuous_on_eps u) Hu t _ Ht Hsmall) as (du & Hdu & Hnear_u).
    destruct (proj1 (continuous_on_eps v) Hv t _ Ht Hhalf) as (dv & Hdv & Hnear_v).
    exists (Rmin du dv). split; [now apply Rmin_pos|]. intros s [Hs [Hsu Hsv]%Rmin_Rgt_l].
    simpl. unfold R_dist. rewrite Hzero, real_power_0, Rminus_0_r.
    apply (Hnear_u s Hs), Rabs_def2 in Hsu. apply (Hnear_v s Hs), Rabs_def2 in Hsv.
    specialize (Hdomain s Hs). apply Hpower; lra.
Qed.

Lemma cbrt_continuity : continuity cbrt.
Proof.
  intros x eps Heps. set (y := cbrt x).
  pose proof (Habove := cube_increasing y (y + eps) ltac:(lra)).
  pose proof (Hbelow := cube_increasing (y - eps) y ltac:(lra)).
  assert (Hcube : y ^ 3 = x) by apply cbrt_cube.
  exists (Rmin ((y + eps) ^ 3 - x) (x - (y - eps) ^ 3)). split; [apply Rmin_pos; lra|].
  intros z [_ [Hup%Rabs_def2 Hdown%Rabs_def2]%Rmin_Rgt_l].
  rewrite <- (cbrt_cube z) in Hup, Hdown. change (Rabs (cbrt z - y) < eps).
  assert (Hinverse : forall a b, a ^ 3 < b ^ 3 -> a < b).
  { intros a b H. destruct (Rtotal_order a b) as [?|[->|?%cube_increasing]]; lra. }
  specialize (Hinverse (cbrt z) (y + eps)) as Hlt. specialize (Hinverse (y - eps) (cbrt z)).
  apply Rabs_def1; lra.
Qed.

Lemma cbrt_slope x : x <> 0 -> derivable_pt_lim cbrt x (1 / 3 * cbrt x / x).
Proof.
  assert (Hpositive : forall y, 0 < y -> derivable_pt_lim cbrt y (1 / 3 * cbrt y / y)).
  { intros y Hy. rewrite cbrt_nonneg by lra.
    apply (derivable_pt_lim_locally_ext (fun x => real_power x (1 / 3)) _ y 0 (y + 1));
      [lra | intros; rewrite cbrt_nonneg; lra | now apply real_power_slope]. }
  intros Hx. destruct (Rlt_dec 0 x); [auto|].
  apply (derivable_pt_lim_ext (fun x => - cbrt (- x))); [intros; rewrite cbrt_opp; ring|].
  eapply derivative_eq.
  - apply (derivable_pt_lim_opp (fun x => cbrt (- x))), (derivable_pt_lim_comp (fun x => - x) cbrt).
    + apply (derivable_pt_lim_opp id), derivable_pt_lim_id.
    + apply Hpositive. lra.
  - rewrite cbrt_opp. now field.
Qed.

(** * The arcsine *)

Lemma asin_slope x : 0 < 1 - x * x -> derivable_pt_lim asin x (/ sqrt (1 - x * x)).
Proof.
  intros H. assert (Hx : -1 < x < 1) by nra.
  apply (derive_pt_eq_1 _ _ _ (derivable_pt_asin x Hx)). rewrite derive_pt_asin. apply Rmult_1_l.
Qed.

Lemma asin_continuous : continuous_within (fun x => -1 <= x <= 1) asin.
Proof.
  intros I u Hu Hdomain.
  eapply continuous_on_ext; [|intros; symmetry; apply asin_by_half_angle; auto].
  apply continuous_on_mult; [apply continuous_on_const|].
  apply continuous_on_comp; [|intros; apply derivable_continuous_pt, derivable_pt_atan].
  apply (continuous_on_mult _ _ Hu), continuous_on_inv.
  - apply continuous_on_plus; [|apply continuous_on_const]. apply sqrt_continuous.
    + apply continuous_on_mult; apply (continuous_on_plus _ _ (continuous_on_const 1));
        auto using continuous_on_opp.
    + intros t Ht%Hdomain. nra.
  - intros t _. generalize (sqrt_pos ((1 - u t) * (1 + u t))). lra.
Qed.

(** * The error function *)

Lemma erfc_slope x : derivable_pt_lim erfc x (exp (- (x * x)) * (-2 / sqrt PI)).
Proof.
  eapply derivative_eq.
  - apply (derivable_pt_lim_minus (fun _ => 1) erf); [apply derivable_pt_lim_const|].
    apply (derivable_pt_lim_scal gaussian_area), is_derive_Reals, gaussian_area_derive.
  - unfold gaussian. replace (x ^ 2) with (x * x) by ring. unfold Rdiv. ring.
Qed.
