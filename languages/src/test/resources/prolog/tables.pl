main :- forall(between(1, 4, N), (Q is N*N*N, format("~w~t~6|~t~d~8+ ~a~n", [n(N), Q, ok]))),
  format("~`-t~20|~n~q ~s ~c ~8r ~16r~i~n", ['A', "bc", 100, 64, 255, skipped]), tab(3), put_char(x), nl.
