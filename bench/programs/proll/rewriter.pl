% Innermost rewriting with rules as data: arithmetic on unary numbers, and sorting.
rule(plus(z, Y), Y).
rule(plus(s(X), Y), s(plus(X, Y))).
rule(times(z, _), z).
rule(times(s(X), Y), plus(Y, times(X, Y))).
rule(fact(z), s(z)).
rule(fact(s(X)), times(s(X), fact(X))).
rule(leq(z, _), true).
rule(leq(s(_), z), false).
rule(leq(s(X), s(Y)), leq(X, Y)).
rule(insert(X, nil), cons(X, nil)).
rule(insert(X, cons(Y, L)), choose(leq(X, Y), X, Y, L)).
rule(choose(true, X, Y, L), cons(X, cons(Y, L))).
rule(choose(false, X, Y, L), cons(Y, insert(X, L))).
rule(sort(nil), nil).
rule(sort(cons(X, L)), insert(X, sort(L))).
rule(down(z), nil).
rule(down(s(X)), cons(X, down(X))).
rule(total(nil), z).
rule(total(cons(X, L)), plus(X, total(L))).

normal(T, N) :-
  T =.. [F|Args], maplist(normal, Args, Normals), U =.. [F|Normals],
  ( rule(U, V) -> normal(V, N) ; N = U ).

value(z, 0).
value(s(X), N) :- value(X, M), N is M + 1.

answer(N) :- normal(plus(fact(s(s(s(s(z))))), total(sort(down(fact(s(s(s(z)))))))), T), value(T, N).
main :- forall(between(1, 150, _), answer(_)), answer(N), writeln(N).
