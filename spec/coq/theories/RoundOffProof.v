(** Rules R1, R2 and R6: at each float of a cell the code runs, and [total_error] holds its
    error. *)

From Coq Require Import ZArith Reals Bool List Lia Lra.
From Flocq Require Import Core.
From Pappus Require Import Statement Checked Program Programs ProgramsProof Expansion
  ExpansionProof.
From Pappus Require Import Real Shifts RealProof Elementary ElementaryProof Ieee IeeeProof.
From Pappus Require Import Exactness ExactnessProof Tape TapeProof RoundOff.
Import ListNotations.
Local Open Scope R_scope.

(** * The invariant. Throughout, [c] is a computed value and [i] an ideal one. *)

Definition rounding_holds (D : drifts) (r : rounding) (c i : R) : Prop :=
  exists v, c = round_in (target r) v /\ amounts_to D (drift_before r) (v - i) /\
            contains (error_added r) (c - v).

Record operation_holds (D : drifts) (u : operation) (c i : R) : Prop := {
  computed_shape : has_shape (shape_of u) c;
  ideal_inside : contains (range_of u) i;
  true_drift : amounts_to D (drift u) (c - i);
  true_summands : Forall (splits c) (summands u);
  true_rounding : forall r, last_rounding u = Some r -> rounding_holds D r c i;
}.

Lemma computed_inside D u c i : operation_holds D u c i -> contains (range_of u) c.
Proof. intros H. apply H. Qed.

Lemma operation_extends D D' u c i :
  extends D D' -> operation_holds D u c i -> operation_holds D' u c i.
Proof.
  intros HD [? ? ? ? Hlast]. split; eauto using amounts_to_extends.
  intros r (v & ? & ? & ?)%Hlast. exists v. eauto using amounts_to_extends.
Qed.

(** A step of the sweep has given this operation, and has only added to the tape. *)
Definition arrives (D : drifts) (outcome : operation * tape) (c i : R) : Prop :=
  exists D', extends D D' /\ tape_holds D' (snd outcome) /\ operation_holds D' (fst outcome) c i.

Lemma arrives_at_once D u t c i : tape_holds D t -> operation_holds D u c i -> arrives D (u, t) c i.
Proof. exists D. auto using extends_refl. Qed.

Lemma arrives_later D D' outcome c i : extends D D' -> arrives D' outcome c i ->
  arrives D outcome c i.
