size(T, 1) :- \+ compound(T), !.
size(T, N) :- T =.. [_|As], foldl([A,S0,S]>>(size(A, K), S is S0+K), As, 1, N).
main :- T = f(X, g(Y, X), [Y]), size(T, N), functor(T, F, A), functor(E, p, 2), copy_term(T, C), term_variables(T, Vs),
  ( T == C -> writeln(same) ; T =@= C -> writeln(variant) ), numbervars(Vs-C-E, 0, End), print([N,F/A,T,C,E,End]), nl.
