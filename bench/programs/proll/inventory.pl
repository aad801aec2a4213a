% A database that changes: orders are broken down by bills of material, and stock is refilled.
:- dynamic part/3, stock/2, bought/2.

catalogue :-
  retractall(part(_, _, _)), retractall(stock(_, _)), retractall(bought(_, _)),
  forall(between(1, 300, P), assertz(stock(P, 20))),
  forall(
    ( between(1, 90, P), between(1, 3, K), Q is 3 * P + K + P mod 5, N is 1 + (P + K) mod 2 ),
    assertz(part(P, Q, N))).

supply(P, Wanted) :-
  retract(stock(P, Have)),
  !,
  Missing is Wanted - Have,
  (   Missing =< 0
  ->  Left is -Missing
  ;   part(P, _, _)
  ->  Left = 0, forall(part(P, Q, N), (Need is N * Missing, supply(Q, Need)))
  ;   Left = 25, Lot is Missing + 25, assertz(bought(P, Lot))
  ),
  assertz(stock(P, Left)).

spending(Total) :-
  findall(Sum, (bagof(Lot, bought(_P, Lot), Lots), sum_list(Lots, Sum)), Sums),
  max_list(Sums, Most), length(Sums, Kinds), Total is Most + Kinds.

main :-
  catalogue,
  forall(between(1, 9000, I), (P is 1 + I * 7 mod 40, N is 1 + I mod 3, supply(P, N))),
  spending(Total), writeln(Total).
