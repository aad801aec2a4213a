by_length(O, A, B) :- atom_length(A, M), atom_length(B, N), compare(O, M, N).
main :- L = [c-1, a-2, b-1, a-1, c-1], sort(L, A), msort(L, B), keysort(L, C), sort(2, @>=, L, D),
  sort(1, @<, L, E), predsort(by_length, [three, one, four, two], F), maplist(writeln, [A,B,C,D,E,F]).
