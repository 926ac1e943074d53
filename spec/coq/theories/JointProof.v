(** Rules X1 to X5, at one point of a piece. *)

From Coq Require Import ZArith Reals List Bool Lra Lia.
From Pappus Require Import Statement Program Programs ProgramsProof Checked Real RealProof.
From Pappus Require Import Functions ElementaryProof Gauss Formulas Asymptotics Series RootProof.
From Pappus Require Import Expansion Branch BranchProof ProgramExpansion ProgramExpansionProof.
From Pappus Require Import Joint.
Local Open Scope R_scope.

(** At [x], where f is [y], the joint error is p - f divided by [w]. *)
Definition joint_divisor (m : measure) (divided : bool) (x y w : R) : Prop :=
  match divided, m with
  | false, _ => w = 1
  | true, Weighted weight => computes weight x w
  | true, _ => w = y
  end.

Section Joint.
  Context {I : segment} {F : frame} {t : R}.
  Hypothesis Hpoint : point_of I F t.
  Notation stands_for := (stands_for I F t).

  Inductive scales (u : scaled) : R -> Prop :=
    scales_intro e g : stands_for (growth u) e -> stands_for (factor u) g -> scales u (exp e * g).

  Lemma scales_eq u y z : scales u y -> y = z -> scales u z.
  Proof. now intros H <-. Qed.

  Lemma scales_parts a b e g y :
    stands_for a e -> stands_for b g -> exp e * g = y -> scales {| growth := a; factor := b |} y.
  Proof. intros He Hg <-. now constructor. Qed.

  Lemma plain_inv u w : plain F u = Ok w ->
    exists a, u = Ok a /\ forall y, stands_for a y -> scales w y.
  Proof.
    intros H. step H as a ->. step H as zero Hzero. injection H as <-. exists a.
    split; [reflexivity|].
    intros y Hy. apply (scales_parts _ _ _ _ _ (at_int _ _ Hzero) Hy). rewrite exp_0. ring.
  Qed.

  Lemma exponential_inv u w : exponential F u = Ok w ->
    exists a, u = Ok a /\ forall y, stands_for a y -> scales w (exp y).
  Proof.
    intros H. step H as a ->. step H as one Hone. injection H as <-. exists a.
    split; [reflexivity|].
    intros y Hy. apply (scales_parts _ _ _ _ _ Hy (at_int _ _ Hone)). ring.
  Qed.

  Lemma scales_int n w : scaled_int F n = Ok w -> scales w (IZR n).
  Proof. intros (a & Ha & Hw)%plain_inv. apply Hw, at_int, Ha. Qed.

  (** * X1 *)

  Lemma body_range a y :
    stands_for a y -> t ^ pole a <> 0 /\ contains (range_of a) (y * t ^ pole a).
  Proof.
    intros (Hpole & u & Hu & <-)%(at_body Hpoint).
    split; [assumption | apply (describes_range _ _ _ Hu), Hpoint].
  Qed.

  Lemma X1_decayed a y w :
    stands_for a y -> pole a <> O -> decayed F a = Ok w -> stands_for w (exp y).
  Proof.
    intros [Hnonzero [[_ Hmost] _]]%(at_tightened Hpoint)%body_range Hpole H.
    unfold decayed in H. set (range := range_of _) in *. passed H as [Hfar Hsteep]%andb_prop.
    apply (at_most_sound _ _ _ _ (upper_contains _) (int_contains _ _)) in Hsteep.
    step H as top [_ Htop]%(exp_range_encloses _ _ _ (upper_contains _)).
    step H as size Hsize. step H as fall Hfall%(at_positive_power _ _ _ _ (at_t Hpoint)).
    cbn [pole expand_tightened] in *. destruct (pole a) as [|m]; [easy|].
    apply Rmult_neq_0_reg in Hnonzero as [Hnonzero _]. apply (far_range _ _ _ Hpoint) in Hfar.
    assert (Hpower : 0 < t ^ 16) by (apply pow_lt; lra).
    apply (at_eq _ (t ^ 16 * (exp y / t ^ 16))); [|field; lra].
    apply (at_mul _ _ _ _ _ Hfall) with (2 := H), (at_constant _ _ _ Hsize).
    apply (hull_contains _ _ _ _ _ Htop (int_contains _ 0)). right. split.
    - apply Rlt_le, Rdiv_lt_0_compat; [apply exp_pos | assumption].
    - apply Rcomplements.Rle_div_l, (decay_bound _ _ m); (assumption || lra).
  Qed.

  Theorem X1_joined u y w : scales u y -> joined F u = Ok w -> stands_for w y.
  Proof.
    intros [e g He Hg] H. unfold joined in H.
    destruct (Nat.eqb_spec (pole (growth u)) 0) as [_|Hpole].
    - step H as size (z & -> & Hsize)%(at_call Hpoint _ _ _ _ He).
      step H as a Ha%(at_mul _ _ _ _ _ Hsize Hg). injection H as <-. now apply at_tightened.
    - step H as size Hsize%(X1_decayed _ _ _ He Hpole). exact (at_mul _ _ _ _ _ Hsize Hg H).
  Qed.

  (** * X2 *)

  Lemma X2_neg u y w : scales u y -> scaled_neg u = Ok w -> scales w (- y).
  Proof.
    intros [e g He Hg] H. step H as a Ha%(at_neg _ _ _ Hg). injection H as <-.
    apply (scales_parts _ _ _ _ _ He Ha). ring.
  Qed.

  Lemma X2_add_smaller u a b e g d h w :
    stands_for (growth u) e -> stands_for (factor u) g -> stands_for a d -> stands_for b h ->
    add_smaller F u {| growth := a; factor := b |} = Ok w -> scales w (exp e * g + exp (e + d) * h).
  Proof.
    intros He Hg Hd Hh H. step H as v Hv%(X1_joined _ _ _ (scales_parts _ _ _ _ _ Hd Hh eq_refl)).
    step H as c Hc%(at_add Hpoint _ _ _ _ _ Hg Hv). injection H as <-.
    apply (scales_parts _ _ _ _ _ He Hc). rewrite exp_plus. ring.
  Qed.

  Lemma X2_add u v y z w : scales u y -> scales v z -> scaled_add F u v = Ok w -> scales w (y + z).
  Proof.
    intros [e g He Hg] [d h Hd Hh] H. step H as excess Hexcess%(at_sub Hpoint _ _ _ _ _ Hd He).
    destruct is_positive.
    - step H as lack Hlack%(at_neg _ _ _ Hexcess).
      apply (scales_eq _ _ _ (X2_add_smaller _ _ _ _ _ _ _ _ Hd Hh Hlack Hg H)).
      replace (d + - (d - e)) with e; ring.
    - apply (scales_eq _ _ _ (X2_add_smaller _ _ _ _ _ _ _ _ He Hg Hexcess Hh H)).
      replace (e + (d - e)) with d; ring.
  Qed.

  Lemma X2_sub u v y z w : scales u y -> scales v z -> scaled_sub F u v = Ok w -> scales w (y - z).
  Proof. intros Hy Hz H. step H as a Ha%(X2_neg _ _ _ Hz). exact (X2_add _ _ _ _ _ Hy Ha H). Qed.

  Lemma X2_mul u v y z w : scales u y -> scales v z -> scaled_mul F u v = Ok w -> scales w (y * z).
  Proof.
    intros [e g He Hg] [d h Hd Hh] H. step H as a Ha%(at_add Hpoint _ _ _ _ _ He Hd).
    step H as b Hb%(at_mul _ _ _ _ _ Hg Hh). injection H as <-.
    apply (scales_parts _ _ _ _ _ Ha Hb). rewrite exp_plus. ring.
  Qed.

  Lemma X2_div u v y z w :
    scales u y -> scales v z -> scaled_div F u v = Ok w -> z <> 0 /\ scales w (y / z).
  Proof.
    intros [e g He Hg] [d h Hd Hh] H. step H as a Ha%(at_sub Hpoint _ _ _ _ _ He Hd).
    step H as b [Hnonzero Hb]%(at_div Hpoint _ _ _ _ _ Hg Hh). injection H as <-.
    pose proof (exp_pos d). split; [nra|].
    apply (scales_parts _ _ _ _ _ Ha Hb). unfold Rminus. rewrite exp_plus, exp_Ropp. field. lra.
  Qed.

  Lemma X3_logarithm u y w : scales u y -> logarithm F u = Ok w -> 0 < y /\ stands_for w (ln y).
  Proof.
    intros [e g He Hg] H. step H as a (z & [Hpositive ->] & Ha)%(at_call Hpoint _ _ _ _ Hg).
    pose proof (exp_pos e). split; [nra|]. rewrite ln_mult, ln_exp by assumption.
    exact (at_add Hpoint _ _ _ _ _ He Ha H).
  Qed.

  Lemma X2_pow u v y z w :
    scales u y -> scales v z -> scaled_pow F u v = Ok w -> exists r, power y z r /\ scales w r.
  Proof.
    intros Hy Hz H. step H as a Ha%(X1_joined _ _ _ Hz). destruct (_ && _).
    - destruct Hy as [e g He Hg]. step H as b Hb%(at_mul _ _ _ _ _ He Ha).
      step H as c (r & Hr & Hc)%(at_bin Hpoint Pow _ _ _ _ _ Hg Ha). injection H as <-.
      exists (exp (e * z) * r). split; [now apply power_scaled | now constructor].
    - apply exponential_inv in H as (b & H & Hw).
      step H as c [Hpositive Hc]%(X3_logarithm _ _ _ Hy).
      exists (exp (ln y * z)). split; [left; now rewrite Rmult_comm|].
      exact (Hw _ (at_mul _ _ _ _ _ Hc Ha H)).
  Qed.

  Theorem X2_bin o u v y z w :
    scales u y -> scales v z -> scaled_bin F o u v = Ok w -> exists r, bin o y z r /\ scales w r.
  Proof.
    intros Hy Hz H. destruct o.
    - exists (y + z). split; [reflexivity | exact (X2_add _ _ _ _ _ Hy Hz H)].
    - exists (y - z). split; [reflexivity | exact (X2_sub _ _ _ _ _ Hy Hz H)].
    - exists (y * z). split; [reflexivity | exact (X2_mul _ _ _ _ _ Hy Hz H)].
    - exists (y / z). now destruct (X2_div _ _ _ _ _ Hy Hz H).
    - exact (X2_pow _ _ _ _ _ Hy Hz H).
  Qed.

  Lemma X2_with_int o u y n w :
    scales u y -> with_int F o u n = Ok w -> exists r, bin o y (IZR n) r /\ scales w r.
  Proof. intros Hy H. step H as v Hv%scales_int. exact (X2_bin _ _ _ _ _ _ Hy Hv H). Qed.

  Lemma X2_int_with o n u y w :
    scales u y -> int_with F o n u = Ok w -> exists r, bin o (IZR n) y r /\ scales w r.
  Proof. intros Hy H. step H as v Hv%scales_int. exact (X2_bin _ _ _ _ _ _ Hv Hy H). Qed.

  Lemma X2_plus_int u y n w : scales u y -> with_int F Add u n = Ok w -> scales w (y + IZR n).
  Proof. now intros Hy (r & -> & Hw)%(X2_with_int _ _ _ _ _ Hy). Qed.

  Lemma X2_taken_from n u y w : scales u y -> taken_from F n u = Ok w -> scales w (IZR n - y).
  Proof.
    intros Hy H. step H as v Hv%(X2_neg _ _ _ Hy).
    apply (scales_eq _ _ _ (X2_plus_int _ _ _ _ Hv H)). ring.
  Qed.

  (** * X4 *)

  Lemma X4_sum ratio x : 0 < x -> stands_for ratio (-1 / 2 / (x * x)) ->
    forall n rest w, stands_for rest (erfc_share n x) -> asymptotic_sum F ratio n rest = Ok w ->
    stands_for w (erfc_share 0 x).
  Proof.
    intros Hx Hratio. induction n as [|k IH]; intros rest w Hrest H; [now injection H as <-|].
    cbn [asymptotic_sum] in H. step H as odd Hodd%(at_int (I := I) (t := t)).
    step H as factor Hfactor%(at_mul _ _ _ _ _ Hratio Hodd).
    step H as later Hlater%(at_mul _ _ _ _ _ Hrest Hfactor).
    step H as one Hone%(at_int (I := I) (t := t)).
    step H as sum Hsum%(at_add Hpoint _ _ _ _ _ Hlater Hone).
    apply (IH sum); [|assumption].
    rewrite plus_IZR, mult_IZR, <- INR_IZR_INZ in Hsum. now rewrite erfc_share_step.
  Qed.

  Lemma X4_asymptotic a x w : stands_for a x -> asymptotic_erfc F a = Ok w -> scales w (erfc x).
  Proof.
    intros Hx H. passed H as Hpositive%(sign_positive _ _ (E7_sign Hpoint _ _ Hx)).
    step H as square Hsquare%(at_positive_power _ _ _ _ Hx).
    replace (x ^ Pos.to_nat 2) with (x * x) in Hsquare by (simpl; ring).
    step H as half Hhalf. apply (at_constant (I := I) (t := t) _ _ (-1 / 2)) in Hhalf;
      [|now apply fraction_contains].
    step H as ratio [_ Hratio]%(at_div Hpoint _ _ _ _ _ Hhalf Hsquare).
    step H as share Hshare.
    apply (at_constant (I := I) (t := t) _ _ (erfc_share (known (frame_t F)) x)) in Hshare.
    2: { apply (hull_contains _ _ _ _ _ (int_contains _ 1) (int_contains _ 0)).
         right. now apply erfc_share_range. }
    step H as sum Hsum%(X4_sum _ _ Hpositive Hratio _ _ _ Hshare).
    step H as p Hp%(at_pi (I := I) (t := t)).
    step H as root (r & [_ ->] & Hroot)%(at_call Hpoint _ _ _ _ Hp).
    step H as divisor Hdivisor%(at_mul _ _ _ _ _ Hx Hroot).
    step H as q [_ Hq]%(at_div Hpoint _ _ _ _ _ Hsum Hdivisor).
    step H as e He%(at_neg _ _ _ Hsquare). injection H as <-.
    apply (scales_parts _ _ _ _ _ He Hq). symmetry. now apply erfc_by_share.
  Qed.

  Theorem X4_erfc u y w : scales u y -> scaled_erfc F u = Ok w -> scales w (erfc y).
  Proof.
    intros Hy H. step H as a Ha%(X1_joined _ _ _ Hy). destruct (_ && _); [|destruct is_positive].
    - apply plain_inv in H as (b & (z & -> & Hb)%(at_call Hpoint _ _ _ _ Ha) & Hw). now apply Hw.
    - step H as b Hb%(at_neg _ _ _ Ha). step H as v Hv%(X4_asymptotic _ _ _ Hb).
      apply (scales_eq _ _ _ (X2_taken_from _ _ _ _ Hv H)). rewrite erfc_opp. ring.
    - exact (X4_asymptotic _ _ _ Ha H).
  Qed.

  (** * X3 *)

  Lemma X3_exp u y w : scales u y -> scaled_exp F u = Ok w -> scales w (exp y).
  Proof. intros Hy (a & Ha%(X1_joined _ _ _ Hy) & Hw)%exponential_inv. auto. Qed.

  Lemma X3_exp_base base u y w : (0 < base)%Z ->
    scales u y -> int_with F Pow base u = Ok w -> scales w (Rpower (IZR base) y).
  Proof.
    intros Hbase%IZR_lt Hy (r & Hr & Hw)%(X2_int_with _ _ _ _ _ Hy).
    destruct Hr as [[_ <-] | [[] | []]]; [assumption | lra..].
  Qed.

  Lemma X3_log u y w : scales u y -> plain F (logarithm F u) = Ok w -> 0 < y /\ scales w (ln y).
  Proof. intros Hy (a & [Hpositive Ha]%(X3_logarithm _ _ _ Hy) & Hw)%plain_inv. auto. Qed.

  Lemma X3_hyperbolic o u y w : scales u y -> hyperbolic F o u = Ok w ->
    exists r, bin o (exp y) (exp (- y)) r /\ scales w (r / 2).
  Proof.
    intros Hy H. step H as rising Hrising%(X3_exp _ _ _ Hy). step H as v Hv%(X2_neg _ _ _ Hy).
    step H as falling Hfalling%(X3_exp _ _ _ Hv).
    step H as sum (r & Hr & Hsum)%(X2_bin _ _ _ _ _ _ Hrising Hfalling).
    destruct (X2_with_int _ _ _ _ _ Hsum H) as (q & [_ ->] & Hw). now exists r.
  Qed.

  Lemma X3_tanh u y w : scales u y -> scaled_tanh F u = Ok w -> scales w (tanh y).
  Proof.
    intros Hy H. step H as twice (r & -> & Htwice)%(X2_with_int _ _ _ _ _ Hy).
    step H as rising Hrising%(X3_exp _ _ _ Htwice).
    step H as divisor Hdivisor%(X2_plus_int _ _ _ _ Hrising).
    step H as q (s & [_ ->] & Hq)%(X2_int_with _ _ _ _ _ Hdivisor).
    rewrite tanh_by_exp. replace (y + y) with (y * 2) by ring. exact (X2_plus_int _ _ _ _ Hq H).
  Qed.

  Lemma X3_far_sqrt u y w : scales u y -> frame_far F = true -> Nat.even (pole (factor u)) = true ->
    far_sqrt F u = Ok w -> exists r, call Sqrt y r /\ scales w r.
  Proof.
    intros [e g He (f & (b & Hb & Eb) & <-)] Hfar [k Hk]%Nat.even_spec H.
    destruct Hpoint as [HF Hregular Hrange]. step H as root Hroot.
    destruct (E6_call _ _ HF _ _ _ _ Hroot Hb) as (r & Hr & Hsqrt).
    step H as two Htwo%(at_int (I := I) (t := t)).
    step H as half [_ Hhalf]%(at_div Hpoint _ _ _ _ _ He Htwo). injection H as <-.
    rewrite Hk, Nat.div2_double in *. replace (2 * k)%nat with (k + k)%nat in Eb by lia.
    assert (Hnonzero : forall s, regular I F s -> s ^ k <> 0).
    { intros s [Hs _]%Eb. rewrite pow_add in Hs. now apply Rmult_neq_0_reg in Hs. }
    assert (Hpositive : 0 < t ^ k).
    { destruct (pow_le t k); [now apply Hrange | assumption | now destruct (Hnonzero t)]. }
    exists (exp (e / 2) * (r t / t ^ k)). split.
    - apply sqrt_scaled; [assumption|].
      rewrite <- pow_add, <- (proj2 (Eb t Hregular)). apply Hsqrt, Hregular.
    - constructor; [assumption|]. apply (at_intro _ (fun s => r s / s ^ k)).
      exists r. split; [assumption|]. intros s Hs%Hnonzero. simpl. split; [assumption | now field].
  Qed.

  Lemma X3_far_atan a y w : stands_for a y -> far_atan F a = Ok w -> stands_for w (atan y).
  Proof.
    intros Hy H. unfold far_atan in H.
    destruct decide_less as [negative|] eqn:Hsign; [|discriminate].
    apply (decide_less_sound _ y 0) in Hsign; [|rewrite Rminus_0_r; now apply (E7_sign Hpoint)].
    step H as minus_one Hone%(at_int (I := I) (t := t)).
    step H as inverse [Hnonzero Hinverse]%(at_div Hpoint _ _ _ _ _ Hone Hy).
    step H as rest (r & -> & Hrest)%(at_call Hpoint _ _ _ _ Hinverse).
    step H as p Hp%(at_pi (I := I) (t := t)). step H as two Htwo%(at_int (I := I) (t := t)).
    step H as angle [_ Hangle]%(at_div Hpoint _ _ _ _ _ Hp Htwo).
    apply (at_eq _ _ _ (at_add Hpoint _ _ _ _ _ Hangle Hrest H)). symmetry.
    destruct negative; [apply atan_by_inverse_negative | apply atan_by_inverse]; lra.
  Qed.

  Lemma X3_plain_call g u y w :
    scales u y -> plain_call F g u = Ok w -> exists r, call g y r /\ scales w r.
  Proof.
    intros Hy (b & H & Hw)%plain_inv. step H as a Ha%(X1_joined _ _ _ Hy).
    destruct (at_call Hpoint _ _ _ _ Ha H) as (r & Hr & Hb). exists r. auto.
  Qed.

  Lemma scales_sign u y : scales u y -> has_sign (sign F (factor u)) y.
  Proof. intros [e g _ Hg]. apply has_sign_scale; [now apply (E7_sign Hpoint) | apply exp_pos]. Qed.

  Theorem X3_call g u y w :
    scales u y -> scaled_call F g u = Ok w -> exists r, call g y r /\ scales w r.
  Proof.
    intros Hy H. destruct g; cbn [scaled_call] in H; try exact (X3_plain_call _ _ _ _ Hy H).
    - (* exp *) eexists. split; [reflexivity | exact (X3_exp _ _ _ Hy H)].
    - (* expm1 *) step H as v Hv%(X3_exp _ _ _ Hy).
      eexists. split; [reflexivity | exact (X2_plus_int _ _ _ _ Hv H)].
    - (* exp2 *) eexists. split; [reflexivity | now apply (X3_exp_base 2 u)].
    - (* exp10 *) eexists. split; [reflexivity | now apply (X3_exp_base 10 u)].
    - (* log *) exists (ln y). now destruct (X3_log _ _ _ Hy H).
    - (* log1p *) step H as v Hv%(X2_plus_int _ _ _ _ Hy). destruct (X3_log _ _ _ Hv H).
      exists (ln (y + 1)). split; [split; [lra | now rewrite Rplus_comm] | assumption].
    - (* sqrt *) destruct (_ && _) eqn:Hfar; [|exact (X3_plain_call _ _ _ _ Hy H)].
      apply andb_prop in Hfar as [Hfar Heven]. exact (X3_far_sqrt _ _ _ Hy Hfar Heven H).
    - (* atan *) apply plain_inv in H as (b & H & Hw). step H as a Ha%(X1_joined _ _ _ Hy).
      exists (atan y). split; [reflexivity | apply Hw].
      destruct (pole a =? 0); [|exact (X3_far_atan _ _ _ Ha H)].
      now destruct (at_call Hpoint _ _ _ _ Ha H) as (r & -> & Hb).
    - (* sinh *) destruct (X3_hyperbolic _ _ _ _ Hy H) as (r & -> & Hw). now exists (sinh y).
    - (* cosh *) destruct (X3_hyperbolic _ _ _ _ Hy H) as (r & -> & Hw). now exists (cosh y).
    - (* tanh *) eexists. split; [reflexivity | exact (X3_tanh _ _ _ Hy H)].
    - (* erf *) step H as v Hv%(X4_erfc _ _ _ Hy). exists (1 - erfc y).
      split; [unfold call, erfc; ring | exact (X2_taken_from _ _ _ _ Hv H)].
    - (* erfc *) eexists. split; [reflexivity | exact (X4_erfc _ _ _ Hy H)].
    - (* abs *) pose proof (Hsign := scales_sign _ _ Hy).
      destruct is_nonnegative eqn:Hplus; [|destruct (is_nonnegative (neg _)) eqn:Hminus].
      + injection H as <-. apply (sign_nonnegative _ _ Hsign) in Hplus.
        exists y. split; [symmetry; now apply Rabs_pos_eq | assumption].
      + apply (sign_nonnegative _ _ (has_sign_neg _ _ Hsign)) in Hminus.
        exists (- y). split; [symmetry; apply Rabs_left1; lra | exact (X2_neg _ _ _ Hy H)].
      + exact (X3_plain_call _ _ _ _ Hy H).
  Qed.

  (** * X5 *)

  Lemma X5_branch (P : R -> Prop) a b y z u v : scales a y -> scales b z ->
    fits scales (if Rlt_dec y z then u else v) P -> fits scales (scaled_branch F a b u v) P.
  Proof.
    intros Hy Hz Htaken w H. step H as excess Hexcess%(X2_sub _ _ _ _ _ Hy Hz)%scales_sign.
    destruct decide_less as [less|] eqn:Hless.
    - apply (decide_less_sound _ _ _ _ Hexcess) in Hless. apply Htaken.
      destruct less, Rlt_dec; (assumption || lra).
    - apply plain_inv in H as (hull & H & Hw). step H as c Hc. step H as d Hd.
      step Hc as u' ->. step Hd as v' ->.
      destruct Rlt_dec as [_|_]; destruct (Htaken _ eq_refl) as (r & HP & Hr); exists r;
        (split; [assumption | apply Hw, (E7_either Hpoint _ _ _ _ H)]).
      + left. exact (X1_joined _ _ _ Hr Hc).
      + right. exact (X1_joined _ _ _ Hr Hd).
  Qed.

  Lemma X5_turned quarters u y w : scales u y ->
    plain F (let? b := joined F u in expand_turned F quarters b) = Ok w ->
    scales w (sin (PI * y + IZR quarters * (PI / 2))).
  Proof.
    intros Hy (a & H & Hw)%plain_inv. step H as b Hb%(X1_joined _ _ _ Hy).
    exact (Hw _ (at_turned Hpoint _ _ _ _ Hb H)).
  Qed.

  Lemma scaled_limited_same u w : scaled_limited F u = Ok w -> u = Ok w.
  Proof. intros H. step H as v ->. step H as ? _. now step H as ? _. Qed.

  Context {x : R}.
  Hypothesis Hx : stands_for (frame_x F) x.

  Lemma X5_leaf e : fits scales (plain F (expand_formula F nil e)) (means nil x e).
  Proof.
    intros w (a & H & Hw)%plain_inv.
    destruct (expand_formula_sound (conj Hpoint Hx) _ _ _ (Forall2_nil _) _ H) as (y & Hy & Ha).
    exists y. auto.
  Qed.

  Lemma X5_formula named values e :
    Forall2 (fits scales) named values -> fits scales (scaled_formula F named e) (means values x e).
  Proof.
    intros Hnamed.
    induction e as [| | | u IH | o u IHu v IHv | g u IH | u IH | u IH | back
                    | a IHa b IHb u IHu v IHv | | ];
      intros w H; cbn [scaled_formula] in H; apply scaled_limited_same in H.
    1-3: exact (X5_leaf _ _ H).
    - step H as a (y & Hy & Ha)%IH. exists (- y). split; [now exists y | exact (X2_neg _ _ _ Ha H)].
    - step H as a (y & Hy & Ha)%IHu. step H as b (z & Hz & Hb)%IHv.
      destruct (X2_bin _ _ _ _ _ _ Ha Hb H) as (r & Hr & Hw).
      exists r. split; [now exists y, z | assumption].
    - step H as a (y & Hy & Ha)%IH. destruct (X3_call _ _ _ _ Ha H) as (r & Hr & Hw).
      exists r. split; [now exists y | assumption].
    - step H as a (y & Hy & Ha)%IH. eexists. split; [|exact (X5_turned _ _ _ _ Ha H)].
      exists y. auto using sinpi_by_turns.
    - step H as a (y & Hy & Ha)%IH. eexists. split; [|exact (X5_turned _ _ _ _ Ha H)].
      exists y. auto using cospi_by_turns.
    - exact (fits_recall _ _ _ back Hnamed _ H).
    - step H as c (y & Hy & Hc)%IHa. step H as d (z & Hz & Hd)%IHb.
      exact (X5_branch _ _ _ _ _ _ _ Hc Hd (fits_branch _ _ _ _ _ _ _ _ _ _ _ Hy Hz IHu IHv) _ H).
    - discriminate.
    - discriminate.
  Qed.

  Lemma X5_program P : fits scales (scaled_program F P) (computes P x).
  Proof.
    apply (run_sound (fits scales)); [intros; now apply X5_formula|].
    intros v value. apply fits_kept. intros u y [e g He Hg]. constructor; now apply at_tightened.
  Qed.

  Lemma X5_finite u y s :
    scales u y -> joined_finite F u = Ok s -> exists f, describes I s f /\ f t = y.
  Proof. intros Hy H. step H as a Ha%(X1_joined _ _ _ Hy). exact (at_finite Hpoint _ _ _ Ha H). Qed.

  Lemma X5_error m divided a b y z v : scales a y -> scales b z ->
    scaled_error F m divided a b = Ok v ->
    exists w, joint_divisor m divided x y w /\ w <> 0 /\ scales v ((z - y) / w).
  Proof.
    intros Hy Hz H. destruct divided; [destruct m|]; cbn [scaled_error] in H.
    1-3: step H as q [Hnonzero Hq]%(X2_div _ _ _ _ _ Hz Hy); exists y; repeat split; trivial;
      apply (scales_eq _ _ _ (X2_plus_int _ _ _ _ Hq H)); now field.
    - step H as difference Hdifference%(X2_sub _ _ _ _ _ Hz Hy).
      step H as c (weight & Hweight & Hc)%X5_program.
      exists weight. split; [assumption | exact (X2_div _ _ _ _ _ Hdifference Hc H)].
    - exists 1. repeat split; [lra|]. apply (scales_eq _ _ _ (X2_sub _ _ _ _ _ Hz Hy H)). field.
  Qed.
End Joint.

Theorem joint_error_sound I F t x f p m divided s f_range :
  frame_at I F t x -> joint_error F f p m divided = Ok (s, f_range) ->
  exists y z w u,
    computes f x y /\ computes p x z /\ joint_divisor m divided x y w /\ w <> 0 /\
    (forall range, f_range = Ok range -> contains range y) /\
    describes I s u /\ u t = (z - y) / w.
Proof.
  intros [Hpoint Hx] H.
  step H as a (y & Hy & Ha)%(X5_program Hpoint Hx).
  step H as b (z & Hz & Hb)%(X5_program Hpoint Hx).
  step H as error (w & Hw & Hnonzero & Herror)%(X5_error Hpoint Hx _ _ _ _ _ _ _ Ha Hb).
  step H as s' (u & Hu & E)%(X5_finite Hpoint _ _ _ Herror). injection H as <- <-.
  exists y, z, w, u. repeat (split; [assumption|]). split; [|now split].
  intros range H. step H as sf (v & Hv & <-)%(X5_finite Hpoint _ _ _ Ha). injection H as <-.
  apply (describes_range _ _ _ Hv), Hpoint.
Qed.
