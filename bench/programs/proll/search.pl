% Breadth-first search with findall and negation: three jugs, and the knight on a board.
move(jugs(Sizes, Before), jugs(Sizes, After)) :-
  nth1(I, Before, From), nth1(J, Before, To), I \== J, nth1(J, Sizes, Size),
  Poured is min(From, Size - To), Poured > 0, Less is From - Poured, More is To + Poured,
  findall(V, (nth1(K, Before, Old), ( K == I -> V = Less ; K == J -> V = More ; V = Old )), After).
move(knight(X, Y), knight(U, V)) :-
  member(A/B, [1/2, 2/1]), member(S, [1, -1]), member(T, [1, -1]),
  U is X + S * A, V is Y + T * B, between(1, 14, U), between(1, 14, V).

levels([], _, 0) :- !.
levels(Front, Seen, N) :-
  findall(Next, (member(S, Front), move(S, Next), \+ member(Next, Seen)), Found),
  sort(Found, New), append(New, Seen, All), levels(New, All, M), N is M + 1.

depth(Start, N) :- levels([Start], [Start], N).
answer(N) :- depth(jugs([40, 23, 17], [40, 0, 0]), A), depth(knight(1, 1), B), N is A + B.
main :- forall(between(1, 50, _), answer(_)), answer(N), writeln(N).
