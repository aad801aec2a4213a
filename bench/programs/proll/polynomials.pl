% Deterministic recursion over lists: powers of a sparse polynomial in two variables.
sum([], Q, Q) :- !.
sum(P, [], P) :- !.
sum([E-A|P], [F-B|Q], R) :- compare(Order, E, F), sum(Order, E-A, P, F-B, Q, R).
sum(<, S, P, T, Q, [S|R]) :- sum(P, [T|Q], R).
sum(>, S, P, T, Q, [T|R]) :- sum([S|P], Q, R).
sum(=, E-A, P, _-B, Q, [E-C|R]) :- C is (A + B) mod 1000003, sum(P, Q, R).

scaled([], _, []).
scaled([x(I, J)-A|P], x(K, L)-B, [x(M, N)-C|R]) :-
  M is I + K, N is J + L, C is A * B mod 1000003, scaled(P, x(K, L)-B, R).

product([], _, []).
product([T|P], Q, R) :- scaled(Q, T, S), product(P, Q, U), sum(S, U, R).

power(0, _, [x(0, 0)-1]) :- !.
power(N, P, R) :- M is N - 1, power(M, P, Q), product(P, Q, R).

middle(C) :- power(30, [x(0, 0)-1, x(0, 1)-2, x(1, 0)-3], R), memberchk(x(10, 10)-C, R).
main :- forall(between(1, 40, _), middle(_)), middle(C), writeln(C).
