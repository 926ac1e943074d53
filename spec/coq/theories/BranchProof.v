(** Signs, branches, sinpi and cospi are sound. *)

From Coq Require Import ZArith Reals List Bool Lra Lia.
From Pappus Require Import Checked Real RealProof Jet Tower Term TermProof Series CallProof.
From Pappus Require Import Expansion ExpansionProof Branch Pointwise.
Local Open Scope R_scope.

(** * S5: sinpi and cospi *)

Lemma sin_quarter_turns x n : sin (x + IZR n * (PI / 2)) =
  let w := if Z.even (n mod 4) then sin x else cos x in if (n mod 4 <? 2)%Z then w else - w.
Proof.
  assert (Hperiod : forall y k, sin (y + 2 * (IZR k * PI)) = sin y).
  { intros. rewrite sin_plus, sin_2a, cos_2a_sin, (sin_eq_0_1 (IZR k * PI)) by now exists k. ring. }
  rewrite (Z.div_mod n 4) at 1 by lia. rewrite plus_IZR, mult_IZR.
  replace (x + _) with (x + IZR (n mod 4) * (PI / 2) + 2 * (IZR (n / 4) * PI)) by field.
  rewrite Hperiod, sin_plus. pose proof (Z.mod_pos_bound n 4).
  assert (n mod 4 = 0 \/ n mod 4 = 1 \/ n mod 4 = 2 \/ n mod 4 = 3)%Z as [-> | [-> | [-> | ->]]]
    by lia; simpl.
  - rewrite Rmult_0_l, sin_0, cos_0. ring.
  - rewrite Rmult_1_l, sin_PI2, cos_PI2. ring.
  - replace (2 * (PI / 2)) with PI by field. rewrite sin_PI, cos_PI. ring.
  - rewrite sin_3PI2, cos_3PI2. ring.
Qed.

Theorem S5_turned I quarters s w u : series_turned quarters s = Ok w -> describes I s u ->
  describes I w (fun t => sin (PI * u t + IZR quarters * (PI / 2))).
Proof.
  intros H Hu. unfold series_turned in H.
  set (turns := match whole _ with Some n => n | _ => _ end) in H.
  step H as p Hp%(S4_pi (I := I)). step H as [a b] Hab. injection H as <-.
  eapply S2_sin_cos in Hab as [Hsin Hcos].
  2: { apply S1_mul; [apply S1_sub; [exact Hu|] | exact Hp].
       now apply describes_constant_like, fraction_contains. }
  apply (describes_ext _ (fun t => sin ((u t - IZR turns / 2) * PI +
                                       IZR (turns + quarters) * (PI / 2)))).
  - eapply describes_ext; [|intros; symmetry; apply sin_quarter_turns].
    destruct Z.even, Z.ltb; cbv zeta; try apply S1_neg; assumption.
  - intros. rewrite plus_IZR. f_equal. field.
Qed.

(** * Hulls *)

Section Hulls.
  Context {I : segment}.

  Lemma holds_hull a b f :
    term_holds I a f \/ term_holds I b f -> term_holds I (term_map2 hull a b) f.
  Proof.
    intros [(Hc & Hr & Hfixed) | (Hc & Hr & Hfixed)]; destruct a, b; (split; [|split]); simpl in *;
      auto using hull_contains_l, hull_contains_r.
  Qed.

  Lemma covers_uncons zero v n U : term_holds I zero (fun _ => 0) -> covers I v (S n) U ->
    term_holds I (hd zero v) (fun t => U t O) /\ covers I (tl v) n (fun t => shift (U t)).
  Proof.
    intros Hzero HU. destruct v; [split | assumption].
    - exact (covers_nth _ _ Hzero _ _ O HU (Nat.lt_0_succ n)).
    - intros t k Ht Hk. apply HU; [assumption | lia].
  Qed.

  Lemma covers_hull zero : term_holds I zero (fun _ => 0) -> forall n u v U,
    covers I u n U \/ covers I v n U -> covers I (terms_hull zero u v) n U.
  Proof.
    intros Hzero. induction n as [|n IH]; intros u v U H; [apply covers_0|].
    assert (Hcons : covers I (term_map2 hull (hd zero u) (hd zero v) ::
                              terms_hull zero (tl u) (tl v)) (S n) U).
    { split; [apply holds_hull | apply IH]; destruct H as [H | H];
        apply (covers_uncons _ _ _ _ Hzero) in H; tauto. }
    destruct u; [destruct v|]; [now destruct H | exact Hcons..].
  Qed.

  Theorem S1_hull a b u : describes I a u \/ describes I b u -> describes I (series_hull a b) u.
  Proof.
    intros H. set (n := Nat.min (depth a) (depth b)).
    assert (exists U, tower I (S n) U /\ (forall t, on I t -> U t O = u t) /\
              (covers I (terms a) (S n) U \/ covers I (terms b) (S n) U)) as (U & HU & E & Hterms).
    { destruct H as [(U & HU & E) | (U & HU & E)]; exists U;
        apply (family_le _ _ n) in HU; (tauto || lia). }
    exact (describes_cut _ _ _ _ _ HU (covers_hull _ (holds_int _ 0) _ _ _ _ Hterms) E).
  Qed.
