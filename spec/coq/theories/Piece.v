(** The proof on one piece (rules P). *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Statement Checked Trace Real Series Expansion Placement Deviation.

(** P2: divides both by t while f vanishes, which leaves (p - f)/f as it is. *)
Fixpoint without_shared_zeros (fuel : nat) (f p : series) : checked (series * series) :=
  match fuel, vanishes f with
  | S fuel, true => let? f := over_t f in let? p := over_t p in without_shared_zeros fuel f p
  | _, _ => Ok (f, p)
  end.

(** P2: the series of f and of p. *)
Definition expand_both (q : problem) (pc : piece) (spot : placement) : checked (series * series) :=
  let frame (claimed : taylor) :=
    new_frame (exact_if (x_centre spot) (piece_fractions pc))
              (exact_if (x_slope spot) (piece_fractions pc))
              (t_span spot) (taylor_terms claimed) (piece_limit pc) (piece_root pc) in
  let? f := expand_finite (frame (piece_function pc)) (the_f q) in
  let? p := expand_finite (frame (piece_approximation pc)) (the_p q) in
  if relative q && piece_limit pc then without_shared_zeros (known f) f p else Ok (f, p).

(** Shows that the error is defined on the piece, and lies between [low] and [high] there. *)
Definition verify_piece (q : problem) (low high : real) (pc : piece) : checked unit :=
  let? spot :=
    place (piece_start pc) (piece_end pc) (piece_centre pc) (piece_root pc) (piece_bits pc) in
  let? (f, p) := expand_both q pc spot in
  let? of_f := lagrange f (taylor_order (piece_function pc)) in
  let? of_p := lagrange p (taylor_order (piece_approximation pc)) in
  let? _ := verify_deviation (relative q) pc spot of_f of_p in
  ensure (at_most low (least_error pc) && at_most (most_error pc) high)
    "the final maximum exceeds the bound".
