(** Rules E4 and E5 on expansions. They speak of any real functions of t, not of syntax. *)

From Coq Require Import ZArith Reals Bool Lra Lia.
From Pappus Require Import Statement Checked Real RealProof ElementaryProof Segment Formulas.
From Pappus Require Import Term TermProof Series SeriesProof CallProof.
From Pappus Require Import Expansion TaylorProof RootProof.
Local Open Scope R_scope.

(** The points that an expansion speaks of. The centre is excused in a frame with [limit]. *)
Definition regular (I : segment) (F : frame) (t : R) : Prop :=
  on I t /\ (frame_limit F = true -> t <> 0).

(** [f] is u(t)/t^m, where [s] describes u. *)
Definition is_ratio (I : segment) (F : frame) (s : series) (m : nat) (f : R -> R) : Prop :=
  exists u, describes I s u /\ forall t, regular I F t -> t ^ m <> 0 /\ u t = f t * t ^ m.

(** The invariant of an expansion. *)
Definition represents (I : segment) (F : frame) (w : expansion) (f : R -> R) : Prop :=
  is_ratio I F (body w) (pole w) f.

(** [w] represents a function whose value at each regular t satisfies [P t]. *)
Definition expands (I : segment) (F : frame) (w : expansion) (P : R -> R -> Prop) : Prop :=
  exists f, represents I F w f /\ forall t, regular I F t -> P t (f t).

Lemma limited_same F u w : limited F u = Ok w -> u = w.
Proof. intros H. passed H as _. now injection H. Qed.

