(** Rules P1 to P5 of format 2, at one x of a piece. *)

From Coq Require Import ZArith Reals Bool Lra.
From Pappus Require Import Statement Program Programs Statement2 Checked Trace Trace2.
From Pappus Require Import Real RealProof Series Expansion ProgramExpansionProof JointProof.
From Pappus Require Import Placement PlacementProof DeviationProof Piece PieceProof VerifyProof.
From Pappus Require Import UnitsProof Enclosure.
Local Open Scope R_scope.

(** The points that P1 to P5 speak of. A far piece runs from its centre away from 0. *)
Definition spans (pc : piece2) (x : R) : Prop :=
  let c := number_value (piece_centre pc) in
  if is_far pc then 0 < c <= x \/ x <= c < 0
  else number_value (piece_start pc) <= x <= number_value (piece_end pc) /\
       (piece_limit pc = true -> x <> c).

Lemma far_reaches (root : bool) c x : 0 < c <= x \/ x <= c < 0 ->
  exists t, 0 < t <= 1 /\ c / (if root then t * t else t) = x.
Proof.
  intros Hx. assert (Hratio : c / x * x = c) by (field; lra).
  assert (Hunit : 0 < c / x <= 1) by nra. destruct root.
  - pose proof (Hsquare := sqrt_sqrt (c / x) ltac:(lra)). pose proof (sqrt_lt_R0 (c / x)).
    exists (sqrt (c / x)). split; [nra | rewrite Hsquare; field; lra].
  - exists (c / x). split; [assumption | field; lra].
Qed.

Lemma is_one_point_sound pc : is_one_point pc = true ->
  piece_start pc = piece_centre pc /\ piece_end pc = piece_centre pc.
Proof. now intros [Hstart%same_number_sound Hend%same_number_sound]%andb_prop. Qed.

(** The placement holds a segment of t, and [x] comes from one [t] of it. *)
Record placed (pc : piece2) (spot : placement) (I : segment) (t x : R) : Prop := {
  placed_start : contains (t_start spot) (t_min I) /\ -1 <= t_min I;
  placed_end : contains (t_end spot) (t_max I) /\ t_max I <= 1;
  placed_frame : forall claimed, frame_at I (piece_frame pc spot claimed) t x;
}.

Lemma placed_intro (pc : piece2) spot first final c slope t :
  contains (x_centre spot) c -> contains (x_slope spot) slope ->
  contains (t_start spot) first -> contains (t_end spot) final ->
  -1 <= first <= 0 -> 0 <= final <= 1 -> first <= t <= final ->
  (limit_mode (piece_mode pc) = true -> t <> 0) -> (is_far pc = true -> 0 <= t) ->
  exists I, placed pc spot I t (variable_at (piece_mode pc) c slope t).
Proof.
  intros Hc Hslope Hfirst Hfinal Hbefore Hafter Ht Hlimit Hfar.
  exists {| holds_0 := conj (proj2 Hbefore) (proj1 Hafter) |}. split; [easy.. | intros claimed].
  apply E1_frame_at; auto using exact_if_contains.
  - intros s Hs. apply (hull_contains _ _ _ _ _ Hfirst Hfinal). now left.
  - simpl. intros E. rewrite E, orb_true_r. apply Hfar in E. split; [reflexivity | lra].
Qed.

Theorem P1_place2 pc spot x : place2 pc = Ok spot -> spans pc x -> exists t I, placed pc spot I t x.
Proof.
  unfold place2, spans. destruct (is_far pc) eqn:Hfar; intros H Hx.
  - passed H as _. injection H as <-.
    destruct (far_reaches (piece_root pc) _ _ Hx) as (t & Ht & <-). exists t.
    replace (_ / _) with (variable_at (piece_mode pc) (number_value (piece_centre pc)) 0 t)
      by (unfold variable_at; simpl; now rewrite Hfar).
    apply (placed_intro _ _ 0 1); simpl; auto with contains; intros; lra.
  - apply P1_place in H as (slope & first & final & ? & ? & ? & ? & ? & ? & t_of & _ & Hreach).
    destruct Hx as [[Ht E]%Hreach Hcentre]. set (t := t_of x) in *. exists t.
    replace x with (variable_at (piece_mode pc) (number_value (piece_centre pc)) slope t)
      by (unfold variable_at; simpl; now rewrite Hfar).
    apply (placed_intro _ _ first final); simpl; rewrite ?Hfar, ?orb_false_r; try easy.
    intros Hlimit%Hcentre Hzero. apply Hlimit. rewrite <- E, Hzero.
    unfold x_at. destruct piece_root; ring.
Qed.

(** At [t], the two series give [y] and [z] but for a common factor that is not zero. *)
Definition give_scaled (I : segment) (t : R) (of_f of_p : series) (y z : R) : Prop :=
  exists f p k, describes I of_f f /\ describes I of_p p /\ k <> 0 /\ y = k * f t /\ z = k * p t.

Lemma P2_shared_zeros_at I t y z : on I t -> t <> 0 -> forall fuel a b a' b',
  without_shared_zeros fuel a b = Ok (a', b') ->
  give_scaled I t a b y z -> give_scaled I t a' b' y z.
