member(X, [_|T]) :- member(X, T).
member(X, [X|_]).
append(mine, mine, mine).
main :- findall(X, member(X, [1,2,3]), L), writeln(L), append(A, _, _), writeln(A), subtract([1,2,3], [2], S), writeln(S), flatten([[1],[2]], F), writeln(F).
