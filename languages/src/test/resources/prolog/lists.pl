show(A-X^G) :- show((A-X)^G).
show(X^G) :- findall(X, G, L), writeq(L), nl.
main :- maplist(show, [I-X^nth0(I, [a,b], X), X^nth1(2, [a,b], X), X^last([1,2], X), X^flatten([a,[b,[]],[[c]]], X), X^delete([a,b,a], a, X),
  X^list_to_set([b,a,b], X), X^subtract([1,2,3], [2], X), X^union([1,2], [2,3], X), X^intersection([1,2], [2,3], X), X^max_list([1,9,3], X)]).
