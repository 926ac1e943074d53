(** The programs of format 2, and what they mean. An auditor reads this file after Statement.v. *)

From Coq Require Import String List Reals.
From Flocq Require Import Core.
From Pappus Require Import Statement.
Local Open Scope R_scope.

(** * Floating-point formats *)

Inductive float_format := Binary16 | Bfloat16 | Binary32 | Binary64 | E5m2.

Definition significand_bits (F : float_format) : Z :=
  match F with Binary16 => 11 | Bfloat16 => 8 | Binary32 => 24 | Binary64 => 53 | E5m2 => 3 end.

(** The format overflows at 2 to this power. *)
Definition overflow_at (F : float_format) : Z :=
  match F with Binary16 | E5m2 => 16 | Bfloat16 | Binary32 => 128 | Binary64 => 1024 end.

Definition exponents (F : float_format) : Z -> Z :=
  FLT_exp (3 - overflow_at F - significand_bits F) (significand_bits F).

Definition is_float (F : float_format) (x : R) : Prop :=
  generic_format radix2 (exponents F) x /\ Rabs x < bpow radix2 (overflow_at F).

Definition ulp_in (F : float_format) (y : R) : R := ulp radix2 (exponents F) y.

(** * Programs *)

Inductive formula :=
  | Literal (hexadecimal : bool) (digits point : N) (exponent : Z)
  | TheX
  | ThePi
  | Negation (u : formula)
  | Binary (o : op) (u v : formula)
  | Apply (g : fn) (u : formula)
  | Sinpi (u : formula)
  | Cospi (u : formula)
  | Named (back : N)            (* 0 is the value that was named last *)
  | Branch (a b u v : formula)  (* a < b ? u : v *)
  | Undefined
  | Round (F : float_format) (u : formula).

Record program := { definitions : list (string * formula); result : formula }.

(** * Their meaning

    A value is a predicate that holds of one number where it is defined, and of none elsewhere. *)

Definition no_value (y : R) : Prop := False.

(** [named] holds the named values, the last one first. Only the branch that is taken has to be
    defined, and a named value only where it is used. *)
Fixpoint means (named : list (R -> Prop)) (x : R) (w : formula) (y : R) : Prop :=
  match w with
  | Literal hexadecimal digits point exponent => y = literal hexadecimal digits point exponent
  | TheX => y = x
  | ThePi => y = PI
  | Negation u => exists a, means named x u a /\ y = - a
  | Binary o u v => exists a b, means named x u a /\ means named x v b /\ bin o a b y
  | Apply g u => exists a, means named x u a /\ call g a y
  | Sinpi u => exists a, means named x u a /\ y = sin (PI * a)
  | Cospi u => exists a, means named x u a /\ y = cos (PI * a)
  | Named back => nth (N.to_nat back) named no_value y
  | Branch a b u v =>
      exists c d, means named x a c /\ means named x b d /\
                  (c < d /\ means named x u y \/ d <= c /\ means named x v y)
  | Undefined => False
  | Round F u => exists a, means named x u a /\ ieee (significand_bits F) (overflow_at F) a y
  end.

(** At [x], the program is defined and gives [y]. *)
Definition computes (P : program) (x y : R) : Prop :=
  let define named definition := means named x (snd definition) :: named in
  means (fold_left define (definitions P) nil) x (result P) y.

(** * Units

    The error is p - f, divided by its unit. *)

Inductive measure := Absolute | Relative | Ulps (F : float_format) | Weighted (w : program).

(** At [x], where the function is [f], the unit is [u]. *)
Definition unit_is (m : measure) (x f u : R) : Prop :=
  match m with
  | Absolute => u = 1
  | Relative => u = f
  | Ulps F => u = ulp_in F f
  | Weighted w => computes w x u
  end.
