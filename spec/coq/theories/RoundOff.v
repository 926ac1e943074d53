(** The total error of floating-point code on a cell of consecutive floats (R1, R2 and R6), as in
    replay/src/round_off.rs. A *computed* value has all roundings before it, and an *ideal* one has
    none. *)

From Coq Require Import ZArith Bool List.
From Pappus Require Import Statement Checked Program Programs Expansion.
From Pappus Require Import Real Elementary Ieee Exactness Tape.
Import ListNotations.
Local Open Scope Z_scope.

(** A value that is a rounding, up to its sign: the drift before it, and its own error. *)
Record rounding := { target : float_format; drift_before : combination; error_added : real }.

(** What is known of one operation, for every float of the cell. The range of its shape holds the
    ideal value as well as the computed one. *)
Record operation := {
  shape_of : shape;
  drift : combination;
  (** For a sum, each term beside the range of the other. *)
  summands : list (shape * real);
  last_rounding : option rounding;
}.

Definition range_of (u : operation) : real := range (shape_of u).

(** * R1 and R2. The forward sweep *)

Definition opposite (u : operation) : operation :=
  let minus := weighted (int (range_of u) (-1)) in
  let mirror r := {| target := target r; drift_before := minus (drift_before r);
                     error_added := neg (error_added r) |} in
  {| shape_of := signed_shape (neg (range_of u)) (shape_of u); drift := minus (drift u);
     summands := []; last_rounding := option_map mirror (last_rounding u) |}.

(** An operation that does not round. It inherits the drifts of its operands, times their slopes. *)
Definition exact_operation (s : shape) (sum : combination) (terms : list (shape * real)) (t : tape)
    : checked (operation * tape) :=
  check is_moderate (range s) else "limit: magnitude" in
  let (own, t) := write sum (int (range s) 0) t in
  Ok ({| shape_of := s; drift := own; summands := terms; last_rounding := None |}, t).

(** A literal or x has no drift. It is on the tape all the same, since its weight is limited. *)
Definition leaf (s : shape) : tape -> checked (operation * tape) := exact_operation s [] [].

Definition visit_sum (u v : operation) : tape -> checked (operation * tape) :=
  exact_operation (sum_shape (add (range_of u) (range_of v)) (shape_of u) (shape_of v))
    (drift u ++ drift v) [(shape_of u, range_of v); (shape_of v, range_of u)].

Definition visit_product (u v : operation) : tape -> checked (operation * tape) :=
  exact_operation (product_shape (mul (range_of u) (range_of v)) (shape_of u) (shape_of v))
    (weighted (range_of v) (drift u) ++ weighted (range_of u) (drift v)) [].

Definition visit_quotient (u v : operation) (t : tape) : checked (operation * tape) :=
  let? r := div (range_of u) (range_of v) in
  let? by_u := div (int r 1) (range_of v) in
  let? by_v := div (neg r) (range_of v) in
  exact_operation (quotient_shape r (shape_of u) (shape_of v))
    (weighted by_u (drift u) ++ weighted by_v (drift v)) [] t.

Definition visit_root (u : operation) (t : tape) : checked (operation * tape) :=
  let? r := sqrt_range (range_of u) in
  let? slope := div (int r 1) (add r r) in
  exact_operation (shaped r None None) (weighted slope (drift u)) [] t.

Definition visit_abs (u : operation) (t : tape) : checked (operation * tape) :=
  let r := range_of u in
  if is_nonnegative r then Ok (u, t)
  else if is_nonnegative (neg r) then Ok (opposite u, t)
  else exact_operation (signed_shape (abs r) (shape_of u))
         (weighted (either_sign (int r 1)) (drift u)) [] t.

Definition visit_rounding (F : float_format) (u : operation) (t : tape)
    : checked (operation * tape) :=
  let? r := round_to F (range_of u) in
  if fits_format F (shape_of u) then Ok (u, t) else
  let error := rounding_error F (shape_of u) (summands u) in
  let (own, t) := write (drift u) error t in
  Ok ({| shape_of := float_shape F (hull r (range_of u)) (grain (shape_of u));
         drift := own; summands := [];
         last_rounding := Some {| target := F; drift_before := drift u;
           error_added := error |} |}, t).

