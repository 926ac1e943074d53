(** The arithmetic of Polynomial.v keeps the value of a polynomial enclosed. *)

From Coq Require Import ZArith Reals List Lra.
From Flocq Require Import Zaux Raux.
From Pappus Require Import Real RealProof Polynomial.
Import ListNotations.
Local Open Scope R_scope.

(** [y] is the value at [s] of a polynomial whose coefficients are members of those of [p]. *)
Inductive takes (s : R) : poly -> R -> Prop :=
  | takes_nil y : y = 0 -> takes s [] y
  | takes_cons u p a z y : contains u a -> takes s p z -> y = a + s * z -> takes s (u :: p) y.

Lemma takes_eq s p y z : takes s p y -> y = z -> takes s p z.
Proof. now intros Hp <-. Qed.

Lemma takes_constant s u a : contains u a -> takes s [u] a.
Proof. intros Hu; apply (takes_cons s u [] a 0); [assumption | now constructor | ring]. Qed.

(** * Arithmetic *)

Lemma poly_add_takes s p q y z : takes s p y -> takes s q z -> takes s (poly_add p q) (y + z).
Proof.
  intros Hp; revert q z.
  induction Hp as [y -> | u p a y' y Hu Hp IH ->]; intros q z Hq.
  - now rewrite Rplus_0_l.
  - destruct Hq as [z -> | v q b z' z Hv Hq ->].
    + econstructor; [exact Hu | exact Hp | ring].
    + econstructor; [apply add_contains; eassumption | apply IH, Hq | ring].
Qed.

Lemma poly_map_takes s (times : real -> real) k p y :
  (forall u a, contains u a -> contains (times u) (k * a)) ->
  takes s p y -> takes s (map times p) (k * y).
Proof.
  intros Htimes; induction 1 as [y -> | u p a z y Hu _ IH ->].
  - constructor; ring.
  - econstructor; [apply Htimes, Hu | exact IH | ring].
Qed.

Lemma poly_sub_takes s p q y z : takes s p y -> takes s q z -> takes s (poly_sub p q) (y - z).
Proof.
  intros Hp Hq; replace (y - z) with (y + -1 * z) by ring.
  apply poly_add_takes, poly_map_takes; try assumption.
  intros u a Hu; apply (contains_eq _ (- a)); [now apply neg_contains | ring].
Qed.

Lemma poly_mul_takes s p q y z : takes s p y -> takes s q z -> takes s (poly_mul p q) (y * z).
Proof.
  intros Hp Hq; induction Hp as [y -> | u p a y' y Hu _ IH ->].
  - constructor; ring.
  - destruct Hq as [z -> | v q b z' z Hv Hq ->]; [constructor; ring|].
    apply (takes_cons s _ _ (a * b) (a * z' + y' * (b + s * z'))); [| |ring].
    + now apply mul_contains.
    + apply poly_add_takes; [|exact IH].
      apply poly_map_takes; auto using mul_contains.
Qed.

Lemma substitute_takes middle half m h p s y :
  contains middle m -> contains half h -> takes (m + h * s) p y ->
  takes s (substitute middle half p) y.
Proof.
  intros Hm Hh Hp; unfold substitute.
  destruct (is_zero middle && _)%bool eqn:Hsame.
  - apply andb_prop in Hsame as [Hzero Hone].
    apply (is_zero_sound _ m Hm) in Hzero.
    apply (is_zero_sound _ (h - 1)) in Hone; [|auto with contains].
    now replace (m + h * s) with s in Hp by nra.
  - induction Hp as [y -> | u p a z y Hu _ IH ->]; [now constructor|].
    rewrite Rplus_comm; apply poly_add_takes; [|now apply takes_constant].
    apply poly_mul_takes; [|exact IH].
    econstructor; [exact Hm | apply takes_constant, Hh | ring].
Qed.

(** P3: since [|t| <= 1], the coefficients' magnitudes bound the value. *)
Lemma sum_of_magnitudes_bounds zero p t y :
  contains zero 0 -> -1 <= t <= 1 -> takes t p y ->
  exists total, contains (sum_of_magnitudes zero p) total /\ Rabs y <= total.
Proof.
  intros Hzero Ht; induction 1 as [y -> | u p a z y Hu _ (total & Htotal & Hz) ->].
  - exists 0; rewrite Rabs_R0; split; [assumption | lra].
  - exists (total + Rabs a); split; [simpl; auto with contains|].
    revert Hz; split_Rabs; nra.
Qed.

(** * P4. The Chebyshev range *)

Section Chebyshev.
Variables (zero : real) (angle : R).
Hypothesis zero_contains : contains zero 0.

(** [y] is a sum of members of [b], times [Tj], [Tj+1] and so on, at [s = cos angle]. *)
Inductive waves : R -> list real -> R -> Prop :=
  | waves_nil j y : y = 0 -> waves j [] y
  | waves_cons j u b a z y :
      contains u a -> waves (j + 1) b z -> y = a * cos (j * angle) + z -> waves j (u :: b) y.

Lemma poly_add_waves j p q y z : waves j p y -> waves j q z -> waves j (poly_add p q) (y + z).
Proof.
  intros Hp; revert q z.
  induction Hp as [j y -> | j u p a y' y Hu Hp IH ->]; intros q z Hq.
  - now rewrite Rplus_0_l.
  - destruct Hq as [j z -> | j v q b z' z Hv Hq ->].
    + econstructor; [exact Hu | exact Hp | ring].
    + econstructor; [apply add_contains; eassumption | apply IH, Hq | ring].
Qed.

(** [2s Tj = T(j-1) + T(j+1)]. *)
Lemma waves_times_2s j b y :
  waves j b y ->
  exists below above, waves (j - 1) b below /\ waves (j + 1) b above /\
                      2 * cos angle * y = below + above.
Proof.
  induction 1 as [j y -> | j u b a z y Hu _ (below & above & Hbelow & Habove & Hsum) ->].
  - exists 0, 0; repeat constructor; ring.
  - exists (a * cos ((j - 1) * angle) + below), (a * cos ((j + 1) * angle) + above); repeat split.
    + econstructor; [exact Hu | | reflexivity].
      now replace (j - 1 + 1) with (j + 1 - 1) by ring.
    + econstructor; [exact Hu | exact Habove | reflexivity].
    + rewrite Rmult_minus_distr_r, Rmult_plus_distr_r, Rmult_1_l, cos_minus, cos_plus; lra.
Qed.

Definition sums_to (b : real * list real) (y : R) : Prop :=
  exists a z, contains (fst b) a /\ waves 1 (snd b) z /\ y = a + 2 * z.

Lemma horner_step term b c y :
  contains term c -> sums_to b y ->
  sums_to (match b with
           | (b0, []) => (term, [b0])
           | (b0, b1 :: rest) => (add (add b1 b1) term, poly_add (b0 :: b1 :: rest) rest)
           end) (c + 2 * cos angle * y).
Proof.
  destruct b as [b0 rest]; intros Hterm (a & z & Hb0 & Hrest & ->); simpl in Hb0, Hrest.
  destruct (waves_times_2s _ _ _ Hrest) as (below & above & Hbelow & Habove & Hsum).
  assert (Hshifted : waves 1 (b0 :: rest) (a * cos angle + above)).
  { econstructor; [exact Hb0 | exact Habove | now rewrite Rmult_1_l]. }
  inversion Hbelow as [| j b1 tail a1 z1 y1 Hb1 Htail Hvalue]; subst.
  - exists c, (a * cos angle + above); split; [|split]; [assumption.. | lra].
  - replace (1 - 1 + 1) with 1 in Htail by ring.
    replace ((1 - 1) * angle) with 0 in Hsum by ring; rewrite cos_0 in Hsum.
    exists (a1 + a1 + c), (a * cos angle + above + z1); split; [|split].
    + simpl; auto with contains.
    + now apply poly_add_waves.
    + lra.
Qed.

Lemma chebyshev_sums_to p y :
  takes (cos angle) p y -> forall k, sums_to (chebyshev zero k p) (y * bpow radix2 (- k)).
Proof.
  induction 1 as [y -> | u p a z y Hu Hp IH ->]; intros k.
  - exists 0, 0; split; [assumption | split; [now constructor | ring]].
  - pose proof (times_two_to_contains u a (- k) Hu) as Hterm.
    destruct Hp as [z -> | v p b z' z _ _ _].
    + exists (a * bpow radix2 (- k)), 0; split; [assumption | split; [now constructor | ring]].
    + replace ((a + cos angle * z) * bpow radix2 (- k))
        with (a * bpow radix2 (- k) + 2 * cos angle * (z * bpow radix2 (- (k + 1)))).
      * exact (horner_step _ _ _ _ Hterm (IH (k + 1)%Z)).
      * rewrite Z.opp_add_distr, bpow_plus; simpl (bpow radix2 (- (1))); lra.
Qed.

Lemma swings_contain j b z :
  waves j b z -> forall range a, contains range a ->
  contains (fold_left (fun range b => add range (times_two_to (either_sign b) 1)) b range)
           (a + 2 * z).
Proof.
  induction 1 as [j y -> | j u b c z y Hu _ IH ->]; intros range a Hrange.
  - now rewrite Rmult_0_r, Rplus_0_r.
  - apply (contains_eq _ (a + c * cos (j * angle) * bpow radix2 1 + 2 * z)); [|simpl; lra].
    apply IH, add_contains, times_two_to_contains, (either_sign_contains _ c); try assumption.
    pose proof (COS_bound (j * angle)); split_Rabs; nra.
Qed.

End Chebyshev.

Theorem P4_chebyshev_range zero p s y :
  contains zero 0 -> -1 <= s <= 1 -> takes s p y -> contains (chebyshev_range zero p) y.
Proof.
  intros Hzero Hs Hp; rewrite <- (cos_acos s Hs) in Hp.
  destruct (chebyshev_sums_to zero _ Hzero p y Hp 0%Z) as (a & z & Ha & Hz & Hy).
  unfold chebyshev_range; destruct (chebyshev zero 0 p) as [b0 rest].
  replace y with (a + 2 * z) by (simpl in Hy; lra).
  now apply (swings_contain (acos s) 1).
Qed.
