(** From bytes to a theorem. *)

From Coq Require Import Strings.Byte ZArith.
From Pappus Require Import Statement2 Checked Decode Decode2 Work Work2 Verify Verify2.

Definition replay (bytes : list byte) : checked theorem :=
  let? (version, body) := header bytes in
  if (version =? 1)%Z then
    let? t := decode read_trace body in
    let? _ := affordable t (file_size bytes) in
    let? s := verify t in
    Ok (Format1 s)
  else
    let? t := decode read_trace2 body in
    let? _ := affordable2 t (file_size bytes) in
    let? s := verify2 t in
    Ok (Format2 s).
