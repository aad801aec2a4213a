% A functional language from end to end: types by unification, simplification, code for a stack
% machine, a peephole pass, the machine, and an evaluator to compare it with.

example(letrec(fib, n,
          if(op(<, var(n), num(2)), var(n),
             op(+, app(var(fib), op(-, var(n), num(1))), app(var(fib), op(-, var(n), num(2))))),
          app(var(fib), op(+, num(4), op(*, num(2), num(3)))))).
example(let(twice, fn(f, fn(x, app(var(f), app(var(f), var(x))))),
          app(app(var(twice), app(var(twice), fn(y, op(*, var(y), op(+, num(0), num(3)))))),
              num(1)))).
example(letrec(upto, n, if(op(=, var(n), num(0)), nil, cons(var(n), app(var(upto), op(-, var(n), num(1))))),
          letrec(sum, l, case(var(l), num(0), h, t, op(+, var(h), app(var(sum), var(t)))),
            app(var(sum), app(var(upto), op(*, num(40), num(1))))))).
example(let(p, pair(num(6), if(bool(true), num(7), num(8))), op(*, fst(var(p)), snd(var(p))))).

% Types

type(num(_), _, int).
type(bool(_), _, bool).
type(nil, _, list(_)).
type(var(X), Env, T) :- lookup(X, Env, T).
type(op(Op, A, B), Env, T) :- type(A, Env, int), type(B, Env, int), result(Op, T).
type(if(C, A, B), Env, T) :- type(C, Env, bool), type(A, Env, T), type(B, Env, T).
type(fn(X, E), Env, (S -> T)) :- type(E, [X-S|Env], T).
type(app(F, A), Env, T) :- type(F, Env, (S -> T)), type(A, Env, S).
type(let(X, A, B), Env, T) :- type(A, Env, S), type(B, [X-S|Env], T).
type(letrec(F, X, A, B), Env, T) :- type(fn(X, A), [F-S|Env], S), type(B, [F-S|Env], T).
type(pair(A, B), Env, S * T) :- type(A, Env, S), type(B, Env, T).
type(fst(E), Env, T) :- type(E, Env, T * _).
type(snd(E), Env, T) :- type(E, Env, _ * T).
type(cons(A, B), Env, list(T)) :- type(A, Env, T), type(B, Env, list(T)).
type(case(E, A, H, R, B), Env, T) :-
  type(E, Env, list(S)), type(A, Env, T), type(B, [R-list(S), H-S|Env], T).

result(+, int).
result(-, int).
result(*, int).
result(<, bool).
result(=, bool).

lookup(X, [Y-V|Env], W) :- ( X == Y -> W = V ; lookup(X, Env, W) ).

% Simplification

simple(E, E) :- atomic(E), !.
simple(E, S) :- E =.. [F|Args], simple_all(Args, Simple), D =.. [F|Simple], shorter(D, S).

simple_all([], []).
simple_all([E|Es], [S|Ss]) :- simple(E, S), simple_all(Es, Ss).

shorter(op(Op, num(A), num(B)), E) :- !, primitive(Op, A, B, V), literal(V, E).
shorter(op(+, num(0), E), E) :- !.
shorter(op(*, E, num(1)), E) :- !.
shorter(if(bool(true), A, _), A) :- !.
shorter(if(bool(false), _, B), B) :- !.
shorter(fst(pair(A, _)), A) :- !.
shorter(snd(pair(_, B)), B) :- !.
shorter(app(fn(X, B), A), let(X, A, B)) :- !.
shorter(E, E).

literal(V, num(V)) :- integer(V), !.
literal(V, bool(V)).

primitive(+, A, B, C) :- C is A + B.
primitive(-, A, B, C) :- C is A - B.
primitive(*, A, B, C) :- C is A * B.
primitive(<, A, B, C) :- ( A < B -> C = true ; C = false ).
primitive(=, A, B, C) :- ( A =:= B -> C = true ; C = false ).

% Code

code(num(N), _) --> [const(N)].
code(bool(B), _) --> [const(B)].
code(nil, _) --> [const([])].
code(var(X), Names) --> { position(X, Names, I) }, [access(I)].
code(op(Op, A, B), Names) --> code(A, Names), code(B, Names), [op(Op)].
code(if(C, A, B), Names) -->
  code(C, Names), { block(A, Names, Then), block(B, Names, Else) }, [select(Then, Else)].
code(fn(X, E), Names) --> { block(E, [X|Names], Body) }, [closure(Body)].
code(app(F, A), Names) --> code(F, Names), code(A, Names), [apply].
code(let(X, A, B), Names) --> code(A, Names), [bind], code(B, [X|Names]), [unbind].
code(letrec(F, X, A, B), Names) -->
  { block(A, [X, F|Names], Body) }, [recursive(Body), bind], code(B, [F|Names]), [unbind].
code(pair(A, B), Names) --> code(A, Names), code(B, Names), [pair].
code(fst(E), Names) --> code(E, Names), [fst].
code(snd(E), Names) --> code(E, Names), [snd].
code(cons(A, B), Names) --> code(A, Names), code(B, Names), [cons].
code(case(E, A, H, T, B), Names) -->
  code(E, Names), { block(A, Names, Empty), block(B, [T, H|Names], Full) }, [split(Empty, Full)].

