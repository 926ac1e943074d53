(** The value of a program at a point, or over an interval of points (rules V1 and V2). *)

From Coq Require Import String ZArith List Bool.
From Pappus Require Import Statement Program Programs Checked Real Elementary Term Expansion.
From Pappus Require Import Ieee ProgramExpansion.

(** [NoValue] is a certain failure: the expression is undefined. [Unknown] proves nothing. *)
Inductive outcome := Value (u : real) | NoValue | Unknown (reason : string).
Arguments Unknown reason%string.

Definition attempt (u : checked real) : outcome :=
  match u with Ok u => Value u | Refused reason => Unknown reason end.

Definition certain (o : outcome) : checked real :=
  match o with
  | Value u => Ok u
  | NoValue => Refused "an expression is undefined"
  | Unknown reason => Refused reason
  end.

Definition with_value (o : outcome) (next : real -> outcome) : outcome :=
  match o with Value u => next u | failure => failure end.

Definition is_negative (u : real) : bool := is_positive (neg u).

(** * One operation *)

Definition limited (o : outcome) : outcome :=
  with_value o (fun u => if moderate (Fixed u) then Value u else Unknown "limit: magnitude").

Definition binary_at (o : op) (u v : real) : outcome :=
  match o with
  | Add => Value (add u v)
  | Sub => Value (sub u v)
  | Mul => Value (mul u v)
  | Div => if is_zero v then NoValue else attempt (div u v)
  | Pow => if is_zero u && is_negative v then NoValue else attempt (pow_at u v)
  end.

Definition round_at (F : float_format) (u : real) : outcome :=
  match round_to F u with
  | Ok v => Value v
  | Refused reason => if surely_overflows F u then NoValue else Unknown reason
  end.

Definition apply_at (g : fn) (u : real) : outcome :=
  let by_series (_ : unit) := attempt (call_at g u) in
  match g with
  | Abs => Value (abs u)
  | Sqrt => if is_negative u then NoValue else attempt (sqrt_range u)
  | Acos => if is_zero (sub u (int u 1)) then Value (int u 0) else by_series tt
  | Tanh =>
      (* This avoids the limit on the argument of exp. *)
      if at_most (dyadic 1 23 (bits u)) u
      then with_value (attempt (call_at Tanh (neg u))) (fun v => Value (neg v)) else by_series tt
  | Double => if surely_overflows Binary64 u then NoValue else by_series tt
  | Single => if surely_overflows Binary32 u then NoValue else by_series tt
  | _ => by_series tt
  end.

(** * Programs

    A formula is first turned into a function, so that F3 converts each literal only once. *)

Definition step_at : Type := list outcome -> real -> outcome.

Definition of_one (rule : real -> outcome) (u : step_at) : step_at :=
  fun named x => limited (with_value (u named x) rule).

Definition of_two (rule : real -> real -> outcome) (u v : step_at) : step_at :=
  fun named x => limited (with_value (u named x) (fun a => with_value (v named x) (rule a))).

Definition of_branch (a b u v : step_at) : step_at :=
  fun named x =>
    with_value (a named x) (fun a => with_value (b named x) (fun b =>
      let gap := sub a b in
      if is_negative gap then u named x
      else if is_nonnegative gap then v named x
      else Unknown "a branch is not decided")).

Definition always (o : outcome) : step_at := fun _ _ => o.

Fixpoint prepare (precision : Z) (w : formula) : step_at :=
  let operand := prepare precision in
  match w with
  | Literal hexadecimal digits point exponent =>
      always (Value (literal_real hexadecimal digits point exponent precision))
  | TheX => fun _ x => limited (Value x)
  | ThePi => always (attempt (evaluate Pi (integer 0 precision)))
  | Negation u => of_one (fun a => Value (neg a)) (operand u)
  | Binary o u v => of_two (binary_at o) (operand u) (operand v)
  | Apply g u => of_one (apply_at g) (operand u)
  | Sinpi u => of_one (fun a => attempt (sinpi_at a)) (operand u)
  | Cospi u => of_one (fun a => attempt (cospi_at a)) (operand u)
  | Named back => fun named _ => recall (Unknown "unknown name") named back
  | Branch a b u v => of_branch (operand a) (operand b) (operand u) (operand v)
  | Undefined => always (Unknown "an undefined value may be reached")
  | Round F u => of_one (round_at F) (operand u)
  end.

Record prepared := { named_steps : list step_at; last_step : step_at }.

Definition prepare_program (precision : Z) (P : program) : prepared :=
  {| named_steps := map (fun definition => prepare precision (snd definition)) (definitions P);
     last_step := prepare precision (result P) |}.

Definition execute (P : prepared) (x : real) : outcome :=
  last_step P
    (fold_left (fun named (next : step_at) => next named x :: named) (named_steps P) nil) x.

Definition evaluate_at (P : program) (x : real) : outcome := execute (prepare_program (bits x) P) x.
