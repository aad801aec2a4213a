% A meta-interpreter that builds proof trees, over clauses that it fetches with clause/2.
:- dynamic app/3, rev/2, perm/2, pick/3, ordered/1, slowsort/2.
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
rev([], []).
rev([H|T], R) :- rev(T, S), app(S, [H], R).
pick(X, [X|T], T).
pick(X, [H|T], [H|R]) :- pick(X, T, R).
perm([], []).
perm(L, [X|P]) :- pick(X, L, R), perm(R, P).
ordered([_]).
ordered([A, B|T]) :- A =< B, ordered([B|T]).
slowsort(L, S) :- perm(L, S), ordered(S).

solve(true, leaf) :- !.
solve((A, B), both(P, Q)) :- !, solve(A, P), solve(B, Q).
solve(A =< B, leaf) :- !, A =< B.
solve(Goal, step(Goal, Proof)) :- clause(Goal, Body), solve(Body, Proof).

steps(leaf, 0).
steps(both(P, Q), N) :- steps(P, A), steps(Q, B), N is A + B.
steps(step(_, P), N) :- steps(P, M), N is M + 1.

answer(N) :- numlist(1, 7, L), solve((rev(L, R), slowsort(R, _)), Proof), !, steps(Proof, N).
main :- forall(between(1, 12, _), answer(_)), answer(N), writeln(N).
