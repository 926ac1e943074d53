(** The error as one expansion, with exponential factors kept apart from the series (rules X), as
    in replay/src/tail.rs. The factors cancel in a relative error, and decay out to infinity. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Program Programs Checked Real Elementary.
From Pappus Require Import Term Series Expansion Branch ProgramExpansion.

(** exp(growth) * factor. *)
Record scaled := { growth : expansion; factor : expansion }.

Section Frame.
  Variable F : frame.

  Definition range_of (u : expansion) : real := over_piece (leading (body u)).

  Definition plain (u : checked expansion) : checked scaled :=
    let? factor := u in let? zero := expand_int F 0 in Ok {| growth := zero; factor := factor |}.

  Definition exponential (u : checked expansion) : checked scaled :=
    let? growth := u in let? one := expand_int F 1 in Ok {| growth := growth; factor := one |}.

  Definition scaled_int (n : Z) : checked scaled := plain (expand_int F n).

  (** * X1: joining the two parts *)

  (** exp(u) where u has a pole. For t in (0, 1] and L >= 16, exp(-L/t) <= exp(-L) t^16. *)
  Definition decayed (u : expansion) : checked expansion :=
    let most := upper (range_of (expand_tightened F u)) in
    check frame_far F && at_most most (int most (-16)) else "a pole is not cancelled" in
    let? top := exp_range most in
    let? size := expand_constant F (hull top (int most 0)) in
    let? fall := positive_power F (without_pole (frame_t F)) 16 in
    expand_mul fall size.

  Definition joined (u : scaled) : checked expansion :=
    if pole (growth u) =? 0 then
      let? size := expand_call F Exp (growth u) in
      let? w := expand_mul size (factor u) in
      Ok (expand_tightened F w)
    else let? size := decayed (growth u) in expand_mul size (factor u).

  (** * X2: arithmetic *)

  Definition scaled_neg (u : scaled) : checked scaled :=
    let? w := expand_neg (factor u) in Ok {| growth := growth u; factor := w |}.

  (** [u] plus exp(growth u) times [smaller]. *)
  Definition add_smaller (u smaller : scaled) : checked scaled :=
    let? v := joined smaller in
    let? w := expand_add F (factor u) v in
    Ok {| growth := growth u; factor := w |}.

  Definition scaled_add (u v : scaled) : checked scaled :=
    let? excess := expand_sub F (growth v) (growth u) in
    if is_positive (at_centre (leading (body excess)))
    then let? lack := expand_neg excess in add_smaller v {| growth := lack; factor := factor u |}
    else add_smaller u {| growth := excess; factor := factor v |}.

  Definition scaled_sub (u v : scaled) : checked scaled :=
    let? w := scaled_neg v in scaled_add u w.

  Definition scaled_mul (u v : scaled) : checked scaled :=
    let? e := expand_add F (growth u) (growth v) in
    let? w := expand_mul (factor u) (factor v) in
    Ok {| growth := e; factor := w |}.

  Definition scaled_div (u v : scaled) : checked scaled :=
    let? e := expand_sub F (growth u) (growth v) in
    let? w := expand_div F (factor u) (factor v) in
    Ok {| growth := e; factor := w |}.

  Definition logarithm (u : scaled) : checked expansion :=
    let? w := expand_call F Log (factor u) in expand_add F (growth u) w.

  Definition scaled_pow (u v : scaled) : checked scaled :=
    let? a := joined v in
    if (pole a =? 0) && flat (body a) then
      let? e := expand_mul (growth u) a in
      let? w := expand_pow F (factor u) a in
      Ok {| growth := e; factor := w |}
    else exponential (let? w := logarithm u in expand_mul w a).

  Definition scaled_bin (o : op) : scaled -> scaled -> checked scaled :=
    match o with
    | Add => scaled_add | Sub => scaled_sub | Mul => scaled_mul | Div => scaled_div
    | Pow => scaled_pow
    end.

  Definition with_int (o : op) (u : scaled) (n : Z) : checked scaled :=
    let? v := scaled_int n in scaled_bin o u v.

  Definition int_with (o : op) (n : Z) (v : scaled) : checked scaled :=
    let? u := scaled_int n in scaled_bin o u v.

  (** n - u. *)
  Definition taken_from (n : Z) (u : scaled) : checked scaled :=
    let? v := scaled_neg u in with_int Add v n.

  (** * X4: erfc far from 0 *)

  (** Horner's rule for the first [n] terms of the asymptotic series, with [rest] behind them. *)
  Fixpoint asymptotic_sum (ratio : expansion) (n : nat) (rest : expansion) : checked expansion :=
    match n with
    | O => Ok rest
    | S k =>
        let? odd := expand_int F (2 * Z.of_nat k + 1) in
        let? step := expand_mul ratio odd in
        let? later := expand_mul rest step in
        let? one := expand_int F 1 in
        let? sum := expand_add F later one in
        asymptotic_sum ratio k sum
    end.

  (** The remainder is a share of the next term. *)
  Definition asymptotic_erfc (u : expansion) : checked scaled :=
    check is_positive (sign F u) else "a pole is not cancelled" in
    let? square := positive_power F u 2 in
    let? minus_half := expand_constant F (fraction (-1) 2 (bits (frame_span F))) in
    let? ratio := expand_div F minus_half square in
    let? share := expand_constant F (hull (int (frame_span F) 1) (int (frame_span F) 0)) in
    let? sum := asymptotic_sum ratio (known (frame_t F)) share in
    let? p := expand_pi F in
    let? root := expand_call F Sqrt p in
    let? divisor := expand_mul u root in
    let? w := expand_div F sum divisor in
    let? e := expand_neg square in
    Ok {| growth := e; factor := w |}.

  Definition scaled_erfc (v : scaled) : checked scaled :=
    let? u := joined v in
    if (pole u =? 0) && negb (at_most (int (range_of u) 8) (abs (range_of u)))
    then plain (expand_call F Erfc u)
    else if is_positive (neg (sign F u))
    then let? opposite := expand_neg u in let? w := asymptotic_erfc opposite in taken_from 2 w
    else asymptotic_erfc u.

  (** * X3: functions *)

  Definition scaled_exp (u : scaled) : checked scaled := exponential (joined u).

  (** (exp(u) + exp(-u))/2, or the difference. *)
  Definition hyperbolic (o : op) (u : scaled) : checked scaled :=
    let? rising := scaled_exp u in
    let? opposite := scaled_neg u in
    let? falling := scaled_exp opposite in
    let? w := scaled_bin o rising falling in
    with_int Div w 2.

  Definition scaled_tanh (u : scaled) : checked scaled :=
    let? twice := with_int Mul u 2 in
    let? rising := scaled_exp twice in
    let? divisor := with_int Add rising 1 in
    let? w := int_with Div (-2) divisor in
    with_int Add w 1.

  (** Far out t is positive, so the root of t^(2k) is t^k. *)
  Definition far_sqrt (u : scaled) : checked scaled :=
    let? root := frame_call F Sqrt (body (factor u)) in
    let? two := expand_int F 2 in
    let? e := expand_div F (growth u) two in
    Ok {| growth := e; factor := {| body := root; pole := Nat.div2 (pole (factor u)) |} |}.

  Definition plain_call (g : fn) (u : scaled) : checked scaled :=
    plain (let? a := joined u in expand_call F g a).

  (** Where u has a pole, atan(u) is atan(-1/u) turned by a right angle. *)
  Definition far_atan (u : expansion) : checked expansion :=
    match decide_less (sign F u) with
    | None => Refused "a pole is not cancelled"
    | Some negative =>
        let? minus_one := expand_int F (-1) in
        let? inverse := expand_div F minus_one u in
        let? rest := expand_call F Atan inverse in
        let? p := expand_pi F in
        let? two := expand_int F (if negative then -2 else 2) in
        let? right_angle := expand_div F p two in
        expand_add F right_angle rest
    end.

  Definition scaled_call (g : fn) (u : scaled) : checked scaled :=
    match g with
    | Exp => scaled_exp u
    | Expm1 => let? w := scaled_exp u in with_int Add w (-1)
    | Exp2 => int_with Pow 2 u
    | Exp10 => int_with Pow 10 u
    | Log => plain (logarithm u)
    | Log1p => let? w := with_int Add u 1 in plain (logarithm w)
    | Sinh => hyperbolic Sub u
    | Cosh => hyperbolic Add u
    | Tanh => scaled_tanh u
    | Atan => plain (let? a := joined u in if pole a =? 0 then expand_call F g a else far_atan a)
    | Erf => let? w := scaled_erfc u in taken_from 1 w
    | Erfc => scaled_erfc u
    | Abs =>
        let range := sign F (factor u) in
        if is_nonnegative range then Ok u
        else if is_nonnegative (neg range) then scaled_neg u
        else plain_call g u
    | Sqrt => if frame_far F && Nat.even (pole (factor u)) then far_sqrt u else plain_call g u
    | _ => plain_call g u
    end.

  (** * X5: programs, and the error *)

  Definition scaled_branch (a b : scaled) (u v : checked scaled) : checked scaled :=
    let? excess := scaled_sub a b in
    match decide_less (sign F (factor excess)) with
    | Some less => if less then u else v
    | None => plain (let? u := bind u joined in let? v := bind v joined in either u v)
    end.

  Definition scaled_limited (u : checked scaled) : checked scaled :=
    let? w := u in let? _ := limited F (growth w) in let? _ := limited F (factor w) in Ok w.

  Fixpoint scaled_formula (named : list (checked scaled)) (w : formula) : checked scaled :=
    let operand := scaled_formula named in
    scaled_limited
      match w with
      | Literal _ _ _ _ | TheX | ThePi => plain (expand_formula F nil w)
      | Negation u => let? a := operand u in scaled_neg a
      | Binary o u v => let? a := operand u in let? b := operand v in scaled_bin o a b
      | Apply g u => let? a := operand u in scaled_call g a
      | Sinpi u => let? a := operand u in plain (let? b := joined a in expand_turned F 0 b)
      | Cospi u => let? a := operand u in plain (let? b := joined a in expand_turned F 1 b)
      | Named back => recall unreadable named back
      | Branch a b u v =>
          let? c := operand a in let? d := operand b in scaled_branch c d (operand u) (operand v)
      | Undefined | Round _ _ => unreadable
      end.

  Definition scaled_tightened (u : scaled) : scaled :=
    {| growth := expand_tightened F (growth u); factor := expand_tightened F (factor u) |}.

  Definition scaled_program : program -> checked scaled :=
    run scaled_formula (fun value => let? u := value in Ok (scaled_tightened u)).

  Definition joined_finite (u : scaled) : checked series := let? w := joined u in finite w.

  Definition scaled_error (m : measure) (divided : bool) (f p : scaled) : checked scaled :=
    match divided, m with
    | false, _ => scaled_sub p f
    | true, Weighted weight =>
        let? difference := scaled_sub p f in
        let? w := scaled_program weight in
        scaled_div difference w
    | true, _ => let? q := scaled_div p f in with_int Add q (-1)
    end.

  (** The series of the error, and the range of f if it has one. *)
  Definition joint_error (f p : program) (m : measure) (divided : bool)
      : checked (series * checked real) :=
    let? a := scaled_program f in
    let? b := scaled_program p in
    let? error := scaled_error m divided a b in
    let? s := joined_finite error in
    Ok (s, let? w := joined_finite a in Ok (over_piece (leading w))).
End Frame.
