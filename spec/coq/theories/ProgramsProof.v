(** Induction over a program, and that it has at most one value. *)

From Coq Require Import Reals List Lra.
From Pappus Require Import Statement Meaning Program Programs.
Local Open Scope R_scope.

Lemma recall_related {V W} (related : V -> W -> Prop) missing missing' named named' back :
  related missing missing' -> Forall2 related named named' ->
  related (recall missing named back) (recall missing' named' back).
Proof.
  intros Hmissing Hnamed; unfold recall; generalize (N.to_nat back).
  induction Hnamed; intros [|k]; cbn; auto.
Qed.

Lemma run_related {V W} (related : V -> W -> Prop) rule keep rule' keep' P :
  (forall named named' w, Forall2 related named named' ->
    related (rule named w) (rule' named' w)) ->
  (forall v v', related v v' -> related (keep v) (keep' v')) ->
  related (run rule keep P) (run rule' keep' P).
Proof.
  intros Hrule Hkeep; apply Hrule.
  generalize (Forall2_nil related); generalize (@nil V) (@nil W).
  induction (definitions P); cbn; auto.
Qed.

(** What holds of each formula, given that it holds of the named values, holds of the program. *)
Theorem run_sound {V} (fits : V -> (R -> Prop) -> Prop) rule keep x P :
  (forall named values w, Forall2 fits named values -> fits (rule named w) (means values x w)) ->
  (forall v value, fits v value -> fits (keep v) value) ->
  fits (run rule keep P) (computes P x).
Proof. apply (run_related fits rule keep (fun values => means values x) (fun value => value)). Qed.

Definition agree (value value' : R -> Prop) : Prop := forall y z, value y -> value' z -> y = z.

Lemma means_unique x named named' w :
  Forall2 agree named named' -> agree (means named x w) (means named' x w).
Proof.
  intros Hnamed.
  induction w as [| | | u IH | o u IHu v IHv | g u IH | u IH | u IH | back
                  | a IHa b IHb u IHu v IHv | | F u IH]; intros y z; cbn [means]; try congruence.
  - intros (a & Ha & ->) (b & Hb & ->); now rewrite (IH a b).
  - intros (a & b & Ha & Hb & Hy) (c & d & Hc & Hd & Hz).
    rewrite (IHu a c), (IHv b d) in Hy by assumption.
    exact (bin_unique _ _ _ _ _ Hy Hz).
  - intros (a & Ha & Hy) (b & Hb & Hz).
    rewrite (IH a b) in Hy by assumption.
    exact (call_unique _ _ _ _ Hy Hz).
  - intros (a & Ha & ->) (b & Hb & ->); now rewrite (IH a b).
  - intros (a & Ha & ->) (b & Hb & ->); now rewrite (IH a b).
  - now apply (recall_related agree).
  - intros (c & d & Hc & Hd & Hy) (c' & d' & Hc' & Hd' & Hz).
    rewrite (IHa c c'), (IHb d d') in Hy by assumption.
    destruct Hy as [[]|[]], Hz as [[]|[]]; auto; lra.
  - easy.
  - intros (a & Ha & -> & _) (b & Hb & -> & _); now rewrite (IH a b).
Qed.

Theorem computes_unique P x y z : computes P x y -> computes P x z -> y = z.
Proof.
  apply (run_sound agree (fun named => means named x) (fun value => value)); [|trivial].
  intros; now apply means_unique.
Qed.
