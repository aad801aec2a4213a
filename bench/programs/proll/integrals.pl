% Terms and floats: Simpson's rule over expressions that are evaluated by walking them.
value(x, X, X).
value(n(C), _, C).
value(A + B, X, V) :- value(A, X, P), value(B, X, Q), V is P + Q.
value(A * B, X, V) :- value(A, X, P), value(B, X, Q), V is P * Q.
value(A / B, X, V) :- value(A, X, P), value(B, X, Q), V is P / Q.
value(root(A), X, V) :- value(A, X, P), V is sqrt(P).

sum(_, _, N, N, Sum, Sum) :- !.
sum(F, H, I, N, Before, Sum) :-
  L is I * H, M is L + H / 2, R is L + H,
  value(F, L, A), value(F, M, B), value(F, R, C), !,
  After is Before + H * (A + 4 * B + C) / 6, J is I + 1, sum(F, H, J, N, After, Sum).

integrand(n(4.0) / (n(1.0) + x * x)).
integrand(root(n(1.0) + x * x * x)).
integrand((x + n(2.0)) * (x * x + n(0.5)) / root(x + n(3.0))).

main :-
  findall(S, (integrand(F), H is 1 / 40000.0, sum(F, H, 0, 40000, 0.0, S)), Ss),
  sum_list(Ss, All), Digits is truncate(All * 1000000), writeln(Digits).
