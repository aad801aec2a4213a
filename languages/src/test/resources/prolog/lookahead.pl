peek(X), [X] --> [X].
word([C|Cs]) --> [C], \+ { C = 32 }, !, word(Cs).
word([]) --> [].
twice(G) --> call(G), call(G).
ab --> "ab".
main :- phrase(peek(X), [p, q], R), writeln(X-R), phrase(word(W), "hi there", _), atom_codes(A, W), writeln(A), phrase(twice(ab), "abab").
