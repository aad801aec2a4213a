% A larger program: draughts on 32 squares. Two players with different tastes search with
% alpha-beta pruning, learn an opening book, write their games down, and read them in again.
:- dynamic book/2, played/2, seen/2.

% The board is a term with 32 arguments, in rows of four from Black's side.

start(Board) :-
  findall(Piece, (between(1, 32, Square), first_piece(Square, Piece)), Pieces),
  Board =.. [board | Pieces].

first_piece(Square, man(black)) :- Square =< 12, !.
first_piece(Square, man(white)) :- Square >= 21, !.
first_piece(_, empty).

other(black, white).
other(white, black).

owner(man(Side), Side).
owner(king(Side), Side).

row(Square, Row) :- Row is (Square - 1) // 4.

column(Square, Column) :-
  row(Square, Row),
  Column is 2 * ((Square - 1) mod 4) + (Row + 1) mod 2.

square(Row, Column, Square) :-
  Row >= 0, Row =< 7,
  Column >= 0, Column =< 7,
  Square is 4 * Row + Column // 2 + 1.

heading(man(black), 1, -1).
heading(man(black), 1, 1).
heading(man(white), -1, -1).
heading(man(white), -1, 1).
heading(king(_), 1, -1).
heading(king(_), 1, 1).
heading(king(_), -1, -1).
heading(king(_), -1, 1).

beside(From, Down, Right, To) :-
  row(From, Row),
  column(From, Column),
  NextRow is Row + Down,
  NextColumn is Column + Right,
  square(NextRow, NextColumn, To).

last_row(black, 7).
last_row(white, 0).

crowned(man(Side), Square, king(Side)) :-
  row(Square, Row),
  last_row(Side, Row),
  !.
crowned(Piece, _, Piece).

changed(Board, Changes, Next) :-
  Board =.. [Name | Pieces],
  replace(Pieces, 1, Changes, Others),
  Next =.. [Name | Others].

replace(Pieces, _, [], Pieces) :- !.
replace([_ | Pieces], Square, [Square-New | Changes], [New | Others]) :-
  !,
  Next is Square + 1,
  replace(Pieces, Next, Changes, Others).
replace([Piece | Pieces], Square, Changes, [Piece | Others]) :-
  Next is Square + 1,
  replace(Pieces, Next, Changes, Others).

% Moves. Whoever can take, must.

piece_of(Board, Side, Square, Piece) :-
  between(1, 32, Square),
  arg(Square, Board, Piece),
  owner(Piece, Side).

slide(Board, Side, slide(From, To)) :-
  piece_of(Board, Side, From, Piece),
  heading(Piece, Down, Right),
  beside(From, Down, Right, To),
  arg(To, Board, empty).

hop(Board, Piece, From, Taken, Over, To) :-
  heading(Piece, Down, Right),
  beside(From, Down, Right, Over),
  arg(Over, Board, Victim),
  owner(Piece, Side),
  other(Side, Enemy),
  owner(Victim, Enemy),
  \+ member(Over, Taken),
  beside(Over, Down, Right, To),
  arg(To, Board, empty).

hops(Board, Piece, From, Taken, [To | Path], All) :-
  hop(Board, Piece, From, Taken, Over, To),
  (   hop(Board, Piece, To, [Over | Taken], _, _)
  ->  hops(Board, Piece, To, [Over | Taken], Path, All)
  ;   Path = [],
      All = [Over | Taken]
  ).

capture(Board, Side, capture(From, Path, Taken)) :-
  piece_of(Board, Side, From, Piece),
  hops(Board, Piece, From, [], Path, Taken).

moves(Board, Side, Moves) :-
  findall(Move, capture(Board, Side, Move), Captures),
  (   Captures == []
  ->  findall(Move, slide(Board, Side, Move), Moves)
  ;   Moves = Captures
  ).

play(slide(From, To), Board, Next) :-
  carry(Board, From, To, [], Next).
play(capture(From, Path, Taken), Board, Next) :-
  last(Path, To),
  emptied(Taken, Changes),
  carry(Board, From, To, Changes, Next).

emptied([], []).
emptied([Square | Squares], [Square-empty | Changes]) :- emptied(Squares, Changes).

carry(Board, From, To, Others, Next) :-
  arg(From, Board, Piece),
  crowned(Piece, To, Arrived),
  keysort([From-empty, To-Arrived | Others], Changes),
  changed(Board, Changes, Next).

% What a position is worth

weight(greedy, man, 100).
weight(greedy, king, 160).
weight(greedy, advance, 1).
weight(greedy, centre, 0).
weight(greedy, guard, 2).
weight(careful, man, 100).
weight(careful, king, 140).
weight(careful, advance, 2).
weight(careful, centre, 4).
weight(careful, guard, 9).

central(10).
central(11).
central(14).
central(15).
central(18).
central(19).
central(22).
central(23).

advance(black, Row, Row).
advance(white, Row, Rows) :- Rows is 7 - Row.

features(king(_), Square, [king-1 | More]) :- centre(Square, More).
features(man(Side), Square, [man-1, Place | More]) :-
  row(Square, Row),
  advance(Side, Row, Rows),
  ( Rows =:= 0 -> Place = guard-1 ; Place = advance-Rows ),
  centre(Square, More).

centre(Square, [centre-1]) :- central(Square), !.
centre(_, []).

weighed([], _, Sum, Sum).
weighed([Feature-Amount | Features], Taste, Before, Sum) :-
  weight(Taste, Feature, Weight),
  !,
  After is Before + Weight * Amount,
  weighed(Features, Taste, After, Sum).

worth(Board, Side, Taste, Worth) :- worth(32, Board, Side, Taste, 0, Worth).

