(** The analysis behind rule E2: the Taylor coefficients of w(t) = (u(t) - u(0))/t.

    Coefficient k of w at t is coefficient k + 1 of u at some point between 0 and t. *)

From Coq Require Import Reals Lra Lia.
From Pappus Require Import Jet Segment Tower.
Local Open Scope R_scope.

(** t^(k+1) times coefficient k of w. *)
Fixpoint slope_numerator (U : family) (k : nat) (t : R) : R :=
  match k with
  | O => U t O - U 0 O
  | S j => t ^ S j * U t (S j) - slope_numerator U j t
  end.

Definition slope_family (U : family) : family :=
  fun t k => if Req_EM_T t 0 then U 0 (S k) else slope_numerator U k t / t ^ S k.

Lemma slope_at_0 U k : slope_family U 0 k = U 0 (S k).
Proof. unfold slope_family. now destruct Req_EM_T. Qed.

Lemma slope_off_0 U t k : t <> 0 -> slope_family U t k = slope_numerator U k t / t ^ S k.
Proof. unfold slope_family. now destruct Req_EM_T. Qed.

Lemma slope_value U t : U t O = U 0 O + t * slope_family U t O.
Proof.
  destruct (Req_dec t 0) as [->|Ht]; [ring|].
  rewrite slope_off_0 by assumption. simpl. now field.
Qed.

Lemma slope_numerator_0 U k : slope_numerator U k 0 = 0.
Proof. induction k as [|k IH]; simpl; rewrite ?IH; ring. Qed.

Section Slope.
  Variables (I : segment) (n : nat) (U : family).
  Hypothesis HU : tower I (S n) U.

  Lemma smooth_slope_numerator k : (k < n)%nat ->
    smooth I True (slope_numerator U k) (fun t => t ^ k * der (U t) k).
  Proof.
    induction k as [|k IH]; intros Hk;
      (eapply smooth_eq; [apply smooth_minus | intros; reflexivity |]).
    - apply (tower_smooth (S n) U O); auto; lia.
    - apply smooth_const.
    - intros. cbn [pow]. ring.
    - apply smooth_mult; [apply smooth_pow | apply (tower_smooth (S n) U (S k)); auto; lia].
    - apply IH. lia.
    - intros. unfold der. cbn [pow]. ring.
  Qed.

  Theorem slope_mean k t : (k < n)%nat -> on I t ->
    exists c, on I c /\ Rabs c <= Rabs t /\ slope_family U t k = U c (S k).
  Proof.
    intros Hk Ht. destruct (Req_dec t 0) as [->|Hnonzero].
    { exists 0. auto using slope_at_0, Rle_refl. }
    destruct (cauchy I _ _ _ _ t (smooth_slope_numerator k Hk) (smooth_pow _ k) Ht Hnonzero)
      as (c & Hc & E).
    exists c. split; [generalize (holds_0 I); unfold on in *; lra|].
    split; [clear E; split_Rabs; lra|].
    rewrite slope_numerator_0, (pow_i (S k)), !Rminus_0_r in E by lia.
    assert (c ^ k <> 0) by (apply pow_nonzero; lra).
    assert (t ^ S k <> 0) by now apply pow_nonzero.
    rewrite slope_off_0 by assumption.
    replace (slope_numerator U k t) with (t ^ S k * (c ^ k * der (U c) k) / (INR (S k) * c ^ k));
      [unfold der | rewrite E]; field; auto using INR_S_neq_0.
  Qed.

  Lemma slope_continuous k : (k < n)%nat -> continuous_on I (fun t => slope_family U t k).
  Proof.
    intros Hk t Ht. destruct (Req_dec t 0) as [->|Hnonzero].
    - intros eps Heps.
      destruct (tower_continuous _ _ (S k) HU ltac:(lia) 0 Ht eps Heps) as (delta & Hdelta & Hnear).
      exists delta. split; [assumption|]. intros s [Hs Hsmall].
      destruct (slope_mean k s Hk Hs) as (c & Hc & Hcloser & ->).
      rewrite slope_at_0. apply (Hnear c). split; [assumption|].
      simpl in *. unfold R_dist in *. rewrite Rminus_0_r in *. lra.
    - apply (limit_within_near (Rabs t) (fun s => slope_numerator U k s / s ^ S k)).
      + now apply Rabs_pos_lt.
      + intros s _ Hs. symmetry. apply slope_off_0. split_Rabs; lra.
      + rewrite slope_off_0 by assumption.
        apply limit_mul; [now apply smooth_slope_numerator|].
        apply (limit_inv (fun s => s ^ S k)); [|now apply pow_nonzero].
        now apply (smooth_pow (I := I) True k).
  Qed.

  Theorem tower_slope : tower I n (slope_family U).
  Proof.
    intros k Hk. split; [now apply slope_continuous|]. intros HSk t Ht.
    assert (Hnonzero : forall s, inside I s -> s <> 0) by (unfold inside; intros; lra).
    apply (derivative_ext_inside (I := I) (fun s => slope_numerator U k s / s ^ S k)); auto.
    { intros. symmetry. apply slope_off_0. auto. }
    eapply derivative_eq.
    - apply (derivable_pt_lim_div (slope_numerator U k) (fun s => s ^ S k)).
      + now apply smooth_slope_numerator.
      + apply derivable_pt_lim_pow.
      + apply pow_nonzero. auto.
    - unfold der. rewrite slope_off_0 by auto.
      unfold Rsqr. cbn [slope_numerator pow pred]. field. auto using pow_nonzero.
  Qed.
End Slope.
