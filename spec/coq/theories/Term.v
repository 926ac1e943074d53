(** One term of the two series of an expansion: its interval in C and its interval in R.

    The Rust replay runs each recurrence twice, at the centre and over the piece. Here the two runs
    go side by side, and what does not depend on t is computed once. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Checked Real Elementary.
Import ListNotations.

Inductive term := Fixed (value : real) | Varying (at_centre over_piece : real).

Definition at_centre (a : term) : real := match a with Fixed c | Varying c _ => c end.
Definition over_piece (a : term) : real := match a with Fixed r | Varying _ r => r end.

Definition term_map (f : real -> real) (a : term) : term :=
  match a with Fixed c => Fixed (f c) | Varying c r => Varying (f c) (f r) end.

Definition term_map2 (f : real -> real -> real) (a b : term) : term :=
  match a, b with
  | Fixed c, Fixed d => Fixed (f c d)
  | _, _ => Varying (f (at_centre a) (at_centre b)) (f (over_piece a) (over_piece b))
  end.

Definition term_try2 (f : real -> real -> checked real) (a b : term) : checked term :=
  let? c := f (at_centre a) (at_centre b) in
  match a, b with
  | Fixed _, Fixed _ => Ok (Fixed c)
  | _, _ => let? r := f (over_piece a) (over_piece b) in Ok (Varying c r)
  end.

Definition term_try (f : real -> checked real) (a : term) : checked term :=
  term_try2 (fun c _ => f c) a a.

Definition term_int (like : term) (n : Z) : term := Fixed (int (over_piece like) n).
Definition term_neg : term -> term := term_map neg.
Definition term_add : term -> term -> term := term_map2 add.
Definition term_mul : term -> term -> term := term_map2 mul.
Definition term_div : term -> term -> checked term := term_try2 div.

Definition term_sin_cos (a : term) : checked (term * term) :=
  let? (s, c) := sin_cos_range (at_centre a) in
  match a with
  | Fixed _ => Ok (Fixed s, Fixed c)
  | Varying _ r => let? (s', c') := sin_cos_range r in Ok (Varying s s', Varying c c')
  end.

Definition excludes_zero (a : term) : bool :=
  is_positive (abs (over_piece a)) && is_positive (abs (at_centre a)).

(** * Lists of terms. Those past the end of a list are zero. *)

Fixpoint terms_add (u v : list term) : list term :=
  match u, v with
  | a :: u, b :: v => term_add a b :: terms_add u v
  | [], rest | rest, [] => rest
  end.

(** The first [n] terms of the product. *)
Fixpoint terms_mul (n : nat) (u v : list term) : list term :=
  match n, u, v with
  | S n, a :: u', b :: v' =>
      term_mul a b :: terms_add (map (term_mul a) (firstn n v')) (terms_mul n u' v)
  | _, _, _ => []
  end.

(** [total] plus the products of the terms, pair by pair. *)
Fixpoint add_products (total : term) (u v : list term) : term :=
  match u, v with
  | a :: u, b :: v => add_products (term_add total (term_mul a b)) u v
  | _, _ => total
  end.

(** Each term times the weight of its index. The first one has index [j]. *)
Fixpoint weighted (weight : Z -> real) (j : Z) (u : list term) : list term :=
  match u with
  | [] => []
  | a :: u => term_mul a (Fixed (weight j)) :: weighted weight (j + 1) u
  end.

(** The [count] terms after term [k] of a recurrence. [earlier] lists terms k down to 0. *)
Fixpoint unroll {A} (next : nat -> list A -> checked A) (count k : nat) (earlier : list A)
    : checked (list A) :=
  match count with
  | O => Ok []
  | S count =>
      let? w := next k earlier in
      let? rest := unroll next count (S k) (w :: earlier) in
      Ok (w :: rest)
  end.
