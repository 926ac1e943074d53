(** The floating-point formats: their rounding, their ulps and their numbers in order (V1, V3, F),
    as in replay/src/ieee.rs. *)

From Coq Require Import ZArith.
From Pappus Require Import Checked Program Real.
Local Open Scope Z_scope.

(** The least positive float is 2 to this power. *)
Definition least_exponent (F : float_format) : Z := 3 - overflow_at F - significand_bits F.

(** The exponent of the ulp of a number whose magnitude is just below [2^magnitude]. *)
Definition place_at (F : float_format) (magnitude : Z) : Z :=
  Z.max (magnitude - significand_bits F) (least_exponent F).

(** The size of the least magnitude in [u]. *)
Definition least_size (u : real) : Z :=
  let m := Z.max (lo u) (- hi u) in if 0 <? m then scale u + bit_length m else size_of_zero.

(** The exponents of the largest and of the smallest ulp in [u]. *)
Definition last_place (F : float_format) (u : real) : Z := place_at F (size u).
Definition least_place (F : float_format) (u : real) : Z := place_at F (least_size u).

Definition over_ulp (F : float_format) (difference f : real) : real :=
  hull (times_two_to difference (- least_place F f)) (times_two_to difference (- last_place F f)).

(** To nearest, ties to even, as if nothing overflowed. It is monotonic, so the ends suffice. *)
Definition nearest (F : float_format) (u : real) : real :=
  let at_end n := nearest_float (significand_bits F) (overflow_at F) n (scale u) (bits u) in
  if is_point u then at_end (lo u) else hull (at_end (lo u)) (at_end (hi u)).

Definition round_to (F : float_format) (u : real) : checked real :=
  let value := nearest F u in
  check size value <=? overflow_at F else "a rounding may overflow" in
  Ok value.

Definition surely_overflows (F : float_format) (u : real) : bool :=
  overflow_at F <? least_size (nearest F u).

(** * Ranks. Zero has rank 0, and the other floats follow in order. *)

Definition floats_per_binade (F : float_format) : Z := Z.shiftl 1 (significand_bits F - 1).

Definition last_rank (F : float_format) : Z := (2 * overflow_at F - 1) * floats_per_binade F - 1.

(** The significand and the exponent of the float of a rank. *)
Definition float_parts (F : float_format) (rank : Z) : Z * Z :=
  let binade := Z.max (Z.abs rank / floats_per_binade F) 1 - 1 in
  (rank - Z.sgn rank * (binade * floats_per_binade F), least_exponent F + binade).

Definition float_of (F : float_format) (rank precision : Z) : real :=
  let (significand, e) := float_parts F rank in dyadic significand e precision.
