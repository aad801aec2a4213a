delta(0, a, 0). delta(0, b, 0). delta(0, a, 1). delta(1, b, 2).
accepts(2, []).
accepts(Q, [C|W]) :- delta(Q, C, R), accepts(R, W).
main :- forall((between(2, 4, N), length(W, N), accepts(0, W)), (atomic_list_concat(W, A), writeln(A))).
