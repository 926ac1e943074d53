(** Rules P: on a piece that passes, the error is a continuous function within the bounds, except
    perhaps at the centre of a limit. *)

From Coq Require Import ZArith Reals List Bool Lra.
From Pappus Require Import Statement Meaning Checked Trace Real RealProof Series Expansion.
From Pappus Require Import ExpansionProof PolynomialProof Placement PlacementProof.
From Pappus Require Import Deviation DeviationProof Piece Cover.
Local Open Scope R_scope.

Lemma lagrange_takes I s u order form t :
  describes I s u -> lagrange s order = Ok form -> on I t -> takes t form (u t).
Proof.
  intros Hu Hform Ht.
  destruct (lagrange_form I s u order form t Hu Hform Ht) as (members & Hmembers & ->).
  clear Hform; induction Hmembers; econstructor; eauto.
Qed.

Section OnePiece.
Variables (q : problem) (I : segment) (limit : bool) (x_of : R -> R).

Definition divisor (f : R -> R) (t : R) : R := if relative q then f t else 1.

(** The series describe two functions that give the error, wherever the divisor is not 0. *)
Definition give_error (of_f of_p : series) : Prop :=
  exists f p, describes I of_f f /\ describes I of_p p /\
    forall t, on I t -> (limit = true -> t <> 0) -> divisor f t <> 0 ->
      value (error q) (x_of t) ((p t - f t) / divisor f t).

Lemma P2_shared_zeros fuel : relative q = true -> limit = true ->
  forall of_f of_p of_f' of_p', without_shared_zeros fuel of_f of_p = Ok (of_f', of_p') ->
  give_error of_f of_p -> give_error of_f' of_p'.
Proof.
  intros Hrelative Hlimit.
  induction fuel as [|fuel IH]; intros of_f of_p of_f' of_p' H Hgiven; cbn in H; [congruence|].
  destruct (vanishes of_f); [|congruence].
  destruct Hgiven as (f & p & Hf & Hp & Herror).
  step H as next_f (f' & Hf' & Hf_factor)%(E2_over_t I _ _ f Hf).
  step H as next_p (p' & Hp' & Hp_factor)%(E2_over_t I _ _ p Hp).
  apply (IH _ _ _ _ H); exists f', p'; do 2 (split; [assumption|]).
  unfold divisor in *; rewrite Hrelative in *; intros t Ht Hcentre Hnonzero.
  specialize (Herror t Ht Hcentre); rewrite Hf_factor, Hp_factor in Herror by assumption.
  replace ((p' t - f' t) / f' t) with ((t * p' t - t * f' t) / (t * f' t)) by (field; auto).
  apply Herror, Rmult_integral_contrapositive; auto.
Qed.

Lemma quotient_continuous f p :
  continuous_on I f -> continuous_on I p -> (forall t, on I t -> divisor f t <> 0) ->
  continuous_on I (fun t => (p t - f t) / divisor f t).
Proof.
  intros Hf Hp Hnonzero; apply continuous_on_mult.
  - now apply continuous_on_plus, continuous_on_opp.
  - apply continuous_on_inv; [|assumption].
    unfold divisor; destruct (relative q); [assumption | apply continuous_on_const].
Qed.

End OnePiece.

Theorem P2_expansions q pc spot I c slope of_f of_p :
  expand_both q pc spot = Ok (of_f, of_p) ->
  contains (x_centre spot) c -> contains (x_slope spot) slope ->
  contains (t_start spot) (t_min I) -> contains (t_end spot) (t_max I) ->
  give_error q I (piece_limit pc) (x_at (piece_root pc) c slope) of_f of_p.
Proof.
  unfold expand_both; intros H Hc Hslope Hfirst Hfinal.
  apply (exact_if_contains _ _ (piece_fractions pc)) in Hc, Hslope.
  assert (Hspan : forall t, on I t -> contains (t_span spot) t).
  { intros t Ht; apply (hull_contains _ _ _ _ _ Hfirst Hfinal); now left. }
  step H as whole_f Hf; apply expand_finite_sound with (1 := Hc) (2 := Hslope) (3 := Hspan) in Hf.
  step H as whole_p Hp; apply expand_finite_sound with (1 := Hc) (2 := Hslope) (3 := Hspan) in Hp.
  assert (Hgiven : give_error q I (piece_limit pc) (x_at (piece_root pc) c slope) whole_f whole_p).
  { destruct Hf as (f & Hf & Hf_value), Hp as (p & Hp & Hp_value).
    exists f, p; do 2 (split; [assumption|]).
    intros t Ht Hcentre; apply error_value; [now apply Hf_value | now apply Hp_value]. }
  destruct (relative q && piece_limit pc) eqn:Hcancels; [|congruence].
  apply andb_prop in Hcancels as [Hrelative Hlimit].
  eapply P2_shared_zeros; eassumption.
Qed.

Theorem P_piece q low high pc done l u (excused : R -> Prop) :
  verify_piece q low high pc = Ok done -> contains low l -> contains high u ->
  (piece_limit pc = true -> excused (number_value (piece_centre pc))) ->
  covered (error q) l u excused (number_value (piece_start pc)) (number_value (piece_end pc)).
Proof.
  unfold verify_piece; intros H Hlow Hhigh Hexcused.
  step H as spot Hspot.
  apply P1_place in Hspot
    as (slope & first & final & Hc & Hslope & Hfirst & Hfinal & Hbefore & Hafter & Hreach).
  destruct Hreach as (t_of & Ht_of & Hreach).
  pose (I := {| t_min := first; t_max := final; holds_0 := conj (proj2 Hbefore) (proj1 Hafter) |}).
  step H as [of_f of_p] Hboth.
  destruct (P2_expansions _ _ _ I _ _ _ _ Hboth Hc Hslope Hfirst Hfinal)
    as (f & p & Hf & Hp & Herror).
  step H as f_form Hf_form.
  step H as p_form Hp_form.
  step H as passes Hdeviation.
  apply ensure_ok, andb_prop in H as [Hbelow Habove].
  apply (at_most_sound _ _ _ _ Hlow (least_error_contains pc)) in Hbelow.
  apply (at_most_sound _ _ _ _ (most_error_contains pc) Hhigh) in Habove.
  pose (e t := (p t - f t) / divisor q f t).
  assert (Hbounds : forall t, on I t -> divisor q f t <> 0 /\ l <= e t <= u).
  { intros t Ht; unfold e, divisor.
    destruct (P5_enclosure _ _ _ _ _ _ first final t (f t) (p t) Hdeviation);
      eauto using lagrange_takes; lra. }
  apply (covered_by_continuity _ _ _ _ _ _ (fun x => e (t_of x)) (number_value (piece_centre pc))).
  - apply (continuous_within_comp _ _ first final); [assumption | apply Hreach |].
    apply (quotient_continuous q I); [eapply describes_continuous; eassumption.. | apply Hbounds].
  - intros x Hx; now apply Hbounds, Hreach.
  - intros x [Ht Hx]%Hreach Hcentre; rewrite <- Hx at 1.
    apply Herror; [assumption | | now apply Hbounds].
    intros Hlimit Hzero.
    assert (Hat : x = number_value (piece_centre pc)).
    { rewrite <- Hx, Hzero; unfold x_at; destruct (piece_root pc); ring. }
    apply (Hcentre Hat); rewrite Hat; auto.
Qed.
