(** Rules E5 and E6 for calls: tightening first, and the other formulas of a root piece. *)

From Coq Require Import ZArith Reals.
From Pappus Require Import Statement Checked Segment Formulas.
From Pappus Require Import Series SeriesProof CallProof Expansion TaylorProof.
Local Open Scope R_scope.

Section Roots.
  Variables (I : segment) (F : frame).
  Hypothesis HF : describes I (frame_t F) (fun t => t).

  Lemma E5_tightened_call g s w u : series_call g (tightened F s) = Ok w -> describes I s u ->
    describes_image I w (call g) u.
  Proof. intros H Hu. exact (S4_call _ _ _ _ H (E3_tightened _ _ _ _ HF Hu)). Qed.

  Theorem E6_sqrt fuel : forall s w u,
    root_sqrt F fuel s = Ok w -> describes I s u -> describes_image I w (call Sqrt) u.
  Proof.
    induction fuel as [|fuel IH]; intros s w u H Hu; cbn [root_sqrt] in H;
      [|destruct vanishes]; try exact (E5_tightened_call Sqrt _ _ _ H Hu).
    apply (E3_tightened _ _ _ _ HF) in Hu.
    step H as once (u1 & Hu1 & E1)%(E2_over_t _ _ _ _ Hu).
    step H as twice (u2 & Hu2 & E2)%(E2_over_t _ _ _ _ Hu1).
    step H as root Hroot. injection H as <-. destruct (IH _ _ _ Hroot Hu2) as (f & Hf & Hsqrt).
    apply (image_intro _ _ _ _ (S1_mul _ _ _ _ Hf (E5_abs _ _ (E3_tightened _ _ _ _ HF HF)))).
    intros t Ht. rewrite E1, E2 by assumption. apply sqrt_by_factor. auto.
  Qed.

  Theorem E6_half_angle g divisor (relation : R -> R -> Prop) s w u :
    by_half_angle F g divisor s = Ok w -> describes I s u ->
    (forall x root half,
       call Sqrt ((x + -1) / IZR divisor) root -> call g root half -> relation x (half * 2)) ->
    describes_image I w relation u.
  Proof.
    intros H Hu%(E3_tightened _ _ _ _ HF)%(S1_plus_int _ _ (-1)) Hformula.
    step H as radicand Hradicand. step H as root Hroot. step H as half Hhalf. injection H as <-.
    destruct (E6_sqrt _ _ _ _ Hroot (S1_over_int _ _ _ _ Hradicand Hu)) as (f & Hf & Hsqrt).
    destruct (E5_tightened_call _ _ _ _ Hhalf Hf) as (h & Hh & Hcall).
    apply (image_intro _ _ _ _ (S1_mul _ _ _ _ Hh (describes_int half 2))).
    intros t Ht. apply (Hformula _ (f t)); auto.
  Qed.

  Theorem E6_call g s w u :
    frame_call F g s = Ok w -> describes I s u -> describes_image I w (call g) u.
  Proof.
    intros H Hu. unfold frame_call in H.
    destruct (frame_root F); [destruct g|]; try exact (E5_tightened_call _ _ _ _ H Hu).
    - exact (E6_sqrt _ _ _ _ H Hu).
    - exact (E6_half_angle _ _ _ _ _ _ H Hu acos_by_half_angle).
    - exact (E6_half_angle _ _ _ _ _ _ H Hu acosh_by_half_angle).
  Qed.
End Roots.
