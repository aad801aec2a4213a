% Asserting and retracting: a sieve, a counter, and a table of known results.
:- dynamic candidate/1, prime/1, counter/1, known/2.

sieve(Max) :- forall(between(2, Max, I), assertz(candidate(I))), sift(Max).
sift(Max) :-
  retract(candidate(P)), !, assertz(prime(P)), Last is Max // P,
  forall((between(P, Last, K), M is K * P), ( retract(candidate(M)) -> tick ; true )),
  sift(Max).
sift(_).

tick :- retract(counter(N)), M is N + 1, assertz(counter(M)).

collatz(1, 0) :- !.
collatz(N, S) :- known(N, S), !.
collatz(N, S) :-
  ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), collatz(M, T), S is T + 1,
  assertz(known(N, S)).

main :-
  retractall(prime(_)), retractall(known(_, _)), retractall(counter(_)), assertz(counter(0)),
  sieve(60000), aggregate_all(count, prime(_), Primes), counter(Struck),
  aggregate_all(max(S), (between(1, 30000, N), collatz(N, S)), Longest),
  Sum is Primes + Struck + Longest, writeln(Sum).
