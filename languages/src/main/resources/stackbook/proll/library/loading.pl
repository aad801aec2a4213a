% Loading a file during the run. Its clauses are asserted. A directive of a cell does not come here:
% the compiler reads its file.

consult(Files) :- load_(Files, always).
reconsult(Files) :- load_(Files, always).
include(File) :- load_(File, always).
ensure_loaded(Files) :- load_(Files, once).
use_module(Files) :- load_(Files, once).
use_module(File, _) :- load_(File, once).

load_(Spec, When) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   ( Spec == [] ; Spec = library(_) ) -> true
    ;   Spec = [First|Rest], \+ integer(First) -> load_(First, When), load_(Rest, When)
    ;   source_name_(Spec, File), atom_concat('$loaded ', File, Key), load_file_(File, Key, When)
    ).

% A name is relative to the file that is being loaded.
source_name_(Spec, File) :-
    ( nb_current('$loading', Outer) -> true ; Outer = '' ),
    format(atom(Written), '~w', [Spec]),
    ( is_list(Spec) -> atom_codes(Own, Spec) ; Own = Written ),
    atomic_list_concat(Parts, /, Outer),
    once(append(Folders, [_], Parts)),
    ( sub_atom(Own, 0, 1, _, /) -> Path = [Own] ; append(Folders, [Own], Path) ),
    atomic_list_concat(Path, /, Name),
    atom_concat(Name, '.pl', Full),
    ( exists_file(Full) -> File = Full ; File = Name ).

% What an earlier load of the file has defined goes first.
load_file_(File, Key, When) :-
    (   nb_current(Key, Earlier) -> true ; Earlier = none ),
    (   Earlier \== none, ( When == once ; Earlier == loading ) -> true
    ;   open(File, read, Stream),
        forall(member(Head, Earlier), retractall(Head)),
        nb_setval(Key, loading),
        ( nb_current('$loading', Outer) -> true ; Outer = '' ),
        b_setval('$loading', File),
        catch(sentences_(Stream, [], Defined, Goals), Ball, true),
        b_setval('$loading', Outer),
        close(Stream),
        ( var(Ball) -> nb_setval(Key, Defined) ; nb_delete(Key), throw(Ball) ),
        forall(member(Goal, Goals), obey_(Goal))
    ).

sentences_(Stream, Defined0, Defined, Goals) :-
    read(Stream, Term),
    must_be(callable, Term),
    (   Term == end_of_file -> Defined = Defined0, Goals = []
    ;   ( Term = (:- initialization(Goal)) ; Term = (:- initialization(Goal, _)) )
    ->  Goals = [Goal|Rest], sentences_(Stream, Defined0, Defined, Rest)
    ;   ( Term = (:- Goal) ; Term = (?- Goal) ) -> obey_(Goal), sentences_(Stream, Defined0, Defined, Goals)
    ;   expand_term(Term, Clause), define_(Clause, Defined0, Defined1), sentences_(Stream, Defined1, Defined, Goals)
    ).

obey_(Goal) :-
    (   Goal = module(_, Exports) -> forall(member(op(P, T, N), Exports), op(P, T, N))
    ;   nonvar(Goal), functor(Goal, Name, 1), memberchk(Name, [multifile, style_check, encoding]) -> true
    ;   \+ \+ Goal -> true
    ;   '$term_text'(Goal, Text), '$failed'(-1, Text)
    ).

% The first clause of a predicate replaces those that it had.
define_(Clause, Defined0, Defined) :-
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    functor(Head, Name, Arity),
    functor(Any, Name, Arity),
    (   memberchk(Any, Defined0) -> Defined = Defined0
    ;   '$kind'(Any, Kind, _), Kind \== (dynamic) -> permission_error(reload, procedure, Name/Arity)
    ;   retractall(Any), Defined = [Any|Defined0]
    ),
    assertz(Clause).

expand_term(Term, Clause) :-
    (   nonvar(Term), Term = (Head, Back --> Body)
    ->  grammar_(Head, S0, S, H), grammar_(Body, S0, S1, B), grammar_(Back, S, S1, G), Clause = (H :- B, G)
    ;   nonvar(Term), Term = (Head --> Body)
    ->  grammar_(Head, S0, S, H), grammar_(Body, S0, S, B), Clause = (H :- B)
    ;   Clause = Term
    ).