Proof. intros HD (D'' & HD' & H). exists D''. eauto using extends_trans. Qed.

(** * R2. Each operation *)

Lemma R2_opposite D u c i : operation_holds D u c i -> operation_holds D (opposite u) (- c) (- i).
Proof.
  intros Hu. pose proof (computed_inside _ _ _ _ Hu) as Hc.
  destruct Hu as [Hshape Hi Hdrift _ Hlast].
  assert (Hminus : forall sum y, amounts_to D sum (y - i) ->
                     amounts_to D (weighted (int (range_of u) (-1)) sum) (- y - - i)).
  { intros sum y H. replace (- y - - i) with (-1 * (y - i)) by ring.
    now apply amounts_to_weighted; [apply int_contains |]. }
  split; unfold range_of; cbn [opposite shape_of drift summands last_rounding].
  - apply R3_signed with c; auto using Rabs_Ropp with contains.
  - unfold signed_shape. rewrite shaped_range. now apply neg_contains.
  - now apply Hminus.
  - constructor.
  - destruct (last_rounding u) as [r |]; [| discriminate]. intros ? [= <-].
    destruct (Hlast r eq_refl) as (v & E & Hbefore & Herror%neg_contains).
    exists (- v). cbn [target drift_before error_added]. split; [now rewrite round_in_opp, E |].
    split; [now apply Hminus | apply (contains_eq _ _ _ Herror); ring].
Qed.

Lemma exact_operation_arrives D t s sum terms outcome c i :
  tape_holds D t -> exact_operation s sum terms t = Ok outcome ->
  has_shape s c -> contains (range s) i -> amounts_to D sum (c - i) -> Forall (splits c) terms ->
  arrives D outcome c i.
Proof.
  intros Ht H Hc Hi Hsum Hterms. unfold exact_operation in H. passed H as _.
  destruct (write_holds D t sum _ _ _ Ht Hsum (int_contains (range s) 0)) as (D' & HD & Ht' & Hown).
  rewrite Rplus_0_r in Hown. destruct write as [own t']. injection H as <-.
  exists D'. now repeat (split; try assumption).
Qed.

Lemma leaf_arrives D t s outcome c :
  tape_holds D t -> leaf s t = Ok outcome -> has_shape s c -> arrives D outcome c c.
Proof.
  intros Ht H Hc.
  apply (exact_operation_arrives _ _ _ _ _ _ _ _ Ht H Hc); [apply Hc | cbn; ring | constructor].
Qed.

Section Operations.

Variables (D : drifts) (t : tape) (outcome : operation * tape) (u : operation) (c i : R).
Hypothesis Ht : tape_holds D t.
Hypothesis Hu : operation_holds D u c i.

Lemma R2_root : visit_root u t = Ok outcome ->
  0 <= c /\ 0 <= i /\ arrives D outcome (sqrt c) (sqrt i).
Proof.
  unfold visit_root. intros H. step H as r Hr. step H as slope Hslope.
  destruct (sqrt_range_encloses _ _ c (computed_inside _ _ _ _ Hu) Hr) as [Hc Hroot_c].
  destruct (sqrt_range_encloses _ _ i (ideal_inside _ _ _ _ Hu) Hr) as [Hi Hroot_i].
  apply (div_contains _ _ _ 1 (sqrt c + sqrt i)) in Hslope as [Hnonzero Hslope]; auto with contains.
  do 2 (split; [assumption |]). apply (exact_operation_arrives _ _ _ _ _ _ _ _ Ht H).
  - now apply shaped_sound.
  - now rewrite shaped_range.
  - eapply amounts_to_eq; [apply amounts_to_weighted; [exact Hslope | apply Hu] |].
    rewrite <- (sqrt_sqrt c Hc), <- (sqrt_sqrt i Hi) at 2. now field.
  - constructor.
Qed.

Lemma R2_abs : visit_abs u t = Ok outcome -> arrives D outcome (Rabs c) (Rabs i).
Proof.
  pose proof (computed_inside _ _ _ _ Hu) as Hc. pose proof (ideal_inside _ _ _ _ Hu) as Hi.
  unfold visit_abs. destruct (is_nonnegative (range_of u)) eqn:Hpositive.
  { intros [= <-]. rewrite !Rabs_pos_eq by eauto using is_nonnegative_sound.
    now apply arrives_at_once. }
  destruct (is_nonnegative (neg _)) eqn:Hnegative.
  { intros [= <-]. apply neg_contains, is_nonnegative_sound in Hc, Hi; try exact Hnegative.
    rewrite !Rabs_left1 by lra. now apply arrives_at_once, R2_opposite. }
  intros H. apply (exact_operation_arrives _ _ _ _ _ _ _ _ Ht H).
  - apply R3_signed with c; [apply Hu | apply Rabs_Rabsolu | now apply abs_contains].
  - unfold signed_shape. rewrite shaped_range. now apply abs_contains.
  - assert (exists s, Rabs s <= Rabs 1 /\ Rabs c - Rabs i = s * (c - i)) as (s & Hs & ->).
    { destruct (Req_dec c i) as [-> | Hne]; [exists 1; lra |].
      exists ((Rabs c - Rabs i) / (c - i)). split; [| field; lra].
      unfold Rdiv. rewrite Rabs_mult, Rabs_inv, Rabs_R1.
      assert (Hpos : 0 < Rabs (c - i)) by (apply Rabs_pos_lt; lra).
      apply Rmult_le_reg_r with (1 := Hpos). pose proof (Rabs_triang_inv2 c i). field_simplify; lra.
      }
    apply amounts_to_weighted; [| apply Hu].
    now apply either_sign_contains with 1; [apply int_contains |].
  - constructor.
Qed.

Lemma R2_rounding F : visit_rounding F u t = Ok outcome ->
  ieee (significand_bits F) (overflow_at F) c (round_in F c) /\ arrives D outcome (round_in F c) i.
Proof.
  unfold visit_rounding. intros H. step H as r Hr.
  apply (round_to_sound _ _ _ c (computed_inside _ _ _ _ Hu)) in Hr as [Hfinite Hr].
  split; [exact Hfinite |]. pose proof Hu as [Hshape Hi Hdrift Hterms _].
  destruct fits_format eqn:Hfits.
  { injection H as <-. rewrite round_in_fixed by eauto using R3_fits. now apply arrives_at_once. }
  pose proof (R4_rounding_error F _ _ c Hshape Hterms) as Herror.
  destruct (write_holds D t _ _ _ _ Ht Hdrift Herror) as (D' & HD & Ht' & Hown).
  cbv zeta in H. destruct write as [own t']. injection H as <-.
  exists D'. do 2 (split; [assumption |]).
  split; unfold range_of; cbn [fst shape_of drift summands last_rounding].
  - now apply R3_rounding, hull_contains_l.
  - unfold float_shape. rewrite shaped_range. now apply hull_contains_r.
  - apply (amounts_to_eq _ _ _ _ Hown). ring.
  - constructor.
  - intros ? [= <-]. exists c. eauto using amounts_to_extends.
Qed.

Variables (v : operation) (c' i' : R).
Hypothesis Hv : operation_holds D v c' i'.

Lemma R2_sum : visit_sum u v t = Ok outcome -> arrives D outcome (c + c') (i + i').
Proof.
  intros H. apply (exact_operation_arrives _ _ _ _ _ _ _ _ Ht H).
  - apply R3_sum, add_contains; (apply Hu || apply Hv).
  - unfold sum_shape. rewrite shaped_range. apply add_contains; [apply Hu | apply Hv].
  - replace (c + c' - (i + i')) with (c - i + (c' - i')) by ring.
    apply amounts_to_app; [apply Hv | apply Hu].
  - repeat apply Forall_cons; [exists c, c' | exists c', c | constructor];
      eauto using computed_shape, computed_inside, Rplus_comm.
Qed.

Lemma R2_product : visit_product u v t = Ok outcome -> arrives D outcome (c * c') (i * i').
Proof.
  intros H. apply (exact_operation_arrives _ _ _ _ _ _ _ _ Ht H).
  - apply R3_product, mul_contains; (apply Hu || apply Hv).
  - unfold product_shape. rewrite shaped_range. apply mul_contains; [apply Hu | apply Hv].
  - replace (c * c' - i * i') with (c' * (c - i) + i * (c' - i')) by ring.
    apply amounts_to_app; apply amounts_to_weighted; (apply Hu || apply Hv).
  - constructor.
Qed.

Lemma R2_quotient :
  visit_quotient u v t = Ok outcome -> c' <> 0 /\ i' <> 0 /\ arrives D outcome (c / c') (i / i').
Proof.
  unfold visit_quotient. intros H. step H as r Hr. step H as by_u Hby_u. step H as by_v Hby_v.
  pose proof (computed_inside _ _ _ _ Hv) as Hc'.
  destruct (div_contains _ _ _ c c' (computed_inside _ _ _ _ Hu) Hc' Hr) as [Hc_nonzero Hc].
  destruct (div_contains _ _ _ i i' (ideal_inside _ _ _ _ Hu) (ideal_inside _ _ _ _ Hv) Hr)
    as [Hi_nonzero Hi].
  apply (div_contains _ _ _ 1 c' (int_contains r 1) Hc') in Hby_u as [_ Hby_u].
  apply (div_contains _ _ _ _ c' (neg_contains _ _ Hi) Hc') in Hby_v as [_ Hby_v].
  do 2 (split; [assumption |]). apply (exact_operation_arrives _ _ _ _ _ _ _ _ Ht H).
  - apply R3_quotient; [apply Hu | apply Hv | exact Hc].
  - unfold quotient_shape. destruct point_parts as [[[| |] e] |]; now rewrite shaped_range.
  - replace (c / c' - i / i') with (1 / c' * (c - i) + - (i / i') / c' * (c' - i')) by now field.
    apply amounts_to_app; apply amounts_to_weighted; (assumption || apply Hu || apply Hv).
  - constructor.
Qed.

End Operations.

(** * R1. The forward sweep *)

(** The same, for the values of two expressions, which are then both defined. *)
Definition follows (D : drifts) (outcome : operation * tape) (computed ideal : R -> Prop) : Prop :=
  exists c i, computed c /\ ideal i /\ arrives D outcome c i.

Lemma R2_binary D t o u v c i c' i' outcome :
  tape_holds D t -> operation_holds D u c i -> operation_holds D v c' i' ->
  visit_binary o u v t = Ok outcome -> follows D outcome (bin o c c') (bin o i i').
Proof.
  intros Ht Hu Hv H. unfold follows. destruct o; cbn [visit_binary bin] in *.
  - exists (c + c'), (i + i'). eauto using R2_sum.
  - exists (c + - c'), (i + - i'). apply R2_opposite in Hv. eauto using R2_sum.
  - exists (c * c'), (i * i'). eauto using R2_product.
  - exists (c / c'), (i / i'). pose proof (R2_quotient _ _ _ _ _ _ Ht Hu _ _ _ Hv H). tauto.
  - discriminate.
Qed.

Lemma R2_call D t g u c i outcome :
  tape_holds D t -> operation_holds D u c i ->
  visit_call g u t = Ok outcome -> follows D outcome (call g c) (call g i).
Proof.
  intros Ht Hu H. unfold follows. destruct g; try discriminate; cbn [visit_call call] in *.
  - exists (sqrt c), (sqrt i). pose proof (R2_root _ _ _ _ _ _ Ht Hu H). tauto.
  - exists (Rabs c), (Rabs i). eauto using R2_abs.
Qed.

Definition names_hold (D : drifts) (named : list (checked operation))
    (computed ideal : list (R -> Prop)) : Prop :=
  forall k u, nth k named not_code = Ok u ->
  exists c i, nth k computed no_value c /\ nth k ideal no_value i /\ operation_holds D u c i.

Lemma names_extend D D' named computed ideal :
  extends D D' -> names_hold D named computed ideal -> names_hold D' named computed ideal.
Proof. intros HD H k u (c & i & ? & ? & ?)%H. exists c, i. eauto using operation_extends. Qed.

Section Cell.

Variables (input : float_format) (cell : real) (x : R).
Hypothesis Hfloat : is_float input x.
Hypothesis Hcell : contains cell x.

Section Names.

Variables (named : list (checked operation)) (computed ideal : list (R -> Prop)).

Definition visit_follows (w : formula) : Prop := forall D t outcome,
  tape_holds D t -> names_hold D named computed ideal -> visit input cell named w t = Ok outcome ->
  follows D outcome (means computed x w) (means ideal x (without_roundings w)).

Lemma two_operands a b D t u t1 v t2 :
  visit_follows a -> visit_follows b -> tape_holds D t -> names_hold D named computed ideal ->
  visit input cell named a t = Ok (u, t1) -> visit input cell named b t1 = Ok (v, t2) ->
  exists D' c i c' i', extends D D' /\ tape_holds D' t2 /\
    operation_holds D' u c i /\ operation_holds D' v c' i' /\
    means computed x a c /\ means ideal x (without_roundings a) i /\
    means computed x b c' /\ means ideal x (without_roundings b) i'.
Proof.
  intros Ha Hb Ht Hnames Hu Hv.
  destruct (Ha D t _ Ht Hnames Hu) as (c & i & Hc & Hi & D1 & HD1 & Ht1 & Hholds).
  destruct (Hb D1 t1 _ Ht1 (names_extend _ _ _ _ _ HD1 Hnames) Hv)
    as (c' & i' & Hc' & Hi' & D2 & HD2 & Ht2 & Hholds').
  apply (operation_extends _ _ _ _ _ HD2) in Hholds. apply (extends_trans _ _ _ HD1) in HD2.
  exists D2, c, i, c', i'. tauto.
Qed.

(** The computed and the ideal value take the same branch. *)
Lemma R1_branch a b below otherwise :
  visit_follows a -> visit_follows b -> visit_follows below -> visit_follows otherwise ->
  visit_follows (Branch a b below otherwise).
Proof.
  intros Ha Hb Hbelow Hotherwise D t outcome Ht Hnames H. cbn [visit] in H.
  step H as [u t1] Hfirst. step H as [v t2] Hsecond.
  destruct (two_operands a b D t u t1 v t2) as (D' & c & i & c' & i' & HD & Ht' & Hu & Hv & Hmeans);
    try assumption.
  apply (names_extend _ _ _ _ _ HD) in Hnames.
  assert (Hc : contains (sub (range_of u) (range_of v)) (c - c'))
    by (apply sub_contains; [apply Hu | apply Hv]).
  assert (Hi : contains (sub (range_of u) (range_of v)) (i - i'))
    by (apply sub_contains; [apply Hu | apply Hv]).
  destruct is_positive eqn:Hsign in H.
  - apply neg_contains, is_positive_sound in Hc, Hi; try exact Hsign.
    destruct (Hbelow D' t2 _ Ht' Hnames H) as (y & z & Hy & Hz & Harrives).
    exists y, z. split; [exists c, c' | split; [exists i, i' | now apply arrives_later with D']];
      intuition lra.
  - passed H as Hnonnegative. apply is_nonnegative_sound in Hc, Hi; try exact Hnonnegative.
    destruct (Hotherwise D' t2 _ Ht' Hnames H) as (y & z & Hy & Hz & Harrives).
    exists y, z. split; [exists c, c' | split; [exists i, i' | now apply arrives_later with D']];
      intuition lra.
Qed.

Theorem R1_visit w : visit_follows w.
Proof.
  induction w as [hexadecimal mantissa point exponent | | | a IHa | o a IHa b IHb | g a IHa | a _ |
    a _
                  | back | a IHa b IHb below IHbelow otherwise IHotherwise | | F a IHa];
    [.. | now apply R1_branch | | ]; intros D t outcome Ht Hnames H; cbn [visit] in H;
    try discriminate; unfold follows; cbn [means without_roundings].
  - do 2 eexists. do 2 (split; [reflexivity |]).
    now apply (leaf_arrives _ _ _ _ _ Ht H), shaped_sound; [apply literal_real_contains | |].
  - exists x, x. do 2 (split; [reflexivity |]).
    apply (leaf_arrives _ _ _ _ _ Ht H), R3_float; [exact Hcell | apply Hfloat | exact I].
  - step H as [u t1] Hu. apply Ok_inj in H as <-.
    destruct (IHa D t _ Ht Hnames Hu) as (c & i & Hc & Hi & D' & HD & Ht' & Hholds%R2_opposite).
    exists (- c), (- i). do 2 (split; [eauto |]). now exists D'.
  - step H as [u t1] Hfirst. step H as [v t2] Hsecond.
    destruct (two_operands a b D t u t1 v t2) as
      (D' & c & i & c' & i' & HD & Ht' & Hu & Hv & Hmeans);
      try assumption.
    destruct (R2_binary _ _ _ _ _ _ _ _ _ _ Ht' Hu Hv H) as (y & z & Hy & Hz & Harrives).
    exists y, z. split; [exists c, c' | split; [exists i, i' | now apply arrives_later with D']];
      tauto.
  - step H as [u t1] Hu.
    destruct (IHa D t _ Ht Hnames Hu) as (c & i & Hc & Hi & D' & HD & Ht' & Hholds).
    destruct (R2_call _ _ _ _ _ _ _ Ht' Hholds H) as (y & z & Hy & Hz & Harrives).
    exists y, z. do 2 (split; [eauto |]). now apply arrives_later with D'.
  - step H as u (c & i & Hc & Hi & Hholds)%Hnames. apply Ok_inj in H as <-.
    exists c, i. auto using arrives_at_once.
  - step H as [u t1] Hu.
    destruct (IHa D t _ Ht Hnames Hu) as (c & i & Hc & Hi & D' & HD & Ht' & Hholds).
    destruct (R2_rounding _ _ _ _ _ _ Ht' Hholds F H) as [Hieee Harrives].
    exists (round_in F c), i. do 2 (split; [eauto |]). now apply arrives_later with D'.
Qed.

End Names.

Lemma R1_definitions last outcome later : forall D t named computed ideal,
  tape_holds D t -> names_hold D named computed ideal ->
  visit_definitions input cell named later last t = Ok outcome ->
  let define values definition := means values x (snd definition) :: values in
  let idealised := map (fun d : String.string * _ => (fst d, without_roundings (snd d))) later in
  follows D outcome (means (fold_left define later computed) x last)
                    (means (fold_left define idealised ideal) x (without_roundings last)).
Proof.
  induction later as [| [name w] later IH]; intros D t named computed ideal Ht Hnames H.
  { exact (R1_visit _ _ _ last D t _ Ht Hnames H). }
  cbn [visit_definitions] in H. cbn [map fold_left fst snd].
  destruct (visit input cell named w t) as [[u t'] | reason] eqn:Hw.
  - destruct (R1_visit _ _ _ w D t _ Ht Hnames Hw) as (c & i & Hc & Hi & D' & HD & Ht' & Hholds).
    eapply (IH D') in H as (y & z & Hy & Hz & Harrives); [| exact Ht' |].
    + exists y, z. split; [exact Hy |]. split; [exact Hz | now apply arrives_later with D'].
    + intros [| k] v; cbn [nth]; [intros [= <-]; now exists c, i | now apply names_extend with D].
  - revert H. apply IH; [exact Ht |]. intros [| k] v; [discriminate | apply Hnames].
Qed.

Theorem R1_sweep code p t i :
  visit_definitions input cell [] (definitions code) (result code) blank_tape = Ok (p, t) ->
  computes (ideal code) x i ->
  exists D c, computes code x c /\ tape_holds D t /\ operation_holds D p c i.
Proof.
  intros H Hideal. apply (R1_definitions _ _ _ _ _ _ [] [] blank_tape_holds) in H;
    [| now intros []].
  destruct H as (c & i' & Hc & Hi & D & _ & Ht & Hholds).
  rewrite (computes_unique (ideal code) x i i' Hideal Hi). now exists D, c.
Qed.

End Cell.

(** * R6. The total *)

Theorem R6_f_from_ideal ideal method (divided : bool) f_range v i f :
  contains ideal i -> (if divided then f <> 0 /\ contains method ((i - f) / f)
                       else contains method (i - f)) ->
  (forall known, f_range = Ok known -> contains known f) ->
  f_from_ideal ideal method divided f_range = Ok v -> contains v f.
Proof.
  intros Hi Hmethod Hknown H. unfold f_from_ideal in H. step H as derived Hderived.
  apply Ok_inj in H as <-.
  enough (contains derived f) by (destruct f_range; auto with contains). destruct divided.
  - destruct Hmethod as [Hf Hmethod].
    apply (div_contains _ _ _ i ((i - f) / f + 1)) in Hderived as [Hnonzero H]; auto with contains.
    apply (contains_eq _ _ _ H). replace i with (((i - f) / f + 1) * f) at 1 by now field.
    now rewrite Rmult_comm; apply Rinv_r_simpl_l.
  - apply Ok_inj in Hderived as <-. replace f with (i - (i - f)) by ring. now apply sub_contains.
Qed.

Lemma same_format_sound F G : same_format F G = true -> F = G.
Proof. now destruct F, G. Qed.

Lemma R6_half_ulp F v f before like :
  contains before ((v - f) / ulp_in F f) -> at_most (abs before) (int like 1) = true ->
  contains (either_sign (add (abs before) (times_two_to (int like 1) (-1))))
           ((round_in F v - f) / ulp_in F f).
Proof.
  intros Hbefore Hnear. eapply at_most_sound in Hnear; [| solve [eauto with contains] ..].
  eapply either_sign_contains; [solve [eauto with contains] |].
  eapply Rle_trans; [| apply Rle_abs]. pose proof (ulp_in_pos F f) as Hulp.
  pose proof (Rinv_0_lt_compat _ Hulp). pose proof (Rinv_r (ulp_in F f) ltac:(lra)).
  unfold Rdiv in *. rewrite !Rabs_mult, (Rabs_pos_eq (/ _)) in * by lra.
  pose proof (R6_last_rounding F v f ltac:(nra)). simpl (two_to (-1)). nra.
Qed.

Theorem R6_total_error input code cell ulps method in_units error x i f unit :
  total_error input code cell ulps method in_units = Ok error ->
  is_float input x -> contains cell x -> computes (ideal code) x i ->
  contains method ((i - f) / unit) ->
  (forall d v y, contains d y -> in_units d = Ok v -> contains v (y / unit)) ->
  (forall F, ulps = Some F -> unit = ulp_in F f) ->
  exists c, computes code x c /\ contains error ((c - f) / unit).
Proof.
  intros H Hfloat Hcell Hideal Hmethod Hunits Hulps. unfold total_error in H.
  step H as [p t] Hsweep.
  destruct (R1_sweep input cell x Hfloat Hcell code p t i Hsweep Hideal) as
    (D & c & Hc & [Ht _] & Hp).
  exists c. split; [exact Hc |].
  assert (Hdrift : forall pending y total, amounts_to D pending (y - i) ->
    (let? round_off := sweep_back (entries t) pending (int cell 0) in
     let? round_off := in_units round_off in Ok (add method round_off)) = Ok total ->
    contains total ((y - f) / unit)).
  { intros pending y total Hy Htotal. step Htotal as d Hd. step Htotal as v Hv.
    apply (R5_sweep_back D _ Ht _ _ _ _ 0 Hy (int_contains cell 0)) in Hd.
    apply Ok_inj in Htotal as <-. eapply contains_eq; [apply add_contains; eauto | lra]. }
  pose proof (Hdrift _ c error (true_drift _ _ _ _ Hp)) as Hplain.
  destruct (last_rounding p) as [last |] eqn:Hlast; [| now apply Hplain].
  destruct ulps as [F |]; [| now apply Hplain].
  destruct same_format eqn:Hformat; [apply same_format_sound in Hformat | now apply Hplain].
  destruct (true_rounding _ _ _ _ Hp last Hlast) as (v & E & Hv & Herror).
  step H as before Hbefore%(Hdrift _ v _ Hv). step H as added Hadded%(Hunits _ _ _ Herror).
  apply Ok_inj in H as <-.
  assert (Hsum : contains (add before added) ((c - f) / unit)).
  { eapply contains_eq; [apply add_contains; eassumption | lra]. }
  destruct at_most eqn:Hnear; [| exact Hsum]. apply meet_contains; [exact Hsum |].
  rewrite (Hulps F eq_refl) in *. rewrite E, Hformat. now apply R6_half_ulp.
Qed.
