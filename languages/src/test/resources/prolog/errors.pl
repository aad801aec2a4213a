try(G) :- catch((G -> writeln(true) ; writeln(false)), error(E, _), (print(E), nl)).
main :- maplist(try, [_ is 1 // 0, _ is foo + 1, _ is _ + 1, atom_length(_, _), nothing(1), arg(x, f(a), _), functor(_, _, _), call(1), atom_length(abc, 4)]),
  catch(catch(throw(b), a, writeln(inner)), b, writeln(outer)), catch((member(X, [1,2,3]), X > 1, throw(got(X))), got(Y), writeln(Y)).
