jump(X/Y, U/V) :- member(A/B, [1/2,2/1,2/(-1),1/(-2),-1/(-2),-2/(-1),-2/1,-1/2]), U is X+A, V is Y+B, between(1, 3, U), between(1, 4, V).
tour(12, P, P) :- !.
tour(N, [S|P], T) :- jump(S, R), \+ memberchk(R, P), M is N+1, tour(M, [R,S|P], T).
main :- tour(1, [1/1], T), writeln(T).
