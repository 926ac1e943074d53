(* Near a point c where n/d is 0/0, n/d takes only values that n'/d' takes (Cauchy). *)
Section Limit.
  Variables (P : R -> Prop) (u c v : R).
  Definition near (n d : R -> R) : Prop :=
    forall x, u <= x <= v -> x <> c -> d x <> 0 /\ P (n x / d x).
  Definition derives (g g' : R -> R) : Prop := forall t, u <= t <= v -> is_derive g t (g' t).

  Lemma level_between g g' x : u <= c <= v -> u <= x <= v -> x <> c -> derives g g' ->
    g c = 0 -> g x = 0 -> exists t, u <= t <= v /\ t <> c /\ g' t = 0.
  Proof.
    intros Hc Hx Hxc Hg Zc Zx.
    destruct (Rdichotomy _ _ Hxc) as [H | H]; destruct (MVT_cor2 g g' _ _ H) as (t & E & Ht);
      try (intros t Ht; apply is_derive_Reals, Hg; lra); exists t; repeat split; try lra; nra.
  Qed.

  Lemma differentiate n d n' d' : u <= c <= v -> n c = 0 -> d c = 0 ->
    derives n n' -> derives d d' -> near n' d' -> near n d.
  Proof.
    intros Hc Zn Zd Hn Hd H x Hx Hxc.
    assert (Dx : d x <> 0).
    { intros Z. destruct (level_between d d' x) as (t & Ht & Htc & E); auto.
      now apply (H t). }
    split; [exact Dx |]. set (k := n x / d x).
    destruct (level_between (fun t => n t - k * d t) (fun t => n' t - k * d' t) x)
      as (t & Ht & Htc & E); auto.
    - intros t Ht. apply (is_derive_minus n (fun t => k * d t)); auto. apply is_derive_scal; auto.
    - rewrite Zn, Zd; ring.
    - unfold k; now field.
    - destruct (H t Ht Htc) as [Dt Pt]. replace k with (n' t / d' t); [exact Pt |].
      replace (n' t) with (k * d' t) by lra. now field.
  Qed.
End Limit.

Ltac exact_value g point fact :=
  match goal with |- context [g ?w] =>
    replace w with point by first [reflexivity | lra | unfold Rdiv; ring]; rewrite fact
  end.
Ltac vanishes :=
  cbv beta;
  repeat first [ exact_value sin 0 sin_0 | exact_value cos 0 cos_0 | exact_value exp 0 exp_0
               | exact_value atan 0 atan_0 | exact_value ln 1 ln_1 | exact_value sqrt 1 sqrt_1 ];
  first [unfold Rdiv; ring | lra | field; at_point].
Ltac derivative :=
  let t := fresh "t" in
  intros t ?; auto_derive; [each ltac:(first [enclose | halve t]) | reflexivity].
Ltac by_derivatives :=
  expand; unfold tan, Rpower;
  repeat (lazymatch goal with |- near _ _ ?c _ _ ?d =>
            assert_fails (assert (d c <> 0) by (cbv beta; enclose)) end;
          eapply differentiate; [lra | vanishes | vanishes | derivative | derivative |]);
  let t := fresh "t" in intros t ? _; split; first [enclose | halve t].
Ltac nonzero x u c v :=
  first [ enclose | lra | apply Rmult_integral_contrapositive_currified; nonzero x u c v
        | apply Rinv_neq_0_compat; nonzero x u c v | apply pow_nonzero; nonzero x u c v
        | lazymatch goal with |- ?w <> 0 =>
            lazymatch eval pattern x in w with ?g _ =>
              refine (proj1 ((_ : near (fun _ => True) u c v g g) x _ _));
              [by_derivatives | lra | lra]
            end
          end
        | halve x ].
