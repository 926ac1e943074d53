(** Polynomials with intervals as coefficients, from the constant term up (rules P3 to P5). *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Real.
Import ListNotations.

Definition poly := list real.

Fixpoint poly_add (p q : poly) : poly :=
  match p, q with
  | [], _ => q
  | _, [] => p
  | a :: p, b :: q => add a b :: poly_add p q
  end.

Definition poly_sub (p q : poly) : poly := poly_add p (map neg q).

Fixpoint poly_mul (p q : poly) : poly :=
  match p, q with
  | [], _ | _, [] => []
  | a :: p, b :: rest => mul a b :: poly_add (map (mul a) rest) (poly_mul p q)
  end.

(** [p(middle + half * s)]. *)
Definition substitute (middle half : real) (p : poly) : poly :=
  if is_zero middle && is_zero (sub half (int half 1)) then p
  else fold_right (fun a sum => poly_add (poly_mul [middle; half] sum) [a]) [] p.

Definition sum_of_magnitudes (zero : real) (p : poly) : real :=
  fold_right (fun a sum => add sum (abs a)) zero p.

(** [p / 2^k] as [b0 + 2 b1 T1 + 2 b2 T2 + ...]. This is Horner's rule in 2s, since
    [2s Tj = T|j-1| + T(j+1)]. *)
Fixpoint chebyshev (zero : real) (k : Z) (p : poly) : real * list real :=
  match p with
  | [] => (zero, [])
  | [a] => (times_two_to a (- k), [])
  | a :: p =>
      let term := times_two_to a (- k) in
      match chebyshev zero (k + 1) p with
      | (b0, []) => (term, [b0])
      | (b0, b1 :: rest) => (add (add b1 b1) term, poly_add (b0 :: b1 :: rest) rest)
      end
  end.

(** P4: the range on [-1, 1], where every [|Tk| <= 1]. *)
Definition chebyshev_range (zero : real) (p : poly) : real :=
  let (b0, rest) := chebyshev zero 0 p in
  fold_left (fun range b => add range (times_two_to (either_sign b) 1)) rest b0.