Section Operations.
  Context {I : segment} {F : frame}.
  Notation regular := (regular I F).
  Notation is_ratio := (is_ratio I F).
  Notation represents := (represents I F).
  Notation expands := (expands I F).

  Lemma regular_on t : regular t -> on I t.
  Proof. now intros []. Qed.

  Hint Resolve regular_on : core.

  Lemma represents_ext w f g :
    represents w f -> (forall t, regular t -> f t = g t) -> represents w g.
  Proof.
    intros (u & Hu & E) E'. exists u. split; [assumption|]. intros. rewrite <- E'; auto.
  Qed.

  Lemma expands_intro w (P : R -> R -> Prop) f :
    represents w f -> (forall t, regular t -> P t (f t)) -> expands w P.
  Proof. now exists f. Qed.

  Lemma ratio_of_series s u : describes I s u -> is_ratio s 0 u.
  Proof. intros Hu. exists u. split; [assumption|]. intros. simpl. lra. Qed.

  Lemma represents_finite w s f : finite w = Ok s -> represents w f ->
    exists u, describes I s u /\ forall t, regular t -> u t = f t.
  Proof.
    intros H (u & Hu & E). passed H as Hpole%Nat.eqb_eq. injection H as <-.
    exists u. split; [assumption|]. intros t [_ ->]%E. rewrite Hpole. ring.
  Qed.

  Theorem E2_normalised m : forall s w f, normalised s m = Ok w -> is_ratio s m f -> represents w f.
  Proof.
    induction m as [|m IH]; intros s w f H Hf; cbn [normalised] in H; [|destruct vanishes].
    1, 3: passed H as _; now injection H as <-.
    destruct Hf as (u & Hu & E). step H as s' (v & Hv & Ev)%(E2_over_t _ _ _ _ Hu).
    apply (IH _ _ _ H). exists v. split; [assumption|].
    intros t Ht. destruct (E t Ht) as [[Ht0 Htm]%Rmult_neq_0_reg Eu]. split; [assumption|].
    apply (Rmult_eq_reg_l t); [|assumption]. rewrite <- Ev, Eu by auto. simpl. ring.
  Qed.

  Theorem E1_constant a c w :
    expand_constant F a = Ok w -> contains a c -> represents w (fun _ => c).
  Proof.
    intros H Ha. now apply (E2_normalised _ _ _ _ H), ratio_of_series, describes_constant_like.
  Qed.

  Lemma E1_int n w : expand_int F n = Ok w -> represents w (fun _ => IZR n).
  Proof. intros H. exact (E1_constant _ _ _ H (int_contains _ n)). Qed.

  Lemma E1_pi w : expand_pi F = Ok w -> represents w (fun _ => PI).
  Proof. intros H. step H as p Hp%pi_like_contains. exact (E1_constant _ _ _ H Hp). Qed.

  (** * E4: arithmetic *)

  Theorem E4_neg a w f : expand_neg a = Ok w -> represents a f -> represents w (fun t => - f t).
  Proof.
    intros H (u & Hu & E). apply (E2_normalised _ _ _ _ H).
    eexists. split; [exact (S1_neg _ _ Hu)|]. intros t [Ht Eu]%E. cbv beta. lra.
  Qed.

  Lemma ratio_product a b m n f g s :
    (forall u v, describes I a u -> describes I b v -> describes I s (fun t => u t * v t)) ->
    is_ratio a m f -> is_ratio b n g -> is_ratio s (m + n) (fun t => f t * g t).
  Proof.
    intros Hs (u & Hu & Eu) (v & Hv & Ev). eexists. split; [exact (Hs _ _ Hu Hv)|].
    intros t Ht. cbv beta. destruct (Eu t Ht) as [Hm ->], (Ev t Ht) as [Hn ->].
    rewrite pow_add. split; [now apply Rmult_integral_contrapositive_currified | ring].
  Qed.

  Theorem E4_mul a b w f g :
    expand_mul a b = Ok w -> represents a f -> represents b g -> represents w (fun t => f t * g t).
  Proof.
    intros H Hf Hg.
    apply (E2_normalised _ _ _ _ H), (ratio_product _ _ _ _ _ _ _ (S1_mul _ _) Hf Hg).
  Qed.

  Lemma E4_square a w f :
    expand_square F a = Ok w -> represents a f -> represents w (fun t => f t * f t).
  Proof.
    intros H (u & Hu & E). step H as b Hb. apply limited_same in H as <-.
    apply (E2_normalised _ _ _ _ Hb).
    eexists. split; [exact (S1_square _ _ Hu)|]. intros t [Hm Eu]%E. cbv beta.
    rewrite pow_add, Eu. split; [now apply Rmult_integral_contrapositive_currified | ring].
  Qed.

  Hypothesis HF : describes I (frame_t F) (fun t => t).

  Lemma E3_expansion a f : represents a f -> represents (expand_tightened F a) f.
  Proof. intros (u & Hu & E). exists u. split; [now apply E3_tightened | exact E]. Qed.

  Lemma raised_describes a m u :
    describes I (body a) u -> describes I (raised F a m) (fun t => u t * t ^ (m - pole a)).
  Proof.
    intros Hu. unfold raised. induction (m - pole a)%nat as [|k IH].
    - apply (describes_ext _ _ _ Hu). intros. simpl. ring.
    - apply (describes_ext _ _ _ (S1_mul _ _ _ _ IH HF)). intros. simpl. ring.
  Qed.

  Lemma pow_split t m n : (n <= m)%nat -> t ^ m = t ^ n * t ^ (m - n).
  Proof. intros H. rewrite <- pow_add. f_equal. lia. Qed.

  Lemma pow_max_nonzero t m n : t ^ m <> 0 -> t ^ n <> 0 -> t ^ Nat.max m n <> 0.
  Proof. now apply Nat.max_case. Qed.

  Theorem E4_add a b w f g :
    expand_add F a b = Ok w -> represents a f -> represents b g ->
    represents w (fun t => f t + g t).
  Proof.
    intros H (u & Hu & Eu) (v & Hv & Ev). apply (E2_normalised _ _ _ _ H).
    eexists. split; [apply S1_add; apply raised_describes; eassumption|].
    intros t Ht. cbv beta. destruct (Eu t Ht) as [Hm ->], (Ev t Ht) as [Hn ->].
    split; [now apply pow_max_nonzero|]. rewrite !Rmult_assoc, <- !pow_split by lia. ring.
  Qed.

  Theorem E4_sub a b w f g :
    expand_sub F a b = Ok w -> represents a f -> represents b g ->
    represents w (fun t => f t - g t).
  Proof. intros H Hf Hg. step H as c Hc. exact (E4_add _ _ _ _ _ H Hf (E4_neg _ _ _ Hc Hg)). Qed.

  Lemma without_zeros_sound fuel : forall s s' zeros v,
    without_zeros fuel s = Ok (s', zeros) -> describes I s v ->
    (zeros <= fuel)%nat /\ exists w, describes I s' w /\ forall t, on I t -> v t = w t * t ^ zeros.
  Proof.
    induction fuel as [|fuel IH]; intros s s' zeros v H Hv; simpl in H; [|destruct vanishes].
    1, 3: injection H as <- <-; split; [lia | exists v; split; [assumption | intros; ring]].
    step H as s1 (v1 & Hv1 & E1)%(E2_over_t _ _ _ _ Hv). step H as [s2 z] H2. injection H as <- <-.
    destruct (IH _ _ _ _ H2 Hv1) as (Hz & w & Hw & E2).
    split; [lia|]. exists w. split; [assumption|]. intros. rewrite E1, E2 by assumption. simpl.
    ring.
  Qed.

  Theorem E4_div a b w f g : expand_div F a b = Ok w -> represents a f -> represents b g ->
    (forall t, regular t -> g t <> 0) /\ represents w (fun t => f t / g t).
  Proof.
    intros H (u & Hu & Eu) (v & Hv & Ev). unfold expand_div in H.
    set (m := Nat.max (pole a) (pole b)) in *. step H as [divisor zeros] Hdivisor. step H as q Hq.
    destruct (without_zeros_sound _ _ _ _ _ Hdivisor Hv) as (Hzeros & d & Hd & Ed).
    destruct (S1_div _ _ _ _ _ Hq (raised_describes _ m _ Hu) (E3_tightened _ _ _ _ HF Hd))
      as [Hnonzero Hquotient].
    assert (Htz : forall t, regular t -> t ^ zeros <> 0).
    { intros t [_ Ht]. destruct (frame_limit F); [auto using pow_nonzero|].
      replace zeros with O by lia. apply R1_neq_R0. }
    assert (Eg : forall t, regular t -> g t = d t * t ^ zeros / t ^ pole b).
    { intros t Ht. rewrite <- Ed by auto. destruct (Ev t Ht) as [Hb ->]. now field. }
    split.
    - intros t Ht. rewrite Eg by assumption. destruct (Ev t Ht).
      repeat apply Rmult_integral_contrapositive_currified; auto using Rinv_neq_0_compat.
    - apply (E2_normalised _ _ _ _ H). eexists. split; [exact Hquotient|].
      intros t Ht. cbv beta. destruct (Eu t Ht) as [Ha ->], (Ev t Ht) as [Hb _].
      pose proof (Hm := pow_max_nonzero _ _ _ Ha Hb). fold m in Hm.
      rewrite Rmult_assoc, <- pow_split, pow_add, Eg by (assumption || lia).
      rewrite (pow_split t m (pole b)) in * by lia. apply Rmult_neq_0_reg in Hm as [_ Hm].
      split; [apply Rmult_integral_contrapositive_currified | field]; auto.
  Qed.

  (** * E5: functions and powers *)

  Theorem E5_call g a w f :
    expand_call F g a = Ok w -> represents a f -> expands w (fun t => call g (f t)).
  Proof.
    intros H Hf. step H as argument Hfinite. step H as s Hs.
    destruct (represents_finite _ _ _ Hfinite Hf) as (u & Hu & E).
    destruct (E6_call _ _ HF _ _ _ _ Hs Hu) as (h & Hh & Hcall).
    apply (expands_intro _ _ _ (E2_normalised _ _ _ _ H (ratio_of_series _ _ Hh))).
    intros. rewrite <- E; auto.
  Qed.

  Lemma E5_positive_power n : forall a w f, positive_power F a n = Ok w -> represents a f ->
    represents w (fun t => f t ^ Pos.to_nat n).
  Proof.
    induction n as [n IH | n IH |]; intros a w f H Hf; simpl in H.
    - step H as b Hb. step H as c Hc.
      apply (represents_ext _ _ _ (E4_mul _ _ _ _ _ H (IH _ _ _ Hc (E4_square _ _ _ Hb Hf)) Hf)).
      intros. rewrite Pos2Nat.inj_xI, <- tech_pow_Rmult, pow_sqr. ring.
    - step H as b Hb. apply (represents_ext _ _ _ (IH _ _ _ H (E4_square _ _ _ Hb Hf))).
      intros. now rewrite Pos2Nat.inj_xO, pow_sqr.
    - injection H as <-. apply (represents_ext _ _ _ Hf). intros. symmetry. apply pow_1.
  Qed.

  Lemma E5_integer_power a n w f : integer_power F a n = Ok w -> represents a f ->
    (forall t, regular t -> (n < 0)%Z -> f t <> 0) /\ represents w (fun t => powerRZ (f t) n).
  Proof.
    intros H Hf. destruct n as [|n|n].
    - split; [lia | exact (E1_int _ _ H)].
    - split; [lia | exact (E5_positive_power _ _ _ _ H Hf)].
    - step H as one Hone. step H as b Hb.
      destruct (E4_div _ _ _ _ _ H (E1_int _ _ Hone) (E5_positive_power _ _ _ _ Hb Hf))
        as [Hnonzero Hw].
      split.
      + intros t Ht _ E. apply (Hnonzero t Ht). rewrite E. apply pow_i, Pos2Nat.is_pos.
      + apply (represents_ext _ _ _ Hw). intros. apply Rmult_1_l.
  Qed.

  Lemma E5_constant_power a exponent w f v : constant_power F a (leading exponent) = Ok w ->
    represents a f -> describes I exponent v ->
    flat exponent = true -> (depth (body a) <= depth exponent)%nat ->
    expands w (fun t => power (f t) (v t)).
  Proof.
    intros H Hf Hv Hflat Hdepth. unfold constant_power in H.
    pose proof (Hb := E3_expansion _ _ Hf).
    pose proof (Hrange := fun t Ht => describes_range _ _ t Hv (regular_on t Ht)).
    destruct whole as [n|] eqn:Hwhole;
      [|destruct (if frame_root F then _ else _) as [n|] eqn:Hhalf].
    - destruct (E5_integer_power _ _ _ _ H Hb) as [Hdefined Hw]. apply (expands_intro _ _ _ Hw).
      intros t Ht. rewrite (whole_sound _ _ _ (Hrange t Ht) Hwhole). auto using power_by_integer.
    - destruct (frame_root F); [|discriminate]. step H as root Hroot.
      destruct (E5_call _ _ _ _ Hroot Hb) as (r & Hr & Hsqrt).
      destruct (E5_integer_power _ _ _ _ H Hr) as [Hdefined Hw]. apply (expands_intro _ _ _ Hw).
      intros t Ht. apply power_by_root; auto.
      exact (whole_sound _ _ _ (add_contains _ _ _ _ (Hrange t Ht) (Hrange t Ht)) Hhalf).
    - step H as base Hbase. step H as s Hs.
      destruct (represents_finite _ _ _ Hbase Hb) as (u & Hu & E).
      destruct (S3_power _ _ _ _ _ Hs Hu (describes_leading _ _ Hv) (describes_continuous _ _ Hv))
        as (h & Hh & Hpower).
      + intros Hpositive t. apply (flat_constant _ _ _ Hv Hflat).
        passed Hbase as _. injection Hbase as <-. rewrite depth_tightened in Hpositive. lia.
      + apply (expands_intro _ _ _ (E2_normalised _ _ _ _ H (ratio_of_series _ _ Hh))).
        intros. rewrite <- E; auto.
  Qed.

  Theorem E5_pow a b w f g : expand_pow F a b = Ok w -> represents a f -> represents b g ->
    expands w (fun t => power (f t) (g t)).
  Proof.
    intros H Hf Hg. step H as exponent Hfinite. destruct (_ && _) eqn:Hconstant.
    - apply andb_prop in Hconstant as [Hflat Hdepth%Nat.leb_le].
      destruct (represents_finite _ _ _ Hfinite Hg) as (v & Hv & E).
      destruct (E5_constant_power _ _ _ _ _ H Hf Hv Hflat Hdepth) as (h & Hh & Hpower).
      apply (expands_intro _ _ _ Hh). intros. rewrite <- E; auto.
    - step H as logarithm Hlogarithm. step H as c Hc.
      destruct (E5_call _ _ _ _ Hlogarithm Hf) as (l & Hl & Hlog).
      destruct (E5_call _ _ _ _ H (E4_mul _ _ _ _ _ Hc Hl Hg)) as (h & Hh & Hexp).
      apply (expands_intro _ _ _ Hh). intros t Ht. left.
      rewrite (Hexp t Ht), Rmult_comm. now destruct (Hlog t Ht) as [Hpositive ->].
  Qed.

  Theorem E4_bin o a b w f g : expand_bin F o a b = Ok w -> represents a f -> represents b g ->
    expands w (fun t => bin o (f t) (g t)).
  Proof.
    intros H Hf Hg. destruct o.
    - now apply (expands_intro _ _ _ (E4_add _ _ _ _ _ H Hf Hg)).
    - now apply (expands_intro _ _ _ (E4_sub _ _ _ _ _ H Hf Hg)).
    - now apply (expands_intro _ _ _ (E4_mul _ _ _ _ _ H Hf Hg)).
    - destruct (E4_div _ _ _ _ _ H Hf Hg) as [Hnonzero Hw].
      apply (expands_intro _ _ _ Hw). simpl. auto.
    - exact (E5_pow _ _ _ _ _ H Hf Hg).
  Qed.
End Operations.
