(** Refuses a trace that asks for too much time or memory, before any arithmetic is done
    (spec/format.md, "Work"). Soundness does not rest on this file. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Checked Trace.
Import ListNotations.
Local Open Scope Z_scope.

(** How many terms an expression's series can have, about how many operations they take, and how
    many terms are held at one time. *)
Record measures := { series_length : Z; cost : Z; held : Z }.

Section Evaluation.
Variables (terms bits : Z) (slow : bool).

Definition lacking := {| series_length := 1; cost := 0; held := 0 |}.

Definition node (w : expr) (first second : measures) : measures :=
  let i := series_length first in
  let j := series_length second in
  let dense := if 2 <? i + j then terms else 1 in
  let (size, own) :=
    match w with
    | Neg _ | Bin (Add | Sub) _ _ => (Z.max i j, Z.max i j)
    | Bin Mul _ _ => (i + j - 1, i * j)
    | Bin Div _ _ => (dense, dense * j)
    | Call (Erf | Erfc) _ => (dense, 8 * (dense * dense + 32 * bits))
    | _ => (dense, 8 * (dense * dense + bits))
    end in
  {| series_length := Z.min size terms;
     cost := cost first + cost second + own + 64;
     held := Z.max (held first) (i + held second) |}.

Fixpoint measure (w : expr) : measures :=
  match w with
  | X => {| series_length := if slow then 3 else 2; cost := 64; held := 0 |}
  | Lit _ _ _ _ => {| series_length := 1; cost := 64; held := 0 |}
  | Pi => node w lacking lacking
  | Neg u | Call _ u => node w (measure u) lacking
  | Bin _ u v => node w (measure u) (measure v)
  end.

(** What is left of the work that is [allowed], after an evaluation and [extra] operations. *)
Definition pay (extra : Z) (allowed : checked Z) (m : measures) : checked Z :=
  let? before := allowed in
  let words := bits / 64 + (if slow then 64 else 8) in
  let after := before - (cost m + extra) * words * words in
  check held m * words <=? 4194304 else "limit: memory" in
  check 0 <=? after else "limit: work" in
  Ok after.

Definition charge (extra : Z) (allowed : checked Z) (w : expr) : checked Z :=
  pay extra allowed (measure w).

End Evaluation.

Definition charge_points (bits : Z) (slow : bool) (all : list expr) (allowed : checked Z) :=
  fold_left (charge 1 bits slow 0) all allowed.

Definition charge_witness (q : problem) (w : witness) : checked Z -> checked Z :=
  charge_points (witness_bits w) (witness_fractions w)
    [the_f q; the_p q; the_a q; the_b q; witness_point w; witness_from w; witness_to w].

(** The coefficients of F, P and h together. *)
Definition recorded_count (p : piece) : Z :=
  let count (recorded : polynomial) := Z.of_nat (length (snd recorded)) in
  count (taylor_polynomial (piece_function p)) +
  count (taylor_polynomial (piece_approximation p)) + count (piece_error p).

Definition charge_piece (q : problem) (allowed : checked Z) (p : piece) : checked Z :=
  let k := recorded_count p in
  let slow := piece_fractions p || piece_limit p || piece_root p in
  let expanding (recorded : taylor) :=
    charge (Z.of_nat (taylor_terms recorded)) (piece_bits p) slow in
  expanding (piece_approximation p) 0 (expanding (piece_function p) (k * k) allowed (the_f q))
    (the_p q).

Definition bound_constants (claim : bound) : list expr :=
  match claim with Magnitude high => [high] | Range low high => [low; high] end.

Definition affordable (t : trace) (file_bytes : Z) : checked Z :=
  let q := trace_problem t in
  let allowed := Z.min (Z.shiftl 1 34 + Z.shiftl file_bytes 18) (Z.shiftl 1 37) in
  let stating constants :=
    charge_points (trace_bits t) false (constants ++ [the_a q; the_b q]) (Ok allowed) in
  match trace_evidence t with
  | Cover claim pieces => fold_left (charge_piece q) pieces (stating (bound_constants claim))
  | Counterexample claim w => charge_witness q w (stating (bound_constants claim))
  | Enclosure least high w pieces =>
      fold_left (charge_piece q) pieces (charge_witness q w (stating [least; high]))
  end.
