add(z, Y, Y). add(s(X), Y, s(Z)) :- add(X, Y, Z).
mul(z, _, z). mul(s(X), Y, Z) :- mul(X, Y, W), add(W, Y, Z).
main :- mul(s(s(z)), s(s(s(z))), P), writeln(P), forall(add(X, Y, s(s(z))), writeln(X+Y)).
