% Control constructs, for goals that are made at run time. Where one stands in a clause, the
% compiler translates it in place. So the bodies here do not call themselves.

true.
otherwise.
fail :- fail.
false :- fail.
! .
halt :- halt.
halt(Status) :- must_be(integer, Status), halt.
(A, B) :- checked_((A, B)).
(A ; B) :- checked_((A ; B)).
'|'(A, B) :- control_((A ; B)).
(A -> B) :- checked_((A -> B)).
(A *-> B) :- checked_((A *-> B)).
\+ G :- \+ G.
not(G) :- \+ G.
X \= Y :- X \= Y.
once(G) :- once(G).
ignore(G) :- ignore(G).
forall(Condition, Action) :- forall(Condition, Action).
_ ^ G :- call(G).
_ : G :- call(G).
time(G) :- call(G).
apply(G, Extra) :- G =.. Parts, append(Parts, Extra, All), Goal =.. All, call(Goal).

checked_(G) :- '$body'(G), control_(G).

% A cut in the goal removes the backtrack points above the barrier.
control_(G) :- '$barrier'(Barrier), solve_(G, Barrier).

solve_(G, Barrier) :- ( var(G) -> call(G) ; construct_(G, Barrier) ).

construct_(true, _) :- !.
construct_(!, Barrier) :- !, '$cut'(Barrier).
construct_((A, B), Barrier) :- !, solve_(A, Barrier), solve_(B, Barrier).
construct_((A ; B), Barrier) :- !, either_(A, B, Barrier).
construct_('|'(A, B), Barrier) :- !, either_(A, B, Barrier).
construct_((If -> Then), Barrier) :- !, either_((If -> Then), fail, Barrier).
construct_((If *-> Then), Barrier) :- !, control_(If), solve_(Then, Barrier).
construct_(fail, _) :- !, fail.
construct_(G, _) :- call(G).

either_(A, B, Barrier) :-
    (   nonvar(A), A = (If -> Then)
    ->  ( control_(If) -> solve_(Then, Barrier) ; solve_(B, Barrier) )
    ;   nonvar(A), A = (If *-> Then)
    ->  ( control_(If) *-> solve_(Then, Barrier) ; solve_(B, Barrier) )
    ;   solve_(A, Barrier)
    ;   solve_(B, Barrier)
    ).

setup_call_cleanup(Setup, G, Cleanup) :- once(Setup), must_be(callable, Cleanup), guarded_(G, Cleanup).
call_cleanup(G, Cleanup) :- setup_call_cleanup(true, G, Cleanup).

% While the goal may have solutions, this frame is a backtrack point. A failure comes back to it, and
% so does a ball. If a cut removes it, the compiler has put '$cleanup' behind that cut.
guarded_(G, Cleanup) :- '$guard'(Cleanup), call(G), ( '$is_last_exit' -> !, '$cleanup' ; true ).
guarded_(_, Cleanup) :-
    (   '$caught'(Ball)
    ->  '$catcher'(Frame), catch(clean_([Cleanup]), _, true), '$throw_to'(Ball, Frame)
    ;   ignore(Cleanup), fail
    ).

'$cleanup' :- '$due'(Cleanups), clean_(Cleanups).

% One that throws does not keep the others from running.
clean_([]).
clean_([G|Gs]) :- ( catch(G, Ball, true) -> true ; true ), clean_(Gs), ( var(Ball) -> true ; throw(Ball) ).

% While its goal runs, the frame of catch/3 is a backtrack point. A throw backtracks to it.
catch(G, _, _) :- call(G), '$exit_catch'.
catch(_, Catcher, Recovery) :- '$caught'(Ball), ( Ball = Catcher -> call(Recovery) ; throw(Ball) ).

repeat.
repeat :- repeat.

between(Low, High, X) :-
    must_be_integer_(Low),
    (   ( High == inf ; High == infinite )
    ->  Last = 9223372036854775807
    ;   must_be_integer_(High), Last = High
    ),
    ( var(X) -> Low =< Last, count_(Low, Last, X) ; must_be_integer_(X), X >= Low, X =< Last ).

count_(Low, High, X) :-
    ( Low =:= High -> X = Low ; X = Low ; Next is Low + 1, count_(Next, High, X) ).

arg(N, Term, Argument) :-
    ( var(N), compound(Term) -> functor(Term, _, Arity), between(1, Arity, N) ; true ),
    '$arg'(N, Term, Argument).

compound_name_arguments(Term, Name, Arguments) :- Term =.. [Name|Arguments], must_be(compound, Term).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), must_be(compound, Term).
duplicate_term(Term, Copy) :- copy_term(Term, Copy).
copy_term(Term, Copy, Goals) :- '$differences'(Term, Open), copy_term_nat(Term-Open, Copy-Goals).

subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before),
            General = Specific,
            term_variables(Before, After),
            Before == After
          ).

sub_term(Term, Term).
sub_term(Sub, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Sub, Argument).

numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, Start, End) :- term_variables(Term, Variables), number_(Variables, Start, End).

number_([], End, End).
number_(['$VAR'(N)|Variables], N, End) :- Next is N + 1, number_(Variables, Next, End).

dif(X, Y) :- '$dif'(X, Y).
?=(X, Y) :- ( X == Y -> true ; X \= Y ).

assertion(G) :- ( \+ G -> throw(error(assertion_failed(user:G), _)) ; true ).

% Errors

instantiation_error(_) :- throw(error(instantiation_error, _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).

must_be_integer_(X) :-
    ( integer(X) -> true ; var(X) -> instantiation_error(X) ; type_error(integer, X) ).

must_be(Type, X) :-
    (   is_of_type(Type, X) -> true
    ;   var(X) -> instantiation_error(X)
    ;   ( Type == positive_integer ; Type == nonneg ), \+ integer(X) -> type_error(integer, X)
    ;   ( Type = between(_, _) ; Type = oneof(_) ) -> domain_error(Type, X)
    ;   type_error(Type, X)
    ).

is_of_type(any, _).
is_of_type(var, X) :- var(X).
is_of_type(nonvar, X) :- nonvar(X).
is_of_type(ground, X) :- ground(X).
is_of_type(atom, X) :- atom(X).
is_of_type(atomic, X) :- atomic(X).
is_of_type(callable, X) :- callable(X).
is_of_type(compound, X) :- compound(X).
is_of_type(number, X) :- number(X).
is_of_type(float, X) :- float(X).
is_of_type(string, X) :- string(X).
is_of_type(integer, X) :- integer(X).
is_of_type(nonneg, X) :- integer(X), X >= 0.
is_of_type(positive_integer, X) :- integer(X), X > 0.
is_of_type(boolean, X) :- ( X == true -> true ; X == false ).
is_of_type(list, X) :- is_list(X).
is_of_type(list(Type), X) :- is_list(X), forall(member(E, X), is_of_type(Type, E)).
is_of_type(between(Low, High), X) :- integer(X), X >= Low, X =< High.
is_of_type(oneof(Values), X) :- nonvar(X), memberchk(X, Values).

% Grammar rules

phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :-
    (   var(Body) -> instantiation_error(Body)
    ;   nonvar(List), List \= [], List \= [_|_] -> type_error(list, List)
    ;   grammar_(Body, S0, S, Goal), S0 = List, S = Rest, control_(Goal)
    ).

grammar_(B, S0, S, phrase(B, S0, S)) :- var(B), !.
grammar_((A, B), S0, S, (GA, GB)) :- !, grammar_(A, S0, S1, GA), grammar_(B, S1, S, GB).
grammar_((A -> B), S0, S, (GA -> GB)) :- !, grammar_(A, S0, S1, GA), grammar_(B, S1, S, GB).
grammar_((A ; B), S0, S, (GA ; GB)) :- !, grammar_(A, S0, S, GA), grammar_(B, S0, S, GB).
grammar_('|'(A, B), S0, S, G) :- !, grammar_((A ; B), S0, S, G).
grammar_(\+ A, S0, S, (G -> fail ; S0 = S)) :- !, grammar_(A, S0, _, G).
grammar_({G}, S0, S, (G, S0 = S)) :- !.
grammar_(!, S0, S, (!, S0 = S)) :- !.
grammar_([], S0, S, S0 = S) :- !.
grammar_([W|Ws], S0, S, S0 = Words) :- !, append([W|Ws], S, Words).
grammar_(B, S0, S, G) :-
    (   callable(B)
    ->  B =.. Parts, append(Parts, [S0, S], All), G =.. All
    ;   string(B)
    ->  atom_codes(B, Codes), grammar_(Codes, S0, S, G)
    ;   type_error(callable, B)
    ).

% The system. A run is repeatable, so its clock only counts how often it is read.

statistics(Key, Value) :-
    Now is cputime,
    ( memberchk(Key, [runtime, walltime, real_time]) -> Value = [Now, 1] ; Value = Now ).

garbage_collect.
notrace.
nodebug.

current_op(Priority, Type, Name) :- '$operators'(All), member(op(Priority, Type, Name), All).

get_time(Now) :- Now is float(cputime).

abs(X, Y) :- Y is abs(X).
truncate(X, Y) :- Y is truncate(X).
pow(X, N, Y) :- Y is X ** N.
sqrt(X, Y) :- Y is sqrt(X).
divmod(X, Y, Quotient, Rest) :- Quotient is X div Y, Rest is X mod Y.
