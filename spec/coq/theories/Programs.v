(** Walks over a program that every rule of format 2 shares. *)

From Coq Require Import NArith List.
From Pappus Require Import Program.

Definition recall {V} (missing : V) (named : list V) (back : N) : V :=
  nth (N.to_nat back) named missing.

(** The value of the result, where [rule] gives a formula its value from the named ones, and
    [keep] is applied to each value that is named. *)
Definition run {V} (rule : list V -> formula -> V) (keep : V -> V) (P : program) : V :=
  let define named definition := keep (rule named (snd definition)) :: named in
  rule (fold_left define (definitions P) nil) (result P).

Definition just (w : formula) : program := {| definitions := nil; result := w |}.

Fixpoint without_roundings (w : formula) : formula :=
  match w with
  | Round _ u => without_roundings u
  | Negation u => Negation (without_roundings u)
  | Binary o u v => Binary o (without_roundings u) (without_roundings v)
  | Apply g u => Apply g (without_roundings u)
  | Sinpi u => Sinpi (without_roundings u)
  | Cospi u => Cospi (without_roundings u)
  | Branch a b u v =>
      Branch (without_roundings a) (without_roundings b) (without_roundings u) (without_roundings v)
  | Literal _ _ _ _ | TheX | ThePi | Named _ | Undefined => w
  end.

(** The same program in real arithmetic. *)
Definition ideal (P : program) : program :=
  {| definitions := map (fun d => (fst d, without_roundings (snd d))) (definitions P);
     result := without_roundings (result P) |}.
