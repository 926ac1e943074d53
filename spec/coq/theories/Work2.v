(** The limits on time and memory of format 2 (spec/format2.md, "Work"). Soundness does not rest on
    this file. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Program Programs Statement2 Checked Trace Trace2 Work.
Import ListNotations.
Local Open Scope Z_scope.

Section Evaluation.
Variables (terms bits : Z) (slow : bool).

(** A node that is counted as the outermost one of [like] is in format 1. *)
Definition counted_as (like : expr) := node terms bits like.

Definition branching (a b u v : measures) : measures :=
  {| series_length := terms;
     cost := cost a + cost b + cost u + cost v + terms * terms + 64;
     held := Z.max (held a) (series_length a + held b) + 3 * terms + held u + held v |}.

(** [named] holds the lengths of the definitions. *)
Fixpoint measure2 (named : list Z) (w : formula) : measures :=
  let operand := measure2 named in
  match w with
  | Literal hexadecimal digits point exponent =>
      Work.measure terms bits slow (Lit hexadecimal digits point exponent)
  | TheX => Work.measure terms bits slow X
  | ThePi => Work.measure terms bits slow Pi
  | Named back => {| series_length := recall 1 named back; cost := 64; held := 0 |}
  | Undefined => counted_as (Neg X) lacking lacking
  | Negation u | Round _ u => counted_as (Neg X) (operand u) lacking
  | Apply g u => counted_as (Call g X) (operand u) lacking
  | Sinpi u | Cospi u => counted_as (Call Sin X) (operand u) lacking
  | Binary o u v => counted_as (Bin o X X) (operand u) (operand v)
  | Branch a b u v => branching (operand a) (operand b) (operand u) (operand v)
  end.

Definition measure_program (P : program) : measures :=
  let define '(named, total, most, kept) definition :=
    let value := measure2 named (snd definition) in
    let m := counted_as (Neg X) value lacking in
    (series_length m :: named, total + cost m, Z.max most (held m), kept + series_length value) in
  let '(named, total, most, kept) := fold_left define (definitions P) ([], 0, 0, 0) in
  let m := measure2 named (result P) in
  {| series_length := series_length m; cost := total + cost m;
     held := kept + Z.max most (held m) |}.

Definition charge2 (extra : Z) (allowed : checked Z) (P : program) : checked Z :=
  pay bits slow extra allowed (measure_program P).

End Evaluation.

Fixpoint node_count (w : formula) : Z :=
  match w with
  | Literal _ _ _ _ | TheX | ThePi | Named _ | Undefined => 1
  | Negation u | Apply _ u | Sinpi u | Cospi u | Round _ u => 1 + node_count u
  | Binary _ u v => 1 + node_count u + node_count v
  | Branch a b u v => 1 + node_count a + node_count b + node_count u + node_count v
  end.

Definition step_count (P : program) : Z :=
  fold_left (fun n d => n + 1 + node_count (snd d)) (definitions P) (node_count (result P)).

Definition charge_piece2 (q : problem2) (allowed : checked Z) (pc : piece2) : checked Z :=
  let slow := piece_fractions pc || piece_limit pc || piece_root pc || is_far pc in
  let expanding (claimed : taylor) :=
    charge2 (Z.of_nat (taylor_terms claimed)) (piece_bits pc) slow in
  let of_p := piece_approximation pc in
  let of_f := if is_joint pc then of_p else piece_function pc in
  let k := recorded_count pc in
  let runs :=
    match piece_method pc, piece_cells pc with
    | Run, first :: (_ :: _) as later => Z.abs (last later first - first)
    | _, ranks => fold_left (fun n _ => n + if slow then 1 else 64) ranks 0
    end in
  let allowed := expanding of_f (k * k) allowed (program_f q) in
  let allowed :=
    expanding of_p (4 * runs * (step_count (program_p q) + 16)) allowed (program_p q) in
  match measured_in q with Weighted w => expanding of_p 0 allowed w | _ => allowed end.

Definition finite_ends (q : problem2) : list formula :=
  let finite (w : option formula) := match w with Some w => [w] | None => [] end in
  flat_map (fun i => finite (fst i) ++ finite (snd i)) (intervals q).

Definition charge_witness2 (q : problem2) (w : witness2) : checked Z -> checked Z :=
  let stated := match point_error w with Some (from, to) => [from; to] | None => [] end in
  fold_left (charge2 1 (point_bits w) (point_fractions w) 0)
            (programs_of q ++ map just (point_at w :: finite_ends q ++ stated)).

Definition bound2_constants (claim : bound2) : list formula :=
  match claim with Within high => [high] | Between low high => [low; high] end.

Definition affordable2 (t : trace2) (file_bytes : Z) : checked Z :=
  let q := trace2_problem t in
  let allowed := Z.min (Z.shiftl 1 34 + Z.shiftl file_bytes 20) (Z.shiftl 1 38) in
  let stating constants :=
    fold_left (charge2 1 (trace2_bits t) false 0) (map just (finite_ends q ++ constants))
              (Ok allowed) in
  let covering := fold_left (fun allowed pieces => fold_left (charge_piece2 q) pieces allowed) in
  match trace2_evidence t with
  | Covers claim covers => covering covers (stating (bound2_constants claim))
  | Counterexample2 claim w => charge_witness2 q w (stating (bound2_constants claim))
  | Enclosure2 least high w covers => covering covers (charge_witness2 q w (stating [least; high]))
  end.
