(** Rules P1 to P5 of format 2: the method error of a separate, joint or far piece lies between
    [least_error] and [most_error]. *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Statement Program Programs Statement2 Checked Trace Trace2 Real.
From Pappus Require Import Series Expansion ProgramExpansion Joint Placement Deviation Piece Verify.

Definition is_one_point (pc : piece) : bool :=
  same_number (piece_start pc) (piece_centre pc) && same_number (piece_end pc) (piece_centre pc).

(** P1. In a far piece t runs over [0, 1], and x has no slope. *)
Definition place2 (pc : piece2) : checked placement :=
  if is_far pc then
    let centre := recorded (piece_centre pc) (piece_bits pc) in
    check is_one_point pc && negb (numerator (piece_centre pc) =? 0)%Z
      else "a piece does not fit its method" in
    Ok {| x_centre := centre; x_slope := int centre 0;
          t_start := int centre 0; t_end := int centre 1 |}
  else place (piece_start pc) (piece_end pc) (piece_centre pc) (piece_root pc) (piece_bits pc).

Definition piece_mode (pc : piece2) : mode :=
  {| limit_mode := piece_limit pc || is_far pc; root_mode := piece_root pc;
     far_mode := is_far pc; format_2_mode := true |}.

Definition piece_frame (pc : piece2) (spot : placement) (claimed : taylor) : frame :=
  frame_with (exact_if (x_centre spot) (piece_fractions pc))
             (exact_if (x_slope spot) (piece_fractions pc))
             (t_span spot) (taylor_terms claimed) (piece_mode pc).

(** P2: the series in the places of f and of p, and the range of f if it has one. *)
Definition expansions (q : problem2) (pc : piece2) (spot : placement)
    : checked (series * series * checked real) :=
  let for_p := piece_frame pc spot (piece_approximation pc) in
  if is_joint pc then
    let? (error, range) :=
      joint_error for_p (program_f q) (ideal (program_p q)) (measured_in q) (piece_divided pc) in
    Ok (int_like (frame_t for_p) 0, error, range)
  else
    let? f := expand_program (piece_frame pc spot (piece_function pc)) (program_f q) in
    let? p := expand_program for_p (ideal (program_p q)) in
    let? both := if piece_divided pc && piece_limit pc then without_shared_zeros (known f) f p
                 else Ok (f, p) in
    Ok (both, Ok (Term.over_piece (leading f))).

(** Whether P5 divides by the series in the place of f. A joint error has been divided already. *)
Definition divides_by_f (pc : piece2) : bool := piece_divided pc && negb (is_joint pc).

(** The result is the range of f, if it has one. *)
Definition enclose (q : problem2) (pc : piece2) : checked (checked real) :=
  let? spot := place2 pc in
  let? (f, p, range) := expansions q pc spot in
  let? of_f := lagrange f (taylor_order (piece_function pc)) in
  let? of_p := lagrange p (taylor_order (piece_approximation pc)) in
  let? _ := verify_deviation (divides_by_f pc) pc spot of_f of_p in
  Ok range.
