% A scanner, a parser and a pretty-printer for a small imperative language, as grammars.
source("n := 27; steps := 0; while n > 1 do begin if n mod 2 = 0 then n := n / 2 else \c
        n := 3 * n + 1; steps := steps + 1 end; a := 1071; b := 462; while b > 0 do begin \c
        t := a mod b; a := b; b := t end; print (steps + a) * (2 - 1)").

tokens(Ts) --> [C], { C =< 32 }, !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].

token(num(N)) --> digit(D), digits(Ds), { number_codes(N, [D|Ds]) }.
token(T) --> letter(L), letters(Ls), { atom_codes(W, [L|Ls]), word(W, T) }.
token(:=) --> [0':, 0'=].
token(T) --> [C], { char_code(T, C) }.

digit(D) --> [D], { D >= 0'0, D =< 0'9 }.
digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].
letter(L) --> [L], { L >= 0'a, L =< 0'z }.
letters([L|Ls]) --> letter(L), !, letters(Ls).
letters([]) --> [].

word(W, W) :- memberchk(W, [while, do, begin, end, if, then, else, print, mod]), !.
word(W, id(W)).

statements([S|Ss]) --> statement(S), ( [;] -> statements(Ss) ; { Ss = [] } ).
statement(assign(X, E)) --> [id(X), :=], expression(E).
statement(while(C, S)) --> [while], condition(C), [do], statement(S).
statement(if(C, S, T)) --> [if], condition(C), [then], statement(S), [else], statement(T).
statement(block(Ss)) --> [begin], statements(Ss), [end].
statement(print(E)) --> [print], expression(E).

condition(test(Op, A, B)) --> expression(A), [Op], { memberchk(Op, [<, >, =]) }, expression(B).
expression(E) --> term(T), sum(T, E).
sum(A, E) --> [Op], { Op == (+) ; Op == (-) }, !, term(B), sum(bin(Op, A, B), E).
sum(E, E) --> [].
term(E) --> factor(F), product(F, E).
product(A, E) --> [Op], { memberchk(Op, [*, /, mod]) }, !, factor(B), product(bin(Op, A, B), E).
product(E, E) --> [].
factor(num(N)) --> [num(N)].
factor(id(X)) --> [id(X)].
factor(E) --> ['('], expression(E), [')'].

show([]) --> [].
show([S|Ss]) --> show(S), [;], show(Ss).
show(assign(X, E)) --> [X, :=], show(E).
show(while(C, S)) --> [while], show(C), [do], show(S).
show(if(C, S, T)) --> [if], show(C), [then], show(S), [else], show(T).
show(block(Ss)) --> [begin], show(Ss), [end].
show(print(E)) --> [print], show(E).
show(test(Op, A, B)) --> show(A), [Op], show(B).
show(bin(Op, A, B)) --> ['('], show(A), [Op], show(B), [')'].
show(num(N)) --> [N].
show(id(X)) --> [X].

size(N) :-
  source(Text), string_codes(Text, Codes), phrase(tokens(Ts), Codes), phrase(statements(P), Ts),
  phrase(show(P), Out), !, length(Out, N).
main :- forall(between(1, 4000, _), size(_)), size(N), writeln(N).
