qs([], R, R).
qs([P|T], R, R0) :- split(T, P, A, B), qs(B, R1, R0), qs(A, R, [P|R1]).
split([], _, [], []).
split([X|T], P, [X|A], B) :- X =< P, !, split(T, P, A, B).
split([X|T], P, A, [X|B]) :- split(T, P, A, B).
main :- qs([27,74,17,-33,94,18,46,83,65,2,32,53,28,85,99,47,28], L, []), write(L), nl.
