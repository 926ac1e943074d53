(** Rules T of format 2: a trace that passes has a statement that holds. *)

From Coq Require Import ZArith Reals List Bool Lra.
From Flocq Require Import Core.
From Pappus Require Import Statement Program Programs ProgramsProof Statement2 Checked Trace Trace2.
From Pappus Require Import Names Real RealProof Ieee IeeeProof Verify VerifyProof Point PointProof.
From Pappus Require Import Claim ClaimProof Piece2 Piece2Proof Covers CoversProof Verify2.
Import ListNotations.
Local Open Scope R_scope.

(** * T1. The statement *)

Lemma is_unrounded_sound w : is_unrounded w = true -> without_roundings w = w.
Proof.
  unfold is_unrounded; induction w; cbn; rewrite ?andb_true_iff; intros H; f_equal; easy || tauto.
Qed.

Lemma rounds_only_code_sound q : rounds_only_code q = true -> is_exact_on_reals q.
Proof.
  unfold rounds_only_code; intros H Hreal; rewrite Hreal in H.
  apply andb_prop in H as [Hnamed Hresult]; rewrite forallb_forall in Hnamed.
  unfold ideal; destruct (program_p q) as [named final]; cbn [definitions result] in *.
  f_equal; [|now apply is_unrounded_sound].
  rewrite <- map_id; apply map_ext_in; intros [name w] Hw%Hnamed%is_unrounded_sound.
  now rewrite Hw.
Qed.

Lemma is_constant_sound w x other : is_constant w = true -> means [] x w = means [] other w.
Proof.
  unfold is_constant.
  induction w as [| | | u IH | o u IHu v IHv | g u IH | u IH | u IH | back
                  | a IHa b IHb u IHu v IHv | | F u IH]; cbn; rewrite ?andb_true_iff; intros H;
    try easy; try now rewrite IH.
  - now rewrite IHu, IHv.
  - now rewrite IHa, IHb, IHu, IHv.
Qed.

Lemma constant_at_sound w precision u :
  constant_at w precision = Ok u -> exists y, stands_for w y /\ contains u y.
Proof.
  intros H; passed H as Hconstant.
  apply (tells_certain _ _ _ (V1_evaluate _ _ _ (dyadic_contains _ _ _))) in H as (y & Hy & Hu).
  exists y; split; [intros x | assumption].
  erewrite is_constant_sound; eassumption.
Qed.

Lemma stands_for_unique w y z : stands_for w y -> stands_for w z -> y = z.
Proof. intros Hy Hz; exact (computes_unique (just w) 0 y z (Hy 0) (Hz 0)). Qed.

Lemma end_at_sound (order property : R -> R -> Prop) w precision known :
  end_at w precision = Ok known -> (forall a x, property x a <-> order a x) ->
  is_end order known (fun x => end_has w (property x)).
Proof.
  destruct w as [w|]; cbn [end_at]; intros H Horder; [|now injection H as <-].
  step H as u (a & Ha & Hu)%constant_at_sound; injection H as <-.
  exists a; split; [assumption|]; intros x; rewrite <- Horder; split; [|now exists a].
  now intros (b & <-%(stands_for_unique _ _ _ Ha) & Hb).
Qed.

(** Some number follows [u] and precedes [v]. It can be the value of either one. *)
Lemma in_order_sound u v precision :
  in_order u v precision = Ok true ->
  end_has u (fun y => lies_in y (u, v)) /\ end_has v (fun z => lies_in z (u, v)).
Proof.
  intros H; step H as known_u Hu; step H as known_v Hv; injection H as H.
  destruct u as [u|]; [step Hu as of_u (y & Hy & Hof_u)%constant_at_sound; injection Hu as <-|];
    (destruct v as [v|]; [step Hv as of_v (z & Hz & Hof_v)%constant_at_sound; injection Hv as <-|]);
    unfold lies_in; cbn; [|now eauto 8 using Rle_refl..].
  assert (y <= z); [|split; [exists y | exists z]; eauto 8 using Rle_refl].
  apply orb_prop in H as [Hat_most | Hsame]; [eauto using at_most_sound|].
  destruct (same_formula u v) as [<-|]; [|discriminate].
  right; eauto using stands_for_unique.
Qed.

Definition is_inhabited (i : interval) : Prop := exists x, lies_in x i.

