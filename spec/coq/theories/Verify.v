(** From a trace of format 1 to its statement (rules T). *)

From Coq Require Import String ZArith List Bool.
From Pappus Require Import Statement Checked Trace Real Expansion Placement Piece.
Import ListNotations.

(** * Constants *)

Fixpoint lacks_x (w : expr) : bool :=
  match w with
  | X => false
  | Lit _ _ _ _ | Pi => true
  | Neg u | Call _ u => lacks_x u
  | Bin _ u v => lacks_x u && lacks_x v
  end.

Definition constant_value (w : expr) (precision : Z) : checked real :=
  check lacks_x w else "x stands in a constant" in
  evaluate w (dyadic 0 0 precision).

Definition same_expr (u v : expr) : {u = v} + {u <> v}.
Proof. decide equality; auto using Z.eq_dec, N.eq_dec, bool_dec; decide equality. Defined.

(** Equal expressions precede each other, even where their enclosures cannot show it. *)
Definition precedes (u v : expr) (of_u of_v : real) : bool :=
  at_most of_u of_v || if same_expr u v then true else false.

(** T1: low and high. *)
Definition bound_values (claim : bound) (precision : Z) : checked (real * real) :=
  match claim with
  | Magnitude high =>
      let? high := constant_value high precision in
      Ok (neg high, high)
  | Range low high =>
      let? high := constant_value high precision in
      let? low := constant_value low precision in
      Ok (low, high)
  end.

(** * The witness *)

(** T2: the two numbers between which the error at the witness lies. *)
Definition verify_witness (q : problem) (w : witness) : checked (real * real) :=
  let? a := constant_value (the_a q) (witness_bits w) in
  let? point := constant_value (witness_point w) (witness_bits w) in
  let? b := constant_value (the_b q) (witness_bits w) in
  check precedes (the_a q) (witness_point w) a point && precedes (witness_point w) (the_b q) point b
    else "the witness is outside the interval" in
  let x := exact_if point (witness_fractions w) in
  let? f := evaluate (the_f q) x in
  let? p := evaluate (the_p q) x in
  let? e := div (sub p f) (if relative q then f else int f 1) in
  let? from := constant_value (witness_from w) (witness_bits w) in
  let? to := constant_value (witness_to w) (witness_bits w) in
  check at_most from e && at_most e to else "the error at the witness is misstated" in
  Ok (from, to).

(** * The pieces *)

Definition same_number (m n : number) : bool :=
  (numerator m =? numerator n)%Z && (Zpos (denominator m) =? Zpos (denominator n))%Z &&
  (twos m =? twos n)%Z.

(** T4: where the pieces end, if they join one another from [reached] on. *)
Fixpoint joined (reached : number) (pieces : list piece) : checked number :=
  match pieces with
  | [] => Ok reached
  | next :: rest =>
      check same_number reached (piece_start next) else "the pieces do not join" in
      joined (piece_end next) rest
  end.

(** T5. [place] counts the pieces, for the message alone. *)
Fixpoint verify_each (q : problem) (low high : real) (place : Z) (pieces : list piece)
    : checked unit :=
  match pieces with
  | [] => Ok tt
  | next :: rest =>
      match verify_piece q low high next with
      | Ok _ => verify_each q low high (place + 1) rest
      | Refused reason => Refused ("piece " ++ decimal place ++ ": " ++ reason)
      end
  end.

(** T4 and T5: the centres at which only limits are bounded. *)
Definition verify_cover (q : problem) (a b low high : real) (precision : Z) (pieces : list piece)
    : checked (list number) :=
  match pieces with
  | [] => Refused "no pieces"
  | first :: _ =>
      let? finish := joined (piece_start first) pieces in
      check at_most (recorded (piece_start first) precision) a &&
            at_most b (recorded finish precision) else "the pieces do not cover the interval" in
      let? _ := verify_each q low high 1 pieces in
      Ok (map piece_centre (filter piece_limit pieces))
  end.

(** * The theorem *)

Definition verify_evidence (q : problem) (a b : real) (precision : Z) (shown : evidence)
    : checked verdict :=
  match shown with
  | Cover claim pieces =>
      let? (low, high) := bound_values claim precision in
      let? centres := verify_cover q a b low high precision pieces in
      Ok (Proved claim centres)
  | Counterexample claim w =>
      let? (low, high) := bound_values claim precision in
      let? (from, to) := verify_witness q w in
      check is_positive (sub from high) || is_positive (sub low to)
        else "the witness does not violate the bound" in
      Ok (Refuted claim (witness_point w) (witness_from w) (witness_to w))
  | Enclosure least most w pieces =>
      let? high := constant_value most precision in
      let? (from, to) := verify_witness q w in
      let? floor := constant_value least precision in
      check at_most floor from || at_most floor (neg to) || at_most floor (int to 0)
        else "the witness does not reach the lower bound" in
      let? centres := verify_cover q a b (neg high) high precision pieces in
      Ok (Bounded least most centres)
  end.

Definition verify (t : trace) : checked statement :=
  let q := trace_problem t in
  let? a := constant_value (the_a q) (trace_bits t) in
  let? b := constant_value (the_b q) (trace_bits t) in
  check precedes (the_a q) (the_b q) a b else "the interval is reversed" in
  let? shown := verify_evidence q a b (trace_bits t) (trace_evidence t) in
  Ok {| about := q; says := shown |}.
