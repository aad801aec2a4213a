% Trees and difference lists: building a Huffman code, then coding and decoding a text.
text(0, _, []) :- !.
text(N, X, [C|Cs]) :- Y is X * 75 mod 65537, C is (Y mod 11) * (Y mod 7), M is N - 1, text(M, Y, Cs).

leaves([], []).
leaves([C|Cs], [N-leaf(C)|Leaves]) :- run(Cs, C, 1, N, Rest), leaves(Rest, Leaves).
run([C|Cs], C, K, N, Rest) :- !, L is K + 1, run(Cs, C, L, N, Rest).
run(Rest, _, N, N, Rest).

tree([_-T], T) :- !.
tree([M-A, N-B|Rest], T) :- K is M + N, place(Rest, K-fork(A, B), More), tree(More, T).
place([N-A|Rest], K-T, [N-A|More]) :- N < K, !, place(Rest, K-T, More).
place(Rest, Entry, [Entry|Rest]).

path(leaf(C), C) --> [].
path(fork(A, _), C) --> [0], path(A, C).
path(fork(_, B), C) --> [1], path(B, C).

coded([], _) --> [].
coded([C|Cs], T) --> path(T, C), !, coded(Cs, T).

decoded([], _, []) :- !.
decoded(Bits, T, [C|Cs]) :- walk(T, Bits, C, Rest), decoded(Rest, T, Cs).
walk(leaf(C), Bits, C, Bits).
walk(fork(A, B), [Bit|Bits], C, Rest) :- ( Bit =:= 0 -> T = A ; T = B ), walk(T, Bits, C, Rest).

bits(N) :-
  text(400, 1, Text), msort(Text, Sorted), leaves(Sorted, Leaves), keysort(Leaves, Light),
  tree(Light, T), phrase(coded(Text, T), Bits), decoded(Bits, T, Text), length(Bits, N).
main :- forall(between(1, 250, _), bits(_)), bits(N), writeln(N).
