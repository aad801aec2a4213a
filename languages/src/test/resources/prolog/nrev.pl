nrev([], []).
nrev([H|T], R) :- nrev(T, S), append(S, [H], R).
main :- numlist(1, 30, L), nrev(L, R), print(R), nl.
