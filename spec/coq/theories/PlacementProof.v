(** Rule P1: every x of a piece comes from a t of its span, which depends on x continuously. *)

From Coq Require Import ZArith Reals Bool Lra.
From Flocq Require Import Zaux Raux.
From Pappus Require Import Statement Checked Real RealProof Placement.
Local Open Scope R_scope.

Lemma recorded_contains n precision : contains (recorded n precision) (number_value n).
Proof.
  unfold number_value; change 2 with (IZR radix2); rewrite <- bpow_powerRZ.
  now apply scaled_fraction_contains.
Qed.

#[global] Hint Resolve recorded_contains : contains.

(** [x_of] maps some t in [first, final] to each x in [start, finish], with a continuous inverse. *)
Definition reaches (x_of : R -> R) (first final start finish : R) : Prop :=
  exists t_of, continuity t_of /\
    forall x, start <= x <= finish -> first <= t_of x <= final /\ x_of (t_of x) = x.

Lemma line_reaches c r start finish :
  0 < r -> reaches (fun t => c + r * t) (- (c - start) / r) ((finish - c) / r) start finish.
Proof.
  intros Hr; exists (fun x => (x - c) / r); split; [reg|].
  intros x Hx; split; [|field; lra].
  apply Rinv_0_lt_compat in Hr; unfold Rdiv; nra.
Qed.

Lemma parabola_reaches c slope sign first final start finish :
  slope <> 0 -> sign * sign = 1 ->
  (forall x, start <= x <= finish -> exists y, 0 <= y <= 1 /\ x = c + slope * y) ->
  (forall y, 0 <= y <= 1 -> first <= sign * y <= final) ->
  reaches (fun t => c + slope * (t * t)) first final start finish.
Proof.
  intros Hslope Hsign Hpiece Hspan.
  exists (fun x => sign * sqrt (Rabs ((x - c) / slope))); split.
  - intros x; apply (continuity_pt_scal (fun x => sqrt (Rabs ((x - c) / slope)))).
    apply (continuity_pt_comp (fun x => Rabs ((x - c) / slope)) sqrt); [reg|].
    apply continuity_pt_sqrt, Rabs_pos.
  - intros x (y & Hy & ->)%Hpiece.
    replace ((c + slope * y - c) / slope) with y by now field.
    rewrite Rabs_pos_eq by lra.
    pose proof (sqrt_pos y); pose proof (sqrt_sqrt y (proj1 Hy)) as Hsquare.
    split; [apply Hspan; nra|].
    replace (sign * sqrt y * (sign * sqrt y)) with (sign * sign * (sqrt y * sqrt y)) by ring.
    rewrite Hsign, Hsquare; ring.
Qed.

Lemma root_reaches c r start finish :
  0 < r -> r = finish - c \/ r = c - start -> c - start = 0 \/ finish - c = 0 ->
  reaches (fun t => c + (finish - c - (c - start)) * (t * t))
          (- (c - start) / r) ((finish - c) / r) start finish.
Proof.
  intros Hr Hradius Hend; pose proof (Rinv_0_lt_compat r Hr); pose proof (Rinv_r r).
  unfold Rdiv; destruct Hend as [Hend | Hend]; rewrite Hend.
  - replace (finish - c) with r by lra.
    apply (parabola_reaches _ _ 1); try (intros; lra).
    intros x Hx; exists ((x - c) * / r); split; [nra | field; lra].
  - replace (c - start) with r by lra.
    apply (parabola_reaches _ _ (-1)); try (intros; lra).
    intros x Hx; exists ((c - x) * / r); split; [nra | field; lra].
Qed.

Definition x_at (root : bool) (c slope t : R) : R := c + slope * (if root then t * t else t).

Theorem P1_place start finish centre root precision spot :
  place start finish centre root precision = Ok spot ->
  exists slope first final,
    contains (x_centre spot) (number_value centre) /\ contains (x_slope spot) slope /\
    contains (t_start spot) first /\ contains (t_end spot) final /\
    -1 <= first <= 0 /\ 0 <= final <= 1 /\
    reaches (x_at root (number_value centre) slope) first final
            (number_value start) (number_value finish).
Proof.
  unfold place; intros H.
  set (before := sub (recorded centre precision) _) in H.
  set (after := sub (recorded finish precision) _) in H.
  set (radius := if at_most before after then after else before) in H.
  set (a := number_value start); set (b := number_value finish); set (c := number_value centre).
  assert (Hbefore : contains before (c - a)) by (apply sub_contains; apply recorded_contains).
  assert (Hafter : contains after (b - c)) by (apply sub_contains; apply recorded_contains).
  assert (exists r, contains radius r /\ (r = b - c \/ r = c - a)) as (r & Hradius & Hr).
  { unfold radius; destruct (at_most before after); eauto. }
  passed H as [Hleft Hright]%andb_prop.
  apply (is_nonnegative_sound _ _ Hbefore) in Hleft.
  apply (is_nonnegative_sound _ _ Hafter) in Hright.
  passed H as Hpositive%(is_positive_sound _ _ Hradius).
  step H as first [_ Hfirst]%(div_contains _ _ _ _ _ (neg_contains _ _ Hbefore) Hradius).
  step H as final [_ Hfinal]%(div_contains _ _ _ _ _ Hafter Hradius).
  passed H as Hunit.
  passed H as Hroot.
  injection H as <-; cbn [x_centre x_slope t_start t_end].
  assert (Hsmall : forall t, contains (hull first final) t -> -1 <= t <= 1).
  { intros t Ht; apply Rabs_le_inv; revert Hunit; apply at_most_sound; auto with contains. }
  pose proof (Hsmall _ (hull_contains_l _ _ _ Hfirst)).
  pose proof (Hsmall _ (hull_contains_r _ _ _ Hfinal)).
  pose proof (Rinv_0_lt_compat r Hpositive).
  exists (if root then b - c - (c - a) else r), (- (c - a) / r), ((b - c) / r).
  split; [apply recorded_contains|].
  split; [destruct root; auto using sub_contains|].
  do 2 (split; [assumption|]).
  do 2 (split; [unfold Rdiv in *; nra|]).
  destruct root; [|now apply line_reaches].
  apply root_reaches; try assumption.
  apply (orb_prop (is_zero before)) in Hroot as [Hzero | Hzero]; eauto using is_zero_sound.
Qed.
