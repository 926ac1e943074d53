(** A program of format 2 on a piece (rules E), and its functions on plain intervals. *)

From Coq Require Import ZArith List.
From Pappus Require Import Statement Program Programs Checked Real Term Series Expansion Branch.
Import ListNotations.

Definition unreadable {A} : checked A := Refused "`undefined` may be reached".

(** A failure is a value like any other, so one that no taken branch uses does no harm. *)
Fixpoint expand_formula (F : frame) (named : list (checked expansion)) (w : formula)
    : checked expansion :=
  let operand := expand_formula F named in
  match w with
  | Literal hexadecimal digits point exponent => expand F (Lit hexadecimal digits point exponent)
  | TheX => Ok (frame_x F)
  | ThePi => expand_pi F
  | Negation u => let? a := operand u in expand_neg a
  | Binary o u v =>
      let? a := operand u in
      let? b := operand v in
      let? c := expand_bin F o a b in
      limited F c
  | Apply g u => let? a := operand u in expand_call F g a
  | Sinpi u => let? a := operand u in expand_turned F 0 a
  | Cospi u => let? a := operand u in expand_turned F 1 a
  | Named back => recall unreadable named back
  | Branch a b u v =>
      let? c := operand a in
      let? d := operand b in
      expand_branch F c d (operand u) (operand v)
  | Undefined | Round _ _ => unreadable
  end.

Definition expand_program (F : frame) (P : program) : checked series :=
  let keep value := let? u := value in Ok (expand_tightened F u) in
  let? w := run (expand_formula F) keep P in
  let? u := finite w in
  Ok (tightened F u).

(** * The same rules with one term, for any member of an interval *)

Definition by_series (rule : series -> checked series) (u : real) : checked real :=
  let? w := rule (cut (Fixed u) [] 0) in Ok (at_centre (leading w)).

Definition call_at (g : fn) : real -> checked real := by_series (series_call g).
Definition sinpi_at : real -> checked real := by_series (series_turned 0).
Definition cospi_at : real -> checked real := by_series (series_turned 1).

Definition pow_at (u v : real) : checked real :=
  let F := point_frame u in
  let? exponent := expand_constant F v in
  let? w := expand_pow F (frame_x F) exponent in
  let? s := finite w in
  Ok (at_centre (leading s)).
