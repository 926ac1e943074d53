(** The definitions of Statement.v are not vacuous: they give what one expects, they can fail, and
    [replay] accepts a trace. *)

From Coq Require Import String Ascii Strings.Byte List Reals Lra.
From Pappus Require Import Statement Statement2 Meaning Checked Replay Soundness.
Import ListNotations.
Local Open Scope R_scope.

Definition whole (n : N) : expr := Lit false n 0 0.

(** * Harrison's bound, from its statement *)

Definition harrison : statement :=
  let over_two_to n k := Bin Div (whole n) (Bin Pow (whole 2) (whole k)) in
  let horner c rest := Bin Add c (Bin Mul X rest) in
  let radius := Lit false 10831 6 0 in
  {| about :=
       {| the_f := Bin Sub (Call Exp X) (whole 1);
          the_p := Bin Mul X (horner (whole 1)
                     (horner (over_two_to 8388676%N 24%N) (over_two_to 11184876%N 26%N)));
          the_a := Neg radius; the_b := radius; relative := false |};
     says := Proved (Magnitude (Bin Pow (whole 2) (Neg (Lit false 332 1 0)))) [] |}.

Example harrison_text :
  lines harrison =
  ["f(x) = exp(x) - 1";
   "p(x) = x*(1 + x*(8388676/2^24 + x*(11184876/2^26)))";
   "e(x) = p(x) - f(x)";
   "proved: |e(x)| <= 2^(-33.2) for all x in [-0.010831, 0.010831]"]%string.
Proof. reflexivity. Qed.

Lemma whole_value n x : value (whole n) x (IZR (Z.of_N n)).
Proof. symmetry; apply Rmult_1_r. Qed.

Lemma two_to_value v x y : value v x y -> value (Bin Pow (whole 2) v) x (Rpower 2 y).
Proof. intros Hv; exists 2, y; repeat split; [apply whole_value | assumption | left; lra]. Qed.

Lemma over_two_to_value n k x :
  value (Bin Div (whole n) (Bin Pow (whole 2) (whole (N.of_nat k)))) x (IZR (Z.of_N n) / 2 ^ k).
Proof.
  exists (IZR (Z.of_N n)), (2 ^ k); split; [apply whole_value | split].
  - rewrite <- Rpower_pow, INR_IZR_INZ, <- nat_N_Z by lra.
    apply two_to_value, whole_value.
  - split; [apply pow_nonzero; lra | reflexivity].
Qed.

Lemma bin_value o u v x a b y : value u x a -> value v x b -> bin o a b y -> value (Bin o u v) x y.
Proof. now exists a, b. Qed.

Example harrison_in_plain_terms :
  holds harrison ->
  forall x, -0.010831 <= x <= 0.010831 ->
  Rabs (x * (1 + x * (8388676 / 2 ^ 24 + x * (11184876 / 2 ^ 26))) - (exp x - 1))
    <= Rpower 2 (-33.2).
Proof.
  intros (a & b & Ha & Hb & _ & low & high & [Hhigh ->] & Hkeeps) x Hx.
  assert (Hinside : a <= x <= b).
  { destruct (Ha 0) as (radius & -> & ->); rewrite (Hb 0); unfold literal; simpl; lra. }
  destruct (proj1 (Hkeeps x Hinside) (@in_nil _ x)) as (y & Hy & Hbound).
  replace (Rpower 2 (-33.2)) with high.
  - replace (_ - _) with y; [now apply Rabs_le|].
    apply (value_unique _ _ _ _ Hy).
    repeat first [apply (over_two_to_value _ 24) | apply (over_two_to_value _ 26)
                 | apply whole_value | eapply bin_value | now exists x | reflexivity].
  - apply (value_unique _ _ _ _ (Hhigh 0)), two_to_value.
    eexists; split; [reflexivity | unfold literal; simpl; lra].
Qed.

(** * Statements that do not hold *)

Definition on_unit_interval (f p : expr) (v : verdict) : statement :=
  {| about := {| the_f := f; the_p := p; the_a := whole 0; the_b := whole 1; relative := false |};
     says := v |}.

Lemma proved_on_unit_interval f p most x :
  holds (on_unit_interval f p (Proved (Magnitude (whole most)) [])) -> 0 <= x <= 1 ->
  exists y, value (Bin Sub p f) x y /\ - IZR (Z.of_N most) <= y <= IZR (Z.of_N most).
Proof.
  intros (a & b & Ha & Hb & _ & low & high & [Hhigh ->] & Hkeeps) Hx.
  rewrite <- (denotes_unique _ _ _ Hhigh (whole_value most)).
  apply Hkeeps; [|easy].
  now rewrite (denotes_unique _ _ _ Ha (whole_value 0)), (denotes_unique _ _ _ Hb (whole_value 1)).
Qed.

Example a_false_bound_does_not_hold :
  ~ holds (on_unit_interval (Call Exp X) (whole 1) (Proved (Magnitude (whole 1)) [])).
Proof.
  intros (y & Hy & Hbound)%(proved_on_unit_interval _ _ _ 1); [|lra].
  destruct Hy as (p & f & Hp & (u & Hu & Hf) & Hy); cbn [value call bin] in *.
  rewrite (value_unique _ _ _ _ Hp (whole_value 1 1)) in Hy; subst.
  pose proof (exp_ineq1 1); simpl in *; lra.
Qed.

(** The error would be 0, but it is undefined at 0, and the statement does not say so. *)
Example an_undefined_error_does_not_hold :
  ~ holds (on_unit_interval (Bin Div X X) (whole 1) (Proved (Magnitude (whole 1)) [])).
Proof.
  intros (y & Hy & _)%(proved_on_unit_interval _ _ _ 0); [|lra].
  now destruct Hy as (p & f & _ & (u & v & _ & Hv & Hnonzero & _) & _).
Qed.

Example a_false_refutation_does_not_hold point from to :
  ~ holds (on_unit_interval X X (Refuted (Magnitude (whole 1)) point from to)).
Proof.
  intros (a & b & _ & _ & _ & low & high & x & y & y_from & y_to & [Hhigh ->] & H).
  destruct H as (_ & _ & _ & _ & (p & f & Hp & Hf & Hy) & _ & Houtside).
  rewrite (denotes_unique _ _ _ Hhigh (whole_value 1)) in Houtside; cbn in *; lra.
Qed.

(** * A trace, replayed inside Coq *)

Fixpoint from_hex (digits : string) : list byte :=
  let nibble c := (let n := N_of_ascii c in if n <? 97 then n - 48 else n - 87)%N in
  match digits with
  | String c (String d rest) =>
      byte_of_ascii (ascii_of_N (16 * nibble c + nibble d)) :: from_hex rest
  | _ => []
  end.

(** traces/harrison-exp.trace *)
Definition harrison_trace : list byte := flat_map from_hex [
  "5041505055530d0a0100000004000000010000000500000000000000010000000000000000010000000100000000";
  "00000000040000000200000001000000040000000000000000000000000100000001000000000000000004000000";
  "02000000010000000400000000000000040000000300000000000000000300000044008000000000000000000400";
  "00000400000000000000000100000002000000000000000000000000000100000018000000000000000004000000";
  "02000000010000000400000003000000000000000003000000ecaaaa000000000000000004000000040000000000";
  "000000010000000200000000000000000000000000010000001a0000000000000000030000000000000000020000";
  "004f2a06000000000000000000000000020000004f2a060000000000000000000000000000000004000000040000";
  "00000000000001000000020000000000000000030000000000000000020000004c01010000000000000001000000";
  "00000000feffffff4f2a02000000093dfaffffff020000004f2a02000000093dfaffffff00000000010000000100";
  "00000000004500000000070000000600000001000000010100000001cbffffff0700000000000000000000000600";
  "0000240ed940ba5805000000165e50027b0400000094c6b07103000000f7ce4e02000000b42b0100000014010000";
  "00030100000001ccffffff040000000300000001000000010100000001cbffffff04000000000000000000000006";
  "000000240ed940ba580500000051b791027b040000001af2b07101000000030100000001ccffffff010000000101";
  "00000001cbffffff0600000000000000ffffffff0101000000020300000048594102000000802bfdffffff18cf4e";
  "feffffffb02b01000000050100000001cdfffffffdffffff01bb060100000001ccffffff03000000b36403010000";
  "0001cdffffff010500000000000000050000000000000001000000020300000090b282020000008082fcffffff60";
  "3c3b01feffffff70da04000000000000000300000090b28203000000000501fcffffff20b5b103fdffffffc06903";
  "030000000000000007000000b6b0cffa4c2502faffffff83bf0d9b8e0df9ffffff2dd47124b4860f020000000000";
  "0000f5ffffff7d7bc46454bbcdcc869c10f4ffffff6a12d507a981a6fa4314164e0100000000000000efffffffe1";
  "e6b84f59c314fbe4510cac549d4a463603000000000000000d0000000300000000000000feffffff9a14feffffff";
  "9814ffffffff010100000001020000009c14020000009e14810000007eba8dbe2029ab0a49085c17fe8646dce150";
  "2bb3afce34250285396292a8ef84"]%string.

Example harrison_holds : holds harrison.
Proof. apply (replay_sound harrison_trace (Format1 harrison)); vm_compute; reflexivity. Qed.
