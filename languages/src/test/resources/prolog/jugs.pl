move(_-B, 4-B). move(A-_, A-3). move(_-B, 0-B). move(A-_, A-0).
move(A-B, C-D) :- T is min(A, 3-B), C is A-T, D is B+T.
move(A-B, C-D) :- T is min(B, 4-A), C is A+T, D is B-T.
bfs([[2-B|P]|_], [2-B|P]) :- !.
bfs([[S|P]|Q], R) :- findall([N,S|P], (move(S, N), \+ member(N, [S|P])), Ns), append(Q, Ns, Q1), bfs(Q1, R).
main :- bfs([[0-0]], R), reverse(R, P), writeln(P).
