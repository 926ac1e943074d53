(** A computation that gives a result, or refuses and names the step that failed. *)

From Coq Require Import String List.
Export String.StringSyntax.
Import ListNotations.

Inductive checked (A : Type) := Ok (result : A) | Refused (reason : string).
Arguments Ok {A} result.
Arguments Refused {A} reason%string.

Definition bind {A B} (first : checked A) (next : A -> checked B) : checked B :=
  match first with Ok a => next a | Refused reason => Refused reason end.

Definition ensure (holds : bool) (otherwise : string) : checked unit :=
  if holds then Ok tt else Refused otherwise.
Arguments ensure holds%bool otherwise%string.

Notation "'let?' x := first 'in' next" := (bind first (fun x => next))
  (at level 200, x pattern, first at level 200, next at level 200, right associativity).
Notation "'check' holds 'else' reason 'in' next" := (bind (ensure holds reason) (fun _ => next))
  (at level 200, holds at level 200, reason at level 0, next at level 200, right associativity).

Lemma bind_ok {A B} (first : checked A) (next : A -> checked B) b :
  bind first next = Ok b -> exists a, first = Ok a /\ next a = Ok b.
Proof. destruct first as [a|]; [now exists a | discriminate]. Qed.

Lemma check_ok {B} holds reason (next : unit -> checked B) b :
  bind (ensure holds reason) next = Ok b -> holds = true /\ next tt = Ok b.
Proof. now destruct holds. Qed.

Lemma ensure_ok holds reason u : ensure holds reason = Ok u -> holds = true.
Proof. now destruct holds. Qed.

(** Each takes the first step off [H : (let? a := ... in ...) = Ok _], or off a [check]. *)
Tactic Notation "step" hyp(H) "as" simple_intropattern(a) simple_intropattern(Ha) :=
  apply bind_ok in H; destruct H as (a & Ha & H).
Tactic Notation "passed" hyp(H) "as" simple_intropattern(Hc) :=
  apply check_ok in H; destruct H as (Hc & H).
