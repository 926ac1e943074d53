(** From p - f to the error in the statement's unit (rules V3 and P6). *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Program Checked Real Ieee Point.

Definition quotient (d w : real) : outcome :=
  if is_zero w && is_zero d then NoValue else attempt (div d w).

(** V3: the difference [d] in units. Not every unit needs f. *)
Definition in_units (m : measure) (d : real) (f : checked real) (x : real) : outcome :=
  match m with
  | Absolute => Value d
  | Relative => with_value (attempt f) (quotient d)
  | Ulps F => with_value (attempt f) (fun f => Value (over_ulp F d f))
  | Weighted w =>
      match evaluate_at w x with
      | Value w => quotient d w
      | _ => Unknown "the weight may be undefined"
      end
  end.

(** P6: the method error [u] in units. A piece is [whole] if it is joint and x is real. *)
Definition converted (m : measure) (divided whole : bool) (u : real) (f : checked real) (x : real)
    : checked real :=
  match divided, m, whole with
  | false, Weighted _, true => Refused "the method does not fit the statement"
  | false, _, _ => certain (in_units m u f x)
  | true, Relative, _ | true, Weighted _, true => Ok u
  | true, Ulps F, _ => Ok (times_two_to (either_sign u) (significand_bits F))
  | true, _, _ => Refused "the method does not fit the statement"
  end.
