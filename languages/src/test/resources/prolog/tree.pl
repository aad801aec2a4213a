insert(X, nil, t(nil, X, nil)).
insert(X, t(L, Y, R), T) :- compare(O, X, Y), insert(O, X, L, Y, R, T).
insert(=, _, L, Y, R, t(L, Y, R)).
insert(<, X, L, Y, R, t(M, Y, R)) :- insert(X, L, M).
insert(>, X, L, Y, R, t(L, Y, M)) :- insert(X, R, M).
walk(nil) --> [].
walk(t(L, X, R)) --> walk(L), [X], walk(R).
main :- foldl(insert, [5,2,8,2,1,9,7], nil, T), writeln(T), phrase(walk(T), L), writeln(L).
