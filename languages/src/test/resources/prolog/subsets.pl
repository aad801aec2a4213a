subseq([], []).
subseq([X|T], [X|S]) :- subseq(T, S).
subseq([_|T], S) :- subseq(T, S).
main :- findall(S, (subseq([3,5,2,8,7], S), sum_list(S, 10)), L), writeln(L), findall(P, permutation([a,b,c], P), Ps), writeln(Ps).
