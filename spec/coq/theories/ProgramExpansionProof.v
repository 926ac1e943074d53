(** What the expansion of a program shows at one point of a piece. *)

From Coq Require Import ZArith Reals List Lra.
From Pappus Require Import Statement Program Programs ProgramsProof Checked Real RealProof.
From Pappus Require Import Term TermProof Series CallProof Expansion Branch BranchProof.
From Pappus Require Import ProgramExpansion.
From Pappus Require Export ExpansionProof Pointwise.
Local Open Scope R_scope.

(** The frame speaks of [t], and there its variable is [x]. *)
Definition frame_at (I : segment) (F : frame) (t x : R) : Prop :=
  point_of I F t /\ stands_for I F t (frame_x F) x.

Theorem E1_frame_at I centre slope span n how c r t :
  contains centre c -> contains slope r -> (forall s, on I s -> contains span s) ->
  on I t -> (limit_mode how = true -> t <> 0) ->
  (far_mode how = true -> limit_mode how = true /\ 0 <= t <= 1) ->
  frame_at I (frame_with centre slope span n how) t (variable_at how c r t).
Proof.
  intros Hc Hr Hspan Ht Hlimit Hfar.
  destruct (E1_frame I _ _ _ n how _ _ Hc Hr Hspan) as [HF Hx]; [apply Hfar|].
  split; [split; [exact HF | now split | apply Hfar] | now apply at_intro].
Qed.

(** If the computation succeeded, then the [value] is defined and its result [stands] for it. *)
Definition fits {A} (stands : A -> R -> Prop) (result : checked A) (value : R -> Prop) : Prop :=
  forall w, result = Ok w -> exists y, value y /\ stands w y.

Lemma fits_recall {A} (stands : A -> R -> Prop) named values back :
  Forall2 (fits stands) named values ->
  fits stands (recall unreadable named back) (recall no_value values back).
Proof. apply recall_related. discriminate. Qed.

Lemma fits_kept {A} (stands : A -> R -> Prop) keep result value :
  (forall w y, stands w y -> stands (keep w) y) ->
  fits stands result value -> fits stands (let? u := result in Ok (keep u)) value.
Proof.
  intros Hkeep Hfits w H. step H as u (y & Hy & Hu)%Hfits. injection H as <-. exists y. auto.
Qed.

Lemma fits_branch {A} (stands : A -> R -> Prop) values x a b u v c d result_u result_v :
  means values x a c -> means values x b d ->
  fits stands result_u (means values x u) -> fits stands result_v (means values x v) ->
  fits stands (if Rlt_dec c d then result_u else result_v) (means values x (Branch a b u v)).
Proof.
  intros Hc Hd Hu Hv w H. destruct Rlt_dec as [Hless | Hnot%Rnot_lt_le];
    [apply Hu in H | apply Hv in H]; destruct H as (y & Hy & Hw);
    exists y; (split; [exists c, d|]); auto.
Qed.

Lemma sinpi_by_turns x : sin (PI * x + 0 * (PI / 2)) = sin (PI * x).
Proof. f_equal. ring. Qed.

Lemma cospi_by_turns x : sin (PI * x + 1 * (PI / 2)) = cos (PI * x).
Proof. rewrite cos_sin. f_equal. ring. Qed.

