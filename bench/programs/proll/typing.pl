% Types by unification: all closed lambda terms of some size are generated, typed and normalized.
term(v(I), Free, N, N) :- Free > 0, Top is Free - 1, between(0, Top, I).
term(l(A), Free, s(N), M) :- More is Free + 1, term(A, More, N, M).
term(a(A, B), Free, s(N), M) :- term(A, Free, N, K), term(B, Free, K, M).

type(v(I), Known, T) :- nth0(I, Known, U), unify_with_occurs_check(T, U).
type(l(A), Known, (S -> T)) :- type(A, [S|Known], T).
type(a(A, B), Known, T) :- type(A, Known, (S -> T)), type(B, Known, S).

shift(v(I), By, From, v(J)) :- ( I >= From -> J is I + By ; J = I ).
shift(l(A), By, From, l(B)) :- Next is From + 1, shift(A, By, Next, B).
shift(a(A, B), By, From, a(C, D)) :- shift(A, By, From, C), shift(B, By, From, D).

put(v(I), At, X, Y) :-
  ( I =:= At -> shift(X, At, 0, Y) ; I > At -> J is I - 1, Y = v(J) ; Y = v(I) ).
put(l(A), At, X, l(B)) :- Next is At + 1, put(A, Next, X, B).
put(a(A, B), At, X, a(C, D)) :- put(A, At, X, C), put(B, At, X, D).

normal(v(I), v(I)).
normal(l(A), l(B)) :- normal(A, B).
normal(a(A, B), N) :-
  normal(A, F),
  ( F = l(Body) -> put(Body, 0, B, Next), normal(Next, N) ; normal(B, C), N = a(F, C) ).

main :-
  findall(N, (term(T, 0, s(s(s(s(s(s(s(s(0)))))))), 0), type(T, [], _), normal(T, N)), All),
  sort(All, Different), length(Different, Count), writeln(Count).
