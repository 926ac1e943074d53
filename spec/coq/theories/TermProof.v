(** Rule A1 for terms and lists of terms, which enclose functions of t. *)

From Coq Require Import ZArith Reals List Lra Lia.
From Pappus Require Import Checked Real RealProof Elementary ElementaryProof Jet Segment Tower Term.
Import ListNotations.
Local Open Scope R_scope.

Definition term_holds (I : segment) (a : term) (f : R -> R) : Prop :=
  contains (at_centre a) (f 0) /\
  (forall t, on I t -> contains (over_piece a) (f t)) /\
  match a with Fixed _ => forall t, on I t -> f t = f 0 | Varying _ _ => True end.

(** The list holds the first [n] coefficients of [U]. *)
Fixpoint covers (I : segment) (u : list term) (n : nat) (U : family) : Prop :=
  match u, n with
  | [], _ => forall t k, on I t -> (k < n)%nat -> U t k = 0
  | _, O => True
  | a :: u, S n => term_holds I a (fun t => U t O) /\ covers I u n (fun t => shift (U t))
  end.

(** The list has terms k - 1 down to 0 of a recurrence. *)
Inductive latest {A} (P : nat -> A -> Prop) : nat -> list A -> Prop :=
  | latest_nil : latest P 0 []
  | latest_cons k w earlier : P k w -> latest P k earlier -> latest P (S k) (w :: earlier).

Lemma latest_map {A B} (P : nat -> A -> Prop) (Q : nat -> B -> Prop) f k earlier :
  latest P k earlier -> (forall j w, P j w -> Q j (f w)) -> latest Q k (map f earlier).
Proof. induction 1; constructor; auto. Qed.

Lemma Forall2_map_r {A B} (P : nat -> A -> Prop) (Q : nat -> B -> Prop) f indices l :
  Forall2 P indices l -> (forall j w, P j w -> Q j (f w)) -> Forall2 Q indices (map f l).
Proof. induction 1; constructor; auto. Qed.

Lemma unroll_sound {A} (P : nat -> A -> Prop) next count w0 rest :
  unroll next count 0 [w0] = Ok rest -> P O w0 ->
  (forall k earlier w, (k < count)%nat -> latest P (S k) earlier -> next k earlier = Ok w ->
     P (S k) w) ->
  Forall2 P (seq 1 count) rest.
Proof.
  intros H H0.
  assert (Hstart : latest P 1 [w0]) by now repeat constructor.
  change count with (0 + count)%nat at 1. revert rest H Hstart. generalize [w0], O.
  induction count as [|count IH]; intros earlier k rest H Hearlier Hnext; simpl in H.
  - injection H as <-. constructor.
  - step H as w Hw. step H as rest' Hrest. injection H as <-.
    assert (P (S k) w) by (apply (Hnext k earlier); auto; lia).
    constructor; [assumption|]. apply (IH _ _ _ Hrest); [now constructor|].
    intros j earlier' w' Hj. apply Hnext. lia.
Qed.

