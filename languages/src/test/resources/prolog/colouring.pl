colour(red). colour(green). colour(blue).
apart(A-B) :- colour(A), colour(B), A \= B.
main :- L = [A,B,C,D,E], findall(L, maplist(apart, [A-B,A-C,B-C,B-D,C-D,D-E,C-E]), All), forall(member(X, All), writeln(X)).
