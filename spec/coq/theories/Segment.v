(** Calculus on the values that t takes in a piece: a closed segment that holds 0.

    Continuity is meant within the segment. Derivatives are asked for only strictly between 0 and
    an end, which is all that the mean value theorem needs. *)

From Coq Require Import Reals Lra.
Local Open Scope R_scope.

Record segment := { t_min : R; t_max : R; holds_0 : t_min <= 0 <= t_max }.

Definition on (I : segment) (t : R) : Prop := t_min I <= t <= t_max I.
Definition inside (I : segment) (t : R) : Prop := t_min I < t < 0 \/ 0 < t < t_max I.

Definition continuous_on (I : segment) (f : R -> R) : Prop :=
  forall t, on I t -> limit1_in f (on I) (f t) t.

(** [g] is continuous on its domain, ends included. *)
Definition continuous_within (domain : R -> Prop) (g : R -> R) : Prop :=
  forall I u, continuous_on I u -> (forall t, on I t -> domain (u t)) ->
    continuous_on I (fun t => g (u t)).

(** [f] is continuous and, if [wanted], has the derivative [f']. *)
Definition smooth (I : segment) (wanted : Prop) (f f' : R -> R) : Prop :=
  continuous_on I f /\ (wanted -> forall t, inside I t -> derivable_pt_lim f t (f' t)).

Lemma on_0 I : on I 0.
Proof. apply holds_0. Qed.

Lemma inside_on I t : inside I t -> on I t.
Proof. generalize (holds_0 I). unfold inside, on. lra. Qed.

#[export] Hint Resolve on_0 inside_on : core.

Lemma derivative_eq f t a b : derivable_pt_lim f t a -> a = b -> derivable_pt_lim f t b.
Proof. now intros H <-. Qed.

Section Segment.
  Context {I : segment}.

  (** * Continuity *)

  Lemma continuous_on_eps f : continuous_on I f <->
    forall t eps, on I t -> 0 < eps -> exists delta, 0 < delta /\
      forall s, on I s -> Rabs (s - t) < delta -> Rabs (f s - f t) < eps.
  Proof.
    split.
    - intros H t eps Ht Heps. destruct (H t Ht eps Heps) as (delta & Hdelta & Hnear).
      exists delta. split; [assumption|]. intros s Hs Hst. now apply (Hnear s).
    - intros H t Ht eps Heps. destruct (H t eps Ht Heps) as (delta & Hdelta & Hnear).
      exists delta. split; [assumption|]. intros s [Hs Hst]. now apply Hnear.
  Qed.

  Lemma continuous_on_ext f g :
    continuous_on I f -> (forall t, on I t -> f t = g t) -> continuous_on I g.
  Proof.
    intros Hf E t Ht. rewrite <- E by assumption.
    apply (limit1_ext f); auto.
  Qed.

  Lemma continuous_on_const c : continuous_on I (fun _ => c).
  Proof. intros t _. apply (limit_free (fun _ => c) _ t). Qed.

  Lemma continuous_on_id : continuous_on I (fun t => t).
  Proof. intros t _. apply lim_x. Qed.

  Lemma continuous_on_plus f g :
    continuous_on I f -> continuous_on I g -> continuous_on I (fun t => f t + g t).
  Proof. intros Hf Hg t Ht. apply limit_plus; auto. Qed.

  Lemma continuous_on_mult f g :
    continuous_on I f -> continuous_on I g -> continuous_on I (fun t => f t * g t).
  Proof. intros Hf Hg t Ht. apply limit_mul; auto. Qed.

  Lemma continuous_on_opp f : continuous_on I f -> continuous_on I (fun t => - f t).
  Proof. intros Hf t Ht. apply limit_Ropp; auto. Qed.

  Lemma continuous_on_inv f :
    continuous_on I f -> (forall t, on I t -> f t <> 0) -> continuous_on I (fun t => / f t).
  Proof. intros Hf Hnonzero t Ht. apply limit_inv; auto. Qed.

  Lemma limit_within_comp g f l t :
    limit1_in f (on I) l t -> continuity_pt g l -> limit1_in (fun s => g (f s)) (on I) (g l) t.
  Proof.
    intros Hf Hg eps Heps.
    destruct (Hg eps Heps) as (alpha & Halpha & Hg').
    destruct (Hf alpha Halpha) as (delta & Hdelta & Hf').
    exists delta. split; [assumption|]. intros s Hs.
    destruct (Req_dec l (f s)) as [<-|Hne].
    - simpl. now rewrite R_dist_eq.
    - apply Hg'. repeat split; auto.
  Qed.

  Lemma continuous_on_comp g f : continuous_on I f ->
    (forall t, on I t -> continuity_pt g (f t)) -> continuous_on I (fun t => g (f t)).
  Proof. intros Hf Hg t Ht. apply limit_within_comp; auto. Qed.

  (** A limit depends only on the values nearby. *)
  Lemma limit_within_near radius f g l t : 0 < radius ->
    (forall s, on I s -> Rabs (s - t) < radius -> f s = g s) ->
    limit1_in f (on I) l t -> limit1_in g (on I) l t.
  Proof.
    intros Hradius E Hf eps Heps. destruct (Hf eps Heps) as (delta & Hdelta & Hnear).
    exists (Rmin delta radius). split; [now apply Rmin_pos|].
    intros s [Hs Hst]. apply Rmin_Rgt_l in Hst. rewrite <- E by tauto. apply Hnear. tauto.
  Qed.

  (** * Derivatives *)

  Lemma derivative_ext_inside f g t l : inside I t ->
    (forall s, inside I s -> f s = g s) -> derivable_pt_lim f t l -> derivable_pt_lim g t l.
  Proof.
    intros [Ht|Ht] E; apply (derivable_pt_lim_locally_ext _ _ _ _ _ _ Ht);
      intros; apply E; red; tauto.
  Qed.

  Lemma smooth_ext (wanted wanted' : Prop) f f' g g' : smooth I wanted f f' ->
    (wanted' -> wanted) -> (forall t, on I t -> f t = g t) ->
    (wanted' -> forall t, on I t -> f' t = g' t) -> smooth I wanted' g g'.
  Proof.
    intros [Hc Hd] Hwanted E E'. split; [now apply (continuous_on_ext f)|].
    intros H t Ht. rewrite <- E' by auto. apply (derivative_ext_inside f); auto.
  Qed.

  Lemma smooth_weaken (wanted wanted' : Prop) f f' :
    smooth I wanted f f' -> (wanted' -> wanted) -> smooth I wanted' f f'.
  Proof. intros H Hwanted. now apply (smooth_ext _ _ _ _ _ _ H). Qed.

  Variable wanted : Prop.
  Notation smooth := (smooth I wanted).

  Lemma smooth_eq f f' g g' : smooth f f' ->
    (forall t, on I t -> f t = g t) -> (forall t, on I t -> f' t = g' t) -> smooth g g'.
  Proof. intros H E E'. now apply (smooth_ext _ _ _ _ _ _ H). Qed.

  Lemma smooth_const c : smooth (fun _ => c) (fun _ => 0).
  Proof. split; [apply continuous_on_const | intros; apply derivable_pt_lim_const]. Qed.

  Lemma smooth_id : smooth (fun t => t) (fun _ => 1).
  Proof. split; [apply continuous_on_id | intros; apply derivable_pt_lim_id]. Qed.

  Lemma smooth_pow k : smooth (fun t => t ^ S k) (fun t => INR (S k) * t ^ k).
  Proof.
    split; [|intros; apply (derivable_pt_lim_pow t (S k))].
    apply (continuous_on_comp (fun t => t ^ S k) _ continuous_on_id).
    intros. apply derivable_continuous, derivable_pow.
  Qed.

  Lemma smooth_plus f f' g g' : smooth f f' -> smooth g g' ->
    smooth (fun t => f t + g t) (fun t => f' t + g' t).
  Proof.
    intros [] []. split; [now apply continuous_on_plus|].
    intros. apply (derivable_pt_lim_plus f g); auto.
  Qed.

  Lemma smooth_opp f f' : smooth f f' -> smooth (fun t => - f t) (fun t => - f' t).
  Proof.
    intros []. split; [now apply continuous_on_opp|].
    intros. apply (derivable_pt_lim_opp f); auto.
  Qed.

  Lemma smooth_minus f f' g g' : smooth f f' -> smooth g g' ->
    smooth (fun t => f t - g t) (fun t => f' t - g' t).
  Proof. intros Hf Hg. exact (smooth_plus _ _ _ _ Hf (smooth_opp _ _ Hg)). Qed.

  Lemma smooth_mult f f' g g' : smooth f f' -> smooth g g' ->
    smooth (fun t => f t * g t) (fun t => f' t * g t + f t * g' t).
  Proof.
    intros [] []. split; [now apply continuous_on_mult|].
    intros. apply (derivable_pt_lim_mult f g); auto.
  Qed.

  Lemma smooth_scale c f f' : smooth f f' -> smooth (fun t => c * f t) (fun t => c * f' t).
  Proof.
    intros H. apply (smooth_eq _ _ _ _ (smooth_mult _ _ _ _ (smooth_const c) H)); intros; ring.
  Qed.

  Lemma smooth_div f f' g g' : smooth f f' -> smooth g g' -> (forall t, on I t -> g t <> 0) ->
    smooth (fun t => f t / g t) (fun t => (f' t * g t - g' t * f t) / (g t)²).
  Proof.
    intros [] [] Hnonzero. split; [now apply continuous_on_mult, continuous_on_inv|].
    intros. apply (derivable_pt_lim_div f g); auto.
  Qed.
End Segment.

(** * Cauchy's mean value theorem, between 0 and t *)

Definition clamp (I : segment) (t : R) : R := Rmax (t_min I) (Rmin t (t_max I)).

Ltac unclamp I :=
  generalize (holds_0 I); unfold on, clamp, Rmax, Rmin in *; repeat destruct Rle_dec.

Lemma clamp_on I t : on I t -> clamp I t = t.
Proof. unclamp I; lra. Qed.

(** The library's theorem wants continuity on both sides, so [f] is extended by constants. *)
Lemma continuity_clamp I f t :
  continuous_on I f -> on I t -> continuity_pt (fun s => f (clamp I s)) t.
Proof.
  intros Hf Ht eps Heps. destruct (Hf t Ht eps Heps) as (delta & Hdelta & Hnear).
  exists delta. split; [assumption|]. intros s [_ Hs].
  rewrite (clamp_on I t Ht). apply Hnear. clear Hnear Hf. simpl in *. unfold R_dist in *.
  unclamp I; split_Rabs; lra.
Qed.

Lemma cauchy_between I f f' g g' a b : smooth I True f f' -> smooth I True g g' ->
  a < b -> on I a -> on I b -> (forall c, a < c < b -> inside I c) ->
  exists c, a < c < b /\ (g b - g a) * f' c = (f b - f a) * g' c.
Proof.
  intros Hf Hg Hab Ha Hb Hinside.
  assert (Hderives : forall h h', smooth I True h h' ->
            forall c, a < c < b -> derivable_pt_lim (fun s => h (clamp I s)) c (h' c)).
  { intros h h' [_ Hh] c Hc. apply (derivative_ext_inside (I := I) h); auto.
    intros. rewrite clamp_on; auto. }
  destruct (MVT _ _ a b (fun c H => exist _ (f' c) (Hderives f f' Hf c H))
                        (fun c H => exist _ (g' c) (Hderives g g' Hg c H)) Hab) as (c & Hc & E).
  - intros. apply continuity_clamp; [apply Hf | unfold on in *; lra].
  - intros. apply continuity_clamp; [apply Hg | unfold on in *; lra].
  - exists c. now rewrite !clamp_on in E.
Qed.

Theorem cauchy I f f' g g' t : smooth I True f f' -> smooth I True g g' -> on I t -> t <> 0 ->
  exists c, (t < c < 0 \/ 0 < c < t) /\ (g t - g 0) * f' c = (f t - f 0) * g' c.
Proof.
  intros Hf Hg Ht Hnonzero. destruct (Rlt_dec t 0).
  - destruct (cauchy_between I f f' g g' t 0) as (c & Hc & E); auto.
    + unfold on, inside in *. intros. lra.
    + exists c. lra.
  - destruct (cauchy_between I f f' g g' 0 t) as (c & Hc & E); auto.
    + lra.
    + unfold on, inside in *. intros. lra.
    + exists c. lra.
Qed.

Corollary mean_value_on I f f' t :
  smooth I True f f' -> on I t -> exists c, on I c /\ f t = f 0 + t * f' c.
Proof.
  intros Hf Ht. destruct (Req_dec t 0) as [->|Hnonzero]; [exists 0; split; [auto | ring]|].
  destruct (cauchy I _ _ _ _ t Hf (smooth_id _) Ht Hnonzero) as (c & Hc & E).
  exists c. generalize (holds_0 I). unfold on in *. lra.
Qed.
