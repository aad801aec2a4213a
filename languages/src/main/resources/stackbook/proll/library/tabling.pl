% Tabling. The machine keeps a table for each call, and says when its clauses must run.

% The clauses run on a copy without dif/2, since the table serves other calls too.
start_tabling(Goal, Modes, Worker) :-
    copy_term_nat(Goal, Call),
    Call =.. [Name|Arguments],
    Modes =.. [_|Ms],
    moded_(Ms, Arguments, Fresh, Key, Values, Wanted, Kinds),
    '$table'(Name-Key-Kinds, Table),
    (   '$table_begin'(Table, Call)
    ->  Clauses =.. [Worker|Fresh],
        catch(rounds_(Table, Clauses, Key, Values, Kinds), Ball, abandon_(Table, Ball))
    ;   true
    ),
    Call = Goal,
    answers_(Table, 0, Key-Wanted).

tnot(Goal) :- \+ Goal.

% An argument with a mode is no part of the key: the clauses run with a new variable there.
moded_([], [], [], [], [], [], []).
moded_([M|Ms], [A|As], [F|Fs], Key, Values, Wanted, Kinds) :-
    (   ( var(M) ; M == index ; M == (+) )
    ->  F = A, Key = [A|Ks], moded_(Ms, As, Fs, Ks, Values, Wanted, Kinds)
    ;   Values = [F|Vs], Wanted = [A|Ws], Kinds = [M|Rest], moded_(Ms, As, Fs, Key, Vs, Ws, Rest)
    ).

rounds_(Table, Clauses, Key, Values, Kinds) :-
    ( call(Clauses), found_(Table, Key, Values, Kinds), fail ; true ),
    ( '$table_end'(Table) -> true ; rounds_(Table, Clauses, Key, Values, Kinds) ).

abandon_(Table, Ball) :- '$table_abandon'(Table), throw(Ball).

found_(Table, Key, Values, Kinds) :-
    (   '$table_find'(Table, Key, Key-Old)
    ->  joined_(Kinds, Old, Values, New), ( New =@= Old -> true ; '$table_put'(Table, Key-New) )
    ;   '$table_put'(Table, Key-Values)
    ).

joined_([], [], [], []).
joined_([Kind|Kinds], [Old|Os], [Value|Vs], [New|Ns]) :-
    ( join_(Kind, Old, Value, Joined) -> New = Joined ; New = Old ),
    joined_(Kinds, Os, Vs, Ns).

join_(last, _, New, New).
join_(min, Old, New, New) :- New @< Old.
join_(max, Old, New, New) :- New @> Old.
join_(lattice(Join), Old, Value, New) :-
    ( Join = Name/3 -> true ; Name = Join ),
    call(Name, Old, Value, New).

% The table may grow while its answers are taken.
answers_(Table, N, Answer) :-
    '$table_has'(Table, N),
    ( '$table_answer'(Table, N, Answer) ; Next is N + 1, answers_(Table, Next, Answer) ).
