(** What format 2 adds to the rules on expansions: signs, branches, sinpi and cospi. *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Checked Real Term Series Expansion.
Import ListNotations.

(** * S5: sinpi and cospi *)

(** sin(pi u + quarters pi/2). Where 2u is whole at the centre, that many quarter turns are made
    exactly. *)
Definition series_turned (quarters : Z) (u : series) : checked series :=
  let u0 := at_centre (leading u) in
  let turns := match whole (mul u0 (int u0 2)) with Some n => n | None => 0%Z end in
  let? p := series_pi u in
  let rest := series_sub u (constant_like u (fraction turns 2 (bits u0))) in
  let? (s, c) := series_sin_cos (series_mul rest p) in
  let quadrant := ((turns + quarters) mod 4)%Z in
  let w := if Z.even quadrant then s else c in
  Ok (if (quadrant <? 2)%Z then w else series_neg w).

Definition expand_turned (F : frame) (quarters : Z) (u : expansion) : checked expansion :=
  let? argument := finite u in
  let? w := series_turned quarters (tightened F argument) in
  normalised w 0.

(** * E7: signs and branches *)

(** Divides by t for as long as E2 allows, and counts how often. *)
Fixpoint leading_part (fuel : nat) (u : series) (zeros : nat) : series * nat :=
  match fuel with
  | O => (u, zeros)
  | S fuel => match over_t u with Ok w => leading_part fuel w (S zeros) | _ => (u, zeros) end
  end.

(** An interval with a member of the sign of u, at each point that the frame speaks of. *)
Definition sign (F : frame) (u : expansion) : real :=
  let (w, zeros) := leading_part (if frame_limit F then depth (body u) else 0) (body u) 0 in
  let range := over_piece (leading (tightened F w)) in
  if Nat.even (pole u + zeros) || is_nonnegative (frame_span F) then range
  else if is_nonnegative (neg (frame_span F)) then neg range
  else either_sign range.

(** Whether a < b, from an interval with the sign of a - b. *)
Definition decide_less (excess : real) : option bool :=
  if is_positive (neg excess) then Some true
  else if is_nonnegative excess then Some false
  else None.

Fixpoint terms_hull (zero : term) (u v : list term) : list term :=
  match u with
  | [] => map (term_map2 hull zero) v
  | a :: u => term_map2 hull a (hd zero v) :: terms_hull zero u (tl v)
  end.

(** Describes whatever either of the two describes. *)
Definition series_hull (u v : series) : series :=
  cut (term_map2 hull (leading u) (leading v)) (terms_hull (zero_term u) (later u) (later v))
      (Nat.min (depth u) (depth v)).

(** At each point, one of the two. *)
Definition either (u v : expansion) : checked expansion :=
  let? a := finite u in let? b := finite v in normalised (series_hull a b) 0.

(** a < b ? u : v. A branch that is certainly not taken may have failed. *)
Definition expand_branch (F : frame) (a b : expansion) (u v : checked expansion)
    : checked expansion :=
  let? excess := expand_sub F a b in
  match decide_less (sign F excess) with
  | Some less => if less then u else v
  | None => let? u := u in let? v := v in either u v
  end.