worth(0, _, _, _, Worth, Worth) :- !.
worth(Square, Board, Side, Taste, Before, Worth) :-
  arg(Square, Board, Piece),
  (   owner(Piece, Owner)
  ->  features(Piece, Square, Features),
      weighed(Features, Taste, 0, Own),
      ( Owner == Side -> After is Before + Own ; After is Before - Own )
  ;   After = Before
  ),
  Next is Square - 1,
  worth(Next, Board, Side, Taste, After, Worth).

% The search goes on beyond its depth while pieces are being taken.

search(Board, Side, Taste, Depth, Alpha, Beta, Best) :-
  moves(Board, Side, Moves),
  (   Moves == []
  ->  Worth is -5000 - Depth,
      Best = none-Worth
  ;   Depth =< 0,
      Moves \= [capture(_, _, _) | _]
  ->  worth(Board, Side, Taste, Worth),
      Best = none-Worth
  ;   Moves = [First | _],
      best(Moves, node(Board, Side, Taste, Depth), Beta, First-Alpha, Best)
  ).

best([], _, _, Best, Best).
best([Move | Moves], Node, Beta, Kept-Alpha, Best) :-
  reply(Move, Node, Alpha, Beta, Worth),
  (   Worth >= Beta
  ->  Best = Move-Worth
  ;   Worth > Alpha
  ->  best(Moves, Node, Beta, Move-Worth, Best)
  ;   best(Moves, Node, Beta, Kept-Alpha, Best)
  ).

reply(Move, node(Board, Side, Taste, Depth), Alpha, Beta, Worth) :-
  play(Move, Board, Next),
  other(Side, Enemy),
  Less is Depth - 1,
  Low is -Beta,
  High is -Alpha,
  search(Next, Enemy, Taste, Less, Low, High, _-Theirs),
  !,
  Worth is -Theirs.

% Games

code(empty, 0).
code(man(black), 1).
code(man(white), 2).
code(king(black), 3).
code(king(white), 4).

mix(Piece, Before, After) :-
  code(Piece, Code),
  After is (Before * 31 + Code) mod 1000000007.

key(Board, Side, Key) :-
  Board =.. [_ | Pieces],
  foldl(mix, [man(Side) | Pieces], 7, Key).

choose(Board, Side, _, _, Move) :-
  key(Board, Side, Key),
  book(Key, Move),
  !.
choose(Board, Side, Taste, Turn, Move) :-
  search(Board, Side, Taste, 2, -9999, 9999, Move-_),
  ( Turn < 8 -> key(Board, Side, Key), assertz(book(Key, Move)) ; true ).

repeated(Board, Side) :-
  key(Board, Side, Key),
  ( retract(seen(Key, Times)) -> true ; Times = 0 ),
  More is Times + 1,
  assertz(seen(Key, More)),
  More >= 3.

game(Board, Side, _, Turn, [], draw) :-
  ( Turn > 70 ; repeated(Board, Side) ),
  !.
game(Board, Side, Taste-Rival, Turn, Moves, Result) :-
  choose(Board, Side, Taste, Turn, Move),
  other(Side, Enemy),
  (   Move == none
  ->  Moves = [],
      Result = won(Enemy)
  ;   play(Move, Board, Next),
      Moves = [Move | Later],
      Then is Turn + 1,
      game(Next, Enemy, Rival-Taste, Then, Later, Result)
  ).

% The notation: 9-13 is a slide, and 9x18x27 a capture.

written(slide(From, To), Text) :- atomic_list_concat([From, To], -, Text).
written(capture(From, Path, _), Text) :- atomic_list_concat([From | Path], x, Text).

record([Move | Moves]) --> move(Move), ( " " -> record(Moves) ; { Moves = [] } ).

move(slide(From, To)) --> number(From), "-", !, number(To).
move(capture(From, Path, _)) --> number(From), landings(Path).

landings([To | Path]) --> "x", number(To), ( landings(Path) -> [] ; { Path = [] } ).

number(N) --> digit(D), ( digit(E) -> { N is 10 * D + E } ; { N = D } ).

digit(D) --> [C], { C >= 0'0, C =< 0'9, D is C - 0'0 }.

replay([], Board, _, Board).
replay([Move | Moves], Board, Side, Last) :-
  moves(Board, Side, Legal),
  memberchk(Move, Legal),
  play(Move, Board, Next),
  other(Side, Enemy),
  replay(Moves, Next, Enemy, Last).

% A match: each of the first moves is played once with either taste.

points(draw, 1).
points(won(black), 2).
points(won(white), 0).

round(Opening, Tastes) :-
  retractall(seen(_, _)),
  start(Board),
  play(Opening, Board, Next),
  game(Next, white, Tastes, 1, Moves, Result),
  !,
  maplist(written, [Opening | Moves], Texts),
  atomic_list_concat(Texts, ' ', Text),
  assertz(played(Text, Result)).

checked(Sum) :-
  played(Text, Result),
  atom_codes(Text, Codes),
  once(phrase(record(Moves), Codes)),
  start(Board),
  once(replay(Moves, Board, black, Last)),
  key(Last, black, Key),
  points(Result, Points),
  Sum is Key mod 1000 + 1000 * Points.

main :-
  retractall(book(_, _)),
  retractall(played(_, _)),
  start(Board),
  moves(Board, black, [A, B, C | _]),
  forall(
    ( member(Opening, [A, B, C]), member(Tastes, [greedy-careful, careful-greedy]) ),
    round(Opening, Tastes)),
  findall(Sum, checked(Sum), Sums),
  sum_list(Sums, Total),
  writeln(Total).
