% Chance. Each run begins with the same seed.

random_between(Low, High, X) :- High >= Low, X is Low + random(High - Low + 1).
random(X) :- X is random_float.
random(Low, High, X) :-
    High > Low,
    (   integer(Low), integer(High) -> X is Low + random(High - Low)
    ;   X is Low + random_float * (High - Low)
    ).
random_select(X, List, Rest) :- length(List, N), N > 0, I is random(N), nth0(I, List, X, Rest).
maybe :- random(2) =:= 0.
maybe(P) :- random_float < P.
random_member(X, List) :- length(List, N), N > 0, I is random(N), nth0(I, List, X).
random_permutation(List, Shuffled) :-
    length(List, N),
    findall(Key, ( between(1, N, _), Key is random(1 << 60) ), Keys),
    pairs_keys_values(Pairs, Keys, List),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).
set_random(Option) :- ( Option = seed(Seed), integer(Seed) -> '$seed'(Seed) ; true ).
maybe(K, N) :- random(N) < K.
random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

random_subseq([], [], []).
random_subseq([X|Xs], Taken, Left) :-
    ( maybe -> Taken = [X|Ts], Left = Ls ; Taken = Ts, Left = [X|Ls] ),
    random_subseq(Xs, Ts, Ls).
random_numlist(P, Low, High, List) :- findall(X, ( between(Low, High, X), maybe(P) ), List).

% Of the numbers up to N, each is taken with the chance that is left for it.
randset(K, N, Set) :- must_be(nonneg, K), K =< N, draw_(K, N, [], Set).
draw_(K, N, Above, Set) :-
    (   K =:= 0 -> Set = Above
    ;   M is N - 1,
        ( maybe(K, N) -> J is K - 1, draw_(J, M, [N|Above], Set) ; draw_(K, M, Above, Set) )
    ).
randseq(K, N, List) :- randset(K, N, Set), random_permutation(Set, List).

% Taking the state starts the sequence anew, from a seed that it has given.
getrand(Seed) :- Seed is random(1 << 60), '$seed'(Seed).
setrand(Seed) :- '$seed'(Seed).