Lemma T1_intervals all precision done :
  all_in_order all precision = Ok done -> Forall is_inhabited all.
Proof.
  induction all as [|[a b] others IH]; cbn [all_in_order]; intros H; constructor.
  - step H as ordered Hordered; passed H as ->; apply in_order_sound in Hordered as [Ha Hb].
    destruct a; [destruct Ha as (x & _ & Hx); now exists x|].
    destruct b; [destruct Hb as (x & _ & Hx); now exists x | now exists 0].
  - step H as ordered _; passed H as _; auto.
Qed.

Lemma T1_goal q claim precision g :
  goal_of q claim precision = Ok g ->
  question g = q /\ exists low high, bound2_is claim low high /\ aims_at g low high.
Proof.
  unfold aims_at; destruct claim; cbn [goal_of bound2_is]; intros H.
  - step H as of_high (h & Hh & Hhigh)%constant_at_sound; injection H as <-.
    split; [reflexivity|]; exists (- h), h; cbn; auto using neg_contains.
  - step H as of_high (h & Hh & Hhigh)%constant_at_sound.
    step H as of_low (l & Hl & Hlow)%constant_at_sound; injection H as <-.
    split; [reflexivity|]; exists l, h; auto.
Qed.

(** * T2. The witness *)

Lemma in_some_interval_sound point x precision all :
  in_some_interval point all precision = Ok true -> stands_for point x -> Exists (lies_in x) all.
Proof.
  intros H Hx; induction all as [|[a b] others IH]; [discriminate|]; cbn [in_some_interval] in H.
  step H as after_a Hafter; step H as inside Hbefore; step H as elsewhere Helsewhere.
  injection H as [-> | ->]%orb_prop; [left | auto].
  destruct after_a; [|discriminate].
  apply in_order_sound in Hafter as [_ (y & <-%(stands_for_unique _ _ _ Hx) & Hafter & _)].
  apply in_order_sound in Hbefore as [(y & <-%(stands_for_unique _ _ _ Hx) & _ & Hbefore) _].
  now split.
Qed.

Lemma T2_input q w at_x :
  witness_input q w = Ok at_x ->
  exists x, stands_for (point_at w) x /\ is_input q x /\ contains at_x x.
Proof.
  intros H; step H as inside Hinside; step H as point (x & Hx & Hpoint)%constant_at_sound.
  step H as is_number Hnumber; passed H as [-> ->]%andb_prop; injection H as <-.
  exists x; split; [assumption | split; [split | now apply exact_if_contains]].
  - eauto using in_some_interval_sound.
  - destruct (input_format q) as [F|]; [|exact I].
    step Hnumber as float [[_ Hfinite] Hfloat]%(round_to_sound _ _ _ _ Hpoint).
    injection Hnumber as Hsame%(is_zero_sound _ _ (sub_contains _ _ _ _ Hfloat Hpoint)).
    replace x with (round_in F x) by lra; split; [|assumption].
    apply generic_format_round; [apply FLT_exp_valid; now destruct F | apply valid_rnd_N].
Qed.

Theorem T2_error q w from to of_from of_to :
  witness_error q w from to = Ok (of_from, of_to) ->
  exists x e e_from e_to,
    stands_for (point_at w) x /\ stands_for from e_from /\ stands_for to e_to /\
    is_input q x /\ error_is q x e /\ e_from <= e <= e_to /\
    contains of_from e_from /\ contains of_to e_to.
Proof.
  intros H; step H as at_x (x & Hx & Hinput & Hat_x)%T2_input.
  step H as of_e (e & He & Hof_e)%(tells_certain _ _ _ (V3_error_at _ _ _ Hat_x)).
  step H as u (e_from & Hfrom & Hu)%constant_at_sound.
  step H as v (e_to & Hto & Hv)%constant_at_sound.
  passed H as [Habove Hbelow]%andb_prop; injection H as <- <-.
  exists x, e, e_from, e_to; do 5 (split; [assumption|]).
  split; [split; eapply at_most_sound; eassumption | now split].
Qed.

(** * T4 and T5. The pieces *)

Definition inputs_in (input : option float_format) (i : interval) (x : R) : Prop :=
  lies_in x i /\ match input with None => True | Some F => is_float F x end.

Lemma T4_interval input precision i pieces done :
  cover_interval input precision i pieces = Ok done -> is_inhabited i ->
  covers_all input (inputs_in input i) pieces.
