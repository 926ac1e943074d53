(** What a trace records (spec/format.md). None of it is believed until it has been checked. *)

From Coq Require Import ZArith List.
From Pappus Require Import Statement.

(** A scale, and integer coefficients from the constant term up. *)
Definition polynomial : Type := number * list Z.

Record sturm := {
  chain : list (list Z);
  variations : Z * Z;
  (** The ends of the zero intervals count in units of 2^-grid. *)
  grid : N;
  zeros : list (Z * Z);
}.

Record taylor := {
  taylor_terms : nat;
  taylor_order : nat;
  taylor_polynomial : polynomial;
  taylor_remainder : number;
}.

Record piece := {
  piece_start : number;
  piece_end : number;
  piece_centre : number;
  piece_limit : bool;
  piece_root : bool;
  piece_bits : Z;
  piece_fractions : bool;
  piece_function : taylor;
  piece_approximation : taylor;
  piece_error : polynomial;
  piece_deviation : number;
  piece_minimum : number;
  piece_maximum : number;
  piece_sturm : option sturm;
}.

Record witness := {
  witness_point : expr;
  witness_from : expr;
  witness_to : expr;
  witness_bits : Z;
  witness_fractions : bool;
}.

Inductive evidence :=
  | Cover (claim : bound) (pieces : list piece)
  | Counterexample (claim : bound) (w : witness)
  | Enclosure (least high : expr) (w : witness) (pieces : list piece).

Record trace := {
  trace_problem : problem;
  trace_evidence : evidence;
  trace_bits : Z;
}.