End Hulls.

(** * E7: signs and branches *)

Definition has_sign (range : real) (y : R) : Prop := exists c, 0 < c /\ contains range (c * y).

Lemma has_sign_scale range c y : has_sign range y -> 0 < c -> has_sign range (c * y).
Proof.
  intros (d & Hd & H) Hc. exists (d / c). split; [now apply Rdiv_lt_0_compat|].
  apply (contains_eq _ _ _ H). field. lra.
Qed.

Lemma sign_positive range y : has_sign range y -> is_positive range = true -> 0 < y.
Proof. intros (c & Hc & H) Hsign%(is_positive_sound _ _ H). nra. Qed.

Lemma sign_nonnegative range y : has_sign range y -> is_nonnegative range = true -> 0 <= y.
Proof. intros (c & Hc & H) Hsign%(is_nonnegative_sound _ _ H). nra. Qed.

Lemma has_sign_neg range y : has_sign range y -> has_sign (neg range) (- y).
Proof.
  intros (c & Hc & H%neg_contains). exists c. split; [assumption|]. apply (contains_eq _ _ _ H).
  ring.
Qed.

Lemma decide_less_sound excess a b less :
  has_sign excess (a - b) -> decide_less excess = Some less -> if less then a < b else b <= a.
Proof.
  intros Hsign. unfold decide_less.
  destruct is_positive eqn:H; [|destruct is_nonnegative eqn:H']; intros [= <-].
  - apply (sign_positive _ _ (has_sign_neg _ _ Hsign)) in H. lra.
  - apply (sign_nonnegative _ _ Hsign) in H'. lra.
Qed.

Lemma leading_part_sound I fuel : forall s s' counted zeros u,
  leading_part fuel s counted = (s', zeros) -> describes I s u ->
  (zeros <= counted + fuel)%nat /\
  exists w, describes I s' w /\ forall t, on I t -> u t * t ^ counted = w t * t ^ zeros.
Proof.
  induction fuel as [|fuel IH]; intros s s' counted zeros u H Hu; simpl in H;
    [|destruct over_t eqn:Hstep].
  1, 3: injection H as <- <-; split; [lia | now exists u].
  destruct (E2_over_t _ _ _ _ Hu Hstep) as (v & Hv & Ev), (IH _ _ _ _ _ H Hv) as (Hz & w & Hw & Ew).
  split; [lia|]. exists w. split; [assumption|].
  intros. rewrite <- Ew, Ev by assumption. simpl. ring.
Qed.

Lemma pow_sign t k : if Nat.even k then 0 <= t ^ k else 0 <= t * t ^ k.
Proof.
  induction k as [|k IH]; [simpl; lra|].
  rewrite Nat.even_succ, <- Nat.negb_even. destruct (Nat.even k); simpl; nra.
Qed.

Section Branches.
  Context {I : segment} {F : frame} {t : R}.
  Hypothesis Hpoint : point_of I F t.
  Notation stands_for := (stands_for I F t).

  Theorem E7_sign a y : stands_for a y -> has_sign (sign F a) y.
  Proof.
    intros (Hpole & u & Hu & Eu)%(at_body Hpoint). destruct Hpoint as [HF [Ht Hlimit] _].
    unfold sign. destruct leading_part as [s zeros] eqn:Hpart.
    destruct (leading_part_sound _ _ _ _ _ _ _ Hpart Hu) as (Hzeros & w & Hw & Ew).
    assert (Htz : t ^ zeros <> 0).
    { destruct (frame_limit F); [auto using pow_nonzero|].
      replace zeros with O by lia. apply R1_neq_R0. }
    pose proof (Hrange := describes_range _ _ t (E3_tightened _ _ _ _ HF Hw) Ht).
    pose proof (Hspan := describes_range _ _ t HF Ht : contains (frame_span F) t).
    set (range := over_piece _) in *. set (k := (pole a + zeros)%nat).
    (* y has the sign of w(t) t^k. *)
    assert (Hk : t ^ k <> 0) by (unfold k; rewrite pow_add; auto with real).
    assert (Hsign : has_sign range (w t)) by (exists 1; rewrite Rmult_1_l; auto with real).
    assert (Ey : y = / (t ^ pole a)² * (t ^ k * w t)).
    { specialize (Ew t Ht). rewrite Eu in Ew. unfold k, Rsqr. rewrite pow_add.
      field_simplify_eq; [simpl in Ew; lra | assumption]. }
    rewrite Ey. apply has_sign_scale; [|now apply Rinv_0_lt_compat, Rlt_0_sqr].
    assert (Hplus : 0 <= t ^ k -> has_sign range (t ^ k * w t)).
    { intros. apply has_sign_scale; [assumption | lra]. }
    pose proof (Hparity := pow_sign t k). destruct (Nat.even k) eqn:Heven; [now apply Hplus|].
    destruct (is_nonnegative (frame_span F)) eqn:Hright;
      [|destruct (is_nonnegative (neg _)) eqn:Hleft].
    - apply Hplus, pow_le, (is_nonnegative_sound _ _ Hspan Hright).
    - apply (is_nonnegative_sound _ _ (neg_contains _ _ Hspan)) in Hleft.
      assert (t <> 0) by (intros ->; destruct k; [discriminate | simpl in Hk; lra]).
      replace (t ^ k * w t) with (- t ^ k * - w t) by ring.
      apply has_sign_scale; [now apply has_sign_neg | assert (t < 0) by lra; nra].
    - exists (/ Rabs (t ^ k)). pose proof (Rabs_pos_lt _ Hk). split; [now apply Rinv_0_lt_compat|].
      apply (either_sign_contains _ _ _ Hrange). right.
      rewrite !Rabs_mult, Rabs_inv, Rabs_Rabsolu. field. lra.
  Qed.

  Theorem E7_either a b w y :
    either a b = Ok w -> stands_for a y \/ stands_for b y -> stands_for w y.
  Proof.
    intros H Hy. step H as s Hs. step H as s' Hs'.
    assert (exists u, (describes I s u \/ describes I s' u) /\ u t = y) as (u & Hu%S1_hull & <-).
    { destruct Hy as [Hy | Hy].
      - destruct (at_finite Hpoint _ _ _ Hy Hs) as (u & Hu & E). exists u. auto.
      - destruct (at_finite Hpoint _ _ _ Hy Hs') as (u & Hu & E). exists u. auto. }
    exact (at_normalised _ _ _ H Hu).
  Qed.

  (** [P] is any property of the value. Only the branch that is taken at t needs it. *)
  Theorem E7_branch (P : R -> Prop) a b x y u v w :
    stands_for a x -> stands_for b y -> expand_branch F a b u v = Ok w ->
    (forall c, (if Rlt_dec x y then u else v) = Ok c -> exists z, P z /\ stands_for c z) ->
    exists z, P z /\ stands_for w z.
  Proof.
    intros Hx Hy H Htaken. step H as excess Hexcess%(at_sub Hpoint _ _ _ _ _ Hx Hy)%E7_sign.
    destruct decide_less as [less|] eqn:Hless.
    - apply (decide_less_sound _ _ _ _ Hexcess) in Hless. apply Htaken.
      destruct less, Rlt_dec; (assumption || lra).
    - step H as c ->. step H as d ->.
      destruct Rlt_dec; destruct (Htaken _ eq_refl) as (z & HP & Hz); eauto using E7_either.
  Qed.

  Theorem at_turned quarters a x w : stands_for a x -> expand_turned F quarters a = Ok w ->
    stands_for w (sin (PI * x + IZR quarters * (PI / 2))).
  Proof.
    intros Hx H. step H as argument (u & Hu & <-)%(at_finite Hpoint _ _ _ Hx). step H as s Hs.
    apply (E3_tightened _ _ _ _ (frame_has_t _ _ _ Hpoint)) in Hu.
    exact (at_normalised _ _ _ H (S5_turned _ _ _ _ _ Hs Hu)).
  Qed.
End Branches.