Proof.
  intros H Hsome.
  step H as a Ha; apply (end_at_sound Rle (fun x a => a <= x)) in Ha; [|reflexivity].
  step H as b Hb; apply (end_at_sound Rge (fun x b => x <= b)) in Hb; [|intros; lra].
  destruct input as [F|]; [exact (F1_cover_floats _ _ _ _ _ _ _ H Ha Hb)|].
  destruct (T4_cover_reals _ _ _ _ _ _ H Ha Hb Hsome) as [Hall (x & Hx & Hnew)].
  split; [intros y [Hy _]; now apply Hall | now exists x].
Qed.

Lemma T4_each input precision i all : forall covers done,
  cover_each input precision all covers = Ok done -> In i all -> is_inhabited i ->
  exists pieces, incl pieces (concat covers) /\ covers_all input (inputs_in input i) pieces.
Proof.
  induction all as [|first others IH]; intros [|pieces later] done H Hin Hsome; try easy.
  cbn [cover_each concat] in *; step H as passes Hfirst; destruct Hin as [-> | Hin].
  - exists pieces; split; [apply incl_appl, incl_refl | eauto using T4_interval].
  - destruct (IH _ _ H Hin Hsome) as (own & Hown & Hcovers); eauto using incl_appr.
Qed.

Lemma T5_each g pc pieces : forall place done,
  verify_pieces g place pieces = Ok done -> In pc pieces -> verify_piece2 g pc = Ok tt.
Proof.
  induction pieces as [|next rest IH]; cbn [verify_pieces]; intros place done H Hin; [easy|].
  destruct (verify_piece2 g next) as [[]|] eqn:Hnext; [|discriminate].
  destruct Hin as [<- | Hin]; eauto.
Qed.

Lemma in_distinct n later : forall earlier,
  In n (distinct earlier later) <-> In n earlier \/ In n later.
Proof.
  induction later as [|m later IH]; intros earlier; cbn [distinct In].
  - unfold rev'; rewrite <- rev_alt, <- in_rev; tauto.
  - rewrite IH; destruct (existsb _ _) eqn:Hseen; [|cbn; tauto].
    apply existsb_exists in Hseen as (old & Hold & <-%same_number_sound); intuition congruence.
Qed.

Lemma in_excepted x pieces :
  In x (map number_value (excepted_centres pieces)) <->
  exists pc : piece2, In pc pieces /\ piece_excepted pc = true /\ x = centre_value pc.
Proof.
  unfold excepted_centres; rewrite map_map, in_map_iff; setoid_rewrite filter_In.
  split; intros [pc Hpc]; exists pc; intuition auto.
Qed.

Theorem T5_covers g low high precision covers exceptions :
  verify_covers g precision covers = Ok exceptions -> aims_at g low high ->
  let q := question g in
  is_exact_on_reals q -> intervals q <> [] -> Forall is_inhabited (intervals q) ->
  keeps2 q low high exceptions.
Proof.
  intros H Haims q Hexact Hsome Hinhabited; rewrite Forall_forall in Hinhabited.
  step H as covered Hcovers; step H as passes Hpieces; injection H as H.
  assert (Hlisted : forall x, In x (map number_value exceptions) <->
                              In x (map number_value (excepted_centres (concat covers)))).
  { intros x; rewrite <- H, !in_map_iff; setoid_rewrite in_distinct.
    split; intros [n Hn]; exists n; cbn [In] in *; tauto. }
  assert (Hundefined : forall x e, In x (map number_value exceptions) -> ~ error_is q x e).
  { intros x e (pc & Hin & Hexcepted & ->)%Hlisted%in_excepted.
    eapply (P7_exception Haims); eauto using T5_each. }
  assert (Hkept : forall x pieces, incl pieces (concat covers) ->
    Exists (speaks_of (input_format q) x) pieces ->
    ~ In x (map number_value (excepted_centres pieces)) -> kept q low high x).
  { intros x pieces Hown (pc & Hin & Hx)%Exists_exists Hnew.
    destruct (P_piece2 Haims pc x tt) as [|Hexcepted]; eauto using T5_each.
    destruct Hnew; apply in_excepted; now exists pc. }
  split; [assumption | split].
  - intros x [(i & Hi & Hx)%Exists_exists Hnumber] Hnew.
    destruct (T4_each _ _ _ _ _ _ Hcovers Hi (Hinhabited _ Hi)) as (pieces & Hown & Hall & _).
    apply (Hkept x pieces Hown); [now apply Hall|].
    contradict Hnew; apply in_excepted in Hnew as (pc & Hin & Hpc).
    apply Hlisted, in_excepted; exists pc; auto.
  - assert (exists i, In i (intervals q)) as [i Hi].
    { destruct (intervals q) as [|i others]; [easy | exists i; now left]. }
    destruct (T4_each _ _ _ _ _ _ Hcovers Hi (Hinhabited _ Hi))
      as (pieces & Hown & Hall & x & Hx & Hnew).
    destruct (Hkept x pieces Hown (Hall x Hx) Hnew) as (e & He & _).
    exists x; split; [|now intros Hexcepted%(Hundefined x e)].
    split; [apply Exists_exists; exists i; split; [assumption|] |]; apply Hx.
