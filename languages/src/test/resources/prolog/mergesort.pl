ms([], []). ms([X], [X]).
ms([A,B|T], S) :- halve([A,B|T], L, R), ms(L, X), ms(R, Y), merge(X, Y, S).
halve([], [], []).
halve([X|T], [X|A], B) :- halve(T, B, A).
merge([], L, L) :- !.
merge(L, [], L) :- !.
merge([A|S], [B|T], [C|U]) :- ( A @=< B -> C = A, merge(S, [B|T], U) ; C = B, merge([A|S], T, U) ).
main :- ms([pear, 3, f(x), 'Apple', [1], g(a,b), -1, zoo, f(a)], S), writeq(S), nl.
