code(N) --> { integer(N) }, !, [loadc(N)].
code(E) --> { E =.. [Op, A, B] }, code(A), code(B), [op(Op)].
step(loadc(N), S, [N|S]).
step(op(Op), [B,A|S], [V|S]) :- E =.. [Op, A, B], V is E.
main :- phrase(code((1+7)*3-4), C), writeq(C), nl, foldl(step, C, [], S), writeln(S).
