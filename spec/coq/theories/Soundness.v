(** The theorem. Statement.v, Program.v and Statement2.v say what [theorem_holds] means, and how a
    theorem is printed. *)

From Coq Require Import Strings.Byte ZArith.
From Pappus Require Import Statement2 Checked Replay VerifyProof Verify2Proof.

Theorem replay_sound :
  forall (bytes : list byte) (t : theorem), replay bytes = Ok t -> theorem_holds t.
Proof.
  unfold replay; intros bytes t H.
  step H as [version body] _.
  destruct (version =? 1)%Z; step H as decoded _; step H as work_left _; step H as s Hs;
    injection H as <-.
  - exact (verify_sound decoded s Hs).
  - exact (verify2_sound decoded s Hs).
Qed.
