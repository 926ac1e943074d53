(** What a theorem of format 2 says: spec/format2.md, as definitions.

    An auditor reads this file after Statement.v and Program.v. *)

From Coq Require Import Bool Ascii String List Reals.
From Pappus Require Import Statement Program.
Import ListNotations.
Local Open Scope R_scope.

(** * Statements *)

(** A missing end is infinite. *)
Definition interval : Type := option formula * option formula.

Record problem2 := {
  input_format : option float_format;
  program_f : program;
  program_p : program;
  intervals : list interval;
  measured_in : measure;
}.

Inductive bound2 := Within (high : formula) | Between (low high : formula).

Inductive verdict2 :=
  | Proved2 (claim : bound2) (exceptions : list number)
  | Refuted2 (claim : bound2) (point from to : formula)
  | Fails (claim : bound2) (point : formula)
  | Bounded2 (least high : formula) (exceptions : list number).

Record statement2 := { about2 : problem2; says2 : verdict2 }.

(** * What each verdict asserts *)

Definition stands_for (w : formula) (y : R) : Prop := forall x, means [] x w y.

(** An end is infinite, or is a number that has the [property]. *)
Definition end_has (finite : option formula) (property : R -> Prop) : Prop :=
  match finite with None => True | Some w => exists y, stands_for w y /\ property y end.

Definition lies_in (x : R) (i : interval) : Prop :=
  end_has (fst i) (fun a => a <= x) /\ end_has (snd i) (fun b => x <= b).

Definition is_input (q : problem2) (x : R) : Prop :=
  Exists (lies_in x) (intervals q) /\
  match input_format q with None => True | Some F => is_float F x end.

(** At [x], the error is defined and is [e]. *)
Definition error_is (q : problem2) (x e : R) : Prop :=
  exists f p u, computes (program_f q) x f /\ computes (program_p q) x p /\
                unit_is (measured_in q) x f u /\ u <> 0 /\ e = (p - f) / u.

Definition bound2_is (claim : bound2) (low high : R) : Prop :=
  match claim with
  | Within h => stands_for h high /\ low = - high
  | Between l h => stands_for l low /\ stands_for h high
  end.

(** The error is undefined at the exceptions. At every other input it is defined and keeps the
    bounds, and there is such an input. *)
Definition keeps2 (q : problem2) (low high : R) (exceptions : list number) : Prop :=
  let excepted x := In x (map number_value exceptions) in
  (forall x e, excepted x -> ~ error_is q x e) /\
  (forall x, is_input q x -> ~ excepted x -> exists e, error_is q x e /\ low <= e <= high) /\
  (exists x, is_input q x /\ ~ excepted x).

Definition verdict2_holds (q : problem2) (v : verdict2) : Prop :=
  match v with
  | Proved2 claim exceptions =>
      exists low high, bound2_is claim low high /\ keeps2 q low high exceptions
  | Refuted2 claim point from to =>
      exists low high x e e_from e_to,
        bound2_is claim low high /\
        stands_for point x /\ stands_for from e_from /\ stands_for to e_to /\
        is_input q x /\ error_is q x e /\ e_from <= e <= e_to /\ (e < low \/ high < e)
  | Fails claim point =>
      exists low high x, bound2_is claim low high /\ stands_for point x /\
        is_input q x /\ forall y, ~ computes (program_p q) x y
  | Bounded2 least high exceptions =>
      exists l h, stands_for least l /\ stands_for high h /\ keeps2 q (- h) h exceptions /\
        exists x e, is_input q x /\ error_is q x e /\ l <= Rabs e
  end.

(** * Names

    The text of a program reads in one way only, because its names are plain and all different. *)

Definition between (first final c : ascii) : bool := Ascii.leb first c && Ascii.leb c final.
Definition is_letter (c : ascii) : bool := between "a" "z" c || between "A" "Z" c.

Definition is_plain (name : string) : bool :=
  match list_ascii_of_string name with
  | [] => false
  | c :: rest =>
      is_letter c && forallb (fun c => is_letter c || between "0" "9" c || Ascii.eqb c "_") rest
  end.

Definition reserved : list string := ["x"; "pi"; "inf"; "undefined"]%string.

Definition well_named (P : program) : Prop :=
  let names := map fst (definitions P) in
  forallb is_plain names = true /\ NoDup (reserved ++ names).

Definition programs_of (q : problem2) : list program :=
  program_f q :: program_p q :: match measured_in q with Weighted w => [w] | _ => [] end.

(** Each interval holds a number, so its finite ends are defined and in order. *)
Definition holds2 (s : statement2) : Prop :=
  Forall well_named (programs_of (about2 s)) /\
  Forall (fun i => exists x, lies_in x i) (intervals (about2 s)) /\
  verdict2_holds (about2 s) (says2 s).

(** * How a statement is printed *)

Local Open Scope string_scope.

Definition format_text (F : float_format) : string :=
  match F with
  | Binary16 => "binary16" | Bfloat16 => "bfloat16" | Binary32 => "binary32"
  | Binary64 => "binary64" | E5m2 => "e5m2"
  end.

