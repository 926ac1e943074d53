(** The algebra behind rules S. A jet is the sequence of Taylor coefficients of a function at one
    point. The recurrences of S1 to S3 are identities between jets. *)

From Coq Require Import Reals Lra Lia.
Local Open Scope R_scope.

Definition jet := nat -> R.

Definition shift {A} (u : nat -> A) : nat -> A := fun k => u (S k).

(** The jet of the derivative. *)
Definition der (u : jet) : jet := fun k => INR (S k) * u (S k).

Definition constant_jet (c : R) : jet := fun k => match k with O => c | S _ => 0 end.

(** The sum of [u i * v j] over i + j + 1 = k. *)
Fixpoint conv (u v : jet) (k : nat) : R :=
  match k with O => 0 | S j => u O * v j + conv (shift u) v j end.

Definition times (u v : jet) : jet := fun k => conv u v (S k).

Lemma INR_S_neq_0 k : INR (S k) <> 0.
Proof. now apply not_0_INR. Qed.

Lemma conv_ext k : forall u u' v v',
  (forall j, (j < k)%nat -> u j = u' j) -> (forall j, (j < k)%nat -> v j = v' j) ->
  conv u v k = conv u' v' k.
Proof.
  induction k as [|k IH]; intros u u' v v' Hu Hv; simpl; [reflexivity|].
  rewrite Hu, Hv by lia. f_equal.
  apply IH; intros; [apply Hu | apply Hv]; lia.
Qed.

Lemma conv_0_l k : forall u v, (forall j, (j < k)%nat -> u j = 0) -> conv u v k = 0.
Proof.
  induction k as [|k IH]; intros u v Hu; simpl; [reflexivity|].
  rewrite Hu, IH; [ring | intros; apply Hu |]; lia.
Qed.

Lemma conv_0_r k : forall u v, (forall j, (j < k)%nat -> v j = 0) -> conv u v k = 0.
Proof.
  induction k as [|k IH]; intros u v Hv; simpl; [reflexivity|].
  rewrite Hv, IH; [ring | intros; apply Hv |]; lia.
Qed.

