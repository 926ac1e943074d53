(** Rule R6 in the statement's unit: the error at each float of a cell. *)

From Pappus Require Import Program Programs Checked Real Point Units RoundOff.

(** [x] is the hull of the cell. [method] and [f_range] are from the enclosure of its piece. *)
Definition cell_error (input : float_format) (m : measure) (divided : bool) (code : program)
    (x method : real) (f_range : checked real) : checked real :=
  let? without_round_off := certain (evaluate_at (ideal code) x) in
  let? f := f_from_ideal without_round_off method divided f_range in
  let? method := converted m divided false method (Ok f) x in
  total_error input code x (match m with Ulps F => Some F | _ => None end) method
    (fun difference => certain (in_units m difference (Ok f) x)).
