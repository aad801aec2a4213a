d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C).
d(U+V, X, A+B) :- d(U, X, A), d(V, X, B).
d(U-V, X, A-B) :- d(U, X, A), d(V, X, B).
d(U*V, X, A*V+U*B) :- d(U, X, A), d(V, X, B).
d(U/V, X, (A*V-U*B)/V^2) :- d(U, X, A), d(V, X, B).
d(U^N, X, N*U^M*A) :- integer(N), M is N-1, d(U, X, A).
d(-U, X, -A) :- d(U, X, A).
d(log(U), X, A/U) :- d(U, X, A).
main :- forall(member(E, [x^3-2*x, log(log(x)), (x+1)/(x-1), -(x*x), x^0, - x]), (d(E, x, D), writeq(D), nl)).
