(** Rule E1, and what the expansion of a whole expression shows. *)

From Coq Require Import ZArith Reals List Lra Lia.
From Pappus Require Import Statement Checked Real RealProof Tower.
From Pappus Require Import Term TermProof Series Expansion.
From Pappus Require Export Segment SeriesProof TaylorProof OperationProof.
Local Open Scope R_scope.

(** The frame holds t and the variable [x]. *)
Definition frames (I : segment) (F : frame) (x : R -> R) : Prop :=
  describes I (frame_t F) (fun t => t) /\ represents I F (frame_x F) x.

Definition variable_at (how : mode) (c r t : R) : R :=
  let step := if root_mode how then t * t else t in if far_mode how then c / step else c + r * step.

Theorem E1_frame I centre slope span n how c r :
  contains centre c -> contains slope r -> (forall t, on I t -> contains span t) ->
  (far_mode how = true -> limit_mode how = true) ->
  frames I (frame_with centre slope span n how) (variable_at how c r).
Proof.
  intros Hc Hr Hspan Hfar. unfold frame_with, variable_at. set (t_series := cut _ _ _).
  assert (Ht : describes I t_series (fun t => t)).
  { apply (describes_cut _ _ _ _ _ (tower_variable _)); [|reflexivity].
    split; [split; [apply int_contains | now split]|].
    destruct (pred n); [apply covers_0|]. split; [apply holds_fixed, int_contains | now red]. }
  assert (Hstep : describes I (if root_mode how then series_square t_series else t_series)
                              (fun t => if root_mode how then t * t else t)).
  { destruct root_mode; [now apply (S1_square _ (fun t => t)) | assumption]. }
  split; [assumption|]. destruct (far_mode how).
  - exists (fun _ => c). split; [now apply describes_constant_like|].
    intros t [_ Hnonzero]. specialize (Hnonzero (Hfar eq_refl)).
    split; [now apply pow_nonzero | destruct root_mode; simpl; now field].
  - apply ratio_of_series. eapply describes_ext.
    + apply S1_add; [apply S1_mul; [exact Hstep|] |]; apply describes_constant_like; eassumption.
    + intros. cbv beta. ring.
Qed.

Definition centre_only : segment := {| holds_0 := conj (Rle_refl 0) (Rle_refl 0) |}.

Lemma E1_point_frame a x : contains a x -> frames centre_only (point_frame a) (fun _ => x).
Proof.
  intros Ha. split; [|now apply ratio_of_series, describes_constant, holds_fixed].
  apply (describes_ext _ (fun _ => 0)); [apply describes_constant, holds_fixed, int_contains|].
  unfold on. simpl. intros. lra.
Qed.

Lemma literal_real_contains hexadecimal digits point exponent precision :
  contains (literal_real hexadecimal digits point exponent precision)
           (literal hexadecimal digits point exponent).
Proof. destruct hexadecimal; now apply scientific_contains. Qed.

Theorem expand_sound I F x e : frames I F x ->
  forall w, expand F e = Ok w -> expands I F w (fun t => value e (x t)).
Proof.
  intros [Ht Hx]. induction e as [| | |u IHu|o u IHu v IHv|g u IHu]; intros w H; cbn [expand] in H.
  - now apply (expands_intro _ _ _ (E1_constant _ _ _ H (literal_real_contains _ _ _ _ _))).
  - injection H as <-. now apply (expands_intro _ _ x).
  - now apply (expands_intro _ _ _ (E1_pi _ H)).
  - step H as a (f & Hf & Hu)%IHu.
    apply (expands_intro _ _ _ (E4_neg _ _ _ H Hf)). simpl. eauto.
  - step H as a (f & Hf & Hu)%IHu. step H as b (g & Hg & Hv)%IHv.
    step H as c Hc. apply limited_same in H as <-.
    destruct (E4_bin Ht _ _ _ _ _ _ Hc Hf Hg) as (h & Hh & Hbin).
    apply (expands_intro _ _ _ Hh). intros t Hregular. exists (f t), (g t). auto.
  - step H as a (f & Hf & Hu)%IHu.
    destruct (E5_call Ht _ _ _ _ H Hf) as (h & Hh & Hcall).
    apply (expands_intro _ _ _ Hh). intros t Hregular. exists (f t). auto.
Qed.

Lemma expands_finite I F w s P : finite w = Ok s -> expands I F w P ->
  exists u, describes I s u /\ forall t, on I t -> (frame_limit F = true -> t <> 0) -> P t (u t).
Proof.
  intros H (f & Hf & HP). destruct (represents_finite _ _ _ H Hf) as (u & Hu & E).
  exists u. split; [assumption|]. intros t Ht Hlimit. rewrite E; [apply HP|]; now split.
Qed.

Theorem expand_finite_sound I centre slope span n limit root c r e s :
  contains centre c -> contains slope r -> (forall t, on I t -> contains span t) ->
  expand_finite (new_frame centre slope span n limit root) e = Ok s ->
  exists u, describes I s u /\ forall t, on I t -> (limit = true -> t <> 0) ->
    value e (c + r * (if root then t * t else t)) (u t).
Proof.
  intros Hc Hr Hspan H. step H as w Hw.
  pose proof (HF := E1_frame I _ _ _ n (format_1_mode limit root) _ _ Hc Hr Hspan
                            ltac:(discriminate)).
  exact (expands_finite _ _ _ _ _ H (expand_sound _ _ _ _ HF _ Hw)).
Qed.

Theorem evaluate_sound e a b x :
  contains a x -> evaluate e a = Ok b -> exists y, value e x y /\ contains b y.
Proof.
  intros HF%E1_point_frame H. step H as s Hs. injection H as <-. step Hs as w Hw.
  destruct (expands_finite _ _ _ _ _ Hs (expand_sound _ _ _ _ HF _ Hw)) as (u & Hu & Hvalue).
  exists (u 0). split; [now apply Hvalue | exact (holds_centre _ _ (describes_leading _ _ Hu))].
Qed.
