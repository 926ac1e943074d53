(** The range of an integer polynomial on [-1, 1], through Sturm's theorem (Z1 to Z4), as in
    replay/src/sturm.rs. A polynomial is its coefficients, from the constant term up. *)

From Coq Require Import ZArith Bool List.
From Pappus Require Import Checked Trace Real.
Import ListNotations.
Local Open Scope Z_scope.

(** * Integer polynomials *)

(** The coefficients times k, k + 1, and so on. *)
Fixpoint weighted_from (k : Z) (p : list Z) : list Z :=
  match p with [] => [] | c :: rest => k * c :: weighted_from (k + 1) rest end.

Definition derivative (p : list Z) : list Z := weighted_from 1 (tl p).

Fixpoint poly_add (p q : list Z) : list Z :=
  match p, q with
  | a :: p', b :: q' => a + b :: poly_add p' q'
  | [], _ => q
  | _, [] => p
  end.

Definition poly_scale (k : Z) (p : list Z) : list Z := map (Z.mul k) p.

Definition poly_equal (p q : list Z) : bool := forallb (Z.eqb 0) (poly_add p (poly_scale (-1) q)).

Definition magnitudes (p : list Z) : Z := fold_right (fun c total => Z.abs c + total) 0 p.

(** p(point / 2^grid) * 2^e, with the exponent e, by Horner's rule. *)
Fixpoint scaled_value (p : list Z) (point grid : Z) : Z * Z :=
  match p with
  | [] => (0, 0)
  | c :: rest =>
      let (v, e) := scaled_value rest point grid in
      (Z.shiftl c (e + grid) + point * v, e + grid)
  end.

Definition sign_at (p : list Z) (point grid : Z) : Z := Z.sgn (fst (scaled_value p point grid)).

(** * Z1. The sequence *)

(** Whether (q1 s + q0) b - lead(b)^2 a = factor c, with a positive factor. The degrees are m + 1,
    m and m - 1, and q1 and q0 are chosen so that the two highest terms agree. *)
Definition follows (a b c : list Z) : bool :=
  let m := length c in
  let lead := nth m b 0 in
  let q1 := lead * nth (S m) a 0 in
  let q0 := lead * nth m a 0 - nth (S m) a 0 * nth (pred m) b 0 in
  let rest := poly_add (poly_add (0 :: poly_scale q1 b) (poly_scale q0 b))
                       (poly_scale (- (lead * lead)) a) in
  let factor := nth (pred m) rest 0 / nth (pred m) c 0 in
  negb (lead =? 0) && (0 <? factor) && poly_equal rest (poly_scale factor c).

Fixpoint steps_hold (members : list (list Z)) : bool :=
  match members with
  | a :: (b :: c :: _) as rest => follows a b c && steps_hold rest
  | _ => true
  end.

(** Whether the lengths are n, n - 1, ..., 1, and the last member is not zero. *)
Fixpoint descends (n : nat) (members : list (list Z)) : bool :=
  match members, n with
  | [[constant]], 1%nat => negb (constant =? 0)
  | member :: rest, S below => (length member =? n)%nat && descends below rest
  | _, _ => false
  end.

Definition starts_with (p : list Z) (members : list (list Z)) : bool :=
  match members with
  | [] => false
  | [a] => poly_equal a p
  | a :: b :: _ => poly_equal a p && poly_equal b (derivative p)
  end.

(** * Z2. Variation counts *)

(** The changes of sign along the members at [point], skipping zeros, after the sign [previous]. *)
Fixpoint sign_changes (previous : Z) (members : list (list Z)) (point : Z) : Z :=
  match members with
  | [] => 0
  | member :: rest =>
      let sign := sign_at member point 0 in
      if sign =? 0 then sign_changes previous rest point
      else (if previous * sign <? 0 then 1 else 0) + sign_changes sign rest point
  end.

(** Checks the Sturm sequence of [p] and its variation counts, and so counts the zeros of [p]. *)
Definition count_zeros (record : sturm) (p : list Z) : checked Z :=
  let members := chain record in
  check descends (length p) members else "the Sturm sequence does not descend by one" in
  check starts_with p members else "the Sturm sequence does not start with h', h''" in
  check steps_hold members else "a Sturm step is wrong" in
  check negb (sign_at p (-1) 0 * sign_at p 1 0 =? 0) else "h' vanishes at an end of the piece" in
  let (before, after) := variations record in
  check (sign_changes 0 members (-1) =? before) && (sign_changes 0 members 1 =? after)
    else "a variation count is wrong" in
  Ok (before - after).

(** * Z3 and Z4. Zero intervals and extremes *)

Definition value_at (h : list Z) (point grid precision : Z) : real :=
  let (v, e) := scaled_value h point grid in dyadic v (- e) precision.

(** Widens [range] by the value of [h] at the zero of [slope] in each pair, from [reached] on. *)
Fixpoint extremes (h slope : list Z) (curvature grid precision : Z)
    (reached : Z) (pairs : list (Z * Z)) (range : real) : checked real :=
  match pairs with
  | [] => Ok range
  | (u, v) :: rest =>
      check (reached <=? u) && (u <? v) && (v <=? Z.shiftl 1 grid)
        else "the zero intervals overlap or leave the piece" in
      check sign_at slope u grid * sign_at slope v grid <? 0 else "h' keeps its sign at a zero" in
      (* The slope is 0 at the zero, so h moves by at most curvature * width^2 / 2. *)
      let drift := dyadic (curvature * ((v - u) * (v - u))) (- 2 * grid - 1) precision in
      let extreme := add (value_at h u grid precision) (either_sign drift) in
      extremes h slope curvature grid precision v rest (hull range extreme)
  end.

Definition sturm_range (record : sturm) (h : list Z) (precision : Z) : checked real :=
  let slope := derivative h in
  let unit_bits := Z.of_N (grid record) in
  let? count := count_zeros record slope in
  check count =? Z.of_nat (length (zeros record)) else "the zero intervals are miscounted" in
  extremes h slope (magnitudes (derivative slope)) unit_bits precision
    (- Z.shiftl 1 unit_bits) (zeros record)
    (hull (value_at h (-1) 0 precision) (value_at h 1 0 precision)).
