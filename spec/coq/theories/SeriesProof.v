(** Rules S1 to S3: if series describe functions, then what the recurrences make of them describes
    the sum, product, quotient or composition. *)

From Coq Require Import ZArith Reals List Lra Lia.
From Pappus Require Import Checked Real RealProof Elementary ElementaryProof.
From Pappus Require Import Jet Segment Tower Slope Term TermProof Series.
Import ListNotations.
Local Open Scope R_scope.

Definition has_family (I : segment) (s : series) (U : family) : Prop :=
  tower I (known s) U /\ covers I (terms s) (known s) U.

(** The invariant: [u] has [depth s] derivatives, and each term holds its Taylor coefficient, at
    the centre and over the piece. *)
Definition describes (I : segment) (s : series) (u : R -> R) : Prop :=
  exists U, has_family I s U /\ forall t, on I t -> U t O = u t.

(** Where the [rule] succeeds, its argument stays in the [domain], and it describes [g] of it. *)
Definition implements (I : segment) (rule : series -> checked series) (domain : R -> Prop)
    (g : R -> R) : Prop :=
  forall s w u, rule s = Ok w -> describes I s u ->
    (forall t, on I t -> domain (u t)) /\ describes I w (fun t => g (u t)).

Section Series.
  Context {I : segment}.
  Notation holds := (term_holds I).
  Notation covers := (covers I).
  Notation describes := (describes I).
  Notation implements := (implements I).

  Lemma describes_ext s u v : describes s u -> (forall t, on I t -> u t = v t) -> describes s v.
  Proof. intros (U & HU & E) E'. exists U. split; [assumption|]. intros. rewrite E; auto. Qed.

  Lemma describes_leading s u : describes s u -> holds (leading s) u.
  Proof. intros (U & (_ & H & _) & E). exact (holds_eq _ _ _ H E). Qed.

  Lemma describes_range s u t : describes s u -> on I t -> contains (over_piece (leading s)) (u t).
  Proof. intros H. now apply holds_piece, describes_leading. Qed.

  Lemma describes_continuous s u : describes s u -> continuous_on I u.
  Proof.
    intros (U & (HU & _) & E).
    exact (continuous_on_ext _ _ (tower_continuous _ _ O HU (Nat.lt_0_succ _)) E).
  Qed.

  Lemma describes_cut w0 rest n W w :
    tower I (S n) W -> covers (w0 :: rest) (S n) W -> (forall t, on I t -> W t O = w t) ->
    describes (cut w0 rest n) w.
  Proof.
    intros HW [H0 Hrest] E. exists W. split; [split; [|split]|]; auto. now apply covers_firstn.
  Qed.

  Lemma describes_with_leading s u w0 :
    describes s u -> holds w0 u -> describes (with_leading s w0) u.
  Proof.
    intros (U & (HU & _ & Hlater) & E) H0. exists U. split; [split; [|split]|]; auto.
    apply (holds_eq _ _ _ H0). intros. now rewrite E.
  Qed.

  Lemma family_le s U n : has_family I s U -> (n <= depth s)%nat ->
    tower I (S n) U /\ covers (terms s) (S n) U.
  Proof.
    intros [HU Hs] Hn. split; [apply (tower_le _ _ _ HU) | apply (covers_le _ _ _ _ Hs)];
      unfold known; lia.
  Qed.

  (** * Flat series *)

  Lemma describes_constant w0 n c : holds w0 (fun _ => c) -> describes (cut w0 [] n) (fun _ => c).
  Proof. intros H. apply (describes_cut _ _ _ _ _ (tower_constant _ c)); now try split. Qed.

  Lemma describes_constant_like s a c : contains a c -> describes (constant_like s a) (fun _ => c).
  Proof. intros H. now apply describes_constant, holds_fixed. Qed.

  Lemma describes_int s n : describes (int_like s n) (fun _ => IZR n).
  Proof. apply describes_constant, holds_int. Qed.

  Lemma describes_no_depth s u :
    depth s = O -> holds (leading s) u -> continuous_on I u -> describes s u.
  Proof.
    intros Hdepth H Hu. exists (fun t _ => u t). unfold has_family, known. rewrite Hdepth.
    split; [split; [|split]|]; auto using tower_1, covers_0.
  Qed.

  Lemma flat_constant s u t :
    describes s u -> flat s = true -> (0 < depth s)%nat -> on I t -> u t = u 0.
  Proof.
    intros (U & (HU & _ & Hlater) & E) Hflat Hdepth Ht.
    unfold flat in Hflat. destruct (later s); [|discriminate].
    rewrite <- !E, (slope_value U t) by auto.
    destruct (slope_mean I _ U HU O t Hdepth Ht) as (c & Hc & _ & ->).
    rewrite (Hlater c O Hc Hdepth : U c 1%nat = 0). ring.
  Qed.

  Lemma S2_value_only s u g w0 : describes s u ->
    holds w0 (fun t => g (u t)) -> continuous_on I (fun t => g (u t)) ->
    describes (value_only s w0) (fun t => g (u t)).
  Proof.
    intros Hu H0 Hcontinuous. unfold value_only.
    destruct (flat s) eqn:Hflat; [|now apply describes_no_depth].
    destruct (depth s) eqn:Hdepth; [now apply describes_no_depth|].
    assert (E : forall t, on I t -> g (u t) = g (u 0)).
    { intros. f_equal. apply (flat_constant s); auto. lia. }
    apply (describes_ext _ _ _ (describes_constant _ _ _ (holds_eq _ _ _ H0 E))).
    intros. symmetry. auto.
  Qed.

  (** * S1: arithmetic *)

  Theorem S1_neg s u : describes s u -> describes (series_neg s) (fun t => - u t).
  Proof.
    intros (U & [HU Hs] & E).
    apply (describes_cut _ _ _ _ _ (tower_opp _ _ HU) (covers_neg _ _ _ Hs)).
    intros. now rewrite E.
  Qed.

  Theorem S1_add a b u v :
    describes a u -> describes b v -> describes (series_add a b) (fun t => u t + v t).
  Proof.
    intros (U & HU & Eu) (V & HV & Ev).
    destruct (family_le _ _ _ HU (Nat.le_min_l _ (depth b))) as [TU CU].
    destruct (family_le _ _ _ HV (Nat.le_min_r (depth a) _)) as [TV CV].
    apply (describes_cut _ _ _ _ _ (tower_plus _ _ _ TU TV) (covers_add _ _ _ _ _ CU CV)).
    intros. now rewrite Eu, Ev.
  Qed.

  Theorem S1_sub a b u v :
    describes a u -> describes b v -> describes (series_sub a b) (fun t => u t - v t).
  Proof. intros Hu Hv. exact (S1_add _ _ _ _ Hu (S1_neg _ _ Hv)). Qed.

  Theorem S1_mul a b u v :
    describes a u -> describes b v -> describes (series_mul a b) (fun t => u t * v t).
  Proof.
    intros (U & HU & Eu) (V & HV & Ev).
    destruct (family_le _ _ _ HU (Nat.le_min_l _ (depth b))) as [TU CU].
    destruct (family_le _ _ _ HV (Nat.le_min_r (depth a) _)) as [TV CV].
    apply (describes_cut _ _ _ _ _ (tower_times _ _ _ TU TV) (covers_mul _ _ _ _ _ CU CV)).
    intros. cbn. rewrite Eu, Ev by assumption. ring.
  Qed.

  Theorem S1_square s u : describes s u -> describes (series_square s) (fun t => u t * u t).
  Proof.
    intros Hu. apply describes_with_leading; [now apply S1_mul|].
    apply (holds_map square (fun x => x * x)); auto using square_contains, describes_leading.
  Qed.

  Lemma describes_unrolled W w0 rest n w :
    tower I (S n) W -> is_term (I := I) W O w0 -> Forall2 (is_term (I := I) W) (seq 1 n) rest ->
    (forall t, on I t -> W t O = w t) -> describes (cut w0 rest n) w.
  Proof.
    intros HW H0 Hrest. apply describes_cut; [assumption|]. split; [assumption|].
    apply (covers_unrolled W n 1 rest n Hrest). lia.
  Qed.

  Theorem S1_div a b q u v : series_div a b = Ok q -> describes a u -> describes b v ->
    (forall t, on I t -> v t <> 0) /\ describes q (fun t => u t / v t).
  Proof.
    intros H (U & HU & Eu) (V & HV & Ev).
    destruct (family_le _ _ _ HU (Nat.le_min_l _ (depth b))) as (TU & Hu0 & CU).
    destruct (family_le _ _ _ HV (Nat.le_min_r (depth a) _)) as (TV & Hv0 & CV).
    unfold series_div in H. set (n := Nat.min (depth a) (depth b)) in *.
    step H as q0 Hq0. step H as rest Hrest. injection H as <-.
    destruct (holds_div _ _ _ _ _ Hq0 Hu0 Hv0) as [Hnonzero H0].
    split; [intros; rewrite <- Ev; auto|].
    set (Q := fun t => quotient_jet (U t) (V t)).
    apply (describes_cut _ _ _ Q);
      [now apply tower_quotient | split; [exact H0|] | intros; now rewrite <- Eu, <- Ev].
    eapply (covers_unrolled Q _ 1); [apply (unroll_sound _ _ _ _ _ Hrest H0)|].
    - intros k earlier w Hk Hearlier Hw.
      assert (Hkn : (k < n)%nat) by (destruct (flat b); lia).
      eapply (holds_quotient _ _ _ _ _ _ Hw); [|exact Hv0|].
      + apply (holds_add_products _ _ _ Hearlier).
        * exact (covers_nth _ _ (holds_int _ 0) _ _ k CU Hkn).
        * exact (covers_neg _ _ _ (covers_le _ _ _ _ CV Hkn)).
      + intros t _. unfold Q at 2. rewrite quotient_jet_eq. cbv beta.
        rewrite (conv_linear (-1) 0 _ _ (shift (V t)) (shift (V t))) by (intros; ring).
        unfold Q, shift, Rdiv. ring.
    - (* A flat divisor leaves the zero terms zero. *)
      intros t j Ht Hj. unfold flat in Hj. destruct (later b); [|lia].
      unfold Q. rewrite quotient_jet_eq, conv_0_l by (intros; apply CV; auto; lia).
      rewrite (covers_beyond _ _ _ t j CU Ht ltac:(lia) : U t (1 + j)%nat = 0). unfold Rdiv. ring.
  Qed.

  (** * S2: the chain rule *)

  Lemma holds_index s k : holds (index_after s k) (fun _ => INR (S k)).
  Proof. rewrite INR_IZR_INZ. apply holds_int. Qed.

  Lemma covers_rates s U : has_family I s U -> covers (rates s) (depth s) (fun t => der (U t)).
  Proof.
    intros (_ & _ & Hlater). refine (covers_weighted _ _ _ _ _ (fun k => INR (S k)) _ Hlater).
    intros k. rewrite INR_IZR_INZ, Nat2Z.inj_succ, Z.add_1_l. apply int_contains.
  Qed.

  Lemma holds_chain_rule s U D k slope w :
    has_family I s U -> (k < depth s)%nat -> latest (is_term (I := I) D) (S k) slope ->
    chain_rule s (rates s) k slope = Ok w -> holds w (fun t => chain (U t) (D t) k).
  Proof.
    intros HU Hk Hslope H. eapply (holds_quotient _ _ _ _ _ _ H); [|apply holds_index|].
    - apply (holds_add_products _ _ _ Hslope); [apply holds_int|].
      exact (covers_le _ _ _ _ (covers_rates _ _ HU) Hk).
    - intros. cbv beta. now rewrite Rplus_0_l.
  Qed.

  Lemma describes_comp_continuous s u g :
    describes s u -> continuity g -> continuous_on I (fun t => g (u t)).
  Proof. intros Hu Hg. apply continuous_on_comp; [now apply (describes_continuous s) | auto]. Qed.

  Theorem S2_exp s w u : series_exp s = Ok w -> describes s u -> describes w (fun t => exp (u t)).
  Proof.
    intros H Hu. step H as w0 Hw0.
    destruct (holds_try _ _ _ _ _ _ exp_range_encloses (describes_leading _ _ Hu) Hw0) as [_ H0].
    destruct (flat s).
    { injection H as <-. apply S2_value_only; auto.
      now apply (describes_comp_continuous s), derivable_continuous, derivable_exp. }
    step H as rest Hrest. injection H as <-. destruct Hu as (U & HU & E).
    set (W := fun t => exp_jet (U t)).
    assert (E0 : forall t, on I t -> exp (u t) = W t O) by (intros; now rewrite <- E).
    apply (holds_eq _ _ _) with (2 := E0) in H0.
    apply (describes_unrolled W); [apply tower_exp, HU | assumption | | intros; now rewrite E0].
    apply (unroll_sound _ _ _ _ _ Hrest H0). intros k earlier w Hk Hearlier Hw.
    apply (holds_eq _ _ _ (holds_chain_rule _ _ _ _ _ _ HU Hk Hearlier Hw)).
    intros. symmetry. apply exp_jet_S.
  Qed.

  Theorem S2_sin_cos s a b u : series_sin_cos s = Ok (a, b) -> describes s u ->
    describes a (fun t => sin (u t)) /\ describes b (fun t => cos (u t)).
  Proof.
    intros H Hu. step H as [s0 c0] H0. destruct (flat s).
    { destruct (holds_sin_cos _ _ _ _ (describes_leading _ _ Hu) H0). injection H as <- <-.
      split; apply S2_value_only; auto;
        apply (describes_comp_continuous s); auto using continuity_sin, continuity_cos. }
    step H as rest Hrest. injection H as <- <-. destruct Hu as (U & HU & E).
    apply (holds_sin_cos _ _ _ _ (proj1 (proj2 HU))) in H0.
    set (Sin := fun t => sin_jet (U t)). set (Cos := fun t => cos_jet (U t)).
    apply (unroll_sound (fun k w => is_term (I := I) Sin k (fst w) /\
                                    is_term (I := I) Cos k (snd w)))
      in Hrest; [|exact H0|].
    - destruct (tower_sin_cos _ _ (proj1 HU)) as [Tsin Tcos]. split.
      + apply (describes_unrolled Sin _ _ _ _ Tsin (proj1 H0)); [|intros; now rewrite <- E].
        now apply (Forall2_map_r _ _ _ _ _ Hrest).
      + apply (describes_unrolled Cos _ _ _ _ Tcos (proj2 H0)); [|intros; now rewrite <- E].
        now apply (Forall2_map_r _ _ _ _ _ Hrest).
    - intros k earlier w Hk Hearlier H. step H as sk Hs. step H as ck Hc. injection H as <-.
      apply (holds_chain_rule _ U Cos) in Hs; [|auto..|now apply (latest_map _ _ _ _ _ Hearlier)].
      apply (holds_chain_rule _ U Sin) in Hc; [|auto..|now apply (latest_map _ _ _ _ _ Hearlier)].
      split.
      + apply (holds_eq _ _ _ Hs). intros. symmetry. apply sin_jet_S.
      + apply (holds_eq _ _ _ (holds_neg _ _ Hc)). intros. symmetry. apply cos_jet_S.
  Qed.

  Theorem S2_integral range slope domain g :
    encloses range domain g -> continuous_within domain g ->
    (forall s d u, slope s = Ok d -> describes s u -> exists g', describes d g' /\
       forall t, on I t -> domain (u t) -> derivable_pt_lim g (u t) (g' t)) ->
    implements (integral range slope) domain g.
  Proof.
    intros Hrange Hg Hslope s w u H Hu. step H as w0 Hw0.
    destruct (holds_try _ _ _ _ _ _ Hrange (describes_leading _ _ Hu) Hw0) as [Hdomain H0].
    split; [assumption|]. specialize (Hg I u (describes_continuous _ _ Hu) Hdomain).
    destruct (flat s), (slope s) as [d|] eqn:Hd; try (injection H as <-; now apply S2_value_only).
    destruct (Hslope _ _ _ Hd Hu) as (g' & (D & HD & Ed) & Hderives), Hu as (U & HU & Eu).
    destruct (family_le _ _ _ HU (Nat.le_min_l _ (depth d))) as [TU _].
    destruct (family_le _ _ _ HD (Nat.le_min_r (depth s) _)) as [TD CD].
    set (n := Nat.min (depth s) (depth d)) in *. step H as rest Hrest. injection H as <-.
    set (W := fun t => integral_jet (g (U t O)) (U t) (D t)).
    assert (E0 : forall t, on I t -> g (u t) = W t O) by (intros; now rewrite <- Eu).
    apply (holds_eq _ _ _) with (2 := E0) in H0.
    apply (describes_unrolled W); [| assumption | | intros; now rewrite E0].
    - apply (tower_chain n g U D); auto.
      + apply (tower_le _ _ _ TD). lia.
      + exact (continuous_on_ext _ _ Hg E0).
      + intros _ t Ht. rewrite Eu, Ed; auto.
    - apply (unroll_sound _ _ _ _ _ Hrest H0). intros k _ w Hk _ Hw.
      apply (holds_quotient _ _ _ (fun t => times (der (U t)) (D t) k) _ _ Hw)
        with (2 := holds_index s k);
        [|reflexivity].
      apply (covers_nth _ _ (holds_int _ 0) n (fun t => times (der (U t)) (D t))); [|assumption].
      apply covers_mul;
        [apply (covers_le _ _ _ _ (covers_rates _ _ HU)) | apply (covers_le _ _ _ _ CD)];
        lia.
  Qed.

  (** * S3: powers *)

  Theorem S3_power_from a exponent g s w0 w u : power_from a s w0 = Ok w -> describes s u ->
    contains a exponent -> holds w0 (fun t => g (u t)) -> continuous_on I (fun t => g (u t)) ->
    (forall t, on I t -> u t <> 0 -> derivable_pt_lim g (u t) (exponent * g (u t) / u t)) ->
    describes w (fun t => g (u t)).
  Proof.
    intros H Hu Ha H0 Hcontinuous Hslope. unfold power_from in H.
    destruct (flat s), (excludes_zero (leading s)) eqn:Hbase;
      try (injection H as <-; now apply S2_value_only).
    pose proof (Hnonzero := fun t => excludes_zero_sound _ _ t (describes_leading _ _ Hu) Hbase).
    step H as rest Hrest. injection H as <-. destruct Hu as (U & (TU & Hu0 & CU) & E).
    set (W := fun t => power_jet exponent (g (U t O)) (U t)).
    assert (E0 : forall t, on I t -> g (u t) = W t O) by (intros; now rewrite <- E).
    apply (holds_eq _ _ _) with (2 := E0) in H0.
    apply (describes_unrolled W); [| assumption | | intros; now rewrite E0].
    - apply tower_power; [assumption | |]; intros; rewrite E; auto.
    - apply (unroll_sound _ _ _ _ _ Hrest H0). intros k earlier w Hk Hearlier Hw.
      eapply (holds_quotient _ _ _ _ _ _ Hw); [|exact (holds_mul _ _ _ _ Hu0 (holds_index s k))|].
      + apply (holds_add_products _ _ _ Hearlier); [apply holds_int|].
        apply (covers_weighted _ _ _ _ _ (fun j => exponent * INR (S j) + (INR j - INR k)))
          with (2 := covers_firstn _ _ _ (covers_le _ _ _ _ CU Hk)).
        intros j. rewrite !INR_IZR_INZ, <- minus_IZR, (Nat2Z.inj_succ j), Z.add_1_l.
        replace (Z.succ (Z.of_nat j) - Z.of_nat (S k))%Z with (Z.of_nat j - Z.of_nat k)%Z by lia.
        auto with contains.
      + intros. cbv beta. unfold W. now rewrite Rplus_0_l, power_jet_S.
  Qed.

  Theorem S3_fixed_power top bottom range domain g : (0 < bottom)%Z ->
    encloses range domain g -> continuous_within domain g ->
    (forall x, domain x -> x <> 0 -> derivable_pt_lim g x (IZR top / IZR bottom * g x / x)) ->
    implements (fixed_power top bottom range) domain g.
  Proof.
    intros Hbottom Hrange Hg Hslope s w u H Hu. step H as w0 Hw0.
    destruct (holds_try _ _ _ _ _ _ Hrange (describes_leading _ _ Hu) Hw0) as [Hdomain H0].
    split; [assumption|].
    apply (S3_power_from _ (IZR top / IZR bottom) g _ _ _ _ H); auto using fraction_contains.
    apply Hg; [now apply (describes_continuous s) | assumption].
  Qed.
End Series.
