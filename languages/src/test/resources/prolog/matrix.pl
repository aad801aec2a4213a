:- use_module(library(lists)).
columns([[]|_], []) :- !.
columns(M, [C|Cs]) :- maplist(head, M, C, R), columns(R, Cs).
head([H|T], H, T).
dot(A, B, D) :- foldl(term, A, B, 0, D).
term(X, Y, S, T) :- T is S + X*Y.
row(Cs, R, P) :- maplist(dot(R), Cs, P).
main :- columns([[1,2],[3,4],[5,6]], Cs), maplist(row(Cs), [[1,0,2],[-1,3,1]], P), writeln(P).
