(** Checks that the names of a program are plain and all different. *)

From Coq Require Import Ascii String ZArith List Bool MSetPositive.
From Pappus Require Import Program Statement2.

Definition key (name : string) : positive :=
  N.succ_pos (fold_left (fun n c => 256 * n + N_of_ascii c)%N (list_ascii_of_string name) 0%N).

Fixpoint all_new (seen : PositiveSet.t) (names : list string) : bool :=
  match names with
  | nil => true
  | name :: rest =>
      let k := key name in
      if PositiveSet.mem k seen then false else all_new (PositiveSet.add k seen) rest
  end.

Definition names_are_good (P : program) : bool :=
  let names := map fst (definitions P) in
  forallb is_plain names && all_new PositiveSet.empty (reserved ++ names).

Lemma all_new_sound names : forall seen,
  all_new seen names = true ->
  NoDup names /\ forall name, In name names -> ~ PositiveSet.In (key name) seen.
Proof.
  induction names as [|first rest IH]; cbn [all_new]; intros seen H; [now repeat constructor|].
  destruct (PositiveSet.mem (key first) seen) eqn:Hseen; [discriminate|].
  destruct (IH _ H) as [Hdistinct Hnew]; split.
  - constructor; [|assumption].
    intros Hagain; apply (Hnew _ Hagain), PositiveSet.add_spec; now left.
  - intros name [<- | Hlater] Hold; [congruence|].
    apply (Hnew _ Hlater), PositiveSet.add_spec; now right.
Qed.

Theorem names_are_good_sound P : names_are_good P = true -> well_named P.
Proof. intros [Hplain [Hnew _]%all_new_sound]%andb_prop; now split. Qed.
