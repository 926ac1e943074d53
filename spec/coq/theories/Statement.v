(** What a theorem of Pappus says: spec/theorem.md, as definitions.

    This is all that an auditor of format 1 reads. Format 2 adds Program.v and Statement2.v. *)

From Coq Require Import String List Reals.
From Coq Require DecimalString HexadecimalString.
From Coquelicot Require Import Hierarchy RInt.
From Flocq Require Import Core.
Local Open Scope R_scope.

(** * Expressions *)

Inductive op := Add | Sub | Mul | Div | Pow.

Inductive fn :=
  | Exp | Expm1 | Exp2 | Exp10 | Log | Log1p | Log2 | Log10 | Sqrt | Cbrt
  | Sin | Cos | Tan | Asin | Acos | Atan | Sinh | Cosh | Tanh | Asinh | Acosh | Atanh
  | Erf | Erfc | Abs | Double | Single.

(** A literal keeps its spelling: [point] of its digits stand behind the point. *)
Inductive expr :=
  | Lit (hexadecimal : bool) (digits point : N) (exponent : Z)
  | X
  | Pi
  | Neg (u : expr)
  | Bin (o : op) (u v : expr)
  | Call (g : fn) (u : expr).

(** * Their meaning

    Each relation below holds of one [y] where the expression is defined, and of none elsewhere. *)

Definition literal (hexadecimal : bool) (digits point : N) (exponent : Z) : R :=
  IZR (Z.of_N digits) *
  if hexadecimal then powerRZ 2 (exponent - 4 * Z.of_N point)
  else powerRZ 10 (exponent - Z.of_N point).

Definition erf (u : R) : R := 2 / sqrt PI * RInt (fun t => exp (- t ^ 2)) 0 u.

(** [y] is [u] in an IEEE 754 format: to nearest, ties to even, with subnormal numbers, finite. *)
Definition ieee (precision emax : Z) (u y : R) : Prop :=
  y = round radix2 (FLT_exp (3 - emax - precision) precision) ZnearestE u /\
  Rabs y < bpow radix2 emax.

Definition call (g : fn) (u y : R) : Prop :=
  match g with
  | Exp => y = exp u
  | Expm1 => y = exp u - 1
  | Exp2 => y = Rpower 2 u
  | Exp10 => y = Rpower 10 u
  | Log => 0 < u /\ y = ln u
  | Log1p => -1 < u /\ y = ln (1 + u)
  | Log2 => 0 < u /\ y = ln u / ln 2
  | Log10 => 0 < u /\ y = ln u / ln 10
  | Sqrt => 0 <= u /\ y = sqrt u
  | Cbrt => y ^ 3 = u
  | Sin => y = sin u
  | Cos => y = cos u
  | Tan => cos u <> 0 /\ y = tan u
  | Asin => -1 <= u <= 1 /\ y = asin u
  | Acos => -1 <= u <= 1 /\ y = acos u
  | Atan => y = atan u
  | Sinh => y = sinh u
  | Cosh => y = cosh u
  | Tanh => y = tanh u
  | Asinh => sinh y = u
  | Acosh => 0 <= y /\ cosh y = u
  | Atanh => tanh y = u
  | Erf => y = erf u
  | Erfc => y = 1 - erf u
  | Abs => y = Rabs u
  | Double => ieee 53 1024 u y
  | Single => ieee 24 128 u y
  end.

Definition power (u v y : R) : Prop :=
  (0 < u /\ y = Rpower u v) \/
  (u = 0 /\ (0 < v /\ y = 0 \/ v = 0 /\ y = 1)) \/
  (u < 0 /\ exists n : Z, v = IZR n /\ y = powerRZ u n).

Definition bin (o : op) (u v y : R) : Prop :=
  match o with
  | Add => y = u + v
  | Sub => y = u - v
  | Mul => y = u * v
  | Div => v <> 0 /\ y = u / v
  | Pow => power u v y
  end.

(** At [x], the expression [w] is defined and is [y]. It is undefined wherever a part of it is. *)
Fixpoint value (w : expr) (x y : R) : Prop :=
  match w with
  | Lit hexadecimal digits point exponent => y = literal hexadecimal digits point exponent
  | X => y = x
  | Pi => y = PI
  | Neg u => exists a, value u x a /\ y = - a
  | Bin o u v => exists a b, value u x a /\ value v x b /\ bin o a b y
  | Call g u => exists a, value u x a /\ call g a y
  end.

