(** Rules P3 to P5. Each speaks of one point of the piece, so no analysis is left here. *)

From Coq Require Import ZArith Reals List Bool Lra.
From Flocq Require Import Zaux Raux.
From Pappus Require Import Statement Checked Trace Real RealProof Sturm SturmProof.
From Pappus Require Import Polynomial PolynomialProof Placement PlacementProof Deviation.
Local Open Scope R_scope.

Definition polynomial_value (p : polynomial) (s : R) : R :=
  poly_value (snd p) s * number_value (fst p).

Lemma recorded_polynomial_takes precision fractions p s :
  takes s (recorded_polynomial precision fractions p) (polynomial_value p s).
Proof.
  unfold recorded_polynomial, polynomial_value.
  induction (snd p) as [|c rest IH]; cbn [map poly_value].
  - constructor; ring.
  - apply (takes_cons s _ _ (IZR c * bpow radix2 0 * number_value (fst p)) _ _) with (2 := IH).
    + auto with contains.
    + simpl; ring.
Qed.

(** At [t], the number [y] is the polynomial of [model] plus a member of its interval, which is
    symmetric. *)
Definition models (t : R) (model : poly * real) (y : R) : Prop :=
  exists main, takes t (fst model) main /\
               contains (snd model) (y - main) /\ contains (snd model) (main - y).

Theorem P3_taylor precision fractions lagrange claimed model t y :
  check_taylor precision fractions lagrange claimed = Ok model ->
  -1 <= t <= 1 -> takes t lagrange y -> models t model y.
Proof.
  unfold check_taylor; intros H Ht Hy.
  passed H as Hsmall; injection H as <-.
  pose proof (recorded_polynomial_takes precision fractions (taylor_polynomial claimed) t) as Hmain.
  destruct (sum_of_magnitudes_bounds _ _ t _ (integer_contains 0 precision) Ht
              (poly_sub_takes _ _ _ _ _ Hy Hmain)) as (total & Htotal & Hgap).
  apply (at_most_sound _ _ _ _ Htotal (recorded_contains _ _)) in Hsmall.
  eexists; split; [exact Hmain|].
  split; apply (either_sign_contains _ _ _ (recorded_contains _ _)); revert Hgap; split_Rabs; lra.
Qed.

Theorem P4_error_range precision fractions h record range s :
  error_range precision fractions h record = Ok range ->
  -1 <= s <= 1 -> contains range (polynomial_value h s).
Proof.
  unfold error_range; intros H Hs; destruct record as [record|].
  - step H as extremes Hextremes; injection H as <-.
    apply mul_contains; [eapply Z4_sturm_range; eassumption | apply recorded_contains].
  - injection H as <-.
    apply (P4_chebyshev_range _ _ s); auto using integer_contains, recorded_polynomial_takes.
Qed.

Theorem P5_deviation precision (relative : bool) spot of_f of_p of_h gap first final s f p h :
  deviation precision relative spot of_f of_p of_h = Ok gap ->
  contains (t_start spot) first -> contains (t_end spot) final -> -1 <= s <= 1 ->
  let t := (final + first) / 2 + (final - first) / 2 * s in
  let w := if relative then f else 1 in
  models t of_f f -> models t of_p p -> takes s (fst of_h) h -> contains (snd of_h) h ->
  w <> 0 /\ contains gap ((p - f) / w - h).
