hanoi(0, _, _, _) :- !.
hanoi(N, A, B, C) :- M is N - 1, hanoi(M, A, C, B), format("disc ~d: ~a -> ~a~n", [N, A, B]), hanoi(M, C, B, A).
main :- hanoi(3, left, right, middle).
