(** Rule S4: the series of each of the functions, and of a real power. *)

From Coq Require Import ZArith Reals List Lra Lia.
From Pappus Require Import Statement Checked Real RealProof RoundingProof Functions.
From Pappus Require Import Elementary ElementaryProof Segment Derivatives Formulas.
From Pappus Require Import Term TermProof Series SeriesProof.
Local Open Scope R_scope.

(** Otherwise the kernel compares a case of [series_call] with its formula by running both. *)
Local Strategy expand [series_call].

(** [w] describes a function that the [relation] pairs with [u] at every t. *)
Definition describes_image (I : segment) (w : series) (relation : R -> R -> Prop) (u : R -> R) :=
  exists f, describes I w f /\ forall t, on I t -> relation (u t) (f t).

Section Calls.
  Context {I : segment}.
  Notation describes := (describes I).
  Notation implements := (implements I).
  Notation describes_image := (describes_image I).

  Lemma image_intro w (relation : R -> R -> Prop) u f :
    describes w f -> (forall t, on I t -> relation (u t) (f t)) -> describes_image w relation u.
  Proof. now exists f. Qed.

  (** * Integers *)

  Lemma S1_plus_int s u n : describes s u -> describes (plus_int s n) (fun t => u t + IZR n).
  Proof. intros Hu. exact (S1_add _ _ _ _ Hu (describes_int s n)). Qed.

  Lemma S1_over_int s n w u :
    over_int s n = Ok w -> describes s u -> describes w (fun t => u t / IZR n).
  Proof. intros H Hu. apply (S1_div _ _ _ _ _ H Hu (describes_int s n)). Qed.

  Lemma S1_reciprocal s w u : reciprocal s = Ok w -> describes s u -> describes w (fun t => / u t).
  Proof.
    intros H Hu. destruct (S1_div _ _ _ _ _ H (describes_int s 1) Hu) as [_ Hw].
    apply (describes_ext _ _ _ Hw). intros. apply Rmult_1_l.
  Qed.

  Lemma S4_pi s w : series_pi s = Ok w -> describes w (fun _ => PI).
  Proof.
    intros H. step H as p Hp%pi_like_contains. injection H as <-. now apply describes_constant_like.
  Qed.

  (** * Powers *)

  Lemma S4_sqrt : implements series_sqrt (fun x => 0 <= x) sqrt.
  Proof.
    apply S3_fixed_power; [lia | apply sqrt_range_encloses | apply sqrt_continuous |].
    intros. apply sqrt_slope. lra.
  Qed.

  Lemma S4_inverse_root : implements inverse_root (fun x => 0 < x) (fun x => / sqrt x).
  Proof.
    apply S3_fixed_power; [lia | apply inverse_root_range_encloses | |].
    - exact (continuous_within_of_slope _ _ _ inverse_root_slope).
    - intros. now apply inverse_root_slope.
  Qed.

  Lemma S4_cbrt : implements (fixed_power 1 3 cbrt_range) everywhere cbrt.
  Proof.
    apply S3_fixed_power; [lia | apply cbrt_range_encloses | |].
    - apply continuous_within_of_points. intros. apply cbrt_continuity.
    - intros. now apply cbrt_slope.
  Qed.

  Lemma power_from_no_depth a s w0 : depth s = O -> power_from a s w0 = Ok (cut w0 nil 0).
  Proof. intros E. unfold power_from, value_only. rewrite E. now destruct flat, excludes_zero. Qed.

  (** An exponent that is not constant is harmless when no derivative of the result is known. *)
  Theorem S3_power s a w u v : series_power s a = Ok w -> describes s u ->
    term_holds I a v -> continuous_on I v -> ((0 < depth s)%nat -> forall t, on I t -> v t = v 0) ->
    exists f, describes w f /\ forall t, on I t -> power (u t) (v t) (f t).
  Proof.
    intros H Hu Ha Hv Hconstant. step H as w0 Hw0.
    apply (holds_try2 (I := I) _ (fun y x => 0 < x \/ x = 0 /\ 0 < y)
                      (fun y x => real_power x y) _ _ _ v u)
      in Hw0 as [Hdomain H0]; auto using describes_leading.
    2: { intros b base c y x Hy. now apply power_range_encloses. }
    pose proof (Hcontinuous :=
      real_power_continuous _ _ _ (describes_continuous _ _ Hu) Hv Hdomain).
    exists (fun t => real_power (u t) (v t)). split; [|auto using power_by_real_power].
    destruct (Nat.eq_0_gt_0_cases (depth s)) as [Hdepth | Hdepth].
    { rewrite power_from_no_depth in H by assumption. injection H as <-.
      now apply describes_no_depth. }
    assert (E : forall t, on I t -> real_power (u t) (v t) = real_power (u t) (v 0)).
    { intros. now rewrite (Hconstant Hdepth t). }
    eapply describes_ext; [|intros; symmetry; now apply E].
    apply (S3_power_from _ (v 0) (fun x => real_power x (v 0)) _ _ _ _ H Hu).
    - now apply (holds_piece _ _ _ Ha).
    - exact (holds_eq _ _ _ H0 E).
    - exact (continuous_on_ext _ _ Hcontinuous E).
    - intros t Ht%Hdomain Hnonzero. apply real_power_slope. lra.
  Qed.

  (** * Functions that name a slope *)

  Lemma S4_log : implements series_log (fun x => 0 < x) ln.
  Proof.
    apply S2_integral; [apply log_range_encloses | |].
    - exact (continuous_within_of_slope _ _ _ derivable_pt_lim_ln).
    - intros s d u H Hu. eexists. split; [exact (S1_reciprocal _ _ _ H Hu)|].
      intros. now apply derivable_pt_lim_ln.
  Qed.

  Lemma S4_atan :
    implements (integral atan_range (fun u => reciprocal (plus_int (series_square u) 1)))
             everywhere atan.
  Proof.
    apply S2_integral; [apply atan_range_encloses | |].
    - exact (continuous_within_of_slope _ _ _ (fun x _ => derivable_pt_lim_atan x)).
    - intros s d u H Hu%S1_square%(S1_plus_int _ _ 1).
      eexists. split; [exact (S1_reciprocal _ _ _ H Hu)|].
      intros. apply (derivative_eq _ _ _ _ (derivable_pt_lim_atan _)). f_equal. ring.
  Qed.

  Lemma S4_asin : implements series_asin (fun x => -1 <= x <= 1) asin.
  Proof.
    apply S2_integral; [apply asin_range_encloses | apply asin_continuous |].
    intros s d u H Hu%S1_square%(S1_sub _ _ _ _ (describes_int s 1)).
    destruct (S4_inverse_root _ _ _ H Hu) as [Hpositive Hd].
    eexists. split; [exact Hd|]. intros. apply asin_slope. auto.
  Qed.

  Lemma S4_asinh :
    implements (integral asinh_range (fun u => inverse_root (plus_int (series_square u) 1)))
             everywhere arcsinh.
  Proof.
    apply S2_integral; [apply asinh_range_encloses | |].
    - exact (continuous_within_of_slope _ _ _ (fun x _ => derivable_pt_lim_arcsinh x)).
    - intros s d u H Hu%S1_square%(S1_plus_int _ _ 1).
      eexists. split; [apply (S4_inverse_root _ _ _ H Hu)|].
      intros. apply (derivative_eq _ _ _ _ (derivable_pt_lim_arcsinh _)). do 2 f_equal. ring.
  Qed.

  Lemma S4_erfc : implements series_erfc everywhere erfc.
  Proof.
    apply S2_integral; [apply erfc_range_encloses | |].
    - exact (continuous_within_of_slope _ _ _ (fun x _ => erfc_slope x)).
    - intros s d u H Hu%S1_square%S1_neg.
      step H as p Hp%S4_pi.
      step H as root [_ Hroot]%(fun H => S4_sqrt _ _ _ H Hp).
      step H as factor [_ Hfactor]%(fun H => S1_div _ _ _ _ _ H (describes_int s (-2)) Hroot).
      step H as gaussian Hgaussian%(fun H => S2_exp _ _ _ H Hu).
      injection H as <-. eexists. split; [exact (S1_mul _ _ _ _ Hgaussian Hfactor)|].
      intros. apply erfc_slope.
  Qed.

  (** * Functions by a formula *)

  Lemma S4_log1p : implements series_log1p (fun x => 0 < x + 1) (fun x => ln (x + 1)).
  Proof. intros s w u H Hu. exact (S4_log _ _ _ H (S1_plus_int _ _ 1 Hu)). Qed.

  Lemma S4_exp_base base s w u :
    exp_base base s = Ok w -> describes s u -> describes w (fun t => Rpower (IZR base) (u t)).
  Proof.
    intros H Hu. step H as factor Hfactor.
    destruct (S4_log _ _ _ Hfactor (describes_int s base)) as [_ Hlog].
    exact (S2_exp _ _ _ H (S1_mul _ _ _ _ Hu Hlog)).
  Qed.

  Lemma S4_log_base base :
    implements (log_base base) (fun x => 0 < x) (fun x => ln x / ln (IZR base)).
  Proof.
    intros s w u H Hu. step H as top Htop. step H as bottom Hbottom.
    destruct (S4_log _ _ _ Htop Hu) as [Hdomain Hlog].
    destruct (S4_log _ _ _ Hbottom (describes_int s base)) as [_ Hdivisor].
    split; [assumption | apply (S1_div _ _ _ _ _ H Hlog Hdivisor)].
  Qed.

  Lemma S4_halves join op rule domain g :
    (forall a b u v, describes a u -> describes b v ->
       describes (join a b) (fun t => op (u t) (v t))) ->
    implements rule domain g ->
    implements (halves join rule) (fun x => domain x /\ domain (- x))
             (fun x => op (g x) (g (- x)) / 2).
  Proof.
    intros Hjoin Hrule s w u H Hu. step H as a Ha. step H as b Hb.
    destruct (Hrule _ _ _ Ha Hu) as [Hplus Hg], (Hrule _ _ _ Hb (S1_neg _ _ Hu)) as [Hminus Hg'].
    split; [auto | exact (S1_over_int _ _ _ _ H (Hjoin _ _ _ _ Hg Hg'))].
  Qed.

  Lemma S4_exp : implements series_exp everywhere exp.
  Proof. intros s w u H Hu. split; [constructor | exact (S2_exp _ _ _ H Hu)]. Qed.

  Lemma S4_tan s w u : series_call Tan s = Ok w -> describes s u -> describes_image w (call Tan) u.
  Proof.
    intros H Hu. step H as [a b] Hab. destruct (S2_sin_cos _ _ _ _ Hab Hu) as [Hsin Hcos].
    destruct (S1_div _ _ _ _ _ H Hsin Hcos) as [Hnonzero Hw].
    apply (image_intro _ _ _ _ Hw). simpl. auto.
  Qed.

  Lemma S4_acos s w u :
    series_call Acos s = Ok w -> describes s u -> describes_image w (call Acos) u.
  Proof.
    intros H Hu. step H as p Hp%S4_pi. step H as angle Hangle. step H as a Ha. injection H as <-.
    destruct (S4_asin _ _ _ Ha Hu) as [Hdomain Hasin].
    apply (image_intro _ _ _ _ (S1_sub _ _ _ _ (S1_over_int _ _ _ _ Hangle Hp) Hasin)).
    intros t Ht%Hdomain. split; [|rewrite acos_asin]; auto.
  Qed.

  Lemma S4_tanh s w u :
    series_call Tanh s = Ok w -> describes s u -> describes_image w (call Tanh) u.
  Proof.
    intros H Hu. step H as a Ha. step H as q Hq. injection H as <-.
    pose proof (Hdivisor := S1_plus_int _ _ 1 (S2_exp _ _ _ Ha (S1_add _ _ _ _ Hu Hu))).
    destruct (S1_div _ _ _ _ _ Hq (describes_int s (-2)) Hdivisor) as [_ Hw].
    apply (image_intro _ _ _ _ (S1_plus_int _ _ 1 Hw)). intros. symmetry. apply tanh_by_exp.
  Qed.

  Lemma S4_acosh s w u :
    series_call Acosh s = Ok w -> describes s u -> describes_image w (call Acosh) u.
  Proof.
    intros H Hu. step H as a Ha.
    destruct (S4_sqrt _ _ _ Ha (S1_plus_int _ _ (-1) (S1_square _ _ Hu))) as [Hradicand Hroot].
    destruct (S4_log _ _ _ H (S1_add _ _ _ _ Hroot Hu)) as [Hpositive Hw].
    apply (image_intro _ _ _ _ Hw). intros. apply acosh_by_log; auto.
  Qed.

  Theorem E5_abs s u : describes s u -> describes (series_abs s) (fun t => Rabs (u t)).
  Proof.
    intros Hu. unfold series_abs. pose proof (Hrange := fun t => describes_range _ _ t Hu).
    destruct is_nonnegative eqn:Hplus; [|destruct (is_nonnegative (neg _)) eqn:Hminus].
    - apply (describes_ext _ _ _ Hu). intros t Ht%Hrange.
      symmetry. apply Rabs_pos_eq, (is_nonnegative_sound _ _ Ht Hplus).
    - apply (describes_ext _ _ _ (S1_neg _ _ Hu)). intros t Ht%Hrange%neg_contains.
      apply (is_nonnegative_sound _ _ Ht) in Hminus. rewrite Rabs_left1; lra.
    - apply describes_no_depth; [reflexivity | |].
      + apply holds_map; auto using abs_contains, describes_leading.
      + exact (describes_comp_continuous _ _ _ Hu Rcontinuity_abs).
  Qed.

  (** The rounded value is constant because its argument is. *)
  Lemma S4_rounded precision emax s w u : (0 < precision)%Z ->
    series_rounded precision emax s = Ok w -> describes s u ->
    describes_image w (ieee precision emax) u.
  Proof.
    intros Hprecision H Hu%describes_leading. unfold series_rounded in H.
    destruct (leading s) as [a|]; [|discriminate]. destruct Hu as (Ha & _ & Hconstant).
    step H as b (y & Hy & Hb)%(rounded_contains _ _ _ _ _ Hprecision Ha). injection H as <-.
    apply (image_intro _ _ _ _ (describes_constant_like _ _ _ Hb)). intros. now rewrite Hconstant.
  Qed.

  Lemma implements_image rule domain g (relation : R -> R -> Prop) s w u :
    implements rule domain g -> rule s = Ok w -> describes s u ->
    (forall x, domain x -> relation x (g x)) -> describes_image w relation u.
  Proof.
    intros Hrule H Hu Hrelation. destruct (Hrule _ _ _ H Hu) as [Hdomain Hw].
    apply (image_intro _ _ _ _ Hw). auto.
  Qed.

  Theorem S4_call g s w u : series_call g s = Ok w -> describes s u -> describes_image w (call g) u.
  Proof.
    intros H Hu. pose proof (by_rule := fun rule domain f Hrule H =>
                               implements_image rule domain f (call g) s w u Hrule H Hu).
    destruct g; cbn [series_call] in H.
    - (* exp *) now apply (by_rule _ _ _ S4_exp H).
    - (* expm1 *) step H as a Ha. injection H as <-.
      now apply (image_intro _ _ _ _ (S1_plus_int _ _ (-1) (S2_exp _ _ _ Ha Hu))).
    - (* exp2 *) now apply (image_intro _ _ _ _ (S4_exp_base _ _ _ _ H Hu)).
    - (* exp10 *) now apply (image_intro _ _ _ _ (S4_exp_base _ _ _ _ H Hu)).
    - (* log *) now apply (by_rule _ _ _ S4_log H).
    - (* log1p *) apply (by_rule _ _ _ S4_log1p H). split; [lra | now rewrite Rplus_comm].
    - (* log2 *) now apply (by_rule _ _ _ (S4_log_base 2) H).
    - (* log10 *) now apply (by_rule _ _ _ (S4_log_base 10) H).
    - (* sqrt *) now apply (by_rule _ _ _ S4_sqrt H).
    - (* cbrt *) apply (by_rule _ _ _ S4_cbrt H). intros. apply cbrt_cube.
    - (* sin *) step H as [a b] Hab. injection H as <-.
      now apply (image_intro _ _ _ _ (proj1 (S2_sin_cos _ _ _ _ Hab Hu))).
    - (* cos *) step H as [a b] Hab. injection H as <-.
      now apply (image_intro _ _ _ _ (proj2 (S2_sin_cos _ _ _ _ Hab Hu))).
    - (* tan *) exact (S4_tan _ _ _ H Hu).
    - (* asin *) now apply (by_rule _ _ _ S4_asin H).
    - (* acos *) exact (S4_acos _ _ _ H Hu).
    - (* atan *) now apply (by_rule _ _ _ S4_atan H).
    - (* sinh *) now apply (by_rule _ _ _ (S4_halves _ Rminus _ _ _ S1_sub S4_exp) H).
    - (* cosh *) now apply (by_rule _ _ _ (S4_halves _ Rplus _ _ _ S1_add S4_exp) H).
    - (* tanh *) exact (S4_tanh _ _ _ H Hu).
    - (* asinh *) apply (by_rule _ _ _ S4_asinh H). intros. apply sinh_arcsinh.
    - (* acosh *) exact (S4_acosh _ _ _ H Hu).
    - (* atanh *) apply (by_rule _ _ _ (S4_halves _ Rminus _ _ _ S1_sub S4_log1p) H).
      intros x []. now apply atanh_by_log.
    - (* erf *) step H as a Ha. injection H as <-. destruct (S4_erfc _ _ _ Ha Hu) as [_ Herfc].
      apply (image_intro _ _ _ _ (S1_sub _ _ _ _ (describes_int s 1) Herfc)).
      intros. unfold call, erfc. ring.
    - (* erfc *) now apply (by_rule _ _ _ S4_erfc H).
    - (* abs *) injection H as <-. now apply (image_intro _ _ _ _ (E5_abs _ _ Hu)).
    - (* double *) now apply (S4_rounded 53 1024 s).
    - (* single *) now apply (S4_rounded 24 128 s).
  Qed.
End Calls.
