edge(a,b,7). edge(a,c,9). edge(a,f,14). edge(b,c,10). edge(b,d,15). edge(c,d,11). edge(c,f,2). edge(d,e,6). edge(f,e,9).
path(X, X, [X], 0).
path(X, Y, [X|P], C) :- edge(X, Z, A), path(Z, Y, P, B), C is A + B.
main :- setof(C-P, path(a, e, P, C), L), maplist(writeln, L), aggregate_all(max(C), path(a, e, _, C), M), writeln(M).
