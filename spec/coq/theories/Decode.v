(** The strict decoder (spec/format.md).

    Nothing is proved about it, and nothing needs to be: whatever trace it returns, the statement
    that is printed is the one that is checked. *)

From Coq Require Import String Strings.Byte ZArith List Bool.
From Pappus Require Import Statement Checked Trace.
Import ListNotations.
Local Open Scope Z_scope.

(** * Readers *)

Record input := { unread : list byte; nodes : Z }.

Definition reader (A : Type) := input -> checked (A * input).

Definition give {A} (a : A) : reader A := fun i => Ok (a, i).
Definition refuse {A} (reason : string) : reader A := fun _ => Refused reason.
Arguments refuse {A} reason%string.

Definition and_then {A B} (first : reader A) (next : A -> reader B) : reader B :=
  fun i => match first i with Ok (a, rest) => next a rest | Refused reason => Refused reason end.

Notation "x <- first ;; next" := (and_then first (fun x => next))
  (at level 100, first at next level, right associativity).

Definition provided {A} (holds : bool) (otherwise : string) (a : A) : reader A :=
  if holds then give a else refuse otherwise.
Arguments provided {A} holds%bool otherwise%string a.

(** * Building blocks *)

Definition one_byte : reader Z := fun i =>
  match unread i with
  | [] => Refused "truncated"
  | b :: rest => Ok (Z.of_N (Byte.to_N b), {| unread := rest; nodes := nodes i |})
  end.

(** [count] bytes, the low one first. Halving keeps a long integer from taking quadratic time. *)
Fixpoint unsigned (count : positive) : reader Z :=
  let halves half :=
    let read := unsigned half in
    low <- read ;; high <- read ;; give (low + Z.shiftl high (8 * Zpos half)) in
  match count with
  | xH => one_byte
  | xO half => halves half
  | xI half => low <- one_byte ;; high <- halves half ;; give (low + Z.shiftl high 8)
  end.

Definition flag : reader bool :=
  b <- one_byte ;; provided (b <=? 1) "a flag is neither 0 nor 1" (b =? 1).

Definition word : reader Z :=
  let half := Z.shiftl 1 31 in
  n <- unsigned 4 ;; give (if n <? half then n else n - 2 * half).

Definition within (least most : Z) (limit : string) : reader Z :=
  n <- word ;; provided ((least <=? n) && (n <=? most)) limit n.
Arguments within least most limit%string.

Definition precision : reader Z := within 2 16384 "limit: precision".

(** The case that a tag picks. *)
Definition choice {A} (cases : list A) : reader A :=
  tag <- within 0 (Z.of_nat (length cases)) "unknown tag" ;;
  match nth_error cases (Z.to_nat tag) with Some a => give a | None => refuse "unknown tag" end.

Definition one_of {A} (cases : list (reader A)) : reader A := read <- choice cases ;; read.

