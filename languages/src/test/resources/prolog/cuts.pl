t(1). t(2). t(3).
a(X) :- t(X), X > 1, !.
b(X) :- call((t(X), !)) ; X = 9.
c(X) :- ( t(X), ! ; X = 9 ).
d(X) :- ( t(X), X > 1 -> true ; X = 0 ).
e(X) :- t(X), \+ (t(Y), !, Y = X).
f(X) :- ( t(X) *-> true ; X = 0 ).
main :- forall(member(P, [a,b,c,d,e,f]), (findall(X, call(P, X), L), writeln(P:L))).
