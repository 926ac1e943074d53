Definition example_def:
  example = <| transc := Bop Sub (Fun Exp (Var "x")) (Poly [1; 0] (Uop Neg (Cst 1)));
     poly := [0; 1; 1 * inv (2 pow 1)]; (* constant term first *)
     eps := 1/2500;
     iv := [("x", (0, 1/8))] |>
End
