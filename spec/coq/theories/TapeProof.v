(** Rule R5: the backward sweep encloses the true drift. *)

From Coq Require Import ZArith Reals List Lia Lra.
From Pappus Require Import Checked Real RealProof Tape.
Import ListNotations.
Local Open Scope R_scope.

(** The true drift at each place that is in use, for one input. *)
Definition drifts : Type := Z -> option R.

Definition extends (D D' : drifts) : Prop := forall place d, D place = Some d -> D' place = Some d.

Lemma extends_refl D : extends D D.
Proof. now intros place d. Qed.

Lemma extends_trans D D' D'' : extends D D' -> extends D' D'' -> extends D D''.
Proof. unfold extends. auto. Qed.

Fixpoint amounts_to (D : drifts) (sum : combination) (y : R) : Prop :=
  match sum with
  | [] => y = 0
  | (place, weight) :: rest =>
      exists w d z, contains weight w /\ D place = Some d /\ amounts_to D rest z /\ y = w * d + z
  end.

Definition entry_holds (D : drifts) (e : entry) : Prop :=
  exists y error, amounts_to D (inherited e) y /\ contains (own_error e) error /\
                  D (entry_place e) = Some (y + error).

Definition tape_holds (D : drifts) (t : tape) : Prop :=
  Forall (entry_holds D) (entries t) /\ forall place, (next_place t <= place)%Z -> D place = None.

Lemma blank_tape_holds : tape_holds (fun _ => None) blank_tape.
Proof. now split; [constructor |]. Qed.

Lemma amounts_to_eq D sum y z : amounts_to D sum y -> y = z -> amounts_to D sum z.
Proof. now intros H <-. Qed.

Lemma amounts_to_extends D D' sum : extends D D' -> forall y, amounts_to D sum y ->
  amounts_to D' sum y.
Proof.
  intros HD. induction sum as [| [place weight] rest IH]; [easy |].
  intros y (w & d & z & Hw & Hd & Hz & E). exists w, d, z. auto.
Qed.

Lemma amounts_to_app D first second z : amounts_to D second z ->
  forall y, amounts_to D first y -> amounts_to D (first ++ second) (y + z).
Proof.
  intros Hz. induction first as [| [place weight] rest IH]; [intros y ->; now rewrite Rplus_0_l |].
  intros y (w & d & y' & Hw & Hd & Hy & ->). exists w, d, (y' + z). auto using Rplus_assoc.
Qed.

Lemma amounts_to_weighted D weight w sum : contains weight w ->
  forall y, amounts_to D sum y -> amounts_to D (weighted weight sum) (w * y).
Proof.
  intros Hw. induction sum as [| [place slope] rest IH]; [intros y ->; apply Rmult_0_r |].
  intros y (s & d & z & Hs & Hd & Hz & ->). exists (w * s), d, (w * z).
  split; [now apply mul_contains |]. repeat split; [exact Hd | now apply IH | ring].
Qed.

Lemma write_holds D t sum error y e :
  tape_holds D t -> amounts_to D sum y -> contains error e ->
  exists D', extends D D' /\ tape_holds D' (snd (write sum error t)) /\
             amounts_to D' (fst (write sum error t)) (y + e).
Proof.
  intros [Hentries Hunused] Hy He.
  set (D' place := if (place =? next_place t)%Z then Some (y + e) else D place).
  assert (Hnew : D' (next_place t) = Some (y + e)) by (unfold D'; now rewrite Z.eqb_refl).
  assert (HD : extends D D').
  { intros place d H. unfold D'. destruct (Z.eqb_spec place (next_place t)); [| exact H].
    now rewrite Hunused in H by lia. }
  exists D'. split; [exact HD |]. split; [split; [constructor |] |].
  - exists y, e. eauto using amounts_to_extends.
  - revert Hentries. apply Forall_impl. intros old (y' & e' & Hy' & He' & Hd).
    exists y', e'. eauto using amounts_to_extends.
  - cbn. intros place H. unfold D'.
    destruct (Z.eqb_spec place (next_place t)); [lia | apply Hunused; lia].
  - exists 1, (y + e), 0. split; [apply int_contains |]. repeat split; [exact Hnew | ring].
Qed.

Lemma gather_amounts D term sum : forall y, amounts_to D (term :: sum) y ->
  amounts_to D (gather term sum) y.
Proof.
  destruct term as [place slope]. induction sum as [| [other weight] rest IH]; [easy |].
  cbn [gather fst snd]. destruct (Z.compare_spec place other) as [<- | _ | _]; [| | easy];
    intros y (s & d & ? & Hs & Hd & (w & d' & z & Hw & Hd' & Hz & ->) & ->).
  - exists (w + s), d, z. split; [now apply add_contains |].
    repeat split; try assumption. replace d' with d by congruence. ring.
  - exists w, d', (s * d + z). split; [exact Hw |]. repeat split; [exact Hd' | | ring].
    apply IH. exists s, d, z. auto.
Qed.

Lemma gather_all_amounts D terms sum :
  forall y, amounts_to D (terms ++ sum) y -> amounts_to D (fold_right gather sum terms) y.
Proof.
  induction terms as [| [place slope] terms IH]; [easy |].
  intros y (s & d & z & Hs & Hd & Hz & E). apply gather_amounts. exists s, d, z. auto.
Qed.

Theorem R5_sweep_back D written : Forall (entry_holds D) written ->
  forall pending total result y z, amounts_to D pending y -> contains total z ->
  sweep_back written pending total = Ok result -> contains result (y + z).
Proof.
  induction 1 as [| e earlier (inherits & error & Hinherits & Herror & He) _ IH];
    intros [| [place weight] rest] total result y z Hy Hz H; cbn [sweep_back] in H;
    try (injection H as <-; now rewrite Hy, Rplus_0_l); [discriminate |].
  destruct (Z.eqb_spec place (entry_place e)) as [-> | _]; [| exact (IH _ _ _ y z Hy Hz H)].
  passed H as _. destruct Hy as (w & d & others & Hw & Hd & Hothers & ->).
  replace (w * d + others + z) with (w * inherits + others + (z + w * error))
    by (replace d with (inherits + error) by congruence; ring).
  revert H. apply IH; [| auto with contains].
  now apply gather_all_amounts, amounts_to_app, amounts_to_weighted.
Qed.
