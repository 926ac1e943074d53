(** Extracts [replay] and [theorem_lines] to OCaml. All that this file says is trusted. *)

From Coq Require Import ZArith Extraction.
(* Coq's own directives: booleans, lists and pairs; bytes as [char]; integers as Zarith's. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlString ExtrOcamlZBigInt.
From Pappus Require Statement2 Decode Replay.

(* Ours. Without them these three work one bit at a time. *)
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Constant Z.log2 =>
  "(fun n -> Big_int_Z.(if sign_big_int n <= 0 then zero_big_int
                        else big_int_of_int (Zarith_z.log2 n)))".
Extract Constant Z.sqrt =>
  "(fun n -> Big_int_Z.(if sign_big_int n <= 0 then zero_big_int else sqrt_big_int n))".

Extraction "verified.ml" Replay.replay Decode.header Statement2.theorem_lines.
