(** When a rounding changes nothing (R3), and how much it can change otherwise (R4). *)

From Coq Require Import ZArith Bool List.
From Pappus Require Import Program Real Ieee.
Local Open Scope Z_scope.

(** What is known of a computed value. It lies in [range], it is a multiple of [2^grain], and it is
    [m * 2^e] for integers with [|m| <= 2^digits]. The grain is what the spec calls its grid. *)
Record shape := { range : real; grain : option Z; digits : option Z }.

(** * R3. Exact results *)

(** The odd factor, and the count of factors 2. *)
Fixpoint odd_part (n : positive) : positive * Z :=
  match n with
  | xO half => let (odd, twos) := odd_part half in (odd, twos + 1)
  | _ => (n, 0)
  end.

(** For a point that is not 0: its magnitude as an odd number and a power of two. *)
Definition point_parts (u : real) : option (positive * Z) :=
  match is_point u, Z.abs (lo u) with
  | true, Zpos n => let (odd, twos) := odd_part n in Some (odd, scale u + twos)
  | _, _ => None
  end.

Definition grain_of_zero : Z := 1048576.

(** A point has a shape of its own, whatever operation it comes from. *)
Definition shaped (u : real) (g d : option Z) : shape :=
  if is_zero u then {| range := u; grain := Some grain_of_zero; digits := Some 0 |} else
  match point_parts u with
  | Some (odd, e) => {| range := u; grain := Some e; digits := Some (bit_length (Zpos odd - 1)) |}
  | None => {| range := u; grain := g; digits := d |}
  end.

Definition exponent_limit : Z := 1073741824.

Definition small_sum (a b : option Z) : option Z :=
  match a, b with
  | Some j, Some k => if Z.abs (j + k) <? exponent_limit then Some (j + k) else None
  | _, _ => None
  end.

(** Each of these takes the range [r] of the result. *)

Definition float_shape (F : float_format) (r : real) (operand_grain : option Z) : shape :=
  let spacing := least_place F r in
  let g := match operand_grain with Some g => Z.max spacing g | None => spacing end in
  shaped r (Some g) (Some (significand_bits F)).

Definition signed_shape (r : real) (u : shape) : shape := shaped r (grain u) (digits u).

Definition sum_shape (r : real) (u v : shape) : shape :=
  shaped r (match grain u, grain v with Some g, Some h => Some (Z.min g h) | _, _ => None end) None.

Definition product_shape (r : real) (u v : shape) : shape :=
  shaped r (small_sum (grain u) (grain v)) (small_sum (digits u) (digits v)).

Definition quotient_shape (r : real) (u v : shape) : shape :=
  match point_parts (range v) with
  | Some (1%positive, e) => shaped r (small_sum (grain u) (Some (- e))) (digits u)
  | _ => shaped r None None
  end.

Definition is_short (F : float_format) (u : shape) : bool :=
  match digits u with Some d => d <=? significand_bits F | None => false end.

Definition fits_format (F : float_format) (u : shape) : bool :=
  match grain u with
  | Some g =>
      (least_exponent F <=? g) &&
      (is_short F u ||
       at_most (times_two_to (abs (range u)) (- g - significand_bits F)) (int (range u) 1))
  | None => false
  end.

(** * R4. The error of a rounding *)

(** The nearest float is no farther away than any other, such as 0 or a term of the sum. If [u] is
    a sum, [terms] holds each of its terms beside the range of the other. *)
Definition rounding_error (F : float_format) (u : shape) (terms : list (shape * real)) : real :=
  let place := if is_short F u then least_exponent F else last_place F (range u) in
  let half_ulp := dyadic 1 (place - 1) (bits (range u)) in
  let cut '(term, other) error :=
    if fits_format F term then meet error (either_sign other) else error in
  fold_right cut (meet (either_sign half_ulp) (either_sign (range u))) terms.