Definition strength2 (w : formula) : nat :=
  match w with
  | Negation _ => 0
  | Binary (Add | Sub) _ _ => 1 | Binary (Mul | Div) _ _ => 2 | Binary Pow _ _ => 3
  | _ => 4
  end.

(** The text of [w], followed by [rest]. [names] holds the last name first. *)
Fixpoint show (names : list string) (w : formula) (rest : string) : string :=
  let called name u rest := name ++ "(" ++ show names u (")" ++ rest) in
  let operand least u rest :=
    if Nat.leb least (strength2 u) then show names u rest else called "" u rest in
  match w with
  | Literal hexadecimal digits point exponent =>
      literal_text hexadecimal digits point exponent ++ rest
  | TheX => "x" ++ rest
  | ThePi => "pi" ++ rest
  | Negation u => "-" ++ operand 4%nat u rest
  | Binary o u v => operand (fst (bare o)) u (op_text o ++ operand (snd (bare o)) v rest)
  | Apply g u => called (fn_text g) u rest
  | Sinpi u => called "sinpi" u rest
  | Cospi u => called "cospi" u rest
  | Named back => nth (N.to_nat back) names "undefined" ++ rest
  | Branch a b u v =>
      "(" ++ show names a (" < " ++ show names b
        (" ? " ++ show names u (" : " ++ show names v (")" ++ rest))))
  | Undefined => "undefined" ++ rest
  | Round F u => called (format_text F) u rest
  end.

Fixpoint definition_lines (names : list string) (later : list (string * formula)) : list string :=
  match later with
  | [] => []
  | (name, w) :: later =>
      ("  " ++ name ++ " = " ++ show names w "") :: definition_lines (name :: names) later
  end.

Definition program_lines (title : string) (P : program) : list string :=
  let names := rev' (map fst (definitions P)) in
  (title ++ "(x) = " ++ show names (result P) (if names then "" else ", where")) ::
  definition_lines [] (definitions P).

Definition unit_lines (m : measure) : list string :=
  match m with
  | Absolute => ["e(x) = p(x) - f(x)"]
  | Relative => ["e(x) = (p(x) - f(x))/f(x)"]
  | Ulps F =>
      ["e(x) = (p(x) - f(x))/ulp(f(x))";
       "ulp(y) = 2^(max(floor(log2 |y|), " ++ decimal (2 - overflow_at F) ++ ") - " ++
       decimal (significand_bits F - 1) ++ "), as in " ++ format_text F]
  | Weighted w => "e(x) = (p(x) - f(x))/w(x)" :: program_lines "w" w
  end.

Fixpoint intervals_text (all : list interval) : string :=
  match all with
  | [] => ""
  | (a, b) :: others =>
      let rest := if others then "" else " or " ++ intervals_text others in
      let rest := match b with Some b => show [] b ("]" ++ rest) | None => "inf)" ++ rest end in
      match a with Some a => "[" ++ show [] a (", " ++ rest) | None => "(-inf, " ++ rest end
  end.

Definition bound2_text (claim : bound2) (rest : string) : string :=
  match claim with
  | Within high => "|e(x)| <= " ++ show [] high rest
  | Between low high => show [] low (" <= e(x) <= " ++ show [] high rest)
  end.

Definition exception_line (c : number) : string :=
  "except at x = " ++ number_text c ++ ", where e(x) is undefined".

Definition verdict_lines (q : problem2) (v : verdict2) : list string :=
  let inputs := match input_format q with Some F => format_text F ++ " " | None => "" end ++
                "x in " ++ intervals_text (intervals q) in
  let denial claim := "refuted: it is false that " ++ bound2_text claim (" for all " ++ inputs) in
  match v with
  | Proved2 claim exceptions =>
      ("proved: " ++ bound2_text claim (" for all " ++ inputs)) :: map exception_line exceptions
  | Refuted2 claim point from to =>
      [denial claim; "at x = " ++ show [] point (", " ++ bound2_text (Between from to) "")]
  | Fails claim point => [denial claim; "at x = " ++ show [] point ", p(x) is undefined"]
  | Bounded2 least high exceptions =>
      ("bounded: " ++ show [] least (" <= sup |e(x)| <= " ++ show [] high (" for " ++ inputs))) ::
      map exception_line exceptions
  end.

(** The theorem, line by line. *)
Definition lines2 (s : statement2) : list string :=
  let q := about2 s in
  List.concat [
    program_lines "f" (program_f q);
    program_lines "p" (program_p q);
    if input_format q then ["each format rounds to nearest, ties to even; overflow is undefined"]
    else [];
    unit_lines (measured_in q);
    verdict_lines q (says2 s)].

(** * Either format *)

Inductive theorem := Format1 (s : statement) | Format2 (s : statement2).

Definition theorem_holds (t : theorem) : Prop :=
  match t with Format1 s => holds s | Format2 s => holds2 s end.

Definition theorem_lines (t : theorem) : list string :=
  match t with Format1 s => lines s | Format2 s => lines2 s end.