Definition denotes (w : expr) (y : R) : Prop := forall x, value w x y.

(** * Statements *)

(** A number as a trace records it. *)
Record number := { numerator : Z; denominator : positive; twos : Z }.

Definition number_value (n : number) : R :=
  IZR (numerator n) / IZR (Zpos (denominator n)) * powerRZ 2 (twos n).

Record problem := {
  the_f : expr;
  the_p : expr;
  the_a : expr;
  the_b : expr;
  relative : bool;
}.

Inductive bound := Magnitude (high : expr) | Range (low high : expr).

Inductive verdict :=
  | Proved (claim : bound) (centres : list number)
  | Refuted (claim : bound) (point from to : expr)
  | Bounded (least high : expr) (centres : list number).

Record statement := { about : problem; says : verdict }.

(** * What each verdict asserts *)

Definition error (q : problem) : expr :=
  let difference := Bin Sub (the_p q) (the_f q) in
  if relative q then Bin Div difference (the_f q) else difference.

Definition bound_is (claim : bound) (low high : R) : Prop :=
  match claim with
  | Magnitude h => denotes h high /\ low = - high
  | Range l h => denotes l low /\ denotes h high
  end.

(** As x nears [c] from one [side], [e] is defined and tends to [l]. *)
Definition tends (e : expr) (side : R -> Prop) (c l : R) : Prop :=
  forall eps, 0 < eps -> exists delta, 0 < delta /\
    forall x, side x -> Rabs (x - c) < delta -> exists y, value e x y /\ Rabs (y - l) < eps.

(** From each side of [c] on which [a, b] continues, [e] has a limit that keeps the bounds. *)
Definition limits_keep (e : expr) (a b low high c : R) : Prop :=
  (a < c -> exists l, tends e (fun x => x < c) c l /\ low <= l <= high) /\
  (c < b -> exists l, tends e (fun x => c < x) c l /\ low <= l <= high).

(** On [a, b], [e] is defined and keeps the bounds. At the [centres], only its limits do. *)
Definition keeps (e : expr) (a b low high : R) (centres : list number) : Prop :=
  forall x, a <= x <= b ->
    (~ In x (map number_value centres) -> exists y, value e x y /\ low <= y <= high) /\
    (In x (map number_value centres) -> limits_keep e a b low high x).

Definition verdict_holds (e : expr) (a b : R) (v : verdict) : Prop :=
  match v with
  | Proved claim centres =>
      exists low high, bound_is claim low high /\ keeps e a b low high centres
  | Refuted claim point from to =>
      exists low high x y y_from y_to,
        bound_is claim low high /\ denotes point x /\ denotes from y_from /\ denotes to y_to /\
        a <= x <= b /\ value e x y /\ y_from <= y <= y_to /\ (y < low \/ high < y)
  | Bounded least high centres =>
      exists l h, denotes least l /\ denotes high h /\ keeps e a b (- h) h centres /\
        exists x y, a <= x <= b /\ value e x y /\ l <= Rabs y
  end.

Definition holds (s : statement) : Prop :=
  exists a b, denotes (the_a (about s)) a /\ denotes (the_b (about s)) b /\ a <= b /\
    verdict_holds (error (about s)) a b (says s).

(** * How a statement is printed *)

Local Open Scope string_scope.

Definition decimal (n : Z) : string := DecimalString.NilZero.string_of_int (Z.to_int n).
Definition base16 (n : Z) : string := HexadecimalString.NilZero.string_of_int (Z.to_hex_int n).

(** The digits, padded with zeros, with a "." before the last [point] of them. *)
Definition pointed (digits : string) (point : nat) : string :=
  let padded := String.concat "" (repeat "0" (point + 1 - String.length digits)) ++ digits in
  let whole := (String.length padded - point)%nat in
  if Nat.eqb point 0 then padded
  else substring 0 whole padded ++ "." ++ substring whole point padded.