Section Terms.
  Context {I : segment}.
  Notation holds := (term_holds I).
  Notation covers := (covers I).

  (** * One term *)

  Lemma holds_centre a f : holds a f -> contains (at_centre a) (f 0).
  Proof. now intros []. Qed.

  Lemma holds_piece a f t : holds a f -> on I t -> contains (over_piece a) (f t).
  Proof. intros (_ & H & _). apply H. Qed.

  Lemma holds_eq a f g : holds a f -> (forall t, on I t -> f t = g t) -> holds a g.
  Proof.
    intros (Hc & Hr & Hfixed) E. split; [|split].
    - now rewrite <- E.
    - intros. rewrite <- E; auto.
    - destruct a; [|trivial]. intros. rewrite <- !E; auto.
  Qed.

  Lemma holds_fixed a c : contains a c -> holds (Fixed a) (fun _ => c).
  Proof. now split. Qed.

  Lemma holds_int like n : holds (term_int like n) (fun _ => IZR n).
  Proof. apply holds_fixed, int_contains. Qed.

  Lemma holds_map f op a u : (forall a x, contains a x -> contains (f a) (op x)) ->
    holds a u -> holds (term_map f a) (fun t => op (u t)).
  Proof.
    intros Hf (Hc & Hr & Hfixed). destruct a; (split; [|split]); simpl in *; auto.
    intros. now rewrite Hfixed.
  Qed.

  Lemma holds_map2 f op a b u v :
    (forall a b x y, contains a x -> contains b y -> contains (f a b) (op x y)) ->
    holds a u -> holds b v -> holds (term_map2 f a b) (fun t => op (u t) (v t)).
  Proof.
    intros Hf (Huc & Hur & Hu) (Hvc & Hvr & Hv). destruct a, b; (split; [|split]); simpl in *; auto.
    intros. now rewrite Hu, Hv.
  Qed.

  Lemma holds_try2 f (domain : R -> R -> Prop) op a b w u v :
    (forall a b c x y, contains a x -> contains b y -> f a b = Ok c ->
       domain x y /\ contains c (op x y)) ->
    holds a u -> holds b v -> term_try2 f a b = Ok w ->
    (forall t, on I t -> domain (u t) (v t)) /\ holds w (fun t => op (u t) (v t)).
  Proof.
    intros Hf (Huc & Hur & Hu) (Hvc & Hvr & Hv) H. step H as c Hc.
    pose proof (Hcentre := proj2 (Hf _ _ _ _ _ Huc Hvc Hc)).
    pose proof (Hpiece := fun r Hr t Ht => Hf _ _ r _ _ (Hur t Ht) (Hvr t Ht) Hr).
    destruct a, b.
    1: injection H as <-; specialize (Hpiece c Hc).
    2-4: step H as r Hr; injection H as <-; specialize (Hpiece r Hr).
    all: split; [apply Hpiece | split; [exact Hcentre | split; [apply Hpiece | trivial]]].
    intros. now rewrite Hu, Hv.
  Qed.

  Lemma holds_try f domain g a w u : encloses f domain g -> holds a u -> term_try f a = Ok w ->
    (forall t, on I t -> domain (u t)) /\ holds w (fun t => g (u t)).
  Proof.
    intros Hf Hu. apply (holds_try2 _ (fun x _ => domain x) (fun x _ => g x) a a w u u); auto.
    intros b _ c x _ Hx _. now apply Hf.
  Qed.

  Lemma holds_neg a u : holds a u -> holds (term_neg a) (fun t => - u t).
  Proof. apply holds_map, neg_contains. Qed.

  Lemma holds_add a b u v : holds a u -> holds b v -> holds (term_add a b) (fun t => u t + v t).
  Proof. apply holds_map2, add_contains. Qed.

  Lemma holds_mul a b u v : holds a u -> holds b v -> holds (term_mul a b) (fun t => u t * v t).
  Proof. apply holds_map2, mul_contains. Qed.

  Lemma holds_div a b w u v : term_div a b = Ok w -> holds a u -> holds b v ->
    (forall t, on I t -> v t <> 0) /\ holds w (fun t => u t / v t).
  Proof.
    intros H Hu Hv. revert Hu Hv H. apply (holds_try2 div (fun _ y => y <> 0)), div_contains.
  Qed.

  Lemma holds_quotient a b w u v q : term_div a b = Ok w -> holds a u -> holds b v ->
    (forall t, on I t -> u t / v t = q t) -> holds w q.
  Proof. intros H Hu Hv. now apply holds_eq, (holds_div a b). Qed.

  Lemma holds_sin_cos a s c u : holds a u -> term_sin_cos a = Ok (s, c) ->
    holds s (fun t => sin (u t)) /\ holds c (fun t => cos (u t)).
  Proof.
    intros (Hc & Hr & Hfixed) H. step H as [s0 c0] H0.
    destruct (sin_cos_range_contains _ _ _ _ Hc H0) as [Hsin Hcos].
    destruct a as [a|a r].
    - injection H as <- <-. split; (split; [|split]); intros; now rewrite ?(Hfixed t).
    - step H as [s1 c1] H1. injection H as <- <-.
      pose proof (Hpiece := fun t Ht => sin_cos_range_contains _ _ _ _ (Hr t Ht) H1).
      split; (split; [|split]); trivial; apply Hpiece.
  Qed.

  Lemma excludes_zero_sound a u t : holds a u -> excludes_zero a = true -> on I t -> u t <> 0.
  Proof.
    intros Hu [H _]%andb_prop Ht E.
    apply (is_positive_sound _ (Rabs (u t))) in H; [|now apply abs_contains, holds_piece].
    rewrite E, Rabs_R0 in H. lra.
  Qed.

  (** * Lists *)

  Lemma covers_0 u U : covers u 0 U.
  Proof. destruct u; simpl; [lia | trivial]. Qed.

  Lemma covers_eq u : forall n m U V, covers u n U -> (m <= n)%nat ->
    (forall t k, on I t -> (k < m)%nat -> U t k = V t k) -> covers u m V.
  Proof.
    induction u as [|a u IH]; intros n m U V HU Hm E.
    - intros t k Ht Hk. rewrite <- E by assumption. apply HU; [assumption | lia].
    - destruct m as [|m]; [apply covers_0|]. destruct n as [|n]; [lia|].
      destruct HU as [Ha HU]. split.
      + apply (holds_eq _ _ _ Ha). intros. apply E; [assumption | lia].
      + apply (IH _ _ _ _ HU); [lia|]. intros. apply E; [assumption | lia].
  Qed.

  Lemma covers_le u n m U : covers u n U -> (m <= n)%nat -> covers u m U.
  Proof. intros HU Hm. now apply (covers_eq _ _ _ _ _ HU). Qed.

  Lemma covers_ext u n U V :
    covers u n U -> (forall t k, on I t -> (k < n)%nat -> U t k = V t k) -> covers u n V.
  Proof. intros HU. now apply (covers_eq _ _ _ _ _ HU). Qed.

  Lemma covers_firstn n : forall u U, covers u n U -> covers (firstn n u) n U.
  Proof.
    induction n as [|n IH]; intros [|a u] U HU; auto using covers_0.
    destruct HU. split; auto.
  Qed.

  Lemma covers_beyond u : forall n U t k,
    covers u n U -> on I t -> (length u <= k < n)%nat -> U t k = 0.
  Proof.
    induction u as [|a u IH]; intros n U t k HU Ht Hk; [now apply HU|].
    destruct n as [|n], k as [|k]; simpl in Hk; try lia.
    apply (IH n _ t k (proj2 HU) Ht). lia.
  Qed.

  Lemma covers_nth zero u : holds zero (fun _ => 0) -> forall n U k,
    covers u n U -> (k < n)%nat -> holds (nth k u zero) (fun t => U t k).
  Proof.
    intros Hzero. induction u as [|a u IH]; intros n U k HU Hk.
    - replace (nth k [] zero) with zero by now destruct k.
      apply (holds_eq _ _ _ Hzero). intros. now rewrite HU.
    - destruct n as [|n]; [lia|]. destruct HU as [Ha HU], k as [|k]; [assumption|].
      apply (IH n _ k HU). lia.
  Qed.

  Lemma covers_map f (op : R -> R -> R) :
    (forall a g, holds a g -> holds (f a) (fun t => op t (g t))) -> (forall t, op t 0 = 0) ->
    forall u n U, covers u n U -> covers (map f u) n (fun t k => op t (U t k)).
  Proof.
    intros Hf H0. induction u as [|a u IH]; intros n U HU.
    - intros t k Ht Hk. now rewrite HU.
    - destruct n as [|n]; [apply covers_0|]. destruct HU as [Ha HU].
      split; [now apply Hf | exact (IH _ _ HU)].
  Qed.

  Lemma covers_neg u n U : covers u n U -> covers (map term_neg u) n (fun t k => - U t k).
  Proof. apply (covers_map _ (fun _ x => - x)); auto using holds_neg, Ropp_0. Qed.

  Lemma covers_add u : forall v n U V,
    covers u n U -> covers v n V -> covers (terms_add u v) n (fun t k => U t k + V t k).
  Proof.
    induction u as [|a u IH]; intros v n U V HU HV; [|destruct v as [|b v]].
    - apply (covers_ext _ _ _ _ HV). intros. rewrite HU by assumption. ring.
    - apply (covers_ext _ _ _ _ HU). intros. rewrite HV by assumption. ring.
    - destruct n as [|n]; [apply covers_0|]. destruct HU as [Ha HU], HV as [Hb HV].
      split; [now apply holds_add | exact (IH _ _ _ _ HU HV)].
  Qed.

  Lemma covers_mul n : forall u v U V,
    covers u n U -> covers v n V -> covers (terms_mul n u v) n (fun t => times (U t) (V t)).
  Proof.
    induction n as [|n IH]; intros u v U V HU HV; [apply covers_0|].
    destruct u as [|a u]; [|destruct v as [|b v]].
    - intros t k Ht Hk. apply conv_0_l. intros. apply HU; [assumption | lia].
    - intros t k Ht Hk. apply conv_0_r. intros. apply HV; [assumption | lia].
    - assert (HVn : covers (b :: v) n V) by (apply (covers_le _ _ _ _ HV); lia).
      destruct HU as [Ha HU], HV as [Hb HV]. split.
      + apply (holds_eq _ _ _ (holds_mul _ _ _ _ Ha Hb)). intros. cbn. ring.
      + refine (covers_add _ _ _ (fun t k => U t O * shift (V t) k) _ _ (IH _ _ _ _ HU HVn)).
        apply (covers_map _ (fun t x => U t O * x));
          auto using holds_mul, Rmult_0_r, covers_firstn.
  Qed.

  Lemma covers_weighted weight u : forall n U j (c : nat -> R),
    (forall k, contains (weight (j + Z.of_nat k)%Z) (c k)) ->
    covers u n U -> covers (weighted weight j u) n (fun t k => c k * U t k).
  Proof.
    induction u as [|a u IH]; intros n U j c Hc HU.
    - intros t k Ht Hk. rewrite HU by assumption. ring.
    - destruct n as [|n]; [apply covers_0|]. destruct HU as [Ha HU]. split.
      + specialize (Hc O). rewrite Z.add_0_r in Hc.
        apply (holds_eq _ _ _ (holds_mul _ _ _ _ Ha (holds_fixed _ _ Hc))). intros. ring.
      + refine (IH n _ _ (shift c) _ HU). intros k.
        replace (j + 1 + Z.of_nat k)%Z with (j + Z.of_nat (S k))%Z by lia. apply Hc.
  Qed.

  (** * Recurrences *)

  Definition is_term (W : family) (k : nat) (w : term) : Prop := holds w (fun t => W t k).

  Lemma holds_add_products W k earlier : latest (is_term W) k earlier ->
    forall total u f U, holds total f -> covers u k U ->
    holds (add_products total u earlier) (fun t => f t + conv (U t) (W t) k).
  Proof.
    induction 1 as [|k w earlier Hw _ IH]; intros total [|a u] f U Hf HU.
    1-3: apply (holds_eq _ _ _ Hf); intros; rewrite conv_0_l; [ring | intros; auto; lia].
    destruct HU as [Ha HU].
    apply (holds_eq _ _ _ (IH _ _ _ _ (holds_add _ _ _ _ Hf (holds_mul _ _ _ _ Ha Hw)) HU)).
    intros. simpl. ring.
  Qed.

  Lemma covers_unrolled W count : forall k rest n,
    Forall2 (is_term W) (seq k count) rest ->
    (forall t j, on I t -> (count <= j < n)%nat -> W t (k + j)%nat = 0) ->
    covers rest n (fun t j => W t (k + j)%nat).
  Proof.
    induction count as [|count IH];
      intros k rest n H Hbeyond; inversion_clear H as [|? ? ? ? Hw Hrest].
    - intros t j Ht Hj. apply Hbeyond; [assumption | lia].
    - destruct n as [|n]; [apply covers_0|]. split; [now rewrite Nat.add_0_r|].
      eapply covers_ext; [apply (IH _ _ n Hrest)|]; intros t j Ht Hj.
      + rewrite Nat.add_succ_comm. apply Hbeyond; [assumption | lia].
      + unfold shift. now rewrite <- Nat.add_succ_comm.
  Qed.
End Terms.