Section Programs.
  Context {I : segment} {F : frame} {t x : R}.
  Hypothesis Hframe : frame_at I F t x.
  Let Hpoint := proj1 Hframe.
  Notation fits := (fits (stands_for I F t)).

  Theorem expand_formula_sound named values e :
    Forall2 fits named values -> fits (expand_formula F named e) (means values x e).
  Proof.
    intros Hnamed.
    induction e as [| | | u IH | o u IHu v IHv | g u IH | u IH | u IH | back
                    | a IHa b IHb u IHu v IHv | | ]; intros w H; cbn [expand_formula] in H.
    - eexists. split; [reflexivity | exact (at_constant _ _ _ H (literal_real_contains _ _ _ _ _))].
    - injection H as <-. exists x. split; [reflexivity | apply Hframe].
    - exists PI. split; [reflexivity | exact (at_pi _ H)].
    - step H as a (y & Hy & Ha)%IH. exists (- y). split; [now exists y | exact (at_neg _ _ _ Ha H)].
    - step H as a (y & Hy & Ha)%IHu. step H as b (z & Hz & Hb)%IHv.
      step H as c (r & Hr & Hc)%(at_bin Hpoint _ _ _ _ _ _ Ha Hb). apply limited_same in H as <-.
      exists r. split; [now exists y, z | assumption].
    - step H as a (y & Hy & Ha)%IH. destruct (at_call Hpoint _ _ _ _ Ha H) as (r & Hr & Hw).
      exists r. split; [now exists y | assumption].
    - step H as a (y & Hy & Ha)%IH. eexists. split; [|exact (at_turned Hpoint _ _ _ _ Ha H)].
      exists y. auto using sinpi_by_turns.
    - step H as a (y & Hy & Ha)%IH. eexists. split; [|exact (at_turned Hpoint _ _ _ _ Ha H)].
      exists y. auto using cospi_by_turns.
    - exact (fits_recall _ _ _ back Hnamed _ H).
    - step H as c (y & Hy & Hc)%IHa. step H as d (z & Hz & Hd)%IHb.
      exact (E7_branch Hpoint _ _ _ _ _ _ _ _ Hc Hd H
                       (fits_branch _ _ _ _ _ _ _ _ _ _ _ Hy Hz IHu IHv)).
    - discriminate.
    - discriminate.
  Qed.

  Theorem expand_program_sound P s :
    expand_program F P = Ok s -> exists u, describes I s u /\ computes P x (u t).
  Proof.
    intros H. step H as w Hw. step H as s' Hfinite. injection H as <-.
    apply (run_sound fits _ _ x) in Hw as (y & Hy & Hw).
    - destruct (at_finite Hpoint _ _ _ Hw Hfinite) as (u & Hu & <-).
      exists u. split; [apply E3_tightened; [apply Hpoint|] |]; assumption.
    - intros. now apply expand_formula_sound.
    - intros v value. apply fits_kept, (at_tightened Hpoint).
  Qed.
End Programs.

(** * Plain intervals *)

Lemma by_series_contains rule (relation : R -> R -> Prop) a b x :
  (forall s w u, rule s = Ok w -> describes centre_only s u ->
     describes_image centre_only w relation u) ->
  contains a x -> by_series rule a = Ok b -> exists y, relation x y /\ contains b y.
Proof.
  intros Hrule Ha H. step H as w Hw. injection H as <-.
  destruct (Hrule _ _ _ Hw (describes_constant _ _ _ (holds_fixed _ _ Ha))) as (f & Hf & Hrelation).
  exists (f 0). split; [auto | exact (holds_centre _ _ (describes_leading _ _ Hf))].
Qed.

Theorem call_at_contains g a b x :
  contains a x -> call_at g a = Ok b -> exists y, call g x y /\ contains b y.
Proof. apply by_series_contains, S4_call. Qed.

Lemma turned_at_contains quarters a b x :
  contains a x -> by_series (series_turned quarters) a = Ok b ->
  contains b (sin (PI * x + IZR quarters * (PI / 2))).
Proof.
  intros Ha H. step H as w Hw. injection H as <-.
  apply (S5_turned centre_only _ _ _ (fun _ => x)) in Hw;
    [|now apply describes_constant, holds_fixed].
  exact (holds_centre _ _ (describes_leading _ _ Hw)).
Qed.

Theorem sinpi_at_contains a b x : contains a x -> sinpi_at a = Ok b -> contains b (sin (PI * x)).
Proof. rewrite <- sinpi_by_turns. apply turned_at_contains. Qed.

Theorem cospi_at_contains a b x : contains a x -> cospi_at a = Ok b -> contains b (cos (PI * x)).
Proof. rewrite <- cospi_by_turns. apply turned_at_contains. Qed.

Theorem pow_at_contains a b c x y :
  contains a x -> contains b y -> pow_at a b = Ok c -> exists z, power x y z /\ contains c z.
Proof.
  intros [HF Hx]%E1_point_frame Hb H.
  step H as exponent Hexponent. step H as w Hw. step H as s Hs. injection H as <-.
  pose proof (Hpower := E5_pow HF _ _ _ _ _ Hw Hx (E1_constant _ _ _ Hexponent Hb)).
  destruct (expands_finite _ _ _ _ _ Hs Hpower) as (u & Hu & Hvalue).
  exists (u 0). split; [now apply Hvalue | exact (holds_centre _ _ (describes_leading _ _ Hu))].
Qed.
