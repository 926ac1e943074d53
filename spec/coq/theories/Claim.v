(** The error at a point (V3), the bound that it has to keep, and exceptions (P7). *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Statement Program Statement2 Checked Trace Trace2 Real.
From Pappus Require Import Placement Point Units.

Definition error_at (q : problem2) (x : real) : outcome :=
  with_value (evaluate_at (program_f q) x) (fun f =>
  with_value (evaluate_at (program_p q) x) (fun p =>
  in_units (measured_in q) (sub p f) (Ok f) x)).

Record goal := { question : problem2; lowest : real; highest : real }.

Definition keep (g : goal) (error : checked real) : checked unit :=
  let? e := error in
  ensure (at_most (lowest g) e && at_most e (highest g)) "the error exceeds the bound".

Definition centre_of (pc : piece) : real := recorded (piece_centre pc) (piece_bits pc).

Definition is_value (o : outcome) : bool := match o with Value _ => true | _ => false end.
Definition is_no_value (o : outcome) : bool := match o with NoValue => true | _ => false end.

(** P7 at the centre. Code that fails is never excused. *)
Definition verify_centre (g : goal) (pc : piece2) : checked unit :=
  let q := question g in
  let error := error_at q (exact_if (centre_of pc) (piece_fractions pc)) in
  if piece_excepted pc then
    let runs :=
      if input_format q then is_value (evaluate_at (program_p q) (centre_of pc)) else true in
    ensure (runs && is_no_value error) "an exception is not shown to be undefined"
  else keep g (certain error).

(** P7 at any point. An excepted centre has been checked already. *)
Definition verify_point (g : goal) (pc : piece2) (x : real) : checked unit :=
  if piece_excepted pc && is_zero (sub x (centre_of pc)) then Ok tt
  else keep g (certain (error_at (question g) (exact_if x (piece_fractions pc)))).

(** * T4: how far a piece reaches. A missing [x] is infinite. *)

Definition reaches_down (pc : piece2) (x : option real) : bool :=
  is_far pc && (numerator (piece_centre pc) <? 0)%Z ||
  match x with Some x => at_most (recorded (piece_start pc) (bits x)) x | None => false end.

Definition reaches_up (pc : piece2) (x : option real) : bool :=
  is_far pc && (0 <? numerator (piece_centre pc))%Z ||
  match x with Some x => at_most x (recorded (piece_end pc) (bits x)) | None => false end.

Definition below (u v : real) : bool := is_positive (sub v u).