Fixpoint repeated {A} (count : nat) (read : reader A) (earlier : list A) : reader (list A) :=
  match count with
  | O => give (rev' earlier)
  | S count => a <- read ;; repeated count read (a :: earlier)
  end.

Definition list_of {A} (most : Z) (read : reader A) : reader (list A) :=
  count <- unsigned 8 ;;
  if count <=? most then repeated (Z.to_nat count) read [] else refuse "limit: list length".

Definition optional {A} (read : reader A) : reader (option A) :=
  present <- flag ;; if present then a <- read ;; give (Some a) else give None.

Definition integer (most_bytes : Z) : reader Z :=
  size <- within (- most_bytes) most_bytes "limit: integer size" ;;
  if size =? 0 then give 0 else
  magnitude <- unsigned (Z.to_pos (Z.abs size)) ;;
  provided (0 <? Z.shiftr magnitude (8 * (Z.abs size - 1))) "non-canonical integer"
    (if size <? 0 then - magnitude else magnitude).

Definition coefficients : reader (list Z) :=
  all <- list_of 512 (integer 8192) ;;
  provided (negb (last all 1 =? 0)) "non-canonical polynomial" all.

Definition read_number : reader number :=
  top <- integer 1024 ;;
  bottom <- integer 1024 ;;
  exponent <- within (-1048576) 1048576 "limit: exponent" ;;
  let odd := Z.odd bottom && (Z.odd top || (top =? 0) && (exponent =? 0)) in
  provided (odd && (0 <? bottom) && (Z.gcd top bottom =? 1)) "non-canonical number"
    {| numerator := top; denominator := Z.to_pos bottom; twos := exponent |}.

Definition read_polynomial : reader polynomial :=
  scale <- read_number ;; integers <- coefficients ;; give (scale, integers).

(** * Expressions *)

Definition functions : list fn :=
  [Exp; Expm1; Exp2; Exp10; Log; Log1p; Log2; Log10; Sqrt; Cbrt; Sin; Cos; Tan; Asin; Acos; Atan;
   Sinh; Cosh; Tanh; Asinh; Acosh; Atanh; Erf; Erfc; Abs; Double; Single].

Definition count_node : reader unit :=
  let most := 20000 in
  fun i => provided (nodes i <? most) "limit: expression size" tt
             {| unread := unread i; nodes := nodes i + 1 |}.

(** The limits are [room] times those of format 1. *)
Definition read_literal {A} (room : Z) (make : bool -> N -> N -> Z -> A) : reader A :=
  hexadecimal <- flag ;;
  digits <- integer (1024 * room) ;;
  point <- within 0 (2500 * room) "limit: literal point" ;;
  exponent <- within (-20000) 20000 "limit: literal exponent" ;;
  provided (0 <=? digits) "a literal is negative"
    (make hexadecimal (Z.to_N digits) (Z.to_N point) exponent).

Inductive node := LiteralNode | XNode | PiNode | NegNode | BinNode | CallNode.

Fixpoint nested (levels : nat) (constant : bool) : reader expr :=
  match levels with
  | O => refuse "limit: nesting"
  | S levels =>
      _ <- count_node ;;
      kind <- choice [LiteralNode; XNode; PiNode; NegNode; BinNode; CallNode] ;;
      match kind with
      | LiteralNode => read_literal 1 Lit
      | XNode => provided (negb constant) "x stands in a constant" X
      | PiNode => give Pi
      | NegNode => u <- nested levels constant ;; give (Neg u)
      | BinNode =>
          o <- choice [Add; Sub; Mul; Div; Pow] ;;
          u <- nested levels constant ;;
          v <- nested levels constant ;;
          give (Bin o u v)
      | CallNode =>
          g <- choice functions ;;
          u <- nested levels (match g with Double | Single => true | _ => constant end) ;;
          give (Call g u)
      end
  end.

Definition read_expr : reader expr := nested (Z.to_nat 1000) false.
Definition read_constant : reader expr := nested (Z.to_nat 1000) true.

(** * Records *)

Definition read_sturm : reader sturm :=
  members <- list_of 64 coefficients ;;
  at_start <- word ;;
  at_end <- word ;;
  bits <- within 0 4096 "limit: grid" ;;
  pairs <- list_of 64 (u <- integer 1024 ;; v <- integer 1024 ;; give (u, v)) ;;
  give {| chain := members; variations := (at_start, at_end); grid := Z.to_N bits;
          zeros := pairs |}.

Definition read_taylor : reader taylor :=
  terms <- within 1 512 "limit: series length" ;;
  order <- within 0 511 "limit: order" ;;
  recorded <- read_polynomial ;;
  remainder <- read_number ;;
  give {| taylor_terms := Z.to_nat terms; taylor_order := Z.to_nat order;
          taylor_polynomial := recorded; taylor_remainder := remainder |}.

Definition read_piece : reader piece :=
  start <- read_number ;;
  finish <- read_number ;;
  centre <- read_number ;;
  limit <- flag ;;
  root <- flag ;;
  bits <- precision ;;
  fractions <- flag ;;
  of_f <- read_taylor ;;
  of_p <- read_taylor ;;
  h <- read_polynomial ;;
  deviation <- read_number ;;
  minimum <- read_number ;;
  maximum <- read_number ;;
  record <- optional read_sturm ;;
  give {| piece_start := start; piece_end := finish; piece_centre := centre;
          piece_limit := limit; piece_root := root; piece_bits := bits;
          piece_fractions := fractions; piece_function := of_f; piece_approximation := of_p;
          piece_error := h; piece_deviation := deviation; piece_minimum := minimum;
          piece_maximum := maximum; piece_sturm := record |}.

Definition read_pieces : reader (list piece) := list_of 65536 read_piece.

Definition read_witness : reader witness :=
  point <- read_constant ;;
  from <- read_constant ;;
  to <- read_constant ;;
  bits <- precision ;;
  fractions <- flag ;;
  give {| witness_point := point; witness_from := from; witness_to := to;
          witness_bits := bits; witness_fractions := fractions |}.

Definition read_bound : reader bound :=
  one_of [
    (high <- read_constant ;; give (Magnitude high));
    (low <- read_constant ;; high <- read_constant ;; give (Range low high))].

Definition read_evidence : reader evidence :=
  one_of [
    (claim <- read_bound ;; pieces <- read_pieces ;; give (Cover claim pieces));
    (claim <- read_bound ;; w <- read_witness ;; give (Counterexample claim w));
    (least <- read_constant ;; high <- read_constant ;; w <- read_witness ;;
     pieces <- read_pieces ;; give (Enclosure least high w pieces))].

Definition read_trace : reader trace :=
  f <- read_expr ;;
  p <- read_expr ;;
  a <- read_constant ;;
  b <- read_constant ;;
  is_relative <- flag ;;
  shown <- read_evidence ;;
  bits <- precision ;;
  give {| trace_problem :=
            {| the_f := f; the_p := p; the_a := a; the_b := b; relative := is_relative |};
          trace_evidence := shown; trace_bits := bits |}.

(** * The file *)

Definition file_size (bytes : list byte) : Z := fold_left (fun n _ => Z.succ n) bytes 0.

Definition magic : list byte := list_byte_of_string "PAPPUS" ++ [x0d; x0a].

(** The version, and what follows it. *)
Definition header (bytes : list byte) : checked (Z * input) :=
  check file_size bytes <=? 16777216 else "limit: file size" in
  check if list_eq_dec Byte.byte_eq_dec (firstn 8 bytes) magic then true else false
    else "not a Pappus trace" in
  within 1 2 "unknown format version" {| unread := skipn 8 bytes; nodes := 0 |}.

(** The last 32 bytes are the hash. It only detects damage, so the driver checks it. *)
Definition decode {A} (read : reader A) (body : input) : checked A :=
  let? (t, rest) := read body in
  check 32 <=? file_size (unread rest) else "truncated" in
  check file_size (unread rest) <=? 32 else "trailing bytes" in
  Ok t.
