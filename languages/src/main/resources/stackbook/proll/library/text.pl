% Atoms and characters, and formatted output.

atom_concat(A, B, Whole) :-
    (   nonvar(A), nonvar(B) -> atomic_list_concat([A, B], Whole)
    ;   nonvar(B) -> sub_atom(Whole, Before, _, 0, B), sub_atom(Whole, 0, Before, _, A)
    ;   sub_atom(Whole, 0, Length, After, A), sub_atom(Whole, Length, After, _, B)
    ).

sub_atom(Atom, Before, Length, After, Sub) :-
    atom_length(Atom, Total),
    (   ( var(Before) ; integer(Before) ), ( var(Length) ; integer(Length) )
    ->  ( var(After) -> true ; must_be_integer_(After) )
    ;   ( var(Before) -> true ; must_be_integer_(Before) ), must_be_integer_(Length)
    ),
    ( nonvar(Sub) -> atom_length(Sub, Length) ; true ),
    (   nonvar(Before) -> true
    ;   nonvar(Length), nonvar(After) -> Before is Total - Length - After
    ;   nonvar(Sub) -> '$occurrences'(Atom, Sub, Places), member(Before, Places)
    ;   between(0, Total, Before)
    ),
    Room is Total - Before,
    (   nonvar(Length) -> true
    ;   nonvar(After) -> Length is Room - After
    ;   between(0, Room, Length)
    ),
    After is Room - Length,
    '$sub_atom'(Atom, Before, Length, Sub).

atomic_concat(A, B, Atom) :- atomic_list_concat([A, B], Atom).
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

term_to_atom(Term, Atom) :- ( var(Atom) -> '$term_text'(Term, Atom) ; '$parse'(Atom, Term-_) ).
atom_to_term(Atom, Term, Bindings) :- '$parse'(Atom, Term-Bindings).
read_term_from_atom(Atom, Term, _) :- '$parse'(Atom, Term-_).

char_type(Char, Type) :- character_type_(Char, Type, char).
code_type(Code, Type) :- character_type_(Code, Type, code).

character_type_(C, Type, Form) :-
    ( var(C) -> between(0, 255, Code), in_form_(Form, Code, C) ; '$char_code'(C, Code) ),
    ( compound(Type) -> related_(Type, Code, Form) ; '$char_class'(Code, Type) ).

related_(digit(Weight), Code, _) :- '$char_class'(Code, digit), Weight is Code - 0'0.
related_(xdigit(Weight), Code, _) :- '$lower'(Code, Lower), nth0(Weight, "0123456789abcdef", Lower), !.
related_(upper(C), Code, Form) :- '$char_class'(Code, upper), '$lower'(Code, L), in_form_(Form, L, C).
related_(lower(C), Code, Form) :- '$char_class'(Code, lower), '$upper'(Code, U), in_form_(Form, U, C).
related_(to_lower(C), Code, Form) :- '$lower'(Code, L), in_form_(Form, L, C).
related_(to_upper(C), Code, Form) :- '$upper'(Code, U), in_form_(Form, U, C).

in_form_(Form, Code, C) :-
    ( nonvar(C) -> '$char_code'(C, Code) ; Form == code -> C = Code ; char_code(C, Code) ).

% Output

format(Template) :- format(Template, []).
format(Sink, Template, Given) :-
    '$string'(Template, Text),
    (   '$occurrences'(Text, '~@', [_|_])
    ->  atom_chars(Text, Chars), ( is_list(Given) -> All = Given ; All = [Given] ), run_goals_(Chars, All, Arguments)
    ;   Arguments = Given
    ),
    (   compound(Sink)
    ->  '$capture', format(Template, Arguments), '$captured'(Atom), deliver_(Sink, Atom)
    ;   '$format'(Sink, Template, Arguments)
    ).

% Puts the output of each goal for ~@ in its place.
run_goals_(Chars, Given, Arguments) :-
    ( append(_, [~|Rest], Chars) -> directive_(Rest, Given, Arguments) ; Arguments = Given ).

directive_([], Given, Given).
directive_([C|Cs], Given, Arguments) :-
    (   C == '`', Cs = [_|Rest] -> directive_(Rest, Given, Arguments)
    ;   ( char_type(C, digit) ; C == (:) ) -> directive_(Cs, Given, Arguments)
    ;   ( memberchk(C, [~, n, 'N', t, '|', +]) ; Given == [] ) -> run_goals_(Cs, Given, Arguments)
    ;   Given = [G|Gs], Arguments = [A|As],
        ( C == (@) -> with_output_to(atom(Text), G), A = '$output'(Text) ; A = G ),
        (   C == (*) -> directive_(Cs, Gs, As)
        ;   C == 'W' -> directive_([w|Cs], Gs, As)
        ;   run_goals_(Cs, Gs, As)
        )
    ).

with_output_to(Sink, G) :-
    '$capture',
    (   catch(G, Ball, true)
    ->  '$captured'(Atom), ( nonvar(Ball) -> throw(Ball) ; deliver_(Sink, Atom) )
    ;   '$captured'(_), fail
    ).

deliver_(atom(Atom), Atom).
deliver_(codes(Codes), Atom) :- atom_codes(Atom, Codes).
deliver_(chars(Chars), Atom) :- atom_chars(Atom, Chars).
deliver_(codes(Codes, Tail), Atom) :- atom_codes(Atom, Own), append(Own, Tail, Codes).
deliver_(chars(Chars, Tail), Atom) :- atom_chars(Atom, Own), append(Own, Tail, Chars).
deliver_(string(String), Atom) :- text_to_string(Atom, String).

put(Code) :- put_char(Code).
put_code(Code) :- put_char(Code).
display(Term) :- write_term(Term, [ignore_ops(true)]).
% The older format: %w, %d and %p stand for arguments.
writef(Template) :- writef(Template, []).
writef(Template, Arguments) :- atom_chars(Template, Chars), writef_(Chars, Arguments).
writef_([], _).
writef_([C|Cs], Arguments) :-
    (   C == '%', Cs = [D|Rest], memberchk(D, [w, d, p]), Arguments = [A|As] -> write(A), writef_(Rest, As)
    ;   C == (\), Cs = [D|Rest], memberchk(D, [n, l]) -> nl, writef_(Rest, Arguments)
    ;   put_char(C), writef_(Cs, Arguments)
    ).

ttyflush.

% SWI-Prolog writes these messages to standard error, which is no part of a program's output.
print_message(_, _).
