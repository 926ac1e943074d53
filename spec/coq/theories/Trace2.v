(** What a trace of format 2 records (spec/format2.md). *)

From Coq Require Import ZArith List.
From Pappus Require Import Statement Program Statement2 Trace.

Inductive method := Separate | Joint | Far | AtPoint | Run.

Record piece2 := {
  (** The fields of format 1. *)
  common :> piece;
  piece_method : method;
  piece_divided : bool;
  piece_excepted : bool;
  (** Ranks of floats. Each cell runs from one of them to just before the next. *)
  piece_cells : list Z;
}.

Definition is_far (pc : piece2) : bool := match piece_method pc with Far => true | _ => false end.

(** Whether the error is expanded as a whole (X5). *)
Definition is_joint (pc : piece2) : bool :=
  match piece_method pc with Joint | Far => true | _ => false end.

Record witness2 := {
  point_at : formula;
  (** From and to. Without them, p is undefined at the point. *)
  point_error : option (formula * formula);
  point_bits : Z;
  point_fractions : bool;
}.

(** There is one cover for each interval. *)
Inductive evidence2 :=
  | Covers (claim : bound2) (covers : list (list piece2))
  | Counterexample2 (claim : bound2) (w : witness2)
  | Enclosure2 (least high : formula) (w : witness2) (covers : list (list piece2)).

Record trace2 := {
  trace2_problem : problem2;
  trace2_evidence : evidence2;
  trace2_bits : Z;
}.
