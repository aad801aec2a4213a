% Breadth-first search with balanced trees and a queue: the distances in a sliding puzzle.
move([0, B, C, D, E, F], [B, 0, C, D, E, F]).
move([A, 0, C, D, E, F], [A, C, 0, D, E, F]).
move([A, B, C, 0, E, F], [A, B, C, E, 0, F]).
move([A, B, C, D, 0, F], [A, B, C, D, F, 0]).
move([0, B, C, D, E, F], [D, B, C, 0, E, F]).
move([A, 0, C, D, E, F], [A, E, C, D, 0, F]).
move([A, B, 0, D, E, F], [A, B, F, D, E, 0]).

step(S, T) :- move(S, T).
step(S, T) :- move(T, S).

visit([], [], Seen, Seen) :- !.
visit([], Back, Seen, All) :- !, reverse(Back, Front), visit(Front, [], Seen, All).
visit([S-D|Front], Back, Seen, All) :-
  findall(T, step(S, T), Ts), E is D + 1,
  foldl(enter(E), Ts, Back-Seen, Later-More),
  visit(Front, Later, More, All).

enter(_, T, Back-Seen, Back-Seen) :- get_assoc(T, Seen, _), !.
enter(E, T, Back-Seen, [T-E|Back]-More) :- put_assoc(T, Seen, E, More).

total(Sum) :-
  Start = [0, 1, 2, 3, 4, 5], list_to_assoc([Start-0], Seen),
  visit([Start-0], [], Seen, All), assoc_to_values(All, Ds), sum_list(Ds, Sum).
main :- forall(between(1, 100, _), total(_)), total(Sum), writeln(Sum).
