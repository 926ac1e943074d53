(** The definitions of Program.v and Statement2.v are not vacuous. *)

From Coq Require Import String List Reals Lra.
From Flocq Require Import Core.
From Pappus Require Import Statement Program Programs Statement2.
Import ListNotations.
Local Open Scope R_scope.

Definition whole (n : N) : formula := Literal false n 0 0.

Lemma whole_stands_for n : stands_for (whole n) (IZR (Z.of_N n)).
Proof. intros x; symmetry; apply Rmult_1_r. Qed.

Lemma whole_is n y : stands_for (whole n) y -> y = IZR (Z.of_N n).
Proof. intros Hy; rewrite (Hy 0); apply Rmult_1_r. Qed.

(** * A bound in ulps, from its statement *)

Definition square : statement2 :=
  {| about2 :=
       {| input_format := Some Binary32;
          program_f := just (Binary Mul TheX TheX);
          program_p := {| definitions := [("z"%string, Binary Mul TheX TheX)];
                          result := Round Binary32 (Named 0) |};
          intervals := [(Some (whole 1), Some (whole 2))];
          measured_in := Ulps Binary32 |};
     says2 := Proved2 (Within (whole 1)) [] |}.

Example square_text :
  lines2 square =
  ["f(x) = x*x";
   "p(x) = binary32(z), where";
   "  z = x*x";
   "each format rounds to nearest, ties to even; overflow is undefined";
   "e(x) = (p(x) - f(x))/ulp(f(x))";
   "ulp(y) = 2^(max(floor(log2 |y|), -126) - 23), as in binary32";
   "proved: |e(x)| <= 1 for all binary32 x in [1, 2]"]%string.
Proof. reflexivity. Qed.

Example square_in_plain_terms :
  let binary32 := FLT_exp (-149) 24 in
  holds2 square ->
  forall x, generic_format radix2 binary32 x -> 1 <= x <= 2 ->
  Rabs ((round radix2 binary32 ZnearestE (x * x) - x * x) / ulp radix2 binary32 (x * x)) <= 1.
Proof.
  intros binary32 (_ & _ & low & high & [->%whole_is ->] & _ & Hkeeps & _) x Hfloat Hx.
  destruct (Hkeeps x) as (e & (f & p & u & Hf & Hp & -> & _ & ->) & Hbound); [| easy |].
  - split; [left; split; eexists; (split; [apply whole_stands_for | apply Hx]) |].
    split; [exact Hfloat|].
    apply (Rle_lt_trans _ (bpow radix2 1)); [apply Rabs_le; simpl; lra | now apply bpow_lt].
  - destruct Hf as (a & b & -> & -> & ->), Hp as (z & (a & b & -> & -> & ->) & -> & _).
    now apply Rabs_le.
Qed.

(** * Statements that do not hold *)

Definition on_all_reals (p : formula) (v : verdict2) : statement2 :=
  {| about2 := {| input_format := None; program_f := just (whole 0); program_p := just p;
                  intervals := [(None, None)]; measured_in := Absolute |};
     says2 := v |}.

Lemma proved_on_all_reals p x :
  holds2 (on_all_reals p (Proved2 (Within (whole 1)) [])) -> exists y, means [] x p y /\ y <= 1.
Proof.
  intros (_ & _ & low & high & [->%whole_is _] & _ & Hkeeps & _).
  destruct (Hkeeps x) as (e & (f & y & u & -> & Hy & -> & _ & ->) & Hbound); [| easy |].
  - split; [now left | exact I].
  - exists y; split; [exact Hy | unfold literal in Hbound; simpl in Hbound; lra].
Qed.

Example an_unbounded_error_does_not_hold :
  ~ holds2 (on_all_reals TheX (Proved2 (Within (whole 1)) [])).
Proof. intros (y & -> & Hbound)%(proved_on_all_reals _ 2); lra. Qed.

(** The branch is undefined just at its boundary and above. *)
Example a_branch_that_is_taken_must_be_defined :
  ~ holds2 (on_all_reals (Branch TheX (whole 0) (whole 0) Undefined)
                         (Proved2 (Within (whole 1)) [])).
Proof.
  intros (y & (c & d & -> & -> & [[Hless _] | [_ []]]) & _)%(proved_on_all_reals _ 0).
  unfold literal in Hless; simpl in Hless; lra.
Qed.

Example a_needless_exception_does_not_hold claim c :
  ~ holds2 (on_all_reals TheX (Proved2 claim [c])).
Proof.
  intros (_ & _ & low & high & _ & Hundefined & _).
  apply (Hundefined (number_value c) ((number_value c - 0) / 1)); [now left|].
  exists 0, (number_value c), 1; repeat split; [exact (whole_stands_for 0 0) | lra].
Qed.
