:- dynamic app/3, rev/2.
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
rev([], []).
rev([H|T], R) :- rev(T, S), app(S, [H], R).
solve(true, true) :- !.
solve((A, B), (P, Q)) :- !, solve(A, P), solve(B, Q).
solve(G, (G :- P)) :- clause(G, B), solve(B, P).
main :- solve(rev([1,2], _), Proof), writeq(Proof), nl.
