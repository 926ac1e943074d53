(** From continuous functions on the pieces to the bound on the whole interval (rules T4, T5). *)

From Coq Require Import Reals List Lra.
From Pappus Require Import Statement.
Local Open Scope R_scope.

Definition continuous_within (a b : R) (g : R -> R) : Prop :=
  forall c, a <= c <= b -> limit1_in g (fun x => a <= x <= b) (g c) c.

Lemma continuous_within_comp a b lo hi (inner outer : R -> R) :
  continuity inner -> (forall x, a <= x <= b -> lo <= inner x <= hi) ->
  continuous_within lo hi outer -> continuous_within a b (fun x => outer (inner x)).
Proof.
  intros Hinner Hinto Houter c Hc eps Heps.
  destruct (Houter _ (Hinto c Hc) eps Heps) as (gap & Hgap & Hnear).
  destruct (Hinner c gap Hgap) as (delta & Hdelta & Hclose).
  exists delta; split; [assumption|].
  intros x [Hx Hdist]; apply Hnear; split; [now apply Hinto|].
  destruct (Req_dec c x) as [->|Hother].
  - simpl; now rewrite R_dist_eq.
  - now apply Hclose.
Qed.

Section Bounds.
Variables (e : expr) (low high : R).

(** Like [keeps], but with limits at every point, so that neighbours can be joined. *)
Definition covered (excused : R -> Prop) (a b : R) : Prop :=
  forall x, a <= x <= b ->
    (~ excused x -> exists y, value e x y /\ low <= y <= high) /\ limits_keep e a b low high x.

Lemma tends_by_continuity a b g centre c (side : R -> Prop) room :
  continuous_within a b g -> a <= c <= b ->
  (forall x, a <= x <= b -> x <> centre -> value e x (g x)) ->
  0 < room -> (forall x, side x -> Rabs (x - c) < room -> a <= x <= b /\ x <> c) ->
  tends e side c (g c).
Proof.
  intros Hg Hc Hvalue Hroom Hside eps Heps.
  destruct (Hg c Hc eps Heps) as (delta & Hdelta & Hnear).
  assert (exists gap, 0 < gap /\ forall x, x <> c -> Rabs (x - c) < gap -> x <> centre)
    as (gap & Hgap & Haway).
  { destruct (Req_dec centre c) as [->|Hother].
    - exists 1; split; [lra | auto].
    - exists (Rabs (centre - c)); split; [apply Rabs_pos_lt; lra|].
      intros x _ Hx ->; lra. }
  exists (Rmin delta (Rmin room gap)); split; [now repeat apply Rmin_pos|].
  intros x Hx Hdist.
  apply Rmin_Rgt_l in Hdist as [Hdist_delta Hdist].
  apply Rmin_Rgt_l in Hdist as [Hdist_room Hdist_gap].
  destruct (Hside x Hx Hdist_room) as [Hinside Hother].
  exists (g x); split; [auto | now apply Hnear].
Qed.

(** What rule P shows of one piece is enough: [e] is a continuous function, but for one point. *)
Lemma covered_by_continuity (excused : R -> Prop) a b g centre :
  continuous_within a b g ->
  (forall x, a <= x <= b -> low <= g x <= high) ->
  (forall x, a <= x <= b -> (x = centre -> ~ excused x) -> value e x (g x)) ->
  covered excused a b.
Proof.
  intros Hg Hbounds Hvalue c Hc.
  assert (Haway : forall x, a <= x <= b -> x <> centre -> value e x (g x)).
  { intros x Hx Hother; now apply Hvalue. }
  repeat split; intros Hcase; exists (g c); (split; [|now apply Hbounds]).
  - now apply Hvalue.
  - apply (tends_by_continuity a b g centre c _ (c - a)); try assumption; [lra|].
    intros x Hside Hdist; apply Rabs_def2 in Hdist; lra.
  - apply (tends_by_continuity a b g centre c _ (b - c)); try assumption; [lra|].
    intros x Hside Hdist; apply Rabs_def2 in Hdist; lra.
Qed.

Lemma covered_join excused a b c :
  covered excused a b -> covered excused b c -> covered excused a c.
Proof.
  intros Hleft Hright x Hx; repeat split; intros Hcase.
  - destruct (Rle_dec x b); [apply Hleft | apply Hright]; auto; lra.
  - destruct (Rle_dec x b); [apply Hleft | apply Hright]; lra.
  - destruct (Rlt_dec x b); [apply Hleft | apply Hright]; lra.
Qed.

Lemma covered_keeps centres start finish a b :
  covered (fun x => In x (map number_value centres)) start finish ->
  start <= a -> b <= finish -> keeps e a b low high centres.
Proof.
  intros Hcovered Hstart Hfinish x Hx.
  destruct (Hcovered x) as (Hvalue & Hleft & Hright); [lra|].
  repeat split; [assumption | |]; intros Hside; [apply Hleft | apply Hright]; lra.
Qed.

End Bounds.
