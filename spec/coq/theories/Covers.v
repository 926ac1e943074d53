(** Whether pieces cover an interval: its real numbers (T4), or its floats (F1). *)

From Coq Require Import ZArith List Bool.
From Pappus Require Import Statement Program Checked Trace Trace2 Real Ieee Verify Claim Floats.
Import ListNotations.
Local Open Scope Z_scope.

Definition excepted_centres (pieces : list piece2) : list number :=
  map (fun pc : piece2 => piece_centre pc) (filter piece_excepted pieces).

(** * T4 *)

(** The last piece, if each joins the one before. *)
Fixpoint last_joined (pc : piece2) (later : list piece2) : checked piece2 :=
  match later with
  | [] => Ok pc
  | next :: later =>
      if same_number (piece_end pc) (piece_start next) then last_joined next later
      else Refused "the pieces do not join"
  end.

Definition cover_reals (a b : option real) (pieces : list piece2) : checked unit :=
  match pieces with
  | [] => Refused "no pieces"
  | first :: later =>
      let? final := last_joined first later in
      check reaches_down first a && reaches_up final b
        else "the pieces do not cover the interval" in
      check forallb (fun pc => if piece_cells pc then true else false) pieces
        else "the cells are wrong" in
      let wide := match a, b with Some a, Some b => below a b | _, _ => true end in
      ensure (wide || if excepted_centres pieces then true else false)
        "the theorem would speak of no point"
  end.

(** * F1 *)

Fixpoint ascending (ranks : list Z) : bool :=
  match ranks with
  | rank :: (next :: _) as later => (rank <? next) && ascending later
  | _ => true
  end.

(** Where the cells end, if they follow one another from the rank [next] on. *)
Fixpoint cells_end (F : float_format) (next : Z) (pieces : list piece2) : checked Z :=
  match pieces with
  | [] => Ok next
  | pc :: later =>
      let float rank := Some (float_of F rank (piece_bits pc)) in
      check (first_rank pc =? next) && ascending (piece_cells pc) && (next <? end_rank pc) &&
            (end_rank pc - 1 <=? last_rank F) else "the cells are wrong" in
      check reaches_down pc (float next) && reaches_up pc (float (end_rank pc - 1))
        else "the pieces do not cover the interval" in
      cells_end F (end_rank pc) later
  end.

(** Whether this is the first float from [a] on. *)
Definition opens (F : float_format) (rank : Z) (a : option real) : bool :=
  match a with
  | None => rank =? - last_rank F
  | Some a => at_most a (float_of F rank (bits a)) &&
              ((rank =? - last_rank F) || below (float_of F (rank - 1) (bits a)) a)
  end.

Definition cover_floats (F : float_format) (a b : option real) (pieces : list piece2)
    : checked unit :=
  match pieces with
  | [] => Refused "no pieces"
  | pc :: _ =>
      let first := first_rank pc in
      check (- last_rank F <=? first) && (first <=? last_rank F) else "the cells are wrong" in
      let? next := cells_end F first pieces in
      (* The upper end is checked in the mirror. *)
      check opens F first a && opens F (1 - next) (option_map neg b)
        else "the pieces do not cover the interval" in
      ensure (Z.of_nat (length (excepted_centres pieces)) <? next - first)
        "the theorem would speak of no point"
  end.
