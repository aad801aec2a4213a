pack([], []).
pack([X|T], [N-X|R]) :- run(X, T, 1, N, U), pack(U, R).
run(X, [X|T], A, N, U) :- !, B is A + 1, run(X, T, B, N, U).
run(_, U, N, N, U).
unpack(N-X, L) :- length(L, N), maplist(=(X), L).
main :- atom_chars(aaabccddd, L), pack(L, P), writeln(P), maplist(unpack, P, Ls), append(Ls, K), K == L.
