:- dynamic count/1, item/1.
count(0).
item(a). item(b).
next(N) :- retract(count(M)), N is M + 1, assertz(count(N)).
main :- repeat, next(N), N >= 5, !, writeln(N),
  forall(item(X), assertz(item(f(X)))), findall(X, item(X), L), writeln(L), retractall(item(f(_))), findall(X, item(X), K), writeln(K).
