main :- atom_chars(A, [h,i]), atom_codes(A, Cs), atom_length(A, N), char_code(C, 97), atom_number('42', I), number_codes(J, "-7"),
  upcase_atom(A, U), atomic_list_concat(P, ',', 'a,b,,c'), atomic_list_concat([x,1,y], '-', X), writeq([A,Cs,N,C,I,J,U,P,X]), nl,
  findall(L+R, atom_concat(L, R, abc), S), writeq(S), nl, findall(B, sub_atom(banana, B, _, _, an), Bs), writeln(Bs).
