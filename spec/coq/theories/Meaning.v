(** Facts about [value] that involve no computation. *)

From Coq Require Import Reals Lra.
From Pappus Require Import Statement.
Local Open Scope R_scope.

Lemma injective_of_increasing (domain : R -> Prop) (g : R -> R) :
  (forall y z, domain y -> y < z -> g y < g z) ->
  forall y z, domain y -> domain z -> g y = g z -> y = z.
Proof.
  intros Hincreasing y z Hy Hz Hsame.
  destruct (Rtotal_order y z) as [Hlt | [Heq | Hgt]]; [| assumption |].
  - apply Hincreasing in Hlt; [lra | assumption].
  - apply Hincreasing in Hgt; [lra | assumption].
Qed.

Lemma cube_increasing y z : y < z -> y ^ 3 < z ^ 3.
Proof.
  intros Hlt; assert (Hpositive : 0 < (z - y) * (z - y)) by nra.
  assert (Hfactor : 0 < z * z + z * y + y * y) by (pose proof (pow2_ge_0 (z + y)); lra).
  nra.
Qed.

Lemma cosh_increasing y z : 0 <= y -> y < z -> cosh y < cosh z.
Proof.
  intros Hy Hlt; unfold cosh.
  assert (Hgrows : exp y < exp z) by now apply exp_increasing.
  assert (Hsmall : exp (- y + - z) < exp 0) by (apply exp_increasing; lra).
  rewrite exp_plus, exp_0 in Hsmall.
  replace (exp (- y)) with (exp (- y) * exp (- z) * exp z) at 1.
  - replace (exp (- z)) with (exp (- y) * exp (- z) * exp y) at 2; [nra|].
    rewrite <- !exp_plus; f_equal; ring.
  - rewrite <- !exp_plus; f_equal; ring.
Qed.

Lemma tanh_increasing y z : y < z -> tanh y < tanh z.
Proof.
  assert (Hformula : forall y, tanh y = 1 - 2 * / (exp y * exp y + 1)).
  { intros u; unfold tanh, sinh, cosh; rewrite exp_Ropp.
    pose proof (exp_pos u); field; nra. }
  intros Hlt%exp_increasing; rewrite !Hformula; pose proof (exp_pos y).
  enough (/ (exp z * exp z + 1) < / (exp y * exp y + 1)) by lra.
  apply Rinv_lt_contravar; [apply Rmult_lt_0_compat|]; nra.
Qed.

Lemma call_unique g u y z : call g u y -> call g u z -> y = z.
Proof.
  destruct g; cbn [call]; unfold ieee; try (intros; intuition congruence).
  - intros <- Hz; apply (injective_of_increasing (fun _ => True) (fun y => y ^ 3));
      auto using cube_increasing.
  - intros <- Hz; apply (injective_of_increasing (fun _ => True) sinh); auto using sinh_lt.
  - intros [Hy <-] [Hz Hsame]; apply (injective_of_increasing (Rle 0) cosh);
      auto using cosh_increasing.
  - intros <- Hz; apply (injective_of_increasing (fun _ => True) tanh); auto using tanh_increasing.
Qed.

Lemma power_unique u v y z : power u v y -> power u v z -> y = z.
Proof.
  intros [Hy | [Hy | (Hu & m & Hm & ->)]] [Hz | [Hz | (Hu' & n & Hn & ->)]]; try lra.
  f_equal; apply eq_IZR; congruence.
Qed.

Lemma bin_unique o u v y z : bin o u v y -> bin o u v z -> y = z.
Proof. destruct o; cbn [bin]; try lra; apply power_unique. Qed.

(** An expression has at most one value. *)
Theorem value_unique w x : forall y z, value w x y -> value w x z -> y = z.
Proof.
  induction w as [| | | u IH | o u IHu v IHv | g u IH]; cbn [value]; try congruence; intros y z.
  - intros (a & Ha & ->) (b & Hb & ->); now rewrite (IH a b).
  - intros (a & b & Ha & Hb & Hy) (c & d & Hc & Hd & Hz).
    rewrite (IHu a c), (IHv b d) in Hy by assumption.
    exact (bin_unique _ _ _ _ _ Hy Hz).
  - intros (a & Ha & Hy) (b & Hb & Hz).
    rewrite (IH a b) in Hy by assumption.
    exact (call_unique _ _ _ _ Hy Hz).
Qed.

Lemma denotes_unique w y z : denotes w y -> denotes w z -> y = z.
Proof. intros Hy Hz; exact (value_unique w 0 y z (Hy 0) (Hz 0)). Qed.

(** The error is [(p - f)/w], where [w] is [f] if it is relative and 1 if not. *)
Lemma error_value q x f p :
  value (the_f q) x f -> value (the_p q) x p ->
  let w := if relative q then f else 1 in
  w <> 0 -> value (error q) x ((p - f) / w).
Proof.
  intros Hf Hp; unfold error.
  assert (Hdifference : value (Bin Sub (the_p q) (the_f q)) x (p - f)) by now exists p, f.
  destruct (relative q); cbv zeta; intros Hw.
  - now exists (p - f), f.
  - now replace ((p - f) / 1) with (p - f) by field.
Qed.
