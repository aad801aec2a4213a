sieve([], []).
sieve([P|T], [P|Ps]) :- exclude([X]>>(X mod P =:= 0), T, R), sieve(R, Ps).
main :- numlist(2, 100, L), sieve(L, Ps), writeln(Ps), sum_list(Ps, S), writeln(S).
