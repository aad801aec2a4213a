% Strings. Wherever text goes in, an atom, a number or a list of codes or characters will do too.

text_to_string(Text, String) :- '$string'(Text, String).

% Makes a string, or compares with the text that is there.
is_string_(Text, String) :-
    '$string'(Text, Made),
    ( var(String) -> String = Made ; '$string'(String, Made) ).

as_atom_(Text, Atom) :- ( var(Text) -> true ; '$string'(Text, String), atom_chars(Atom, String) ).

string_length(Text, Length) :- '$string'(Text, String), atom_length(String, Length).
string_codes(Text, Codes) :-
    ( var(Text) -> '$string'(Codes, Text) ; '$string'(Text, String), atom_codes(String, Codes) ).
string_chars(Text, Chars) :-
    ( var(Text) -> '$string'(Chars, Text) ; '$string'(Text, String), atom_chars(String, Chars) ).
string_code(I, Text, Code) :- string_codes(Text, Codes), nth1(I, Codes, Code).
string_upper(Text, Upper) :- as_atom_(Text, A), upcase_atom(A, B), is_string_(B, Upper).
string_lower(Text, Lower) :- as_atom_(Text, A), downcase_atom(A, B), is_string_(B, Lower).

atom_string(Atom, String) :- ( var(Atom) -> as_atom_(String, Atom) ; is_string_(Atom, String) ).
string_to_atom(String, Atom) :- ( var(String) -> '$string'(Atom, String) ; as_atom_(String, Atom) ).
number_string(Number, String) :-
    (   var(String) -> '$string'(Number, String)
    ;   '$split'(String, [], " \t\n", [Bare]), atom_number(Bare, Number)
    ).
term_string(Term, String) :-
    ( var(String) -> term_to_atom(Term, A), '$string'(A, String) ; as_atom_(String, A), term_to_atom(Term, A) ).

string_concat(A, B, Whole) :-
    as_atom_(A, X), as_atom_(B, Y), as_atom_(Whole, Z),
    atom_concat(X, Y, Z),
    is_string_(X, A), is_string_(Y, B), is_string_(Z, Whole).

text_concat(A, B, Whole) :-
    ( ( string(A) ; string(B) ; string(Whole) ) -> string_concat(A, B, Whole) ; atom_concat(A, B, Whole) ).

sub_string(Text, Before, Length, After, Sub) :-
    '$string'(Text, String),
    as_atom_(Sub, Part),
    sub_atom(String, Before, Length, After, Part),
    is_string_(Part, Sub).

split_string(Text, Separators, Pad, Strings) :- '$split'(Text, Separators, Pad, Strings).

normalize_space(Sink, Text) :-
    '$split'(Text, " \t\n", " \t\n", Words),
    atomic_list_concat(Words, ' ', Atom),
    format(Sink, '~w', [Atom]).

get_string_code(I, Text, Code) :- string_length(Text, N), must_be(between(1, N), I), string_code(I, Text, Code).
term_string(Term, String, _) :- term_string(Term, String).
atomics_to_string(Parts, String) :- atomics_to_string(Parts, '', String).
atomics_to_string(Parts, Separator, String) :- atomic_list_concat(Parts, Separator, A), '$string'(A, String).
sub_atom_icasechk(Text, Start, Part) :-
    downcase_atom(Text, Whole), downcase_atom(Part, Sub), sub_atom(Whole, Start, _, _, Sub), !.

% A line break ends a line, so that no empty one follows the last.
string_lines(String, Lines) :-
    (   var(String)
    ->  append(Lines, [''], Ended), atomics_to_string(Ended, '\n', String)
    ;   split_string(String, '\n', '', Parts),
        ( append(Full, [Last], Parts), string_length(Last, 0) -> Lines = Full ; Lines = Parts )
    ).
split_lines(String, Lines) :- string_lines(String, Lines).

indent_lines(Prefix, In, Out) :- indented_(none, Prefix, In, Out).
indent_lines(Filter, Prefix, In, Out) :- indented_(by(Filter), Prefix, In, Out).

indented_(Choice, Prefix, In, Out) :-
    split_string(In, '\n', '', Lines),
    findall(New,
            ( member(Line, Lines),
              (   ( Choice = by(Filter) -> call(Filter, Line) ; indentation_(Line, _) )
              ->  string_concat(Prefix, Line, New)
              ;   New = Line
              )
            ),
            News),
    atomics_to_string(News, '\n', Out).

dedent_lines(In, Out, _) :-
    split_string(In, '\n', '', Lines),
    findall(N, ( member(Line, Lines), indentation_(Line, N) ), Widths),
    ( min_list(Widths, Least) -> true ; Least = 0 ),
    findall(Rest,
            ( member(Line, Lines),
              ( indentation_(Line, _) -> sub_string(Line, Least, _, 0, Rest) ; Rest = '' )
            ),
            Rests),
    atomics_to_string(Rests, '\n', Out).

% Fails for a line of blanks.
indentation_(Line, N) :- sub_atom(Line, N, 1, _, Char), \+ char_type(Char, white), !.

interpolate_string(In, Out, Map, Options) :-
    ( memberchk(start(Start), Options) -> true ; Start = '$' ),
    ( memberchk(end(End), Options) -> true ; End = '' ),
    interpolated_(Map, Start, End, In, Text),
    '$string'(Text, Out).

interpolated_([], _, _, Text, Text).
interpolated_([Name=Value|Map], Start, End, In, Out) :-
    atomic_list_concat([Start, Name, End], Hole),
    atomic_list_concat(Parts, Hole, In),
    atomic_list_concat(Parts, Value, Text),
    interpolated_(Map, Start, End, Text, Out).
