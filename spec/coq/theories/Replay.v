(** From bytes to a statement. *)

From Coq Require Import Strings.Byte ZArith.
From Pappus Require Import Statement Checked Decode Work Verify.

Definition replay (bytes : list byte) : checked statement :=
  let? (version, body) := header bytes in
  check (version =? 1)%Z else "unknown format version" in
  let? t := decode read_trace body in
  let? _ := affordable t (file_size bytes) in
  verify t.
