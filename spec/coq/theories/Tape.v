(** The backward sweep (R5). The *drift* of an operation is its computed value minus its ideal one.
    The tape records each drift in terms of earlier ones. *)

From Coq Require Import ZArith Bool List.
From Pappus Require Import Checked Real.
Import ListNotations.
Local Open Scope Z_scope.

(** A sum of drifts, each given by its place on the tape and times a member of an interval. *)
Definition combination : Type := list (Z * real).

Definition weighted (weight : real) (sum : combination) : combination :=
  map (fun '(place, slope) => (place, mul weight slope)) sum.

(** A drift is what it inherits from the operands, plus the error of its own rounding. *)
Record entry := { entry_place : Z; inherited : combination; own_error : real }.

(** The newest entry comes first. *)
Record tape := { next_place : Z; entries : list entry }.

Definition blank_tape : tape := {| next_place := 0; entries := [] |}.

(** Returns the new drift, and the longer tape. *)
Definition write (sum : combination) (error : real) (t : tape) : combination * tape :=
  let place := next_place t in
  ([(place, int error 1)],
   {| next_place := place + 1;
      entries := {| entry_place := place; inherited := sum; own_error := error |} :: entries t |}).

(** Keeps the places descending, and adds the weights of one place. That is where the errors that
    the code compensates cancel. *)
Fixpoint gather (term : Z * real) (sum : combination) : combination :=
  match sum with
  | [] => [term]
  | (place, weight) :: rest =>
      match fst term ?= place with
      | Gt => term :: sum
      | Eq => (place, add weight (snd term)) :: rest
      | Lt => (place, weight) :: gather term rest
      end
  end.

Definition magnitude_limit : Z := 4294967296.

Definition is_moderate (u : real) : bool := is_zero u || (Z.abs (size u) <=? magnitude_limit).

(** Encloses [total] plus the [pending] drifts, by replacing each drift with its entry. *)
Fixpoint sweep_back (written : list entry) (pending : combination) (total : real) : checked real :=
  match pending, written with
  | [], _ => Ok total
  | _, [] => Refused "a drift is not on the tape"
  | (place, weight) :: rest, e :: earlier =>
      if place =? entry_place e then
        check is_moderate weight else "limit: magnitude" in
        sweep_back earlier (fold_right gather rest (weighted weight (inherited e)))
                   (add total (mul weight (own_error e)))
      else sweep_back earlier pending total
  end.
