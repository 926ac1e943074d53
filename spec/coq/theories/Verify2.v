(** From a trace of format 2 to its statement (rules T). *)

From Coq Require Import String ZArith List Bool.
From Pappus Require Import Statement Program Programs Statement2 Checked Trace Trace2 Names.
From Pappus Require Import Real Ieee Verify Point Claim Piece2 Covers.
Import ListNotations.

(** * The statement *)

(** Whether each node of [w] is [allowed]. *)
Fixpoint has_only (allowed : formula -> bool) (w : formula) : bool :=
  allowed w &&
  match w with
  | Literal _ _ _ _ | TheX | ThePi | Named _ | Undefined => true
  | Negation u | Apply _ u | Sinpi u | Cospi u | Round _ u => has_only allowed u
  | Binary _ u v => has_only allowed u && has_only allowed v
  | Branch a b u v =>
      has_only allowed a && has_only allowed b && has_only allowed u && has_only allowed v
  end.

Definition is_constant := has_only (fun w => match w with TheX => false | _ => true end).
Definition is_unrounded := has_only (fun w => match w with Round _ _ => false | _ => true end).

(** The decoder has seen to this already. Checking it again keeps the decoder out of the proof. *)
Definition rounds_only_code (q : problem2) : bool :=
  if input_format q then true
  else forallb (fun d => is_unrounded (snd d)) (definitions (program_p q)) &&
       is_unrounded (result (program_p q)).

Definition constant_at (w : formula) (precision : Z) : checked real :=
  check is_constant w else "x stands in a constant" in
  certain (evaluate_at (just w) (dyadic 0 0 precision)).

Definition end_at (w : option formula) (precision : Z) : checked (option real) :=
  match w with
  | Some w => let? u := constant_at w precision in Ok (Some u)
  | None => Ok None
  end.

Definition same_formula (u v : formula) : {u = v} + {u <> v}.
Proof. decide equality; auto using Z.eq_dec, N.eq_dec, bool_dec; decide equality. Defined.

(** A missing end is infinite. Equal expressions are in order, even if enclosures cannot show it. *)
Definition in_order (u v : option formula) (precision : Z) : checked bool :=
  let? of_u := end_at u precision in
  let? of_v := end_at v precision in
  Ok match u, v, of_u, of_v with
     | Some u, Some v, Some of_u, Some of_v =>
         at_most of_u of_v || if same_formula u v then true else false
     | _, _, _, _ => true
     end.

(** T1. *)
Fixpoint all_in_order (all : list interval) (precision : Z) : checked unit :=
  match all with
  | [] => Ok tt
  | (a, b) :: others =>
      let? ordered := in_order a b precision in
      check ordered else "the interval is reversed" in
      all_in_order others precision
  end.

Definition goal_of (q : problem2) (claim : bound2) (precision : Z) : checked goal :=
  match claim with
  | Within high =>
      let? high := constant_at high precision in
      Ok {| question := q; lowest := neg high; highest := high |}
  | Between low high =>
      let? high := constant_at high precision in
      let? low := constant_at low precision in
      Ok {| question := q; lowest := low; highest := high |}
  end.

(** * T2. The witness *)

Fixpoint in_some_interval (point : formula) (all : list interval) (precision : Z) : checked bool :=
  match all with
  | [] => Ok false
  | (a, b) :: others =>
      let? after_a := in_order a (Some point) precision in
      let? inside := if after_a then in_order (Some point) b precision else Ok false in
      let? elsewhere := in_some_interval point others precision in
      Ok (inside || elsewhere)
  end.

(** The point, once it is shown to be an input. *)
Definition witness_input (q : problem2) (w : witness2) : checked real :=
  let? inside := in_some_interval (point_at w) (intervals q) (point_bits w) in
  let? x := constant_at (point_at w) (point_bits w) in
  let? is_number :=
    match input_format q with
    | Some F => let? float := round_to F x in Ok (is_zero (sub float x))
    | None => Ok true
    end in
  check inside && is_number else "the witness is not an input" in
  Ok (exact_if x (point_fractions w)).

(** The two numbers between which the error at the witness lies. *)
Definition witness_error (q : problem2) (w : witness2) (from to : formula)
    : checked (real * real) :=
  let? x := witness_input q w in
  let? e := certain (error_at q x) in
  let? from := constant_at from (point_bits w) in
  let? to := constant_at to (point_bits w) in
  check at_most from e && at_most e to else "the error at the witness is misstated" in
  Ok (from, to).

