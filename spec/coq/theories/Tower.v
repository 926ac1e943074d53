(** The analysis behind rules S1 to S3: each recurrence turns Taylor coefficients into Taylor
    coefficients. No interval appears here. *)

From Coq Require Import Reals Lra Lia Wf_nat.
From Pappus Require Import Jet Segment.
Local Open Scope R_scope.

(** A jet at every t. *)
Definition family := R -> jet.

(** For each k below [n], [U t k] is the k-th derivative of [U t 0] over k!, and is continuous. *)
Definition tower (I : segment) (n : nat) (U : family) : Prop :=
  forall k, (k < n)%nat -> smooth I (S k < n)%nat (fun t => U t k) (fun t => der (U t) k).

Section Tower.
  Context {I : segment}.
  Notation tower := (tower I).

  Lemma tower_0 U : tower 0 U.
  Proof. intros k Hk. lia. Qed.

  (** One storey, with a derivative wherever the tower has one. *)
  Lemma tower_smooth n U k (wanted : Prop) : tower n U -> (k < n)%nat -> (wanted -> S k < n)%nat ->
    smooth I wanted (fun t => U t k) (fun t => der (U t) k).
  Proof. intros HU Hk. apply smooth_weaken, HU, Hk. Qed.

  Lemma tower_le n m U : tower n U -> (m <= n)%nat -> tower m U.
  Proof. intros HU Hm k Hk. apply (tower_smooth n); auto; lia. Qed.

  Lemma tower_ext n U V : tower n U -> (forall t k, on I t -> U t k = V t k) -> tower n V.
  Proof.
    intros HU E k Hk. apply (smooth_eq _ _ _ _ _ (HU k Hk)); intros; unfold der; now rewrite E.
  Qed.

  Lemma tower_continuous n U k : tower n U -> (k < n)%nat -> continuous_on I (fun t => U t k).
  Proof. intros HU Hk. now apply HU. Qed.

  Lemma tower_1 U : continuous_on I (fun t => U t O) -> tower 1 U.
  Proof. intros H k Hk. replace k with O by lia. split; [assumption | lia]. Qed.

  Lemma tower_constant n c : tower n (fun _ => constant_jet c).
  Proof.
    intros k _. apply (smooth_eq _ _ _ _ _ (smooth_const _ (constant_jet c k))); [reflexivity|].
    intros. unfold der, constant_jet. ring.
  Qed.

  Definition variable_jet (t : R) : jet :=
    fun k => match k with O => t | S k => constant_jet 1 k end.

  Lemma tower_variable n : tower n variable_jet.
  Proof.
    intros [|k] _.
    - apply (smooth_eq _ _ _ _ _ (smooth_id _)); [reflexivity|].
      intros. unfold der. simpl. ring.
    - apply (smooth_eq _ _ _ _ _ (smooth_const _ (constant_jet 1 k))); [reflexivity|].
      intros. unfold der, variable_jet, constant_jet. ring.
  Qed.

  (** * S1: arithmetic *)

  Lemma tower_plus n U V : tower n U -> tower n V -> tower n (fun t k => U t k + V t k).
  Proof.
    intros HU HV k Hk.
    apply (smooth_eq _ _ _ _ _ (smooth_plus _ _ _ _ _ (HU k Hk) (HV k Hk)));
      intros; unfold der; ring.
  Qed.

  Lemma tower_scale n c U : tower n U -> tower n (fun t k => c * U t k).
  Proof.
    intros HU k Hk.
    apply (smooth_eq _ _ _ _ _ (smooth_scale _ c _ _ (HU k Hk))); intros; unfold der; ring.
  Qed.

  Lemma tower_opp n U : tower n U -> tower n (fun t k => - U t k).
  Proof. intros HU. apply (tower_ext _ _ _ (tower_scale n (-1) U HU)). intros. ring. Qed.

  Lemma smooth_conv wanted (V V' : family) k : forall U U' : family,
    (forall j, (j < k)%nat -> smooth I wanted (fun t => U t j) (fun t => U' t j)) ->
    (forall j, (j < k)%nat -> smooth I wanted (fun t => V t j) (fun t => V' t j)) ->
    smooth I wanted (fun t => conv (U t) (V t) k)
                    (fun t => conv (U' t) (V t) k + conv (U t) (V' t) k).
  Proof.
    induction k as [|k IH]; intros U U' HU HV.
    - apply (smooth_eq _ _ _ _ _ (smooth_const _ 0)); intros; simpl; ring.
    - eapply smooth_eq; [apply smooth_plus | intros; reflexivity |].
      + apply smooth_mult; [apply (HU O) | apply (HV k)]; lia.
      + apply (IH (fun t => shift (U t)) (fun t => shift (U' t))); intros;
          [apply (HU (S j)) | apply HV]; lia.
      + intros. simpl. ring.
  Qed.

  Theorem tower_times n U V : tower n U -> tower n V -> tower n (fun t => times (U t) (V t)).
  Proof.
    intros HU HV k Hk. eapply smooth_eq.
    - apply (smooth_conv _ V (fun t => der (V t)) (S k) U (fun t => der (U t)));
        intros; apply (tower_smooth n); auto; lia.
    - reflexivity.
    - intros. now rewrite leibniz.
  Qed.

  (** If U = V Q as jets, then Q is a tower too. *)
  Lemma tower_factor n U V Q : tower n U -> tower n V -> (forall t, on I t -> V t O <> 0) ->
    (forall t k, on I t -> times (V t) (Q t) k = U t k) -> tower n Q.
  Proof.
    intros HU HV Hnonzero E k. induction k as [k IH] using lt_wf_ind. intros Hk.
    eapply smooth_eq.
    - apply smooth_div; [apply smooth_minus | apply (tower_smooth n V O) | exact Hnonzero];
        [apply (HU k Hk) | | assumption | lia | lia].
      apply (smooth_conv _ Q (fun t => der (Q t)) k
                         (fun t => shift (V t)) (fun t => shift (der (V t)))); intros j Hj.
      + apply (tower_smooth n V (S j)); auto; lia.
      + apply (smooth_weaken (S j < n)%nat); [apply IH|]; lia.
    - intros t Ht. cbv beta. rewrite <- E by assumption.
      unfold times. simpl. field. auto.
    - intros t Ht. cbv beta.
      replace (der (U t) k) with (der (times (V t) (Q t)) k) by (unfold der; now rewrite E).
      rewrite leibniz, <- (E t k Ht). unfold times, Rsqr. cbn [conv]. field. auto.
  Qed.

  Theorem tower_quotient n U V : tower n U -> tower n V -> (forall t, on I t -> V t O <> 0) ->
    tower n (fun t => quotient_jet (U t) (V t)).
  Proof.
    intros HU HV Hnonzero. apply (tower_factor n U V); auto.
    intros t k Ht. unfold times. cbn [conv]. rewrite (quotient_jet_eq _ _ k). field. auto.
  Qed.

  (** * S2: the chain rule *)

  Lemma tower_der n U : tower (S n) U -> tower n (fun t => der (U t)).
  Proof.
    intros HU k Hk. apply (smooth_scale _ (INR (S k)) (fun t => U t (S k))).
    apply (tower_smooth (S n)); auto; lia.
  Qed.

  (** A tower on the derivative of g(u) is a tower on g(u), one storey higher. *)
  Lemma tower_antiderivative n g U W : tower (S n) U -> tower n (fun t => der (W t)) ->
    (forall t, W t O = g (U t O)) -> continuous_on I (fun t => g (U t O)) ->
    ((0 < n)%nat -> forall t, on I t ->
       exists slope, derivable_pt_lim g (U t O) slope /\ der (W t) O = slope * der (U t) O) ->
    tower (S n) W.
  Proof.
    intros HU HW E Hcontinuous Hslope [|k] Hk.
    - apply (smooth_eq _ (fun t => g (U t O)) (fun t => der (W t) O)); auto.
      split; [assumption|]. intros Hn t Ht.
      destruct (Hslope ltac:(lia) t) as (slope & Hg & ->); auto.
      apply (derivable_pt_lim_comp (fun t => U t O) g); [|assumption].
      now apply (HU O Hk).
    - apply (smooth_ext _ _ _ _ _ _ (smooth_scale _ (/ INR (S k)) _ _ (HW k ltac:(lia))));
        [lia | |]; intros; unfold der; field; apply INR_S_neq_0.
  Qed.

  Theorem tower_chain n g U D W : tower (S n) U -> tower n D ->
    (forall t, W t O = g (U t O)) -> (forall t k, W t (S k) = chain (U t) (D t) k) ->
    continuous_on I (fun t => g (U t O)) ->
    ((0 < n)%nat -> forall t, on I t -> derivable_pt_lim g (U t O) (D t O)) -> tower (S n) W.
  Proof.
    intros HU HD E0 ES Hcontinuous Hslope.
    assert (E : forall t k, der (W t) k = times (der (U t)) (D t) k).
    { intros. unfold der at 1. rewrite ES. unfold chain. field. apply INR_S_neq_0. }
    apply (tower_antiderivative n g U); auto.
    - apply (tower_ext _ _ _ (tower_times _ _ _ (tower_der _ _ HU) HD)). auto.
    - intros Hn t Ht. exists (D t O). split; [auto|]. rewrite E. unfold times. cbn [conv]. ring.
  Qed.

  Lemma tower_value_comp n g U : tower (S n) U -> continuity g ->
    continuous_on I (fun t => g (U t O)).
  Proof.
    intros HU Hg. apply continuous_on_comp; [|intros; apply Hg].
    apply (tower_continuous _ _ _ HU). lia.
  Qed.

  Theorem tower_exp n U : tower n U -> tower n (fun t => exp_jet (U t)).
  Proof.
    induction n as [|n IH]; intros HU; [apply tower_0|].
    apply (tower_chain n exp U (fun t => exp_jet (U t))); auto using exp_jet_S.
    - apply IH, (tower_le _ _ _ HU). lia.
    - apply (tower_value_comp n), derivable_continuous, derivable_exp. assumption.
    - intros. apply derivable_pt_lim_exp.
  Qed.

  Theorem tower_sin_cos n U : tower n U ->
    tower n (fun t => sin_jet (U t)) /\ tower n (fun t => cos_jet (U t)).
  Proof.
    induction n as [|n IH]; intros HU; [split; apply tower_0|].
    destruct IH as [Hsin Hcos]; [apply (tower_le _ _ _ HU); lia|]. split.
    - apply (tower_chain n sin U _ _ HU Hcos); auto using sin_jet_S.
      + now apply (tower_value_comp n), continuity_sin.
      + intros. apply derivable_pt_lim_sin.
    - apply (tower_chain n cos U _ _ HU (tower_opp _ _ Hsin)); auto.
      + intros. now rewrite chain_opp, cos_jet_S.
      + now apply (tower_value_comp n), continuity_cos.
      + intros. apply derivable_pt_lim_cos.
  Qed.

  (** * S3: powers. [g] is any function with the slope of a power. *)

  Theorem tower_power n a g U : tower n U -> (forall t, on I t -> U t O <> 0) ->
    (forall t, on I t -> derivable_pt_lim g (U t O) (a * g (U t O) / U t O)) ->
    tower n (fun t => power_jet a (g (U t O)) (U t)).
  Proof.
    intros HU Hnonzero Hslope. set (W := fun t => power_jet a (g (U t O)) (U t)).
    assert (E : forall t k, on I t -> times (U t) (der (W t)) k = a * times (der (U t)) (W t) k).
    { intros. apply power_jet_equation. auto. }
    induction n as [|n IH]; [apply tower_0|].
    assert (HUn : tower n U) by (apply (tower_le _ _ _ HU); lia).
    apply (tower_antiderivative n g U); auto.
    - apply (tower_factor n (fun t k => a * times (der (U t)) (W t) k) U); auto.
      apply tower_scale, tower_times; auto using tower_der.
    - apply continuous_on_comp; [apply (tower_continuous _ _ _ HU); lia|].
      intros t Ht. apply derivable_continuous_pt. eexists. now apply Hslope.
    - intros _ t Ht. eexists. split; [now apply Hslope|].
      specialize (E t O Ht). unfold times in E. cbn [conv] in E.
      change (W t O) with (g (U t O)) in E.
      apply (Rmult_eq_reg_l (U t O)); [field_simplify; [lra|] |]; auto.
  Qed.
End Tower.
