(** The floats of a piece: bounding them cell by cell, or running each one (rules F2 and F3). *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Program Statement2 Checked Trace Trace2 Real Ieee Expansion.
From Pappus Require Import ProgramExpansion Polynomial Placement Deviation Enclosure.
From Pappus Require Import Point Units Cell Claim.
Import ListNotations.
Local Open Scope Z_scope.

(** The floats of a piece run from the first of these ranks to just before the second. *)
Definition first_rank (pc : piece2) : Z := hd 0 (piece_cells pc).
Definition end_rank (pc : piece2) : Z := last (piece_cells pc) 0.

Section OnePiece.
Variables (g : goal) (F : float_format) (pc : piece2).

(** * F2. Cells *)

Definition verify_cell (f_range : checked real) (rank next : Z) : checked unit :=
  let first := float_of F rank (piece_bits pc) in
  if next - rank =? 1 then verify_point g pc first
  else keep g (cell_error F (measured_in (question g)) (piece_divided pc) (program_p (question g))
                          (hull first (float_of F (next - 1) (piece_bits pc)))
                          (hull (least_error pc) (most_error pc)) f_range).

Fixpoint each_cell (f_range : checked real) (ranks : list Z) : checked unit :=
  match ranks with
  | rank :: (next :: _) as later =>
      match verify_cell f_range rank next with
      | Ok _ => each_cell f_range later
      | refused => refused
      end
  | _ => Ok tt
  end.

Definition verify_cells : checked unit :=
  let? f_range := enclose (question g) pc in
  each_cell f_range (piece_cells pc).

(** * F3. Running *)

Fixpoint each_rank (verify_one : Z -> checked unit) (first : Z) (count : positive) : checked unit :=
  let halves first half :=
    let? _ := each_rank verify_one first half in each_rank verify_one (first + Zpos half) half in
  match count with
  | xH => verify_one first
  | xO half => halves first half
  | xI half => let? _ := verify_one first in halves (first + 1) half
  end.

Fixpoint horner (p : poly) (t : real) : real :=
  match p with
  | [] => int t 0
  | [a] => a
  | a :: rest => add (mul (horner rest t) t) a
  end.

Definition run_one (code : prepared) (spot : placement) (model : poly * real) (rank : Z)
    : checked unit :=
  let x := float_of F rank (piece_bits pc) in
  let? p := certain (execute code x) in
  let? t := div (sub x (x_centre spot)) (x_slope spot) in
  let f := add (horner (fst model) t) (snd model) in
  keep g (certain (in_units (measured_in (question g)) (sub p f) (Ok f) x)).

Definition verify_run : checked unit :=
  check negb (piece_limit pc || piece_root pc) else "a piece does not fit its method" in
  let? spot := place (piece_start pc) (piece_end pc) (piece_centre pc) false (piece_bits pc) in
  let? f := expand_program (piece_frame pc spot (piece_function pc)) (program_f (question g)) in
  let? form := lagrange f (taylor_order (piece_function pc)) in
  let? model := check_taylor (piece_bits pc) (piece_fractions pc) form (piece_function pc) in
  let code := prepare_program (piece_bits pc) (program_p (question g)) in
  each_rank (run_one code spot model) (first_rank pc) (Z.to_pos (end_rank pc - first_rank pc)).

End OnePiece.