Definition not_code {A} : checked A := Refused "the code has an operation that is not allowed".

Definition visit_binary (o : op) (u v : operation) (t : tape) : checked (operation * tape) :=
  match o with
  | Add => visit_sum u v t
  | Sub => visit_sum u (opposite v) t
  | Mul => visit_product u v t
  | Div => visit_quotient u v t
  | Pow => not_code
  end.

Definition visit_call (g : fn) (u : operation) (t : tape) : checked (operation * tape) :=
  match g with Sqrt => visit_root u t | Abs => visit_abs u t | _ => not_code end.

Section Cell.

Variables (input : float_format) (x : real).

Fixpoint visit (named : list (checked operation)) (w : formula) (t : tape)
    : checked (operation * tape) :=
  match w with
  | Literal hexadecimal mantissa point exponent =>
      leaf (shaped (literal_real hexadecimal mantissa point exponent (bits x)) None None) t
  | TheX => leaf (float_shape input x None) t
  | Named back => let? u := recall not_code named back in Ok (u, t)
  | Negation a => let? (u, t) := visit named a t in Ok (opposite u, t)
  | Binary o a b =>
      let? (u, t) := visit named a t in
      let? (v, t) := visit named b t in
      visit_binary o u v t
  | Apply g a => let? (u, t) := visit named a t in visit_call g u t
  | Round F a => let? (u, t) := visit named a t in visit_rounding F u t
  | Branch a b below otherwise =>
      let? (u, t) := visit named a t in
      let? (v, t) := visit named b t in
      let excess := sub (range_of u) (range_of v) in
      if is_positive (neg excess) then visit named below t else
      check is_nonnegative excess else "a branch is not decided" in
      visit named otherwise t
  | Undefined => Refused "an undefined value is reached"
  | ThePi | Sinpi _ | Cospi _ => not_code
  end.

(** A definition that fails does harm only where its name is used. *)
Fixpoint visit_definitions (named : list (checked operation))
  (later : list (String.string * formula))
    (last : formula) (t : tape) : checked (operation * tape) :=
  match later with
  | [] => visit named last t
  | (_, w) :: later =>
      match visit named w t with
      | Ok (u, t) => visit_definitions (Ok u :: named) later last t
      | Refused reason => visit_definitions (Refused reason :: named) later last t
      end
  end.

End Cell.

(** * R6. The total *)

(** The range of f, from that of the ideal value and the method error. *)
Definition f_from_ideal (ideal method : real) (divided : bool) (f_range : checked real)
    : checked real :=
  let? f := if divided then div ideal (add method (int ideal 1)) else Ok (sub ideal method) in
  Ok match f_range with Ok known => meet f known | Refused _ => f end.

Definition same_format (F G : float_format) : bool :=
  (significand_bits F =? significand_bits G) && (overflow_at F =? overflow_at G).

(** The error at each float in [x]. [method] is the method error in units, [in_units] converts a
    difference, and [ulps] is the format of the unit if that is an ulp. *)
Definition total_error (input : float_format) (code : program) (x : real)
    (ulps : option float_format) (method : real) (in_units : real -> checked real) : checked real :=
  let? (p, t) := visit_definitions input x [] (definitions code) (result code) blank_tape in
  let with_drift pending :=
    let? round_off := sweep_back (entries t) pending (int x 0) in
    let? round_off := in_units round_off in
    Ok (add method round_off) in
  match last_rounding p, ulps with
  | Some last, Some F =>
      if same_format (target last) F then
        let? before := with_drift (drift_before last) in
        let? added := in_units (error_added last) in
        let error := add before added in
        (* Within an ulp of f, the last rounding adds at most half an ulp of f. *)
        Ok (if at_most (abs before) (int x 1)
            then meet error (either_sign (add (abs before) (times_two_to (int x 1) (-1)))) else
              error)
      else with_drift (drift p)
  | _, _ => with_drift (drift p)
  end.