Definition literal_text (hexadecimal : bool) (digits point : N) (exponent : Z) : string :=
  if hexadecimal
  then "0x" ++ pointed (base16 (Z.of_N digits)) (N.to_nat point) ++ "p" ++ decimal exponent
  else pointed (decimal (Z.of_N digits)) (N.to_nat point) ++
       (if Z.eqb exponent 0 then "" else "e" ++ decimal exponent).

Definition fn_text (g : fn) : string :=
  match g with
  | Exp => "exp" | Expm1 => "expm1" | Exp2 => "exp2" | Exp10 => "exp10"
  | Log => "log" | Log1p => "log1p" | Log2 => "log2" | Log10 => "log10"
  | Sqrt => "sqrt" | Cbrt => "cbrt" | Sin => "sin" | Cos => "cos" | Tan => "tan"
  | Asin => "asin" | Acos => "acos" | Atan => "atan"
  | Sinh => "sinh" | Cosh => "cosh" | Tanh => "tanh"
  | Asinh => "asinh" | Acosh => "acosh" | Atanh => "atanh"
  | Erf => "erf" | Erfc => "erfc" | Abs => "abs" | Double => "double" | Single => "single"
  end.

Definition op_text (o : op) : string :=
  match o with Add => " + " | Sub => " - " | Mul => "*" | Div => "/" | Pow => "^" end.

(** How tightly the outermost part of an expression binds. *)
Definition strength (w : expr) : nat :=
  match w with
  | Neg _ => 0 | Bin (Add | Sub) _ _ => 1 | Bin (Mul | Div) _ _ => 2 | Bin Pow _ _ => 3 | _ => 4
  end.

(** The least strength at which the left and the right operand need no parentheses. *)
Definition bare (o : op) : nat * nat :=
  match o with Add | Sub => (1, 2) | Mul | Div => (3, 3) | Pow => (4, 4) end%nat.

(** The text of [w], followed by [rest]. *)
Fixpoint print (w : expr) (rest : string) : string :=
  let operand least u rest :=
    if Nat.leb least (strength u) then print u rest else "(" ++ print u (")" ++ rest) in
  match w with
  | Lit hexadecimal digits point exponent => literal_text hexadecimal digits point exponent ++ rest
  | X => "x" ++ rest
  | Pi => "pi" ++ rest
  | Neg u => "-" ++ operand 4%nat u rest
  | Bin o u v => operand (fst (bare o)) u (op_text o ++ operand (snd (bare o)) v rest)
  | Call g u => fn_text g ++ "(" ++ print u (")" ++ rest)
  end.

Definition number_text (n : number) : string :=
  let (m, d, e) := n in
  if ((Zpos d =? 1) && (e =? 0))%Z%bool then decimal m
  else if ((-64 <=? e) && (e <=? 0))%Z%bool then decimal m ++ "/" ++ decimal (Zpos d * 2 ^ (- e))
  else "(" ++ decimal m ++ "/" ++ decimal (Zpos d) ++ ")*2^(" ++ decimal e ++ ")".

Definition bound_text (claim : bound) (rest : string) : string :=
  match claim with
  | Magnitude high => "|e(x)| <= " ++ print high rest
  | Range low high => print low (" <= e(x) <= " ++ print high rest)
  end.

Definition centre_line (c : number) : string :=
  "at x = " ++ number_text c ++
  ", e(x) may be undefined: only its limits from inside the interval are meant".

(** The theorem, line by line. *)
Definition lines (s : statement) : list string :=
  let q := about s in
  let interval := "x in [" ++ print (the_a q) (", " ++ print (the_b q) "]") in
  ("f(x) = " ++ print (the_f q) "") ::
  ("p(x) = " ++ print (the_p q) "") ::
  (if relative q then "e(x) = (p(x) - f(x))/f(x)" else "e(x) = p(x) - f(x)") ::
  match says s with
  | Proved claim centres =>
      ("proved: " ++ bound_text claim (" for all " ++ interval)) :: map centre_line centres
  | Refuted claim point from to =>
      ("refuted: it is false that " ++ bound_text claim (" for all " ++ interval)) ::
      ("at x = " ++ print point (", " ++ bound_text (Range from to) "")) :: nil
  | Bounded least high centres =>
      ("bounded: " ++ print least (" <= max |e(x)| <= " ++ print high (" for " ++ interval))) ::
      map centre_line centres
  end.
