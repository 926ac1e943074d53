(** The strict decoder of format 2 (spec/format2.md). Nothing needs to be proved about it. *)

From Coq Require Import Ascii String ZArith List Bool.
From Pappus Require Import Statement Program Statement2 Checked Trace Trace2 Decode.
Import ListNotations.
Local Open Scope Z_scope.

Definition read_format : reader float_format :=
  choice [Binary16; Bfloat16; Binary32; Binary64; E5m2].

Definition read_rank : reader Z :=
  let half := Z.shiftl 1 63 in
  n <- unsigned 8 ;; give (if n <? half then n else n - 2 * half).

(** Whether a name is plain and new is part of the theorem, so Names.v checks it. *)
Definition read_name : reader string :=
  letters <- list_of 32 (b <- one_byte ;; give (ascii_of_N (Z.to_N b))) ;;
  give (string_of_list_ascii letters).

(** * Programs *)

(** What an expression may hold. Only code has roundings. *)
Inductive scope := InConstant | InFormula | InCode.

(** How each call is made, and whether its argument is a constant. *)
Definition calls : list ((formula -> formula) * bool) :=
  map (fun g => (Apply g, match g with Double | Single => true | _ => false end)) functions ++
  [(Sinpi, false); (Cospi, false)].

(** [named] counts the definitions so far. *)
Fixpoint read_formula (levels : nat) (named : Z) (s : scope) : reader formula :=
  match levels with
  | O => refuse "limit: nesting"
  | S levels =>
      _ <- count_node ;;
      let operand := read_formula levels named s in
      let is_code := match s with InCode => true | _ => false end in
      let varying (read : reader formula) :=
        match s with InConstant => refuse "x stands in a constant" | _ => read end in
      one_of [
        read_literal 5 Literal;
        varying (give TheX);
        give ThePi;
        (u <- operand ;; give (Negation u));
        (o <- choice [Add; Sub; Mul; Div; Pow] ;;
         u <- operand ;; v <- operand ;; give (Binary o u v));
        (kind <- choice calls ;;
         let '(make, of_constant) := kind in
         u <- read_formula levels named (if of_constant then InConstant else s) ;; give (make u));
        varying (k <- within 0 (named - 1) "unknown name" ;; give (Named (Z.to_N (named - 1 - k))));
        (a <- operand ;; b <- operand ;; u <- operand ;; v <- operand ;; give (Branch a b u v));
        give Undefined;
        (F <- read_format ;;
         _ <- provided is_code "a rounding stands outside code" tt ;;
         u <- operand ;; give (Round F u))]
  end.

Definition most_levels : nat := Z.to_nat 1000.

Definition read_constant2 : reader formula := read_formula most_levels 0 InConstant.

Fixpoint read_rest (s : scope) (to_come : nat) (named : Z) (earlier : list (string * formula))
    : reader program :=
  match to_come with
  | O => w <- read_formula most_levels named s ;;
         give {| definitions := rev' earlier; result := w |}
  | S to_come =>
      name <- read_name ;;
      w <- read_formula most_levels named s ;;
      read_rest s to_come (named + 1) ((name, w) :: earlier)
  end.

Definition read_program (s : scope) : reader program :=
  count <- unsigned 8 ;;
  if count <=? 20000 then read_rest s (Z.to_nat count) 0 [] else refuse "limit: list length".

(** * Records *)

Definition read_piece2 : reader piece2 :=
  fields <- read_piece ;;
  how <- choice [Separate; Joint; Far; AtPoint; Run] ;;
  divided <- flag ;;
  excepted <- flag ;;
  cells <- list_of 65536 read_rank ;;
  give {| common := fields; piece_method := how; piece_divided := divided;
          piece_excepted := excepted; piece_cells := cells |}.

Definition read_covers : reader (list (list piece2)) := list_of 64 (list_of 65536 read_piece2).

Definition read_witness2 : reader witness2 :=
  point <- read_constant2 ;;
  stated <- optional (from <- read_constant2 ;; to <- read_constant2 ;; give (from, to)) ;;
  bits <- precision ;;
  fractions <- flag ;;
  give {| point_at := point; point_error := stated; point_bits := bits;
          point_fractions := fractions |}.

Definition read_bound2 : reader bound2 :=
  one_of [
    (high <- read_constant2 ;; give (Within high));
    (low <- read_constant2 ;; high <- read_constant2 ;; give (Between low high))].

Definition read_evidence2 : reader evidence2 :=
  one_of [
    (claim <- read_bound2 ;; covers <- read_covers ;; give (Covers claim covers));
    (claim <- read_bound2 ;; w <- read_witness2 ;; give (Counterexample2 claim w));
    (least <- read_constant2 ;; high <- read_constant2 ;; w <- read_witness2 ;;
     covers <- read_covers ;; give (Enclosure2 least high w covers))].

Definition read_measure : reader measure :=
  one_of [
    give Absolute;
    give Relative;
    (F <- read_format ;; give (Ulps F));
    (w <- read_program InFormula ;; give (Weighted w))].

Definition read_trace2 : reader trace2 :=
  floats <- optional read_format ;;
  f <- read_program InFormula ;;
  p <- read_program (if floats then InCode else InFormula) ;;
  all <- list_of 64 (a <- optional read_constant2 ;; b <- optional read_constant2 ;; give (a, b)) ;;
  m <- read_measure ;;
  shown <- read_evidence2 ;;
  bits <- precision ;;
  give {| trace2_problem := {| input_format := floats; program_f := f; program_p := p;
                               intervals := all; measured_in := m |};
          trace2_evidence := shown; trace2_bits := bits |}.
