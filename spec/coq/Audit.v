(** What `make audit` prints. *)

From Coq Require Import Strings.Byte.
From Pappus Require Import Statement2 Checked Replay Soundness.

Check replay_sound.
Print Assumptions replay_sound.
