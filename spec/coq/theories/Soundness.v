(** The theorem. Statement.v says what [holds] means, and how the statement is printed. *)

From Coq Require Import Strings.Byte.
From Pappus Require Import Statement Checked Replay VerifyProof.

Theorem replay_sound : forall (bytes : list byte) (s : statement), replay bytes = Ok s -> holds s.
Proof.
  unfold replay; intros bytes s H.
  step H as [version body] _.
  passed H as _.
  step H as t _.
  step H as work_left _.
  exact (verify_sound t s H).
Qed.
