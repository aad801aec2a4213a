% Backtracking over a grid with cuts and negation: a sudoku, cell by cell.
puzzle([5,3,_,_,7,_,_,_,_, 6,_,_,1,9,5,_,_,_, _,9,8,_,_,_,_,6,_, 8,_,_,_,6,_,_,_,3, 4,_,_,8,_,3,_,_,1,
        7,_,_,_,2,_,_,_,6, _,6,_,_,_,_,2,8,_, _,_,_,4,1,9,_,_,5, _,_,_,_,8,_,_,7,9]).

placed([], _, []).
placed([V|Vs], I, [cell(R, C, B, V)|Cells]) :-
  R is I // 9, C is I mod 9, B is R // 3 * 3 + C // 3, J is I + 1, placed(Vs, J, Cells).

rivals([], _, []).
rivals([cell(R, C, B, V)|Cells], Cell, Vs) :-
  Cell = cell(S, D, E, _), ( ( R == S ; C == D ; B == E ) -> Vs = [V|More] ; Vs = More ),
  rivals(Cells, Cell, More).

taken(D, [V|Vs]) :- ( V == D -> true ; taken(D, Vs) ).

fill([], _).
fill([Cell|Cells], All) :-
  arg(4, Cell, V),
  ( nonvar(V) -> true ; rivals(All, Cell, Vs), between(1, 9, D), \+ taken(D, Vs), V = D ),
  fill(Cells, All).

corner(N) :- puzzle(P), placed(P, 0, Cells), fill(Cells, Cells), !, nth1(3, P, N).
main :- forall(between(1, 4, _), corner(_)), corner(N), writeln(N).
