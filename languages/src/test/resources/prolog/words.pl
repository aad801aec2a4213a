count(W, A, B) :- ( get_assoc(W, A, N) -> M is N + 1 ; M = 1 ), put_assoc(W, A, M, B).
main :- atomic_list_concat(Ws, ' ', 'a rose is a rose is a rose too'), empty_assoc(E), foldl(count, Ws, E, A),
  assoc_to_list(A, L), writeln(L), transpose_pairs(L, T), group_pairs_by_key(T, G), writeln(G).
