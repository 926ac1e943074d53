(* In the extracted file, the name Z is taken by Coq's own module. *)

let log2 = Z.log2
