(** An expression on a piece (rules E), as in replay/src/expansion.rs. Success also shows that the
    expression is defined on the piece, save for a 0/0 at the centre: see ExpansionProof.v. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Checked Real Elementary Term Series.
Import ListNotations.

(** The function u(t)/t^pole, where [body] is the series of u. *)
Record expansion := { body : series; pole : nat }.

Definition without_pole (u : series) : expansion := {| body := u; pole := 0 |}.

Record mode := {
  (** Whether the centre is left out, so that a divisor may vanish there. *)
  limit_mode : bool;
  (** Whether x moves with t^2, which makes sqrt(x) smooth at 0. *)
  root_mode : bool;
  (** Whether x goes to infinity as t goes to 0. *)
  far_mode : bool;
  format_2_mode : bool;
}.

(** Where expressions are expanded. *)
Record frame := { frame_t : series; frame_x : expansion; frame_mode : mode }.

Definition frame_limit (F : frame) : bool := limit_mode (frame_mode F).
Definition frame_root (F : frame) : bool := root_mode (frame_mode F).
Definition frame_far (F : frame) : bool := far_mode (frame_mode F).
Definition frame_span (F : frame) : real := over_piece (leading (frame_t F)).

(** E1: x = centre + slope t, or centre/t if it is far. A root has t^2 for t. [span] holds every t
    of the piece. *)
Definition frame_with (centre slope span : real) (n : nat) (how : mode) : frame :=
  let t := cut (Varying (int span 0) span) [Fixed (int span 1)] (pred n) in
  let step := if root_mode how then series_square t else t in
  let x := if far_mode how
           then {| body := constant_like t centre; pole := if root_mode how then 2 else 1 |}
           else without_pole (series_add (series_mul step (constant_like t slope))
                                         (constant_like t centre)) in
  {| frame_t := t; frame_x := x; frame_mode := how |}.

Definition format_1_mode (limit root : bool) : mode :=
  {| limit_mode := limit; root_mode := root; far_mode := false; format_2_mode := false |}.

Definition new_frame (centre slope span : real) (n : nat) (limit root : bool) : frame :=
  frame_with centre slope span n (format_1_mode limit root).

(** The frame of the single point [x]. *)
Definition point_frame (x : real) : frame :=
  {| frame_t := cut (Fixed (int x 0)) [] 0; frame_x := without_pole (cut (Fixed x) [] 0);
     frame_mode := format_1_mode false false |}.

(** * E2: dividing by t *)

(** Whether u is exactly zero at the centre. A narrow interval around zero is not. *)
Definition vanishes (u : series) : bool := is_zero (at_centre (leading u)).

(** The series of (u(t) - u(0))/t, with [n] derivatives. *)
Definition slope_series (u : series) (n : nat) : series :=
  {| leading := hd (zero_term u) (later u); later := tl (later u); depth := n |}.

Definition over_t (u : series) : checked series :=
  check vanishes u else "a zero of f is not shared exactly" in
  match depth u with
  | O => Refused "a 0/0 uses up the series"
  | S n => Ok (slope_series u n)
  end.

Definition size_limit : Z := 2 ^ 32.

Definition moderate (a : term) : bool :=
  let small u := is_zero u || (Z.abs (size u) <=? size_limit)%Z in
  match a with Fixed c => small c | Varying c r => small c && small r end.

Fixpoint normalised (u : series) (m : nat) : checked expansion :=
  match m, vanishes u with
  | S m, true => let? w := over_t u in normalised w m
  | _, _ =>
      check forallb moderate (terms u) else "limit: magnitude" in
      Ok {| body := u; pole := m |}
  end.

Definition limited (F : frame) (u : expansion) : checked expansion :=
  check pole u <=? (if frame_far F then 128 else 16) else "limit: order of a pole" in Ok u.

Definition finite (u : expansion) : checked series :=
  check pole u =? 0 else "a pole is not cancelled" in Ok (body u).

(** * E3: tightening *)

(** The range of u by its Taylor form, with at most [n] terms at the centre. *)
Fixpoint taylor_range (span : real) (n : nat) (u : series) : real :=
  match n, depth u, flat u with
  | S n, S d, false =>
      meet (over_piece (leading u))
           (add (at_centre (leading u)) (mul span (taylor_range span n (slope_series u d))))
  | _, _, _ => over_piece (leading u)
  end.

(** Each of the first [n] terms narrowed by the next, which is its derivative over [j]. *)
Fixpoint narrowed_terms (span : real) (n : nat) (j : Z) (u : list term) : list term :=
  match n, u with
  | S n, a :: rest =>
      let rest := narrowed_terms span n (j + 1) rest in
      match a, rest with
      | Varying c r, b :: _ =>
          Varying c (meet r (add c (mul span (mul (over_piece b) (int r j))))) :: rest
      | _, _ => a :: rest
      end
  | _, _ => u
  end.

Definition narrowed (span : real) (u : series) : series :=
  match narrowed_terms span (depth u) 1 (terms u) with
  | w0 :: rest => {| leading := w0; later := rest; depth := depth u |}
  | [] => u
  end.

(** Narrows the range of u, so that x - x^2 is seen to be >= 0. Format 2 narrows each term first. *)
Definition tightened (F : frame) (u : series) : series :=
  let u := if format_2_mode (frame_mode F) then narrowed (frame_span F) u else u in
  match leading u with
  | Fixed _ => u
  | Varying c _ => with_leading u (Varying c (taylor_range (frame_span F) 3 u))
  end.

Definition expand_tightened (F : frame) (u : expansion) : expansion :=
  {| body := tightened F (body u); pole := pole u |}.

(** For P3: the terms below [order] at the centre, and then that one over the piece. *)
Fixpoint lagrange (u : series) (order : nat) : checked (list real) :=
  match order, depth u with
  | O, _ => Ok [over_piece (leading u)]
  | S order, S d =>
      let? rest := lagrange (slope_series u d) order in Ok (at_centre (leading u) :: rest)
  | S _, O => Refused "the Taylor order is past the known terms"
  end.

(** * E4: arithmetic *)

Definition expand_constant (F : frame) (value : real) : checked expansion :=
  normalised (constant_like (frame_t F) value) 0.

Definition expand_int (F : frame) (n : Z) : checked expansion :=
  expand_constant F (int (frame_span F) n).

Definition expand_pi (F : frame) : checked expansion :=
  let? p := pi_like (frame_span F) in expand_constant F p.

(** The body of the same function, written over t^m. *)
Definition raised (F : frame) (u : expansion) (m : nat) : series :=
  Nat.iter (m - pole u) (fun w => series_mul w (frame_t F)) (body u).

Definition expand_neg (u : expansion) : checked expansion :=
  normalised (series_neg (body u)) (pole u).

Definition expand_add (F : frame) (u v : expansion) : checked expansion :=
  let m := Nat.max (pole u) (pole v) in
  normalised (series_add (raised F u m) (raised F v m)) m.

Definition expand_sub (F : frame) (u v : expansion) : checked expansion :=
  let? w := expand_neg v in expand_add F u w.

Definition expand_mul (u v : expansion) : checked expansion :=
  normalised (series_mul (body u) (body v)) (pole u + pole v).

(** Divides by t while [v] vanishes, and counts how often. *)
Fixpoint without_zeros (fuel : nat) (v : series) : checked (series * nat) :=
  match fuel, vanishes v with
  | S fuel, true =>
      let? w := over_t v in
      let? (w, zeros) := without_zeros fuel w in
      Ok (w, S zeros)
  | _, _ => Ok (v, 0)
  end.

Definition expand_div (F : frame) (u v : expansion) : checked expansion :=
  let m := Nat.max (pole u) (pole v) in
  let? (divisor, zeros) := without_zeros (if frame_limit F then known (body v) else 0) (body v) in
  let? q := series_div (raised F u m) (tightened F divisor) in
  normalised q (m - pole v + zeros).

(** * E5 and E6: functions, powers and roots *)

(** In a root piece, sqrt(t^2 w) = sqrt(w) |t|. *)
Fixpoint root_sqrt (F : frame) (fuel : nat) (u : series) : checked series :=
  let u := tightened F u in
  match fuel, vanishes u with
  | S fuel, true =>
      let? v := over_t u in
      let? w := over_t v in
      let? root := root_sqrt F fuel w in
      Ok (series_mul root (series_abs (tightened F (frame_t F))))
  | _, _ => series_sqrt u
  end.

(** 2 g(sqrt((u - 1)/divisor)), which brings out the square root that acos and acosh have at 1. *)
Definition by_half_angle (F : frame) (g : fn) (divisor : Z) (u : series) : checked series :=
  let? radicand := over_int (plus_int (tightened F u) (-1)) divisor in
  let? root := root_sqrt F (known radicand) radicand in
  let? half := series_call g (tightened F root) in
  Ok (series_mul half (int_like half 2)).

Definition frame_call (F : frame) (g : fn) (u : series) : checked series :=
  match frame_root F, g with
  | true, Sqrt => root_sqrt F (known u) u
  | true, Acos => by_half_angle F Asin (-2) u
  | true, Acosh => by_half_angle F Asinh 2 u
  | _, _ => series_call g (tightened F u)
  end.

Definition expand_call (F : frame) (g : fn) (u : expansion) : checked expansion :=
  let? argument := finite u in
  let? w := frame_call F g argument in
  normalised w 0.

Definition expand_square (F : frame) (u : expansion) : checked expansion :=
  let? w := normalised (series_square (body u)) (pole u + pole u) in limited F w.

Fixpoint positive_power (F : frame) (u : expansion) (n : positive) : checked expansion :=
  match n with
  | xH => Ok u
  | xO n => let? v := expand_square F u in positive_power F v n
  | xI n => let? v := expand_square F u in let? w := positive_power F v n in expand_mul w u
  end.

Definition integer_power (F : frame) (u : expansion) (n : Z) : checked expansion :=
  match n with
  | Z0 => expand_int F 1
  | Zpos n => positive_power F u n
  | Zneg n => let? top := expand_int F 1 in let? w := positive_power F u n in expand_div F top w
  end.

(** The exponent [a] is constant as far as the series of the result will be known. *)
Definition constant_power (F : frame) (u : expansion) (a : term) : checked expansion :=
  let u := expand_tightened F u in
  let range := over_piece a in
  match whole range, (if frame_root F then whole (add range range) else None) with
  | Some n, _ => integer_power F u n
  | None, Some n => let? root := expand_call F Sqrt u in integer_power F root n
  | None, None => let? base := finite u in let? w := series_power base a in normalised w 0
  end.

Definition expand_pow (F : frame) (u v : expansion) : checked expansion :=
  let? exponent := finite v in
  if flat exponent && (depth (body u) <=? depth exponent)
  then constant_power F u (leading exponent)
  else let? logarithm := expand_call F Log u in
       let? w := expand_mul logarithm v in
       expand_call F Exp w.

(** * Expressions *)

Definition expand_bin (F : frame) (o : op) (u v : expansion) : checked expansion :=
  match o with
  | Add => expand_add F u v
  | Sub => expand_sub F u v
  | Mul => expand_mul u v
  | Div => expand_div F u v
  | Pow => expand_pow F u v
  end.

Definition literal_real (hexadecimal : bool) (digits point : N) (exponent precision : Z) : real :=
  if hexadecimal then scientific (Z.of_N digits) 2 (exponent - 4 * Z.of_N point) precision
  else scientific (Z.of_N digits) 10 (exponent - Z.of_N point) precision.

Fixpoint expand (F : frame) (e : expr) : checked expansion :=
  match e with
  | Lit hexadecimal digits point exponent =>
      expand_constant F (literal_real hexadecimal digits point exponent (bits (frame_span F)))
  | X => Ok (frame_x F)
  | Pi => expand_pi F
  | Neg u => let? a := expand F u in expand_neg a
  | Bin o u v =>
      let? a := expand F u in
      let? b := expand F v in
      let? w := expand_bin F o a b in
      limited F w
  | Call g u => let? a := expand F u in expand_call F g a
  end.

Definition expand_finite (F : frame) (e : expr) : checked series :=
  let? w := expand F e in finite w.

(** The value of an expression at one point, where it must be defined. *)
Definition evaluate (e : expr) (x : real) : checked real :=
  let? w := expand_finite (point_frame x) e in Ok (at_centre (leading w)).
