% Iterative deepening with sets as ordered lists: a plan in the world of blocks.
block(a). block(b). block(c). block(d).

action(stack(X, Y), [clear(X), clear(Y), table(X)], [on(X, Y)], [clear(Y), table(X)]) :-
  block(X), block(Y), X \== Y.
action(unstack(X, Y), [clear(X), on(X, Y)], [clear(Y), table(X)], [on(X, Y)]) :-
  block(X), block(Y), X \== Y.

holds([], _).
holds([F|Fs], State) :- memberchk(F, State), holds(Fs, State).

plan([], State, Goal, _) :- holds(Goal, State).
plan([A|As], State, Goal, Seen) :-
  action(A, Needs, Adds, Drops), holds(Needs, State), subtract(State, Drops, Kept),
  append(Adds, Kept, All), sort(All, Next), \+ memberchk(Next, Seen),
  plan(As, Next, Goal, [Next|Seen]).

moves(N) :-
  between(0, 9, N), length(Plan, N),
  plan(Plan, [clear(a), on(a, b), on(b, c), on(c, d), table(d)], [on(d, a), on(a, c), on(c, b)], []), !.
main :- forall(between(1, 120, _), moves(_)), moves(N), writeln(N).
