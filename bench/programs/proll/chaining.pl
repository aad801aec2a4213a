% Forward chaining to a fixed point, with the facts in the database.
:- dynamic fact/2, edge/2.

implies([edge(X, Y)], fact(X, Y)).
implies([fact(X, Y), edge(Y, Z)], fact(X, Z)).

all([]).
all([G|Gs]) :- call(G), all(Gs).

saturate(Rounds) :-
  findall(New, (implies(Body, New), all(Body), \+ New), Found), sort(Found, Fresh),
  ( Fresh == [] -> Rounds = 0 ; maplist(assertz, Fresh), saturate(R), Rounds is R + 1 ).

main :-
  retractall(fact(_, _)), retractall(edge(_, _)),
  forall((between(0, 210, X), member(K, [2, 7]), Y is (X * K + 1) mod 211), assertz(edge(X, Y))),
  saturate(Rounds), aggregate_all(count, fact(_, _), N), Sum is N + Rounds, writeln(Sum).