Qed.

(** * T3. What the evidence shows *)

Theorem T3_refutation g claim low high w v :
  verify_refutation g claim w = Ok v -> bound2_is claim low high -> aims_at g low high ->
  verdict2_holds (question g) v.
Proof.
  unfold verify_refutation; intros H Hclaim [Hlow Hhigh]; destruct (point_error w) as [[from to]|].
  - step H as [of_from of_to] Herror; passed H as Houtside; injection H as <-.
    apply T2_error in Herror
      as (x & e & e_from & e_to & Hx & He_from & He_to & Hinput & He & Hbetween & Hfrom & Hto).
    exists low, high, x, e, e_from, e_to; do 7 (split; [assumption|]).
    eapply T3_outside; eassumption.
  - destruct (input_format _); [|discriminate].
    step H as at_x (x & Hx & Hinput & Hat_x)%T2_input; passed H as Hfails; injection H as <-.
    exists low, high, x; do 3 (split; [assumption|]).
    apply (V1_evaluate (program_p (question g))) in Hat_x; now destruct (evaluate_at _ _).
Qed.

Theorem T3_least q least w precision done :
  verify_reached q least w precision = Ok done ->
  exists l, stands_for least l /\ exists x e, is_input q x /\ error_is q x e /\ l <= Rabs e.
Proof.
  unfold verify_reached; intros H; destruct (point_error w) as [[from to]|]; [|discriminate].
  step H as [of_from of_to] Herror.
  apply T2_error in Herror
    as (x & e & e_from & e_to & _ & _ & _ & Hinput & He & Hbetween & Hfrom & Hto).
  step H as floor (l & Hl & Hfloor)%constant_at_sound; apply ensure_ok in H.
  exists l; split; [assumption|]; exists x, e; do 2 (split; [assumption|]).
  eapply T3_reached; eassumption.
Qed.

Theorem evidence2_sound q precision shown v :
  verify_evidence2 q precision shown = Ok v ->
  is_exact_on_reals q -> intervals q <> [] -> Forall is_inhabited (intervals q) ->
  verdict2_holds q v.
Proof.
  intros H Hexact Hsome Hinhabited.
  destruct shown as [claim covers | claim w | least most w covers]; cbn [verify_evidence2] in H.
  - step H as g (<- & low & high & Hclaim & Haims)%T1_goal.
    step H as exceptions Hcovers; injection H as <-.
    exists low, high; split; [assumption | eapply T5_covers; eassumption].
  - step H as g (<- & low & high & Hclaim & Haims)%T1_goal.
    eapply T3_refutation; eassumption.
  - step H as reached (l & Hl & Hreached)%T3_least.
    step H as g (<- & low & high & [Hhigh ->] & Haims)%T1_goal.
    step H as exceptions Hcovers; injection H as <-.
    exists l, high; do 2 (split; [assumption|]).
    split; [eapply T5_covers|]; eassumption.
Qed.

Theorem verify2_sound t s : verify2 t = Ok s -> holds2 s.
Proof.
  intros H; passed H as Hnames; passed H as Hexact%rounds_only_code_sound; passed H as Hsome.
  step H as ordered Hinhabited%T1_intervals; step H as v Hv; injection H as <-.
  split; [|split; [assumption|]].
  - rewrite forallb_forall in Hnames; apply Forall_forall; auto using names_are_good_sound.
  - apply (evidence2_sound _ _ _ _ Hv); try assumption.
    intros Hnone; now rewrite Hnone in Hsome.
Qed.
