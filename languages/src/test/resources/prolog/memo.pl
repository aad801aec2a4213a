:- dynamic known/2.
fib(N, F) :- known(N, F), !.
fib(N, F) :- ( N < 2 -> F = N ; A is N-1, B is N-2, fib(A, X), fib(B, Y), F is X+Y ), asserta(known(N, F)).
main :- fib(90, F), format("~D~n", [F]), aggregate_all(count, known(_, _), N), writeln(N).
