(** Enclosures of the elementary functions, as in replay/src/elementary.rs: shrink the argument by
    an identity, sum a series, and undo the shrinking. Guard bits only keep results tight.

    A function [f_at] is meant for a point, and [f_range] for any interval. *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Checked Real.
Local Open Scope Z_scope.

Definition guard_bits : Z := 16.

(** Encloses a monotonic function over [range] by its values at the ends. *)
Definition monotonic (f : real -> checked real) (range : real) : checked real :=
  let at_end u := f (at_bits u (bits range + guard_bits)) in
  let? first := at_end (lower range) in
  let? value := if is_point range then Ok first
                else let? last := at_end (upper range) in Ok (hull first last) in
  Ok (gives range (at_bits value (bits range))).

(** An odd function, from its values on the positive side. *)
Definition odd_extension (f : real -> checked real) (u : real) : checked real :=
  if is_nonnegative u then f u else let? value := f (neg u) in Ok (neg value).

(** * Series *)

(** Adds [term], which is number [k], and the terms after it. The rest is at most twice the first
    term left out, wherever the sum stops. *)
Fixpoint sum_from (ratio : Z -> Z * Z) (z : real) (fuel : nat) (k : Z) (total term : real)
    : checked real :=
  match fuel, size term <=? - bits z with
  | S fuel, false =>
      let (top, bottom) := ratio (k + 1) in
      let? next := div (mul (mul term z) (int z top)) (int z bottom) in
      sum_from ratio z fuel (k + 1) (add total term) next
  | _, _ => Ok (add total (times_two_to (either_sign term) 1))
  end.

(** 1 + a(1) + a(2) + ..., where a(k) = a(k - 1) * z * ratio(k). *)
Definition sum_series (ratio : Z -> Z * Z) (z : real) : checked real :=
  sum_from ratio z (Z.to_nat (2 * bits z)) 0 (int z 0) (int z 1).

(** u times such a sum in u^2. *)
Definition sum_odd_series (ratio : Z -> Z * Z) (u : real) : checked real :=
  let? total := sum_series ratio (square u) in Ok (mul u total).

Definition exp_ratio (k : Z) : Z * Z := (1, k).
Definition sin_ratio (k : Z) : Z * Z := (-1, 2 * k * (2 * k + 1)).
Definition atanh_ratio (k : Z) : Z * Z := (2 * k - 1, 2 * k + 1).
Definition atan_ratio (k : Z) : Z * Z := (1 - 2 * k, 2 * k + 1).
Definition erf_ratio (k : Z) : Z * Z := (1 - 2 * k, k * (2 * k + 1)).
Definition erfc_ratio (k : Z) : Z * Z := (1 - 2 * k, 2).

(** How often [u] must be halved to be below 2^-6. *)
Definition halvings (u : real) : Z := Z.max 0 (size u + 6).

(** [u] halved that often, with the bits that undoing it will cost. *)
Definition halved (u : real) : real :=
  times_two_to (at_bits u (bits u + 2 * halvings u)) (- halvings u).

(** More square roots than the argument of a logarithm or an arctangent can need. *)
Definition reductions : nat := 80.

(** * Functions at a point *)

Definition exp_at (u : real) : checked real :=
  if 24 <? size u then
    check at_most u (int u (- 2 ^ 24)) else "limit: argument of exp" in
    Ok (hull (int u 0) (times_two_to (int u 1) (- 2 ^ 24)))
  else
    let? value := sum_series exp_ratio (halved u) in
    Ok (Nat.iter (Z.to_nat (halvings u)) (fun v => mul v v) value).

(** log(u) = 2 log(sqrt(u)) = 2 atanh((u - 1)/(u + 1)). *)
Fixpoint log_within (fuel : nat) (u : real) : checked real :=
  check is_positive u else "an argument may leave its domain" in
  let? z := div (sub u (int u 1)) (add u (int u 1)) in
  let? half :=
    match size z <? -3, fuel with
    | true, _ => sum_odd_series atanh_ratio z
    | false, S fuel => let? root := square_root u in log_within fuel root
    | false, O => Refused "limit: magnitude"
    end in
  Ok (times_two_to half 1).

Definition log_at : real -> checked real := log_within reductions.

(** The angle is halved by tan(a/2) = tan(a)/(1 + sqrt(1 + tan(a)^2)). *)
Fixpoint atan_within (fuel : nat) (u : real) : checked real :=
  match size u <? -2, fuel with
  | true, _ => sum_odd_series atan_ratio u
  | false, S fuel =>
      let? secant := square_root (add (square u) (int u 1)) in
      let? tangent := div u (add secant (int u 1)) in
      let? half := atan_within fuel tangent in
      Ok (times_two_to half 1)
  | false, O => Refused "limit: magnitude"
  end.

Definition atan_at : real -> checked real := atan_within reductions.

(** Pi at the precision of [like]. *)
Definition pi_like (like : real) : checked real :=
  let? quarter := monotonic atan_at (int like 1) in Ok (times_two_to quarter 2).

Definition asin_at (u : real) : checked real :=
  let one := int u 1 in
  let? cosine := square_root (mul (sub one u) (add one u)) in
  let? tangent := div u (add cosine one) in
  let? half := atan_at tangent in
  Ok (times_two_to half 1).

Definition asinh_at : real -> checked real :=
  odd_extension (fun u =>
    let? root := square_root (add (square u) (int u 1)) in log_at (add root u)).

(** u^a for u > 0, and for u = 0 if a is positive. *)
Definition power_at (a u : real) : checked real :=
  if is_zero u && is_positive a then Ok u
  else let? logarithm := log_at u in monotonic exp_at (mul logarithm a).

Definition cbrt_at : real -> checked real :=
  odd_extension (fun u => power_at (fraction 1 3 (bits u)) u).

Definition inverse_root_at (u : real) : checked real :=
  let? root := square_root u in div (int u 1) root.

Definition root_of_pi (like : real) : checked real := let? p := pi_like like in square_root p.

Definition erfc_by_maclaurin (u : real) : checked real :=
  let? integral := sum_odd_series erf_ratio u in
  let? root := root_of_pi u in
  let? half := div integral root in
  Ok (sub (int u 1) (times_two_to half 1)).

Definition erfc_by_asymptote (u : real) : checked real :=
  check is_positive u else "an argument may leave its domain" in
  let? z := div (int u 1) (square u) in
  let? total := sum_series erfc_ratio z in
  let? gaussian := monotonic exp_at (neg (square u)) in
  let? root := root_of_pi u in
  div (mul total gaussian) (mul u root).

(** By the Maclaurin series of erf while u^2 is below the precision, then by the asymptotic one. *)
Definition erfc_at (u : real) : checked real :=
  let n := match small_floor (square u) with Some n => n | None => bits u end in
  if n <? bits u then erfc_by_maclaurin (at_bits u (bits u + 3 * n))
  else if is_positive u then erfc_by_asymptote u
  else let? tail := erfc_by_asymptote (neg u) in Ok (sub (int u 2) tail).

Definition double_angle (pair : real * real) : real * real :=
  let (s, c) := pair in
  (times_two_to (mul s c) 1, sub (int s 1) (times_two_to (mul s s) 1)).

Definition sin_cos_at (u : real) : checked (real * real) :=
  let? s := sum_odd_series sin_ratio (halved u) in
  let? c := square_root (sub (int s 1) (square s)) in
  Ok (Nat.iter (Z.to_nat (halvings u)) double_angle (s, c)).

(** * Functions over a range *)

Definition exp_range : real -> checked real := monotonic exp_at.
Definition log_range : real -> checked real := monotonic log_at.
Definition atan_range : real -> checked real := monotonic atan_at.
Definition asin_range : real -> checked real := monotonic asin_at.
Definition asinh_range : real -> checked real := monotonic asinh_at.
Definition sqrt_range : real -> checked real := monotonic square_root.
Definition inverse_root_range : real -> checked real := monotonic inverse_root_at.
Definition cbrt_range : real -> checked real := monotonic cbrt_at.
Definition erfc_range : real -> checked real := monotonic erfc_at.
Definition power_range (a : real) : real -> checked real := monotonic (power_at a).

(** Sine and cosine at the middle of the range, then turned by at most its half width (A3). *)
Definition sin_cos_range (range : real) : checked (real * real) :=
  let u := at_bits range (bits range + guard_bits) in
  let middle := lower (times_two_to (add (lower u) (upper u)) (-1)) in
  let turn := either_sign (sub u middle) in
  let unit := either_sign (int range 1) in
  if (Z.min (bits range) 1100 <? size u) || (1 <? size turn) then Ok (unit, unit) else
  let? (s, c) := sin_cos_at middle in
  let cos_turn := sub (int u 1) (times_two_to (square turn) (-1)) in
  let turned a b := at_bits (add (mul a cos_turn) (mul b turn)) (bits range) in
  Ok (gives range (meet (turned s c) unit), gives range (meet (turned c s) unit)).
