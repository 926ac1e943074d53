(** Where a piece lies, and how its variable t reaches it (rule P1). *)

From Coq Require Import ZArith Bool.
From Pappus Require Import Statement Checked Real.

Definition recorded (n : number) (precision : Z) : real :=
  scaled_fraction (numerator n) (Zpos (denominator n)) (twos n) precision.

(** x is [x_centre + x_slope * t], or [x_centre + x_slope * t^2] in a root piece. *)
Record placement := { x_centre : real; x_slope : real; t_start : real; t_end : real }.

Definition t_span (spot : placement) : real := hull (t_start spot) (t_end spot).

Definition place (start finish centre : number) (root : bool) (precision : Z) : checked placement :=
  let c := recorded centre precision in
  let before := sub c (recorded start precision) in
  let after := sub (recorded finish precision) c in
  check is_nonnegative before && is_nonnegative after else "the centre is outside its piece" in
  let radius := if at_most before after then after else before in
  check is_positive radius else "a piece is empty" in
  let? first := div (neg before) radius in
  let? final := div after radius in
  let span := hull first final in
  check at_most (abs span) (int span 1) else "the radius is uncertain" in
  (* From one end, t^2 times the signed width reaches the whole piece. *)
  check negb root || (is_zero before || is_zero after) else "a root is not at an end" in
  Ok {| x_centre := c; x_slope := if root then sub after before else radius;
        t_start := first; t_end := final |}.
