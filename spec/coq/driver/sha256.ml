(* SHA-256 (FIPS 180-4). It detects damage, and no theorem rests on it. *)

let word n = n land 0xffff_ffff
let rotate x by = word ((x lsr by) lor (x lsl (32 - by)))

let primes count =
  let rec from candidate found =
    if List.length found = count then List.rev found
    else if List.exists (fun p -> candidate mod p = 0) found then from (candidate + 1) found
    else from (candidate + 1) (candidate :: found)
  in
  from 2 []

(* The first 32 bits behind the point, of a root of each of the first primes. *)
let root_bits degree count =
  let bits p = word Z.(to_int (root (shift_left (of_int p) Stdlib.(32 * degree)) degree)) in
  Array.of_list (List.map bits (primes count))

let initial_state = root_bits 2 8
let round_constants = root_bits 3 64

let schedule message offset =
  let w = Array.make 64 0 in
  for i = 0 to 15 do
    w.(i) <- word (Int32.to_int (Bytes.get_int32_be message (offset + (4 * i))))
  done;
  for i = 16 to 63 do
    let x = w.(i - 15) and y = w.(i - 2) in
    let s0 = rotate x 7 lxor rotate x 18 lxor (x lsr 3) in
    let s1 = rotate y 17 lxor rotate y 19 lxor (y lsr 10) in
    w.(i) <- word (w.(i - 16) + s0 + w.(i - 7) + s1)
  done;
  w

let compress state w =
  let rec round i a b c d e f g h =
    if i = 64 then [| a; b; c; d; e; f; g; h |]
    else
      let s1 = rotate e 6 lxor rotate e 11 lxor rotate e 25 in
      let choice = (e land f) lxor (lnot e land g) in
      let s0 = rotate a 2 lxor rotate a 13 lxor rotate a 22 in
      let majority = (a land b) lxor (a land c) lxor (b land c) in
      let t = h + s1 + choice + round_constants.(i) + w.(i) in
      round (i + 1) (word (t + s0 + majority)) a b c (word (d + t)) e f g
  in
  let s = Array.get state in
  let mixed = round 0 (s 0) (s 1) (s 2) (s 3) (s 4) (s 5) (s 6) (s 7) in
  Array.map2 (fun x y -> word (x + y)) state mixed

let padded text =
  let length = String.length text in
  let message = Bytes.make ((length + 72) / 64 * 64) '\000' in
  Bytes.blit_string text 0 message 0 length;
  Bytes.set message length '\x80';
  Bytes.set_int64_be message (Bytes.length message - 8) (Int64.of_int (8 * length));
  message

let digest text =
  let message = padded text in
  let state = ref initial_state in
  for block = 0 to (Bytes.length message / 64) - 1 do
    state := compress !state (schedule message (64 * block))
  done;
  String.init 32 (fun i -> Char.chr ((!state.(i / 4) lsr (24 - (8 * (i mod 4)))) land 0xff))

let hex text =
  let hash = digest text in
  String.concat "" (List.init 32 (fun i -> Printf.sprintf "%02x" (Char.code hash.[i])))
