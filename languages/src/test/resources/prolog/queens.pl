queens(N, Qs) :- numlist(1, N, Ns), place(Ns, [], Qs).
place([], Qs, Qs).
place(Ns, Acc, Qs) :- select(Q, Ns, Rest), safe(Q, 1, Acc), place(Rest, [Q|Acc], Qs).
safe(_, _, []).
safe(Q, D, [P|Ps]) :- Q =\= P + D, Q =\= P - D, E is D + 1, safe(Q, E, Ps).
main :- findall(Q, queens(6, Q), All), forall(member(Q, All), writeln(Q)).
