% Sets as ordered lists: from a regular expression to a deterministic automaton, by its positions.
% The result of `places` is e(Nullable, First, Last), with the pairs that may follow each other.
places(sym(C), e(false, [N-C], [N-C]), N, M) --> { M is N + 1 }.
places(alt(R, S), e(E, F, L), N, O) -->
  places(R, e(A, G, K), N, M), places(S, e(B, H, J), M, O),
  { ( A == true -> E = true ; E = B ), ord_union(G, H, F), ord_union(K, J, L) }.
places(seq(R, S), e(E, F, L), N, O) -->
  places(R, e(A, G, K), N, M), places(S, e(B, H, J), M, O), [K-H],
  { ( A == true -> E = B, ord_union(G, H, F) ; E = false, F = G ),
    ( B == true -> ord_union(K, J, L) ; L = J ) }.
places(star(R), e(true, F, L), N, M) --> places(R, e(_, F, L), N, M), [L-F].

next(Follow, State, C, Next) :-
  findall(Q, (member(P-C, State), member(From-To, Follow), memberchk(P-C, From), member(Q, To)), Qs),
  sort(Qs, Next).

explore([], _, Seen, Seen).
explore([S|Ss], Follow, Seen, All) :-
  (   ord_memberchk(S, Seen)
  ->  explore(Ss, Follow, Seen, All)
  ;   ord_add_element(Seen, S, More),
      maplist(next(Follow, S), [a, b], Ts), append(Ts, Ss, Rest), explore(Rest, Follow, More, All)
  ).

padded(0, R, R) :- !.
padded(N, R, S) :- M is N - 1, padded(M, seq(R, alt(sym(a), sym(b))), S).

states(Count) :-
  padded(7, seq(star(alt(sym(a), sym(b))), sym(a)), R),
  phrase(places(seq(R, sym(end)), e(_, First, _), 0, _), Follow),
  explore([First], Follow, [], All), length(All, Count).
main :- forall(between(1, 20, _), states(_)), states(Count), writeln(Count).
