(* The command: reads traces, prints their theorems, and sets the exit code (spec/theorem.md).
   [Verified] is extracted from Coq. It alone decides what is a theorem, and how that reads. *)

let name = "pappus-replay-verified"
let max_trace_bytes = 1 lsl 24

let usage =
  "usage: " ^ name ^ " [--expect STATEMENT_FILE] TRACE...\n\
   Verifies each trace and prints its theorem and SHA-256. --expect demands that very text.\n\
   Exit 0: all are proofs. Exit 1: all are valid, and one is a refutation. Exit 2: anything else."

exception Rejected of string

let accepted = function
  | Verified.Ok result -> result
  | Verified.Refused reason -> raise (Rejected (String.of_seq (List.to_seq reason)))

(* Stops one byte past [most], which is enough to see that a file is too long. *)
let read path most =
  let channel = open_in_bin path and contents = Buffer.create 4096 in
  Fun.protect
    ~finally:(fun () -> close_in_noerr channel)
    (fun () ->
      let room () = most + 1 - Buffer.length contents in
      try while room () > 0 do Buffer.add_channel contents channel (min 65536 (room ())) done
      with End_of_file -> ());
  Buffer.contents contents

(* Unbuffered, so that a failed write is reported at once and leaves nothing behind. *)
let write_line descriptor text =
  let line = text ^ "\n" in
  ignore (Unix.write_substring descriptor line 0 (String.length line))

let print text =
  try write_line Unix.stdout text with
  | Unix.Unix_error (Unix.EBADF, _, _) -> ()
  | Unix.Unix_error (error, _, _) ->
      raise (Rejected ("cannot write the result: " ^ Unix.error_message error))

let fail message =
  (* If even this write fails, the exit code still tells. *)
  (try write_line Unix.stderr (name ^ ": " ^ message) with Unix.Unix_error _ -> ());
  2

let intact file =
  let hashed = String.length file - 32 in
  hashed >= 0 && Sha256.digest (String.sub file 0 hashed) = String.sub file hashed 32

let theorem_of file =
  let bytes = List.init (String.length file) (String.get file) in
  if intact file then accepted (Verified.replay bytes)
  else (
    ignore (accepted (Verified.header bytes));
    raise (Rejected "wrong hash: the file is damaged or truncated"))

let text_of theorem =
  let text = Buffer.create 4096 in
  let add line = List.iter (Buffer.add_char text) line; Buffer.add_char text '\n' in
  List.iter add (Verified.theorem_lines theorem);
  Buffer.contents text

let is_refutation : Verified.theorem -> bool = function
  | Format1 { says = Refuted _; _ } | Format2 { says2 = Refuted2 _ | Fails _; _ } -> true
  | Format1 _ | Format2 _ -> false

let check expected path =
  let file = read path max_trace_bytes in
  let theorem = theorem_of file in
  let statement = text_of theorem in
  let text = statement ^ "sha256: " ^ Sha256.hex file in
  let demand wanted =
    if not (Expect.holds_one_of [ statement; text ] (read wanted (8 * max_trace_bytes))) then
      raise (Rejected (Printf.sprintf "the theorem is not the one in %S" wanted))
  in
  Option.iter demand expected;
  print text;
  if is_refutation theorem then 1 else 0

(* Names are quoted and escaped, so that they cannot pose as a line of a theorem. *)
let exit_code expected path =
  let refuse reason = fail (Printf.sprintf "%S: %s" path reason) in
  try check expected path with
  | Rejected reason -> refuse reason
  | Sys_error reason -> refuse (String.escaped reason)
  | Stack_overflow -> refuse "the stack is too small"
  | Out_of_memory -> refuse "out of memory"

let check_all expected = function
  | [] -> fail usage
  | paths -> List.fold_left (fun worst path -> max worst (exit_code expected path)) 0 paths

let answer text = try print text; 0 with Rejected reason -> fail reason

let () =
  Sys.set_signal Sys.sigpipe Sys.Signal_ignore;
  exit
    (match List.tl (Array.to_list Sys.argv) with
    | [ "--help" ] -> answer usage
    | [ "--version" ] -> answer (name ^ " " ^ Version.number)
    | "--expect" :: file :: paths -> check_all (Some file) paths
    | paths -> check_all None paths)
