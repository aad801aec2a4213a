s(E, E) :- atomic(E), !.
s(E, S) :- E =.. [Op|As], maplist(s, As, Bs), F =.. [Op|Bs], (r(F, S) -> true ; S = F).
r(0+X, X). r(X+0, X). r(1*X, X). r(X*1, X). r(0*_, 0). r(_*0, 0). r(X-X, 0).
r(E, V) :- E =.. [_, A, B], number(A), number(B), V is E.
main :- s((1*x+0)*(2+3)+(y-y)*z-(2-7), S), print(S), nl.
