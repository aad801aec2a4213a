% The flags of the ISO standard. Any other flag may be set too, and has no effect.

% flag_(Name, Values): the first is the default, and a flag with one value cannot be changed.
flag_(bounded, [false]).
flag_(max_integer, [9223372036854775807]).
flag_(min_integer, [-9223372036854775808]).
flag_(integer_rounding_function, [toward_zero]).
flag_(max_arity, [Most]) :- '$max_arity'(Most).
flag_(char_conversion, [off, on, false, true]).
flag_(debug, [off, on, false, true]).
flag_(unknown, [error, fail, warning]).
flag_(double_quotes, [Default, codes, chars, atom, string]) :- '$double_quotes'(Default).

current_prolog_flag(Name, Value) :-
    ( var(Name) -> true ; must_be(atom, Name) ),
    (   nonvar(Name), flag_key_(Name, Key), nb_current(Key, Set) -> Value = Set
    ;   nonvar(Name) -> flag_(Name, [Default|_]), !, Value = Default
    ;   flag_(Name, _), current_prolog_flag(Name, Value)
    ).

set_prolog_flag(Name, Value) :-
    must_be(atom, Name),
    must_be(nonvar, Value),
    (   flag_(Name, [_]) -> permission_error(modify, flag, Name)
    ;   flag_(Name, Values), \+ memberchk(Value, Values) -> domain_error(flag_value, Name+Value)
    ;   flag_key_(Name, Key), nb_setval(Key, Value)
    ),
    (   Name \== unknown -> true
    ;   Value == error -> nb_delete('$unknown fails')
    ;   nb_setval('$unknown fails', true)
    ).

flag_key_(Name, Key) :- atom_concat('$prolog_flag ', Name, Key).
