% Two provers for propositional logic, on the pigeonhole principle: a sequent calculus and DPLL.
sequent(Left, Right) :- left(Left, Right, [], []).

left([], Right, Ls, Rs) :- right(Right, Ls, Rs).
left([F|Fs], Right, Ls, Rs) :- on_left(F, Fs, Right, Ls, Rs).

on_left(v(A), Fs, Right, Ls, Rs) :- ( memberchk(A, Rs) -> true ; left(Fs, Right, [A|Ls], Rs) ).
on_left(not(F), Fs, Right, Ls, Rs) :- left(Fs, [F|Right], Ls, Rs).
on_left(and(F, G), Fs, Right, Ls, Rs) :- left([F, G|Fs], Right, Ls, Rs).
on_left(or(F, G), Fs, Right, Ls, Rs) :- left([F|Fs], Right, Ls, Rs), left([G|Fs], Right, Ls, Rs).

right([F|Fs], Ls, Rs) :- on_right(F, Fs, Ls, Rs).

on_right(v(A), Fs, Ls, Rs) :- ( memberchk(A, Ls) -> true ; right(Fs, Ls, [A|Rs]) ).
on_right(not(F), Fs, Ls, Rs) :- left([F], Fs, Ls, Rs).
on_right(or(F, G), Fs, Ls, Rs) :- right([F, G|Fs], Ls, Rs).
on_right(and(F, G), Fs, Ls, Rs) :- right([F|Fs], Ls, Rs), right([G|Fs], Ls, Rs).

satisfiable([]) :- !.
satisfiable(Clauses) :-
  \+ memberchk([], Clauses),
  (   memberchk([L], Clauses) -> assume(L, Clauses)
  ;   Clauses = [[L|_]|_], opposite(L, M), ( assume(L, Clauses) ; assume(M, Clauses) )
  ).

assume(L, Clauses) :- opposite(L, M), simplify(Clauses, L, M, Rest), satisfiable(Rest).

simplify([], _, _, []).
simplify([C|Cs], L, M, Rest) :-
  ( memberchk(L, C) -> Rest = More ; exclude(==(M), C, D), Rest = [D|More] ),
  simplify(Cs, L, M, More).

opposite(v(A), not(v(A))).
opposite(not(L), L).

pigeons(N, Clauses) :-
  M is N + 1,
  findall(C, (between(1, M, P), findall(v(P-H), between(1, N, H), C)), Somewhere),
  findall([not(v(P-H)), not(v(Q-H))],
          (between(1, N, H), between(1, M, P), between(1, M, Q), P < Q), Alone),
  append(Somewhere, Alone, Clauses).

disjunction([L], L) :- !.
disjunction([L|Ls], or(L, F)) :- disjunction(Ls, F).

refuted(N) :- pigeons(N, Clauses), maplist(disjunction, Clauses, Fs), sequent(Fs, []), !.

main :-
  forall(between(1, 300, _), refuted(2)),
  pigeons(7, Clauses), ( satisfiable(Clauses) -> writeln(fits) ; writeln(crowded) ).
