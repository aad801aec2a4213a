parent(ann, bea). parent(ann, cy). parent(bea, dot). parent(bea, eli). parent(cy, flo).
age(ann, 70). age(bea, 45). age(cy, 45). age(dot, 20). age(eli, 12). age(flo, 20).
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).
main :- forall(bagof(C, parent(P, C), Cs), writeln(P-Cs)), setof(A-Ps, setof(P, age(P, A), Ps), G), writeln(G),
  setof(X, Y^ancestor(X, Y), S), writeln(S), (bagof(X, parent(flo, X), _) -> true ; writeln(none)).
