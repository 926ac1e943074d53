(* Whether a file holds a theorem, as --expect demands (spec/theorem.md). *)

let utf_8 code =
  let buffer = Buffer.create 3 in
  Buffer.add_utf_8_uchar buffer (Uchar.of_int code);
  Buffer.contents buffer

(* Unicode's White_Space. *)
let spaces =
  List.map utf_8
    (List.init 5 (( + ) 0x9) @ List.init 11 (( + ) 0x2000)
    @ [ 0x20; 0x85; 0xa0; 0x1680; 0x2028; 0x2029; 0x202f; 0x205f; 0x3000 ])

let trimmed text =
  let rec trim start stop =
    let fits space = String.length space <= stop - start in
    let at place space = String.sub text place (String.length space) = space in
    let leads space = fits space && at start space in
    let trails space = fits space && at (stop - String.length space) space in
    match (List.find_opt leads spaces, List.find_opt trails spaces) with
    | Some space, _ -> trim (start + String.length space) stop
    | None, Some space -> trim start (stop - String.length space)
    | None, None -> String.sub text start (stop - start)
  in
  trim 0 (String.length text)

let with_line_feeds text =
  let buffer = Buffer.create (String.length text) in
  let ends_line i = i + 1 < String.length text && text.[i + 1] = '\n' in
  String.iteri (fun i c -> if not (c = '\r' && ends_line i) then Buffer.add_char buffer c) text;
  Buffer.contents buffer

let holds_one_of texts file = List.mem (trimmed (with_line_feeds file)) (List.map trimmed texts)
