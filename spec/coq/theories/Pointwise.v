(** The invariant of format 2 is about one point t at a time.

    A branch makes an expression jump, so no one smooth function equals it. But at each t, some
    function that the series describe on the whole piece has its value. P3 needs no more. *)

From Coq Require Import ZArith Reals Lra.
From Pappus Require Import Statement Checked Real RealProof Series Expansion ExpansionProof.
Local Open Scope R_scope.

Definition stands_for (I : segment) (F : frame) (t : R) (w : expansion) (y : R) : Prop :=
  exists f, represents I F w f /\ f t = y.

(** [t] is a point that the frame speaks of. *)
Record point_of (I : segment) (F : frame) (t : R) : Prop := {
  frame_has_t : describes I (frame_t F) (fun t => t);
  point_regular : regular I F t;
  far_range : frame_far F = true -> 0 <= t <= 1;
}.

Section Pointwise.
  Context {I : segment} {F : frame} {t : R}.
  Notation stands_for := (stands_for I F t).

  Lemma at_eq w y z : stands_for w y -> y = z -> stands_for w z.
  Proof. now intros H <-. Qed.

  Lemma at_intro w f : represents I F w f -> stands_for w (f t).
  Proof. now exists f. Qed.

  Lemma at_constant a w y : expand_constant F a = Ok w -> contains a y -> stands_for w y.
  Proof. intros H Ha. exact (at_intro _ _ (E1_constant _ _ _ H Ha)). Qed.

  Lemma at_int n w : expand_int F n = Ok w -> stands_for w (IZR n).
  Proof. intros H. exact (at_intro _ _ (E1_int _ _ H)). Qed.

  Lemma at_pi w : expand_pi F = Ok w -> stands_for w PI.
  Proof. intros H. exact (at_intro _ _ (E1_pi _ H)). Qed.

  Lemma at_normalised s u w : normalised s 0 = Ok w -> describes I s u -> stands_for w (u t).
  Proof. intros H Hu. exact (at_intro _ _ (E2_normalised _ _ _ _ H (ratio_of_series _ _ Hu))). Qed.

  Lemma at_neg a x w : stands_for a x -> expand_neg a = Ok w -> stands_for w (- x).
  Proof. intros (f & Hf & <-) H. exact (at_intro _ _ (E4_neg _ _ _ H Hf)). Qed.

  Lemma at_mul a b x y w :
    stands_for a x -> stands_for b y -> expand_mul a b = Ok w -> stands_for w (x * y).
  Proof. intros (f & Hf & <-) (g & Hg & <-) H. exact (at_intro _ _ (E4_mul _ _ _ _ _ H Hf Hg)). Qed.

  Hypothesis Hpoint : point_of I F t.
  Let HF := frame_has_t _ _ _ Hpoint.
  Let Ht := point_regular _ _ _ Hpoint.

  Lemma at_t : stands_for (without_pole (frame_t F)) t.
  Proof. apply (at_intro _ (fun t => t)), ratio_of_series, HF. Qed.

  Lemma at_body w y : stands_for w y ->
    t ^ pole w <> 0 /\ exists u, describes I (body w) u /\ u t = y * t ^ pole w.
  Proof. intros (f & (u & Hu & E) & <-). destruct (E t Ht). eauto. Qed.

  Lemma at_finite w y s :
    stands_for w y -> finite w = Ok s -> exists u, describes I s u /\ u t = y.
  Proof.
    intros (f & Hf & <-) H. destruct (represents_finite _ _ _ H Hf) as (u & Hu & E). eauto.
  Qed.

  Lemma at_tightened a x : stands_for a x -> stands_for (expand_tightened F a) x.
  Proof. intros (f & Hf & <-). now apply at_intro, E3_expansion. Qed.

  Lemma at_add a b x y w :
    stands_for a x -> stands_for b y -> expand_add F a b = Ok w -> stands_for w (x + y).
  Proof.
    intros (f & Hf & <-) (g & Hg & <-) H. exact (at_intro _ _ (E4_add HF _ _ _ _ _ H Hf Hg)).
  Qed.

  Lemma at_sub a b x y w :
    stands_for a x -> stands_for b y -> expand_sub F a b = Ok w -> stands_for w (x - y).
  Proof.
    intros (f & Hf & <-) (g & Hg & <-) H. exact (at_intro _ _ (E4_sub HF _ _ _ _ _ H Hf Hg)).
  Qed.

  Lemma at_expands w P : expands I F w P -> exists y, P t y /\ stands_for w y.
  Proof. intros (f & Hf & HP). exists (f t). auto using at_intro. Qed.

  Lemma at_bin o a b x y w : stands_for a x -> stands_for b y -> expand_bin F o a b = Ok w ->
    exists z, bin o x y z /\ stands_for w z.
  Proof.
    intros (f & Hf & <-) (g & Hg & <-) H. exact (at_expands _ _ (E4_bin HF _ _ _ _ _ _ H Hf Hg)).
  Qed.

  Lemma at_div a b x y w :
    stands_for a x -> stands_for b y -> expand_div F a b = Ok w -> y <> 0 /\ stands_for w (x / y).
  Proof.
    intros Hx Hy H. now destruct (at_bin Div _ _ _ _ _ Hx Hy H) as (z & [Hnonzero ->] & Hw).
  Qed.

  Lemma at_call g a x w :
    stands_for a x -> expand_call F g a = Ok w -> exists y, call g x y /\ stands_for w y.
  Proof. intros (f & Hf & <-) H. exact (at_expands _ _ (E5_call HF _ _ _ _ H Hf)). Qed.

  Lemma at_positive_power n a x w :
    stands_for a x -> positive_power F a n = Ok w -> stands_for w (x ^ Pos.to_nat n).
  Proof. intros (f & Hf & <-) H. exact (at_intro _ _ (E5_positive_power _ _ _ _ H Hf)). Qed.
End Pointwise.
