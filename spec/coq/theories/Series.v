(** Truncated Taylor series in t (rules S), as in replay/src/series.rs. Term k encloses the k-th
    derivative over k!. SeriesProof.v and CallProof.v show that. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Checked Real Elementary Term.
Import ListNotations.

(** The function has [depth] derivatives. The known terms past the end of [later] are zero. *)
Record series := { leading : term; later : list term; depth : nat }.

Definition known (u : series) : nat := S (depth u).
Definition terms (u : series) : list term := leading u :: later u.
Definition flat (u : series) : bool := match later u with [] => true | _ => false end.

Definition cut (w0 : term) (rest : list term) (n : nat) : series :=
  {| leading := w0; later := firstn n rest; depth := n |}.

Definition constant_like (u : series) (value : real) : series := cut (Fixed value) [] (depth u).
Definition int_like (u : series) (n : Z) : series := cut (term_int (leading u) n) [] (depth u).
Definition zero_term (u : series) : term := term_int (leading u) 0.

(** * S1: arithmetic *)

Definition series_neg (u : series) : series :=
  cut (term_neg (leading u)) (map term_neg (later u)) (depth u).

Definition series_add (u v : series) : series :=
  cut (term_add (leading u) (leading v)) (terms_add (later u) (later v))
      (Nat.min (depth u) (depth v)).

Definition series_sub (u v : series) : series := series_add u (series_neg v).

Definition series_mul (u v : series) : series :=
  let n := Nat.min (depth u) (depth v) in
  cut (term_mul (leading u) (leading v))
      (terms_add (map (term_mul (leading u)) (firstn n (later v)))
                 (terms_mul n (later u) (terms v)))
      n.

Definition with_leading (u : series) (w0 : term) : series :=
  {| leading := w0; later := later u; depth := depth u |}.

Definition series_square (u : series) : series :=
  with_leading (series_mul u u) (term_map square (leading u)).

Definition series_div (u v : series) : checked series :=
  let n := Nat.min (depth u) (depth v) in
  let (zero, opposite) := (zero_term u, map term_neg (later v)) in
  let next k earlier :=
    term_div (add_products (nth k (later u) zero) opposite earlier) (leading v) in
  let? q0 := term_div (leading u) (leading v) in
  let? rest := unroll next (if flat v then Nat.min n (length (later u)) else n) 0 [q0] in
  Ok (cut q0 rest n).

(** * S2: the chain rule *)

(** A function of a constant is a constant even where it has no derivative. *)
Definition value_only (u : series) (w0 : term) : series :=
  cut w0 [] (if flat u then depth u else 0).

(** The terms of u'. *)
Definition rates (u : series) : list term := weighted (int (over_piece (leading u))) 1 (later u).

Definition index_after (u : series) (k : nat) : term := term_int (leading u) (Z.of_nat (S k)).

(** Term k + 1 of g(u), from the terms of u' and terms k down to 0 of g'(u). *)
Definition chain_rule (u : series) (u' : list term) (k : nat) (slope : list term) : checked term :=
  term_div (add_products (zero_term u) u' slope) (index_after u k).

Definition series_exp (u : series) : checked series :=
  let? w0 := term_try exp_range (leading u) in
  if flat u then Ok (value_only u w0) else
  let? rest := unroll (chain_rule u (rates u)) (depth u) 0 [w0] in
  Ok (cut w0 rest (depth u)).

Definition series_sin_cos (u : series) : checked (series * series) :=
  let? (s0, c0) := term_sin_cos (leading u) in
  if flat u then Ok (value_only u s0, value_only u c0) else
  let u' := rates u in
  let next k earlier :=
    let? s := chain_rule u u' k (map snd earlier) in
    let? c := chain_rule u u' k (map fst earlier) in
    Ok (s, term_neg c) in
  let? rest := unroll next (depth u) 0 [(s0, c0)] in
  Ok (cut s0 (map fst rest) (depth u), cut c0 (map snd rest) (depth u)).

(** A function from its slope. Where that fails, as for asin at 1, only the value is known. *)
Definition integral (range : real -> checked real) (slope : series -> checked series) (u : series)
    : checked series :=
  let? w0 := term_try range (leading u) in
  if flat u then Ok (value_only u w0) else
  match slope u with
  | Refused _ => Ok (value_only u w0)
  | Ok d =>
      let n := Nat.min (depth u) (depth d) in
      let (zero, w') := (zero_term u, terms_mul n (rates u) (terms d)) in
      let? rest := unroll (fun k _ => term_div (nth k w' zero) (index_after u k)) n 0 [w0] in
      Ok (cut w0 rest n)
  end.

(** * S3: powers *)

(** The series of u^a, whose value is [w0], from w' u = a w u'. *)
Definition power_from (a : real) (u : series) (w0 : term) : checked series :=
  if flat u || negb (excludes_zero (leading u)) then Ok (value_only u w0) else
  let next k earlier :=
    let index := Z.of_nat (S k) in
    let weight j := add (mul a (int a j)) (int a (j - index)) in
    term_div (add_products (zero_term u) (weighted weight 1 (firstn (S k) (later u))) earlier)
             (term_mul (leading u) (index_after u k)) in
  let? rest := unroll next (depth u) 0 [w0] in
  Ok (cut w0 rest (depth u)).

(** u^(top/bottom), whose values [range] encloses. *)
Definition fixed_power (top bottom : Z) (range : real -> checked real) (u : series)
    : checked series :=
  let? w0 := term_try range (leading u) in
  power_from (fraction top bottom (bits (over_piece (leading u)))) u w0.

Definition series_power (u : series) (a : term) : checked series :=
  let? w0 := term_try2 power_range a (leading u) in power_from (over_piece a) u w0.

(** * S4: functions *)

Definition plus_int (u : series) (n : Z) : series := series_add u (int_like u n).
Definition over_int (u : series) (n : Z) : checked series := series_div u (int_like u n).
Definition reciprocal (u : series) : checked series := series_div (int_like u 1) u.

Definition series_pi (like : series) : checked series :=
  let? p := pi_like (over_piece (leading like)) in Ok (constant_like like p).

Definition series_sqrt : series -> checked series := fixed_power 1 2 sqrt_range.
Definition inverse_root : series -> checked series := fixed_power (-1) 2 inverse_root_range.
Definition series_log : series -> checked series := integral log_range reciprocal.
Definition series_log1p (u : series) : checked series := series_log (plus_int u 1).

Definition series_asin : series -> checked series :=
  integral asin_range (fun u => inverse_root (series_sub (int_like u 1) (series_square u))).

Definition series_erfc : series -> checked series :=
  integral erfc_range (fun u =>
    let? p := series_pi u in
    let? root := series_sqrt p in
    let? factor := series_div (int_like u (-2)) root in
    let? gaussian := series_exp (series_neg (series_square u)) in
    Ok (series_mul gaussian factor)).

Definition exp_base (base : Z) (u : series) : checked series :=
  let? factor := series_log (int_like u base) in series_exp (series_mul u factor).

Definition log_base (base : Z) (u : series) : checked series :=
  let? w := series_log u in
  let? divisor := series_log (int_like u base) in
  series_div w divisor.

(** (g(u) + g(-u))/2 or (g(u) - g(-u))/2, as [join] says. *)
Definition halves (join : series -> series -> series) (g : series -> checked series) (u : series)
    : checked series :=
  let? v := g u in
  let? w := g (series_neg u) in
  over_int (join v w) 2.

(** The sign over the whole piece chooses the branch (E5). *)
Definition series_abs (u : series) : series :=
  let range := over_piece (leading u) in
  if is_nonnegative range then u
  else if is_nonnegative (neg range) then series_neg u
  else cut (term_map abs (leading u)) [] 0.

Definition series_rounded (precision emax : Z) (u : series) : checked series :=
  match leading u with
  | Fixed a => let? w := rounded a precision emax in Ok (constant_like u w)
  | Varying _ _ => Refused "only a constant can be rounded"
  end.

Definition series_call (g : fn) (u : series) : checked series :=
  match g with
  | Exp => series_exp u
  | Expm1 => let? w := series_exp u in Ok (plus_int w (-1))
  | Exp2 => exp_base 2 u
  | Exp10 => exp_base 10 u
  | Log => series_log u
  | Log1p => series_log1p u
  | Log2 => log_base 2 u
  | Log10 => log_base 10 u
  | Sqrt => series_sqrt u
  | Cbrt => fixed_power 1 3 cbrt_range u
  | Sin => let? (s, _) := series_sin_cos u in Ok s
  | Cos => let? (_, c) := series_sin_cos u in Ok c
  | Tan => let? (s, c) := series_sin_cos u in series_div s c
  | Asin => series_asin u
  | Acos =>
      let? p := series_pi u in
      let? right_angle := over_int p 2 in
      let? w := series_asin u in
      Ok (series_sub right_angle w)
  | Atan => integral atan_range (fun u => reciprocal (plus_int (series_square u) 1)) u
  | Sinh => halves series_sub series_exp u
  | Cosh => halves series_add series_exp u
  | Tanh =>
      let? w := series_exp (series_add u u) in
      let? q := series_div (int_like u (-2)) (plus_int w 1) in
      Ok (plus_int q 1)
  | Asinh => integral asinh_range (fun u => inverse_root (plus_int (series_square u) 1)) u
  | Acosh =>
      let? root := series_sqrt (plus_int (series_square u) (-1)) in series_log (series_add root u)
  | Atanh => halves series_sub series_log1p u
  | Erf => let? w := series_erfc u in Ok (series_sub (int_like u 1) w)
  | Erfc => series_erfc u
  | Abs => Ok (series_abs u)
  | Double => series_rounded 53 1024 u
  | Single => series_rounded 24 128 u
  end.
