type(G, v(X), T) :- memberchk(X-U, G), unify_with_occurs_check(T, U).
type(G, l(X, B), (A -> T)) :- type([X-A|G], B, T).
type(G, a(F, X), T) :- type(G, F, (A -> T)), type(G, X, B), unify_with_occurs_check(A, B).
main :- forall(member(E, [l(x,v(x)), l(f,l(g,l(x,a(v(f),a(v(g),v(x)))))), l(x,a(v(x),v(x)))]),
  ( type([], E, T) -> numbervars(T, 0, _), print(T), nl ; writeln(untypable) )).
