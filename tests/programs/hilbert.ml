(* Gaussian elimination with Zarith. Prints the determinant of the Hilbert matrix of order 12. *)
let n = 12
let rows = Array.init n (fun i -> Array.init n (fun j -> Q.of_ints 1 (i + j + 1)))

let () =
  let determinant = ref Q.one in
  for k = 0 to n - 1 do
    let pivot = rows.(k) in
    determinant := Q.mul !determinant pivot.(k);
    for i = k + 1 to n - 1 do
      let factor = Q.div rows.(i).(k) pivot.(k) in
      rows.(i) <- Array.map2 (fun x p -> Q.sub x (Q.mul factor p)) rows.(i) pivot
    done
  done;
  print_endline (Q.to_string !determinant)
