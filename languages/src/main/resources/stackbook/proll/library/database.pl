% Clauses as terms. The machine keeps them, and these predicates go through them one by one.

% The instruction lookup comes here with a goal whose predicate is dynamic.
'$dynamic'(G) :-
    '$barrier'(Barrier),
    clauses_(G, Body, access),
    ( Body == true -> true ; solve_(Body, Barrier) ).

clauses_(Head, Body, Purpose) :- '$open'(Head, Purpose), next_clause_(Head, Body, Purpose).

% The last clause leaves no backtrack point.
next_clause_(Head, Body, Purpose) :-
    (   '$more'
    ->  ( '$take'(Head, Body, Purpose) ; next_clause_(Head, Body, Purpose) )
    ;   '$take'(Head, Body, Purpose)
    ).

% '$inspect' is '$open' for a body that comes from the user.
clause(Head, Body) :- '$inspect'(Head, Body), next_clause_(Head, Body, access).

retract(Clause) :-
    (   nonvar(Clause), Clause = (Head :- Body)
    ->  clauses_(Head, Body, modify)
    ;   clauses_(Clause, true, modify)
    ).

retractall(Head) :- '$declare'(Head), ( clauses_(Head, _, modify), fail ; true ).

abolish(Name/Arity) :- abolish(Name, Arity).
abolish(Name, Arity) :- functor(Head, Name, Arity), retractall(Head).

dynamic(Spec) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   Spec = Name/Arity -> functor(Head, Name, Arity), '$declare'(Head)
    ;   ( Spec = (A, B) ; Spec = [A|B] ) -> dynamic(A), dynamic(B)
    ;   Spec == [] -> true
    ;   type_error(predicate_indicator, Spec)
    ).

discontiguous(_).

current_predicate(Spec) :-
    (   nonvar(Spec), Spec = _:Bare -> current_predicate(Bare)
    ;   Spec = Name/Arity, ( var(Name) ; atom(Name) ), ( var(Arity) ; integer(Arity) )
    ->  '$predicates'(All), member(Name/Arity, All)
    ;   type_error(predicate_indicator, Spec)
    ).
current_predicate(Name, Head) :-
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Name/Arity),
    functor(Head, Name, Arity).

predicate_property(Head, Property) :-
    ( var(Head) -> current_predicate(_, Head) ; callable(Head) ),
    '$kind'(Head, Kind, Count),
    (   Kind == built_in
    ->  member(Property, [built_in, system, static, defined, visible])
    ;   member(Property, [Kind, interpreted, defined, visible, number_of_clauses(Count)])
    ).

nb_linkval(Key, Value) :- nb_setval(Key, Value).
nb_linkarg(N, Term, Value) :- nb_setarg(N, Term, Value).

flag(Key, Old, New) :-
    atom_concat('$flag ', Key, Name),
    ( nb_current(Name, Value) -> Old = Value ; Old = 0 ),
    ( atom(New) -> Next = New ; Next is New ),
    nb_setval(Name, Next).

gensym(Base, Atom) :-
    atom_concat('$gensym ', Base, Key),
    ( nb_current(Key, Old) -> N is Old + 1 ; N = 1 ),
    nb_setval(Key, N),
    atom_concat(Base, N, Atom).

listing :- listing(_/_).
listing(Spec) :-
    ( Spec = Name/Arity -> true ; Name = Spec ),
    forall(current_predicate(Name/Arity), list_(Name, Arity)).

list_(Name, Arity) :-
    functor(Head, Name, Arity),
    ( '$kind'(Head, dynamic, _) -> format(':- dynamic ~q/~w.~n~n', [Name, Arity]) ; true ),
    forall(clause(Head, Body), portray_clause((Head :- Body))),
    nl.

portray_clause(Clause) :-
    \+ \+ ( '$letter'(Clause),
            (   Clause = (Head :- Body)
            ->  portray_(Head, 1199),
                ( Body == true -> true ; write(' :-\n    '), body_(Body, 4) )
            ;   portray_(Clause, 1200)
            ),
            write('.\n')
          ).

portray_(Term, Priority) :-
    write_term(Term, [quoted(true), spacing(next_argument), priority(Priority)]).

body_((A, B), Column) :- !, body_(A, Column), write(',\n'), tab(Column), body_(B, Column).
body_(\+ G, Column) :- G \= (_, _), !, write('\\+ '), Inner is Column + 3, body_(G, Inner).
body_(G, Column) :-
    (   ( G = (_ ; _) ; G = (_ -> _) ; G = (_ *-> _) )
    ->  write('(   '), branches_(G, Column), nl, tab(Column), write(')')
    ;   portray_(G, 999)
    ).

branches_(G, Column) :-
    (   member(G-Sign, [(A ; B)-';   ', (A -> B)-'->  ', (A *-> B)-'*-> '])
    ->  branches_(A, Column), nl, tab(Column), write(Sign), branches_(B, Column)
    ;   Inner is Column + 4, body_(G, Inner)
    ).
