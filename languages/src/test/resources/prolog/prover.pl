:- op(300, fy, ~). :- op(400, xfy, &). :- op(500, xfy, v). :- op(600, xfy, =>).
prove(L, R) :- member(X, L), memberchk(X, R), !.
prove(L, R) :- select(F, L, M), left(F, M, R, Gs), !, all(Gs).
prove(L, R) :- select(F, R, S), right(F, L, S, Gs), !, all(Gs).
left(~A, L, R, [L-[A|R]]). left(A & B, L, R, [[A,B|L]-R]).
left(A v B, L, R, [[A|L]-R, [B|L]-R]). left(A => B, L, R, [L-[A|R], [B|L]-R]).
right(~A, L, R, [[A|L]-R]). right(A v B, L, R, [L-[A,B|R]]).
right(A & B, L, R, [L-[A|R], L-[B|R]]). right(A => B, L, R, [[A|L]-[B|R]]).
all([]). all([L-R|T]) :- prove(L, R), all(T).
main :- forall(member(F, [p v ~p, ((p => q) => p) => p, p v q => p & q, ~(p & q) => ~p v ~q]),
  (writeq(F), (prove([], [F]) -> writeln(' holds') ; writeln(' fails')))).
