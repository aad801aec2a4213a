% A simulation whose state is in the database: accounts, standing orders and a journal.
:- dynamic balance/2, order/4, entry/3.

open_accounts :-
  retractall(balance(_, _)), retractall(order(_, _, _, _)), retractall(entry(_, _, _)),
  forall(between(1, 200, A), assertz(balance(A, 1000))),
  forall(between(1, 600, I),
    ( From is I mod 200 + 1, To is I * 37 mod 200 + 1, Day is I mod 7, Amount is I mod 90 + 10,
      assertz(order(From, To, Day, Amount)) )).

book(Account, Date, Amount) :-
  retract(balance(Account, Old)), !, New is Old + Amount,
  assertz(balance(Account, New)), assertz(entry(Date, Account, Amount)).

pay(From, To, Date, Amount) :-
  balance(From, Funds), Funds >= Amount, !,
  Debit is -Amount, book(From, Date, Debit), book(To, Date, Amount).
pay(_, _, _, _).

day(Date) :-
  Day is Date mod 7,
  forall(order(From, To, Day, Amount), pay(From, To, Date, Amount)),
  Stale is Date - 30, retractall(entry(Stale, _, _)).

main :-
  open_accounts, forall(between(1, 1200, Date), day(Date)),
  aggregate_all(count, (balance(_, B), B > 1000), Rich),
  aggregate_all(count, entry(_, _, _), Entries), Sum is 10000 * Rich + Entries, writeln(Sum).
