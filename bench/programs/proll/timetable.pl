% Constraints by forward checking: lessons get hours, and the one with the fewest left goes first.
lesson(Lesson, Class, Teacher) :-
  between(1, 30, Lesson), Class is Lesson mod 5, Teacher is Lesson * Lesson mod 13.

clash(A, B) :- lesson(A, C, T), lesson(B, D, U), A =\= B, ( C =:= D -> true ; T =:= U ).

open_lessons(Open) :-
  numlist(1, 7, Hours),
  findall(open(7, L, Hours, Rivals), (lesson(L, _, _), findall(R, clash(L, R), Rivals)), Open).

tightest([], Best, Best, []).
tightest([Next|Open], Kept, Best, [Other|Rest]) :-
  arg(1, Next, N), arg(1, Kept, K),
  (   N < K
  ->  Other = Kept, tightest(Open, Next, Best, Rest)
  ;   Other = Next, tightest(Open, Kept, Best, Rest)
  ).

without(Hour, Rivals, open(N, L, Hours, Own), open(M, L, Left, Own)) :-
  (   memberchk(L, Rivals), selectchk(Hour, Hours, Left)
  ->  M is N - 1, M > 0
  ;   M = N, Left = Hours
  ).

plan([], []).
plan([First|Open], [L-Hour|Plan]) :-
  tightest(Open, First, open(_, L, Hours, Rivals), Rest),
  member(Hour, Hours),
  maplist(without(Hour, Rivals), Rest, Narrowed),
  plan(Narrowed, Plan).

weigh(L-Hour, Before, After) :- After is Before + L * Hour.

first_plan(Open, Shift, Weight) :-
  length(Front, Shift), append(Front, Back, Open), append(Back, Front, Turned),
  once(plan(Turned, Plan)), foldl(weigh, Plan, 0, Weight).

main :-
  open_lessons(Open),
  findall(W, (between(1, 900, I), Shift is I mod 30, first_plan(Open, Shift, W)), Ws),
  sum_list(Ws, Sum), writeln(Sum).