(** * T4 and T5. The pieces *)

Definition cover_interval (input : option float_format) (precision : Z) (i : interval)
    (pieces : list piece2) : checked unit :=
  let? a := end_at (fst i) precision in
  let? b := end_at (snd i) precision in
  match input with None => cover_reals a b pieces | Some F => cover_floats F a b pieces end.

Fixpoint cover_each (input : option float_format) (precision : Z) (all : list interval)
    (covers : list (list piece2)) : checked unit :=
  match all, covers with
  | [], [] => Ok tt
  | i :: others, pieces :: later =>
      let? _ := cover_interval input precision i pieces in cover_each input precision others later
  | _, _ => Refused "the pieces do not cover the interval"
  end.

(** [place] counts the pieces, for the message alone. *)
Fixpoint verify_pieces (g : goal) (place : Z) (pieces : list piece2) : checked unit :=
  match pieces with
  | [] => Ok tt
  | next :: rest =>
      match verify_piece2 g next with
      | Ok _ => verify_pieces g (place + 1) rest
      | Refused reason => Refused ("piece " ++ decimal place ++ ": " ++ reason)
      end
  end.

Fixpoint distinct (earlier later : list number) : list number :=
  match later with
  | [] => rev' earlier
  | n :: later => distinct (if existsb (same_number n) earlier then earlier else n :: earlier) later
  end.

(** The exceptions. *)
Definition verify_covers (g : goal) (precision : Z) (covers : list (list piece2))
    : checked (list number) :=
  let? _ := cover_each (input_format (question g)) precision (intervals (question g)) covers in
  let pieces := List.concat covers in
  let? _ := verify_pieces g 1 pieces in
  Ok (distinct [] (excepted_centres pieces)).

(** * The theorem *)

(** T3, for a refutation. *)
Definition verify_refutation (g : goal) (claim : bound2) (w : witness2) : checked verdict2 :=
  let q := question g in
  match point_error w, input_format q with
  | Some (from, to), _ =>
      let? (of_from, of_to) := witness_error q w from to in
      check below (highest g) of_from || below of_to (lowest g)
        else "the witness does not violate the bound" in
      Ok (Refuted2 claim (point_at w) from to)
  | None, Some _ =>
      let? x := witness_input q w in
      check is_no_value (evaluate_at (program_p q) x)
        else "the witness does not violate the bound" in
      Ok (Fails claim (point_at w))
  | None, None => Refused "the error at the witness is misstated"
  end.

(** T3, for the lower end of an enclosure. *)
Definition verify_reached (q : problem2) (least : formula) (w : witness2) (precision : Z)
    : checked unit :=
  match point_error w with
  | Some (from, to) =>
      let? (from, to) := witness_error q w from to in
      let? floor := constant_at least precision in
      ensure (at_most floor from || at_most floor (neg to) || at_most floor (int to 0))
        "the witness does not reach the lower bound"
  | None => Refused "the error at the witness is misstated"
  end.

Definition verify_evidence2 (q : problem2) (precision : Z) (shown : evidence2) : checked verdict2 :=
  match shown with
  | Covers claim covers =>
      let? g := goal_of q claim precision in
      let? exceptions := verify_covers g precision covers in
      Ok (Proved2 claim exceptions)
  | Counterexample2 claim w =>
      let? g := goal_of q claim precision in
      verify_refutation g claim w
  | Enclosure2 least high w covers =>
      let? _ := verify_reached q least w precision in
      let? g := goal_of q (Within high) precision in
      let? exceptions := verify_covers g precision covers in
      Ok (Bounded2 least high exceptions)
  end.

Definition verify2 (t : trace2) : checked statement2 :=
  let q := trace2_problem t in
  check forallb names_are_good (programs_of q) else "bad name" in
  check rounds_only_code q else "a rounding stands outside code" in
  check (if intervals q then false else true) else "the theorem would speak of no point" in
  let? _ := all_in_order (intervals q) (trace2_bits t) in
  let? shown := verify_evidence2 q (trace2_bits t) (trace2_evidence t) in
  Ok {| about2 := q; says2 := shown |}.
