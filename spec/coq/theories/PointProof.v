(** Rules V1 and V2: a value is enclosed, and after a certain failure there is none. *)

From Coq Require Import ZArith Reals List Bool Lra.
From Pappus Require Import Statement Meaning Program Programs ProgramsProof Checked.
From Pappus Require Import Real RealProof ElementaryProof Expansion ExpansionProof.
From Pappus Require Import Ieee IeeeProof ProgramExpansion ProgramExpansionProof Point.
Local Open Scope R_scope.

Definition tells (o : outcome) (value : R -> Prop) : Prop :=
  match o with
  | Value u => exists y, value y /\ contains u y
  | NoValue => forall y, ~ value y
  | Unknown _ => True
  end.

Lemma tells_iff o (value value' : R -> Prop) :
  tells o value -> (forall y, value y <-> value' y) -> tells o value'.
Proof. destruct o; cbn; firstorder. Qed.

Lemma tells_attempt u (value : R -> Prop) :
  (forall v, u = Ok v -> exists y, value y /\ contains v y) -> tells (attempt u) value.
Proof. destruct u; cbn; auto. Qed.

Lemma tells_certain o value u :
  tells o value -> certain o = Ok u -> exists y, value y /\ contains u y.
Proof. destruct o; [now intros H [= <-] | discriminate..]. Qed.

(** A step that needs an operand's value, of which there is at most one. *)
Lemma tells_with_value o next (operand value : R -> Prop) (given : R -> R -> Prop) :
  tells o operand -> agree operand operand ->
  (forall y, value y <-> exists a, operand a /\ given a y) ->
  (forall u a, operand a -> contains u a -> tells (next u) (given a)) ->
  tells (with_value o next) value.
Proof.
  intros Ho Hunique Hvalue Hnext; destruct o as [u | | reason]; cbn in *; [| |exact I].
  - destruct Ho as (a & Ha & Hu); apply (tells_iff _ _ _ (Hnext u a Ha Hu)).
    intros y; rewrite Hvalue; split; [eauto|].
    intros (b & Hb & Hy); now rewrite (Hunique a b).
  - intros y (a & Ha & _)%Hvalue; exact (Ho a Ha).
Qed.

Lemma tells_limited o value : tells o value -> tells (limited o) value.
Proof. destruct o; cbn [limited with_value]; [now destruct moderate | trivial..]. Qed.

Lemma is_negative_sound u x : contains u x -> is_negative u = true -> x < 0.
Proof. intros Hu%neg_contains H; apply (is_positive_sound _ _ Hu) in H; lra. Qed.

(** * One operation *)

Theorem binary_at_sound o u v a b :
  contains u a -> contains v b -> tells (binary_at o u v) (bin o a b).
Proof.
  intros Hu Hv; destruct o; cbn [binary_at bin].
  1-3: eexists; split; [reflexivity | auto with contains].
  - destruct (is_zero v) eqn:Hzero.
    + intros y [Hnonzero _]; eauto using is_zero_sound.
    + apply tells_attempt; intros w []%(div_contains _ _ _ _ _ Hu Hv); now exists (a / b).
  - destruct (is_zero u && is_negative v) eqn:Hpole.
    + apply andb_prop in Hpole as [->%(is_zero_sound _ _ Hu) Hb%(is_negative_sound _ _ Hv)].
      intros y [Hy | [Hy | [Hy _]]]; lra.
    + apply tells_attempt; intros w H; eapply pow_at_contains; eassumption.
Qed.

Theorem round_at_sound F u a :
  contains u a -> tells (round_at F u) (ieee (significand_bits F) (overflow_at F) a).
Proof.
  intros Hu; unfold round_at; destruct (round_to F u) as [v|] eqn:Hround.
  - eapply round_to_contains; eassumption.
  - destruct (surely_overflows F u) eqn:Hoverflows; [|exact I].
    intros y; eapply surely_overflows_sound; eassumption.
Qed.

Theorem apply_at_sound g u a : contains u a -> tells (apply_at g u) (call g a).
Proof.
  intros Hu.
  assert (Hseries : tells (attempt (call_at g u)) (call g a)).
  { apply tells_attempt; intros v; now apply call_at_contains. }
  destruct g; cbn [apply_at]; try match goal with |- tells (attempt _) _ => exact Hseries end.
  - destruct (is_negative u) eqn:Hnegative.
    + apply (is_negative_sound _ _ Hu) in Hnegative; intros y [Hdomain _]; lra.
    + apply tells_attempt; intros v []%(sqrt_range_encloses _ _ _ Hu); now exists (sqrt a).
  - destruct (is_zero _) eqn:Hone; [|exact Hseries].
    apply (is_zero_sound _ (a - 1)) in Hone; [|auto with contains].
    exists 0; split; [|apply int_contains].
    replace a with 1 by lra; cbn; rewrite acos_1; lra.
  - destruct (at_most _ u); [|exact Hseries].
    destruct (call_at Tanh (neg u)) as [v|] eqn:Hmirrored; [|exact I].
    apply (call_at_contains _ _ _ _ (neg_contains _ _ Hu)) in Hmirrored as (y & -> & Hv).
    exists (- tanh (- a)); split; [|now apply neg_contains].
    cbn; unfold tanh, sinh, cosh; rewrite Ropp_involutive.
    pose proof (exp_pos a); pose proof (exp_pos (- a)); field; lra.
  - eexists; split; [reflexivity | now apply abs_contains].
  - destruct (surely_overflows _ u) eqn:Hoverflows; [|exact Hseries].
    intros y; eapply (surely_overflows_sound Binary64); eassumption.
  - destruct (surely_overflows _ u) eqn:Hoverflows; [|exact Hseries].
    intros y; eapply (surely_overflows_sound Binary32); eassumption.
Qed.

(** * Programs *)

Section OnePoint.
Variables (at_x : real) (x : R) (named : list outcome) (values : list (R -> Prop)).
Hypothesis at_x_contains : contains at_x x.
Hypothesis named_tell : Forall2 tells named values.
Hypothesis values_unique : Forall2 agree values values.

Let follows (next : step_at) (w : formula) : Prop := tells (next named at_x) (means values x w).

Lemma of_one_sound rule next u (given : R -> R -> Prop) :
  follows next u -> (forall v a, contains v a -> tells (rule v) (given a)) ->
  tells (of_one rule next named at_x) (fun y => exists a, means values x u a /\ given a y).
Proof.
  intros Hu Hrule; apply tells_limited, (tells_with_value _ _ _ _ given Hu);
    [now apply means_unique | reflexivity | auto].
Qed.

Lemma both_sound first second u v rule (given : R -> R -> R -> Prop) :
  follows first u -> follows second v ->
  (forall of_a of_b a b, contains of_a a -> contains of_b b ->
    tells (rule of_a of_b) (given a b)) ->
  tells (with_value (first named at_x) (fun a => with_value (second named at_x) (rule a)))
        (fun y => exists a b, means values x u a /\ means values x v b /\ given a b y).
Proof.
  intros Hu Hv Hrule.
  apply (tells_with_value _ _ _ _ (fun a y => exists b, means values x v b /\ given a b y) Hu).
  - now apply means_unique.
  - intros y; split; [intros (a & b & Ha & H) | intros (a & Ha & b & H)]; eauto.
  - intros of_a a _ Ha; apply (tells_with_value _ _ _ _ (given a) Hv);
      [now apply means_unique | reflexivity | auto].
Qed.

Lemma prepare_sound precision w : follows (prepare precision w) w.
Proof.
  induction w as [| | | u IH | o u IHu v IHv | g u IH | u IH | u IH | back
                  | a IHa b IHb u IHu v IHv | | F u IH]; unfold follows; cbn [prepare means].
  - eexists; split; [reflexivity | apply literal_real_contains].
  - apply tells_limited; now exists x.
  - apply tells_attempt; intros v; apply (evaluate_sound Pi _ _ _ (integer_contains 0 _)).
  - apply (of_one_sound _ _ _ _ IH); intros v a Hv; exists (- a); auto with contains.
  - apply tells_limited, (both_sound _ _ _ _ _ _ IHu IHv), binary_at_sound.
  - apply (of_one_sound _ _ _ _ IH), apply_at_sound.
  - apply (of_one_sound _ _ _ _ IH); intros v a Hv.
    apply tells_attempt; eauto using sinpi_at_contains.
  - apply (of_one_sound _ _ _ _ IH); intros v a Hv.
    apply tells_attempt; eauto using cospi_at_contains.
  - now apply (recall_related tells).
  - apply (both_sound _ _ _ _ _ _ IHa IHb); intros of_c of_d c d Hc Hd; cbv zeta.
    pose proof (sub_contains _ _ _ _ Hc Hd) as Hgap.
    destruct (is_negative _) eqn:Hless; [|destruct (is_nonnegative _) eqn:Hmore; [|exact I]].
    + apply (is_negative_sound _ _ Hgap) in Hless; apply (tells_iff _ _ _ IHu).
      intros y; split; [left; split; [lra | assumption] | intros [[]|[]]; [assumption | lra]].
    + apply (is_nonnegative_sound _ _ Hgap) in Hmore; apply (tells_iff _ _ _ IHv).
      intros y; split; [right; split; [lra | assumption] | intros [[]|[]]; [lra | assumption]].
  - exact I.
  - apply (of_one_sound _ _ _ _ IH), round_at_sound.
Qed.

End OnePoint.

Theorem V1_execute precision P at_x x :
  contains at_x x -> tells (execute (prepare_program precision P) at_x) (computes P x).
Proof.
  intros Hx; unfold execute, computes; cbn [prepare_program named_steps last_step].
  generalize (Forall2_nil tells) (Forall2_nil agree).
  generalize (@nil outcome) (@nil (R -> Prop)).
  induction (definitions P) as [|definition later IH]; intros named values Hnamed Hunique.
  - now apply prepare_sound.
  - apply IH; constructor; auto using prepare_sound, means_unique.
Qed.

Theorem V1_evaluate P at_x x : contains at_x x -> tells (evaluate_at P at_x) (computes P x).
Proof. apply V1_execute. Qed.
