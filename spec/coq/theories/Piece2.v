(** One piece of format 2, by its method (rules P). *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Program Statement2 Checked Trace Trace2 Real Placement Deviation.
From Pappus Require Import Enclosure Units Claim Floats.

(** P6, where x is real. *)
Definition verify_reals (g : goal) (pc : piece2) : checked unit :=
  let? f_range := enclose (question g) pc in
  let x := hull (recorded (piece_start pc) (piece_bits pc))
                (recorded (piece_end pc) (piece_bits pc)) in
  let in_unit u :=
    converted (measured_in (question g)) (piece_divided pc) (is_joint pc) u f_range x in
  let? _ := keep g (in_unit (least_error pc)) in
  keep g (in_unit (most_error pc)).

Definition has_centre_apart (pc : piece2) : bool :=
  piece_limit pc || piece_excepted pc ||
  match piece_method pc with AtPoint => true | _ => false end.

Definition verify_method (g : goal) (pc : piece2) : checked unit :=
  match piece_method pc, input_format (question g) with
  | AtPoint, _ => ensure (is_one_point pc) "a piece does not fit its method"
  | Run, Some F => verify_run g F pc
  | Run, None => Refused "a piece does not fit its method"
  | _, Some F => verify_cells g F pc
  | _, None => verify_reals g pc
  end.

Definition verify_piece2 (g : goal) (pc : piece2) : checked unit :=
  let? _ := if has_centre_apart pc then verify_centre g pc else Ok tt in
  verify_method g pc.