Lemma conv_linear a b v k : forall u u' w,
  (forall j, w j = a * u j + b * u' j) -> conv w v k = a * conv u v k + b * conv u' v k.
Proof.
  induction k as [|k IH]; intros u u' w Hw; simpl; [ring|].
  rewrite Hw, (IH (shift u) (shift u')) by (intros; apply Hw). ring.
Qed.

(** The weights of a derivative can be moved from one factor to the other. *)
Lemma conv_der_r v k : forall u,
  conv u (der v) k = conv (fun j => (INR k - INR j) * u j) v (S k).
Proof.
  induction k as [|k IH]; intros u; [simpl; ring|].
  change (u O * der v k + conv (shift u) (der v) k =
          (INR (S k) - 0) * u O * v (S k) +
          conv (fun j => (INR (S k) - INR (S j)) * u (S j)) v (S k)).
  rewrite IH. f_equal; [unfold der; ring|].
  apply conv_ext; intros j _; [|reflexivity].
  unfold shift. rewrite !S_INR. ring.
Qed.

Lemma leibniz u v k : der (times u v) k = times (der u) v k + times u (der v) k.
Proof.
  unfold times at 3. cbn [conv]. rewrite conv_der_r.
  rewrite (conv_linear (INR (S k)) (-1) v (S k) (shift u) (der u) (fun j => _ * _)).
  - unfold der at 1 3, times. cbn [conv]. ring.
  - intros j. unfold shift, der. rewrite !S_INR. ring.
Qed.

(** * Recurrences *)

(** The sequence that starts with [first], and whose term k + 1 is [next] of those up to k. *)
Section Solve.
  Context {A : Type} (first : A) (next : (nat -> A) -> nat -> A).

  Fixpoint solved_up_to (k : nat) : nat -> A :=
    match k with
    | O => fun _ => first
    | S k => fun j => if (j <=? k)%nat then solved_up_to k j else next (solved_up_to k) k
    end.

  Definition solve (k : nat) : A := solved_up_to k k.

  Lemma solved_up_to_stable k j : (j <= k)%nat -> solved_up_to k j = solve j.
  Proof.
    induction 1 as [|k Hj IH]; [reflexivity|].
    simpl. now rewrite (proj2 (Nat.leb_le j k)).
  Qed.

  Lemma solve_S k :
    (forall w w', (forall j, (j < S k)%nat -> w j = w' j) -> next w k = next w' k) ->
    solve (S k) = next solve k.
  Proof.
    intros Hcausal. unfold solve at 1. cbn [solved_up_to].
    rewrite (proj2 (Nat.leb_gt (S k) k)) by lia.
    apply Hcausal. intros. apply solved_up_to_stable. lia.
  Qed.
End Solve.

(** S1: the quotient. *)
Definition quotient_jet (u v : jet) : jet :=
  solve (u O / v O) (fun q k => (u (S k) - times (shift v) q k) / v O).

Lemma quotient_jet_eq u v k :
  quotient_jet u v k = (u k - conv (shift v) (quotient_jet u v) k) / v O.
Proof.
  destruct k as [|k]; [cbn; now rewrite Rminus_0_r|].
  unfold quotient_jet. rewrite solve_S; [reflexivity|].
  intros w w' H. do 2 f_equal. now apply conv_ext.
Qed.

(** S2: term k + 1 of g(u), where [d] is the jet of g'(u). *)
Definition chain (u d : jet) (k : nat) : R := times (der u) d k / INR (S k).

Lemma chain_ext u d d' k : (forall j, (j < S k)%nat -> d j = d' j) -> chain u d k = chain u d' k.
Proof. intros H. unfold chain. f_equal. now apply conv_ext. Qed.

Definition integral_jet (w0 : R) (u d : jet) : jet :=
  fun k => match k with O => w0 | S k => chain u d k end.

Definition exp_jet (u : jet) : jet := solve (exp (u O)) (chain u).

Lemma exp_jet_S u k : exp_jet u (S k) = chain u (exp_jet u) k.
Proof. apply solve_S. intros. now apply chain_ext. Qed.

Definition sin_cos_jets (u : jet) : nat -> R * R :=
  solve (sin (u O), cos (u O))
        (fun w k => (chain u (fun j => snd (w j)) k, - chain u (fun j => fst (w j)) k)).
Definition sin_jet (u : jet) : jet := fun k => fst (sin_cos_jets u k).
Definition cos_jet (u : jet) : jet := fun k => snd (sin_cos_jets u k).

Lemma sin_cos_jets_S u k :
  sin_cos_jets u (S k) = (chain u (cos_jet u) k, - chain u (sin_jet u) k).
Proof.
  unfold sin_cos_jets. rewrite solve_S; [reflexivity|]. intros w w' H.
  f_equal; [|f_equal]; apply chain_ext; intros; now rewrite H.
Qed.

Lemma sin_jet_S u k : sin_jet u (S k) = chain u (cos_jet u) k.
Proof. unfold sin_jet. now rewrite sin_cos_jets_S. Qed.

Lemma cos_jet_S u k : cos_jet u (S k) = - chain u (sin_jet u) k.
Proof. unfold cos_jet at 1. now rewrite sin_cos_jets_S. Qed.

Lemma chain_opp u d k : chain u (fun j => - d j) k = - chain u d k.
Proof.
  unfold chain, times. rewrite <- Ropp_div. f_equal.
  generalize (der u). induction (S k) as [|n IH]; intros v; simpl; rewrite ?IH; ring.
Qed.

(** S3: the power with exponent [a] and value [w0]. *)
Definition power_weights (a : R) (u : jet) (k : nat) : jet :=
  fun j => (a * INR (S j) + (INR j - INR k)) * u (S j).

Definition power_jet (a w0 : R) (u : jet) : jet :=
  solve w0 (fun w k => times (power_weights a u k) w k / (u O * INR (S k))).

Lemma power_jet_S a w0 u k :
  power_jet a w0 u (S k) = times (power_weights a u k) (power_jet a w0 u) k / (u O * INR (S k)).
Proof.
  unfold power_jet. rewrite solve_S; [reflexivity|].
  intros w w' H. f_equal. now apply conv_ext.
Qed.

(** The recurrence says that u w' = a u' w. *)
Lemma power_jet_equation a w0 u k : u O <> 0 ->
  times u (der (power_jet a w0 u)) k = a * times (der u) (power_jet a w0 u) k.
Proof.
  intros Hu. unfold times at 1. cbn [conv]. rewrite conv_der_r.
  unfold der at 1. rewrite power_jet_S. unfold times.
  rewrite (conv_linear a (-1) _ _ (der u) (fun j => (INR k - INR j) * shift u j)
                       (power_weights a u k)).
  - field. auto using INR_S_neq_0.
  - intros j. unfold power_weights, der, shift. ring.
Qed.
