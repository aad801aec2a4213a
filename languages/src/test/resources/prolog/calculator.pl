expr(V) --> term(T), more(T, V).
more(A, V) --> "+", !, term(T), { B is A + T }, more(B, V).
more(A, V) --> "-", !, term(T), { B is A - T }, more(B, V).
more(V, V) --> [].
term(V) --> factor(F), ( "*" -> term(T), { V is F * T } ; { V = F } ).
factor(V) --> "(", !, expr(V), ")".
factor(V) --> digits([D|Ds]), { number_codes(V, [D|Ds]) }.
digits([D|T]) --> [D], { D >= 0'0, D =< 0'9 }, !, digits(T).
digits([]) --> [].
main :- phrase(expr(V), "12*(3+4)-100"), writeln(V), phrase(expr(W), "1+2x", Rest), format("~w ~s~n", [W, Rest]).
