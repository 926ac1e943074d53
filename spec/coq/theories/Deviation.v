(** From the Taylor forms of f and p to the bound on one piece (rules P3 to P5). *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Checked Trace Real Sturm Polynomial Placement.
Import ListNotations.

Section OnePiece.
Variables (precision : Z) (fractions : bool).

Definition recorded_polynomial (p : polynomial) : poly :=
  let factor := exact_if (recorded (fst p) precision) fractions in
  map (fun c => mul (gives factor (dyadic c 0 precision)) factor) (snd p).

(** P3: the recorded polynomial, and an interval that holds the function minus it. *)
Definition check_taylor (lagrange : poly) (claimed : taylor) : checked (poly * real) :=
  let p := recorded_polynomial (taylor_polynomial claimed) in
  let remainder := recorded (taylor_remainder claimed) precision in
  check at_most (sum_of_magnitudes (integer 0 precision) (poly_sub lagrange p)) remainder
    else "a Taylor remainder is too small" in
  Ok (p, either_sign remainder).

(** P4: the range of h. *)
Definition error_range (h : polynomial) (record : option sturm) : checked real :=
  match record with
  | Some record =>
      let? range := sturm_range record (snd h) precision in
      Ok (mul range (recorded (fst h) precision))
  | None => Ok (chebyshev_range (integer 0 precision) (recorded_polynomial h))
  end.

(** P5: encloses e - h. The error is (p - f)/w, where w is f if it is relative and 1 if not. *)
Definition deviation (relative : bool) (spot : placement) (f p h : poly * real) : checked real :=
  let in_s := substitute (times_two_to (add (t_end spot) (t_start spot)) (-1))
                         (times_two_to (sub (t_end spot) (t_start spot)) (-1)) in
  let zero := integer 0 precision in
  let w := if relative then in_s (fst f) else [integer 1 precision] in
  let w_remainder := if relative then snd f else zero in
  let residual := poly_sub (in_s (poly_sub (fst p) (fst f))) (poly_mul (fst h) w) in
  let remainders := add (mul w_remainder (snd h)) (snd p) in
  let w_range := add (chebyshev_range zero w) w_remainder in
  check is_positive (abs w_range) else "relative error: f may vanish" in
  div (add (add (chebyshev_range zero residual) remainders) (snd f)) w_range.

End OnePiece.

(** P3 to P5, given the Taylor forms with Lagrange's remainder. *)
Definition verify_deviation (relative : bool) (pc : piece) (spot : placement) (of_f of_p : poly)
    : checked unit :=
  let precision := piece_bits pc in
  let fractions := piece_fractions pc in
  let? f := check_taylor precision fractions of_f (piece_function pc) in
  let? p := check_taylor precision fractions of_p (piece_approximation pc) in
  let? h_range := error_range precision fractions (piece_error pc) (piece_sturm pc) in
  let minimum := recorded (piece_minimum pc) precision in
  let maximum := recorded (piece_maximum pc) precision in
  check at_most minimum h_range && at_most h_range maximum
    else "the error polynomial leaves its recorded range" in
  let h := recorded_polynomial precision fractions (piece_error pc) in
  let? gap := deviation precision relative spot f p (h, h_range) in
  ensure (at_most (abs gap) (recorded (piece_deviation pc) precision))
    "the error strays from the error polynomial".

(** The error then lies between these two. *)
Definition least_error (pc : piece) : real :=
  sub (recorded (piece_minimum pc) (piece_bits pc)) (recorded (piece_deviation pc) (piece_bits pc)).

Definition most_error (pc : piece) : real :=
  add (recorded (piece_maximum pc) (piece_bits pc)) (recorded (piece_deviation pc) (piece_bits pc)).