Proof.
  intros Ht Hnonzero. induction fuel as [|fuel IH]; intros a b a' b' H Hgiven; cbn in H;
    [|destruct vanishes]; try congruence.
  destruct Hgiven as (f & p & k & Hf & Hp & Hk & -> & ->).
  step H as a1 (f' & Hf' & Ef)%(E2_over_t _ _ _ _ Hf).
  step H as b1 (p' & Hp' & Ep)%(E2_over_t _ _ _ _ Hp).
  apply (IH _ _ _ _ H). exists f', p', (k * t). rewrite Ef, Ep, !Rmult_assoc by assumption.
  auto 6 with real.
Qed.

(** At [x], both programs are defined, and their method error is [e]. *)
Definition method_error_is (q : problem2) (pc : piece2) (range : checked real) (x e : R) : Prop :=
  exists y z d, computes (program_f q) x y /\ computes (ideal (program_p q)) x z /\
    may_hold range y /\ divisor_is (measured_in q) (piece_divided pc) (is_joint pc) x y d /\
    d <> 0 /\ e = (z - y) / d.

Theorem P2_expansions2 q pc spot I t x a b range :
  placed pc spot I t x -> expansions q pc spot = Ok (a, b, range) ->
  exists f p, describes I a f /\ describes I b p /\
    let w := if divides_by_f pc then f t else 1 in
    w <> 0 -> method_error_is q pc range x ((p t - f t) / w).
Proof.
  intros [_ _ Hframe] H. unfold expansions, method_error_is, divides_by_f in *.
  destruct (is_joint pc) eqn:Hjoint.
  - step H as [error range'] (y & z & d & u & Hy & Hz & Hd & Hnonzero & Hrange & Hu & E)
      %(joint_error_sound _ _ _ _ _ _ _ _ _ _ (Hframe _)).
    injection H as <- <- <-. exists (fun _ => 0), u.
    split; [apply describes_int | split; [assumption|]].
    rewrite andb_false_r. intros _. exists y, z, d. repeat (split; [assumption|]).
    rewrite E. now field.
  - destruct (Hframe (piece_function pc)) as [[_ [Ht Hlimit] _] _].
    step H as sf (f & Hf & Hy)%(expand_program_sound (Hframe _)).
    step H as sp (p & Hp & Hz)%(expand_program_sound (Hframe _)).
    step H as [a' b'] Hboth. injection H as <- <- <-.
    pose proof (Hrange := may_hold_ok _ _ (describes_range _ _ _ Hf Ht)).
    destruct (piece_divided pc); cbn [andb negb] in *.
    2: { injection Hboth as <- <-. exists f, p. do 2 (split; [assumption|]).
         now exists (f t), (p t), 1. }
    assert (give_scaled I t a' b' (f t) (p t)) as (f' & p' & k & Hf' & Hp' & Hk & Ef & Ep).
    { assert (Hgiven : give_scaled I t sf sp (f t) (p t)).
      { exists f, p, 1. rewrite !Rmult_1_l. auto using R1_neq_R0. }
      unfold frame_limit in Hlimit. simpl in Hlimit. destruct (piece_limit pc); [|congruence].
      exact (P2_shared_zeros_at _ _ _ _ Ht (Hlimit eq_refl) _ _ _ _ _ Hboth Hgiven). }
    exists f', p'. do 2 (split; [assumption|]). intros Hnonzero.
    exists (f t), (p t), (f t). do 3 (split; [assumption|]).
    split; [now destruct measured_in|]. rewrite Ef, Ep. split; [auto with real | now field].
Qed.

Theorem P5_enclose q pc range x : enclose q pc = Ok range -> spans pc x ->
  exists e, method_error_is q pc range x e /\ least_value pc <= e <= most_value pc.
Proof.
  intros H Hx. step H as spot Hspot. destruct (P1_place2 _ _ _ Hspot Hx) as (t & I & Hplaced).
  step H as [[a b] range'] (f & p & Hf & Hp & Herror)%(P2_expansions2 _ _ _ _ _ _ _ _ _ Hplaced).
  step H as f_form Hf_form. step H as p_form Hp_form. step H as passes Hdeviation.
  injection H as <-. destruct Hplaced as [[Hfirst Hleast] [Hfinal Hmost] Hframe].
  assert (Ht : on I t) by apply (Hframe (piece_function pc)).
  destruct (P5_enclosure _ _ _ _ _ _ _ _ t (f t) (p t) Hdeviation Hfirst Hfinal Hleast Hmost Ht)
    as [Hnonzero Hbounds]; eauto using lagrange_takes.
Qed.

(** A far piece that passes is recorded as one point other than 0. *)
Lemma enclose_far q pc range : enclose q pc = Ok range -> is_far pc = true ->
  piece_start pc = piece_centre pc /\ piece_end pc = piece_centre pc /\
  numerator (piece_centre pc) <> 0%Z.
Proof.
  intros H Hfar. step H as spot Hspot. unfold place2 in Hspot. rewrite Hfar in Hspot.
  passed Hspot as [[]%is_one_point_sound Hnonzero%negb_true_iff%Z.eqb_neq]%andb_prop. auto.
Qed.
