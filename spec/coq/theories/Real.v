(** Interval arithmetic (rules A), as in replay/src/real.rs. RealProof.v shows that each result
    contains the true value, and that a predicate is true only when it is certain. *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Checked.
Local Open Scope Z_scope.

(** A number between [lo * 2^scale] and [hi * 2^scale]. Results are rounded outward to [bits] bits.
    [exact] is the number itself, as a numerator and a positive denominator. *)
Record real := { lo : Z; hi : Z; scale : Z; bits : Z; exact : option (Z * Z) }.

(** * Integers *)

Definition bit_length (n : Z) : Z := if n =? 0 then 0 else Z.succ (Z.log2 (Z.abs n)).

(** [n * 2^k] rounded down, and rounded up. Zero is spared a shift, which may be very long. *)
Definition shift_down (n k : Z) : Z := if (k =? 0) || (n =? 0) then n else Z.shiftl n k.
Definition shift_up (n k : Z) : Z := - shift_down (- n) k.

(** [base^k] by squaring, and 1 if k is negative. *)
Definition int_power (base k : Z) : Z :=
  match k with Zpos p => pow_pos Z.mul base p | _ => 1 end.

(** * Enclosures *)

Definition enclosure (a b e precision : Z) : real :=
  let length := bit_length (Z.max (Z.abs a) (Z.abs b)) in
  let k := Z.min 0 (precision - length) in
  {| lo := shift_down a k; hi := shift_up b k; scale := if length =? 0 then 0 else e - k;
     bits := precision; exact := None |}.

Definition with_exact (u : real) (value : option (Z * Z)) : real :=
  {| lo := lo u; hi := hi u; scale := scale u; bits := bits u; exact := value |}.

Definition dyadic (mantissa e precision : Z) : real := enclosure mantissa mantissa e precision.

(** The same enclosure, no longer exact, at another precision. *)
Definition at_bits (u : real) (precision : Z) : real := enclosure (lo u) (hi u) (scale u) precision.

(** Exact fractions are slow, so what depends on x keeps them only on request. *)
Definition exact_if (u : real) (wanted : bool) : real := if wanted then u else with_exact u None.

Definition times_two_to (u : real) (k : Z) : real := enclosure (lo u) (hi u) (scale u + k) (bits u).
Definition lower (u : real) : real := dyadic (lo u) (scale u) (bits u).
Definition upper (u : real) : real := dyadic (hi u) (scale u) (bits u).

(** From -m to m, where m is the largest magnitude. *)
Definition either_sign (u : real) : real :=
  let m := Z.max (- lo u) (hi u) in enclosure (- m) m (scale u) (bits u).

Definition mantissa_length (u : real) : Z := bit_length (Z.max (Z.abs (lo u)) (Z.abs (hi u))).

Definition size_of_zero : Z := - Z.shiftl 1 60.

(** The magnitude is below [2^size]. *)
Definition size (u : real) : Z :=
  let length := mantissa_length u in if length =? 0 then size_of_zero else scale u + length.

Definition is_point (u : real) : bool := lo u =? hi u.
Definition is_zero (u : real) : bool := (lo u =? 0) && (hi u =? 0).
Definition is_positive (u : real) : bool := 0 <? lo u.
Definition is_nonnegative (u : real) : bool := 0 <=? lo u.

(** The quotient by a positive enclosure. *)
Definition over_positive (u v : real) : real :=
  let k := Z.max 0 (bits u + bit_length (hi v) + 1 - mantissa_length u) in
  let down n := shift_down n k / (if n <? 0 then lo v else hi v) in
  enclosure (down (lo u)) (- down (- hi u)) (scale u - scale v - k) (bits u).

(** * Exact fractions (A4) *)

Definition fraction_bits : Z := 4096.

Definition reduced_fraction (top bottom precision : Z) : real :=
  let twos := Z.log2 bottom in
  let u := if bottom =? shift_down 1 twos then dyadic top (- twos) precision
           else over_positive (dyadic top 0 precision)
                  {| lo := bottom; hi := bottom; scale := 0; bits := precision; exact := None |} in
  if bit_length (Z.max (Z.abs top) bottom) <=? fraction_bits then with_exact u (Some (top, bottom))
  else u.

(** The denominator must be positive. *)
Definition fraction (top bottom precision : Z) : real :=
  if bottom =? 1 then reduced_fraction top 1 precision else
  let common := Z.gcd top bottom in reduced_fraction (top / common) (bottom / common) precision.

Definition integer (n precision : Z) : real := reduced_fraction n 1 precision.

(** An exact integer at the precision of [like]. *)
Definition int (like : real) (n : Z) : real := integer n (bits like).

(** [top / bottom * 2^e], for a positive denominator. *)
Definition scaled_fraction (top bottom e precision : Z) : real :=
  fraction (shift_down top (Z.max e 0)) (shift_down bottom (Z.max (- e) 0)) precision.

(** [digits * base^e], for a positive base. *)
Definition scientific (digits base e precision : Z) : real :=
  fraction (digits * int_power base e) (int_power base (- e)) precision.

Definition exact_scale_limit : Z := 65536.

(** A function's [value] at [u] stays exact if both are: exp(0) is exactly 1. *)
Definition gives (u value : real) : real :=
  match exact u with
  | Some _ => if is_point value && (Z.abs (scale value) <=? exact_scale_limit)
              then scaled_fraction (lo value) 1 (scale value) (bits value) else value
  | None => value
  end.

(** * Arithmetic *)

(** Joins both enclosures in one unit, coarse enough that no shift grows past the precision. *)
Definition combine_ends (low high : Z -> Z -> Z) (u v : real) : real :=
  let e := Z.max (Z.min (scale u) (scale v)) (Z.max (size u) (size v) - bits u - 2) in
  let j := scale u - e in
  let k := scale v - e in
  enclosure (low (shift_down (lo u) j) (shift_down (lo v) k))
            (high (shift_up (hi u) j) (shift_up (hi v) k)) e (bits u).

Definition hull : real -> real -> real := combine_ends Z.min Z.max.

Definition neg (u : real) : real :=
  with_exact (enclosure (- hi u) (- lo u) (scale u) (bits u))
             (match exact u with Some (a, b) => Some (- a, b) | None => None end).

Definition abs (u : real) : real :=
  if is_nonnegative u then u
  else if hi u <=? 0 then neg u
  else enclosure 0 (Z.max (- lo u) (hi u)) (scale u) (bits u).

Definition add (u v : real) : real :=
  match exact u, exact v with
  | Some (a, b), Some (c, d) => fraction (a * d + c * b) (b * d) (bits u)
  | _, _ => combine_ends Z.add Z.add u v
  end.

Definition sub (u v : real) : real := add u (neg v).

Definition product (u v : real) : real :=
  let least n := n * (if n <? 0 then hi v else lo v) in
  let most n := n * (if n <? 0 then lo v else hi v) in
  let e := scale u + scale v in
  if 0 <=? lo v then enclosure (least (lo u)) (most (hi u)) e (bits u)
  else if hi v <=? 0 then enclosure (least (hi u)) (most (lo u)) e (bits u)
  else enclosure (Z.min (least (lo u)) (least (hi u))) (Z.max (most (lo u)) (most (hi u)))
                 e (bits u).

Definition mul (u v : real) : real :=
  match exact u, exact v with
  | Some (a, b), Some (c, d) => fraction (a * c) (b * d) (bits u)
  | _, _ => product u v
  end.

Definition square (u : real) : real := let m := abs u in mul m m.

Definition div_positive (u v : real) : checked real :=
  check is_positive v else "a divisor may be zero" in
  Ok match exact u, exact v with
     | Some (a, b), Some (c, d) => fraction (a * d) (b * c) (bits u)
     | _, _ => over_positive u v
     end.

Definition div (u v : real) : checked real :=
  if hi v <? 0 then div_positive (neg u) (neg v) else div_positive u v.

Definition square_root (u : real) : checked real :=
  check is_nonnegative u else "an argument may leave its domain" in
  let e := scale u / 2 - Z.abs (bits u) in
  let k := scale u - 2 * e in
  let top := shift_up (hi u) k in
  let root := Z.sqrt top in
  let above := if root * root <? top then root + 1 else root in
  Ok (enclosure (Z.sqrt (shift_down (lo u) k)) above e (bits u)).

(** * Comparisons *)

Definition at_most (u v : real) : bool := is_nonnegative (sub v u).

(** The common part of two enclosures of one number. *)
Definition meet (u v : real) : real :=
  hull (lower (if at_most (lower u) (lower v) then v else u))
       (upper (if at_most (upper v) (upper u) then v else u)).

(** The lower end rounded down, if the magnitude is below 2^20. *)
Definition small_floor (u : real) : option Z :=
  if size u <=? 20 then Some (shift_down (lo u) (scale u)) else None.

(** The integer that [u] is exactly, if its magnitude is below 2^20. *)
Definition whole (u : real) : option Z :=
  match small_floor u with
  | Some n => if is_zero (sub u (int u n)) then Some n else None
  | None => None
  end.

(** Whether two enclosures are the same, field by field. *)
Definition same (u v : real) : bool :=
  (lo u =? lo v) && (hi u =? hi v) && (scale u =? scale v) && (bits u =? bits v) &&
  match exact u, exact v with
  | Some (a, b), Some (c, d) => (a =? c) && (b =? d)
  | None, None => true
  | _, _ => false
  end.

(** * IEEE 754 *)

(** [n * 2^k] rounded to the nearest integer, ties to even. *)
Definition shift_nearest (n k : Z) : Z :=
  let down := shift_down n k in
  let halves := shift_down n (k + 1) in
  let tie := halves =? shift_up n (k + 1) in
  if (halves =? 2 * down) || tie && Z.even down then down else down + 1.

(** [n * 2^e] rounded to a format whose numbers have [precision] bits and are below [2^emax]. *)
Definition nearest_float (precision emax n e result_bits : Z) : real :=
  let unit := Z.max (bit_length n + e) (3 - emax) - precision in
  dyadic (shift_nearest n (e - unit)) unit result_bits.

(** Rounding is monotonic, so the ends suffice. It fails if the result may overflow. *)
Definition rounded (u : real) (precision emax : Z) : checked real :=
  let nearest n := nearest_float precision emax n (scale u) (bits u) in
  let value := hull (nearest (lo u)) (nearest (hi u)) in
  check size value <=? emax else "a rounded constant may overflow" in
  Ok (gives (int u 0) value).