Proof.
  unfold deviation; intros H Hfirst Hfinal Hs.
  set (in_s := substitute _ _) in H.
  set (t := (final + first) / 2 + (final - first) / 2 * s).
  set (w := if relative then f else 1).
  intros (F & HF & Hf_above & Hf_below) (P & HP & Hp_above & _) Hh Hh_range.
  assert (Hin_s : forall q y, takes t q y -> takes s (in_s q) y).
  { intros q y.
    apply substitute_takes; apply (times_two_to_contains _ _ (-1)); auto with contains. }
  set (of_w := if relative then in_s (fst of_f) else _) in H.
  set (w_remainder := if relative then snd of_f else _) in H.
  assert (models s (of_w, w_remainder) w) as (W & HW & Hw_above & Hw_below).
  { subst of_w w_remainder w; destruct relative; [exists F; cbn [fst snd]; auto|].
    exists 1; split; [apply takes_constant, integer_contains|].
    split; apply (contains_eq _ _ _ (integer_contains 0 _)); ring. }
  assert (Hrange : forall q y, takes s q y -> contains (chebyshev_range (integer 0 precision) q) y).
  { intros q y; apply P4_chebyshev_range; auto using integer_contains. }
  passed H as _.
  apply (div_contains _ _ _ (P - F - h * W + ((W - w) * h + (p - P)) + (F - f)) (W + (w - W))) in H.
  - replace (W + (w - W)) with w in H by ring.
    destruct H as [Hw Hgap]; split; [assumption|].
    apply (contains_eq _ _ _ Hgap); now field.
  - repeat apply add_contains; auto using mul_contains.
    apply Hrange, poly_sub_takes; auto using poly_sub_takes, poly_mul_takes.
  - apply add_contains; auto.
Qed.

Lemma s_exists first final t :
  first <= t <= final ->
  exists s, -1 <= s <= 1 /\ t = (final + first) / 2 + (final - first) / 2 * s.
Proof.
  intros Ht; destruct (Req_dec first final) as [Hsame | Hwide]; [exists 0; lra|].
  assert (Hinverse : 0 < / (final - first)) by (apply Rinv_0_lt_compat; lra).
  assert (Hone : (final - first) * / (final - first) = 1) by (field; lra).
  exists ((2 * t - final - first) * / (final - first)); split; [nra | field; lra].
Qed.

Definition least_value (pc : piece) : R :=
  number_value (piece_minimum pc) - number_value (piece_deviation pc).

Definition most_value (pc : piece) : R :=
  number_value (piece_maximum pc) + number_value (piece_deviation pc).

Lemma least_error_contains pc : contains (least_error pc) (least_value pc).
Proof. apply sub_contains; apply recorded_contains. Qed.

Lemma most_error_contains pc : contains (most_error pc) (most_value pc).
Proof. apply add_contains; apply recorded_contains. Qed.

Theorem P5_enclosure (relative : bool) pc spot of_f of_p done first final t f p :
  verify_deviation relative pc spot of_f of_p = Ok done ->
  contains (t_start spot) first -> contains (t_end spot) final ->
  -1 <= first -> final <= 1 -> first <= t <= final ->
  takes t of_f f -> takes t of_p p ->
  let w := if relative then f else 1 in
  w <> 0 /\ least_value pc <= (p - f) / w <= most_value pc.
Proof.
  unfold verify_deviation; intros H Hfirst Hfinal Hleast Hmost Ht Hf Hp.
  destruct (s_exists first final t Ht) as (s & Hs & Hts).
  step H as f_model Hf_model; apply P3_taylor with (3 := Hf) in Hf_model; [|lra].
  step H as p_model Hp_model; apply P3_taylor with (3 := Hp) in Hp_model; [|lra].
  step H as h_range Hh; apply P4_error_range with (2 := Hs) in Hh.
  passed H as [Hminimum Hmaximum]%andb_prop.
  apply (at_most_sound _ _ _ _ (recorded_contains _ _) Hh) in Hminimum.
  apply (at_most_sound _ _ _ _ Hh (recorded_contains _ _)) in Hmaximum.
  step H as gap Hgap; rewrite Hts in Hf_model, Hp_model.
  destruct (P5_deviation _ _ _ _ _ _ _ _ _ _ _ _ _ Hgap Hfirst Hfinal Hs Hf_model Hp_model
              (recorded_polynomial_takes _ _ _ _) Hh) as [Hw Hdeviation].
  apply ensure_ok in H.
  apply (at_most_sound _ _ _ _ (abs_contains _ _ Hdeviation) (recorded_contains _ _)) in H.
  apply Rabs_le_inv in H; unfold least_value, most_value; split; [assumption | lra].
Qed.
