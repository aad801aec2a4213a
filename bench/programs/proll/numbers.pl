% Arithmetic on integers and floats: greatest common divisors, powers, and a Mandelbrot set.
euclid(A, 0, A) :- !.
euclid(A, B, G) :- R is A mod B, euclid(B, R, G).

totient(N, I, Sum, Sum) :- I > N, !.
totient(N, I, Before, Sum) :-
  euclid(N, I, G), ( G =:= 1 -> Next is Before + 1 ; Next = Before ), J is I + 1,
  totient(N, J, Next, Sum).

power(_, 0, _, 1) :- !.
power(B, E, M, R) :-
  Half is E >> 1, Square is B * B mod M, power(Square, Half, M, S),
  ( E /\ 1 =:= 1 -> R is S * B mod M ; R = S ).

escapes(X, Y, _, _, _) :- X * X + Y * Y > 4.0, !.
escapes(X, Y, A, B, N) :-
  N > 0, U is X * X - Y * Y + A, V is 2.0 * X * Y + B, M is N - 1, escapes(U, V, A, B, M).

main :-
  aggregate_all(sum(T), (between(1, 500, N), totient(N, 1, 0, T)), Totients),
  aggregate_all(count, (between(3, 20000, N), E is N - 1, power(2, E, N, 1)), Probable),
  aggregate_all(count, (between(0, 99, I), between(0, 99, J), A is I / 40.0 - 2, B is J / 40.0 - 1.25,
                        \+ escapes(0.0, 0.0, A, B, 60)), Inside),
  Sum is Totients + Probable + Inside, writeln(Sum).