block(E, Names, Code) :- phrase(code(E, Names), Plain, [return]), peephole(Plain, Code).

position(X, [X|_], 0) :- !.
position(X, [_|Names], I) :- position(X, Names, J), I is J + 1.

peephole([], []).
peephole([I|Is], Code) :-
  ( joined([I|Is], Shorter) -> peephole(Shorter, Code) ; Code = [I|Rest], peephole(Is, Rest) ).

joined([const(N), op(Op)|Is], [with(Op, N)|Is]).
joined([unbind, return|Is], [return|Is]).
joined([apply, return|Is], [jump|Is]).

% The machine: code, environment, stack and dump

run([I|Code], Env, Stack, Dump, V) :- step(I, Code, Env, Stack, Dump, V).

step(const(K), C, E, S, D, V) :- run(C, E, [K|S], D, V).
step(access(I), C, E, S, D, V) :- nth0(I, E, X), run(C, E, [X|S], D, V).
step(op(Op), C, E, [B, A|S], D, V) :- primitive(Op, A, B, X), run(C, E, [X|S], D, V).
step(with(Op, B), C, E, [A|S], D, V) :- primitive(Op, A, B, X), run(C, E, [X|S], D, V).
step(select(Then, Else), C, E, [B|S], D, V) :-
  ( B == true -> Next = Then ; Next = Else ), run(Next, E, S, [C-E|D], V).
step(closure(Body), C, E, S, D, V) :- run(C, E, [plain(Body, E)|S], D, V).
step(recursive(Body), C, E, S, D, V) :- run(C, E, [self(Body, E)|S], D, V).
step(apply, C, E, [A, F|S], D, V) :- enter(F, A, S, [C-E|D], V).
step(jump, _, _, [A, F|S], D, V) :- enter(F, A, S, D, V).
step(bind, C, E, [X|S], D, V) :- run(C, [X|E], S, D, V).
step(unbind, C, [_|E], S, D, V) :- run(C, E, S, D, V).
step(pair, C, E, [B, A|S], D, V) :- run(C, E, [A-B|S], D, V).
step(fst, C, E, [A-_|S], D, V) :- run(C, E, [A|S], D, V).
step(snd, C, E, [_-B|S], D, V) :- run(C, E, [B|S], D, V).
step(cons, C, E, [T, H|S], D, V) :- run(C, E, [[H|T]|S], D, V).
step(split(Empty, Full), C, E, [L|S], D, V) :-
  ( L = [H|T] -> run(Full, [T, H|E], S, [C-E|D], V) ; run(Empty, E, S, [C-E|D], V) ).
step(return, _, _, S, D, V) :- ( D = [C-E|Rest] -> run(C, E, S, Rest, V) ; S = [V] ).

enter(plain(Body, E), A, S, D, V) :- run(Body, [A|E], S, D, V).
enter(self(Body, E), A, S, D, V) :- run(Body, [A, self(Body, E)|E], S, D, V).

% The evaluator

eval(num(N), _, N).
eval(bool(B), _, B).
eval(nil, _, []).
eval(var(X), Env, V) :- lookup(X, Env, V).
eval(op(Op, A, B), Env, V) :- eval(A, Env, X), eval(B, Env, Y), primitive(Op, X, Y, V).
eval(if(C, A, B), Env, V) :- eval(C, Env, T), ( T == true -> eval(A, Env, V) ; eval(B, Env, V) ).
eval(fn(X, E), Env, plain(X, E, Env)).
eval(app(F, A), Env, V) :- eval(F, Env, G), eval(A, Env, X), apply_to(G, X, V).
eval(let(X, A, B), Env, V) :- eval(A, Env, W), eval(B, [X-W|Env], V).
eval(letrec(F, X, A, B), Env, V) :- eval(B, [F-self(F, X, A, Env)|Env], V).
eval(pair(A, B), Env, X-Y) :- eval(A, Env, X), eval(B, Env, Y).
eval(fst(E), Env, V) :- eval(E, Env, V-_).
eval(snd(E), Env, V) :- eval(E, Env, _-V).
eval(cons(A, B), Env, [X|Y]) :- eval(A, Env, X), eval(B, Env, Y).
eval(case(E, A, H, T, B), Env, V) :-
  eval(E, Env, L), ( L = [X|Y] -> eval(B, [T-Y, H-X|Env], V) ; eval(A, Env, V) ).

apply_to(plain(X, E, Env), A, V) :- eval(E, [X-A|Env], V).
apply_to(self(F, X, E, Env), A, V) :- eval(E, [X-A, F-self(F, X, E, Env)|Env], V).

value(V) :-
  example(E), type(E, [], int), simple(E, S), block(S, [], Code), run(Code, [], [], [], V),
  eval(E, [], V).
answer(Sum) :- findall(V, value(V), Vs), sum_list(Vs, Sum).
main :- forall(between(1, 200, _), answer(_)), answer(Sum), writeln(Sum).
