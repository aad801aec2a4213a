% Streams and files. The machine has those predicates that write, each with a stream and without.

open(File, Mode, Stream) :- open(File, Mode, Stream, []).
open(File, Mode, Stream, Options) :-
    must_be(list, Options),
    ( memberchk(type(Type), Options) -> true ; Type = text ),
    (   nonvar(Stream), \+ atom(Stream) -> throw(error(uninstantiation_error(Stream), _))
    ;   '$open_file'(File, Mode, Type, Opened)
    ),
    ( var(Stream) -> Stream = Opened ; '$alias'(Opened, Stream) ),
    forall(member(alias(Alias), Options), '$alias'(Opened, Alias)).
close(Stream, _) :- close(Stream).
set_stream(Stream, Property) :- ( Property = alias(Alias) -> '$alias'(Stream, Alias) ; true ).

stream_property(Given, Property) :-
    '$streams'(All),
    ( atom(Given), memberchk(Named-alias(Given), All) -> Stream = Named ; Stream = Given ),
    member(Stream-Known, All),
    property_(Known, Stream, Property).

property_(Known, _, Known).
property_(mode(Mode), _, Way) :- ( Mode == read -> Way = input ; Way = output ).
property_(mode(read), Stream, end_of_stream(Where)) :-
    ( Stream \== user_input, at_end_of_stream(Stream) -> Where = at ; Where = not ).

% The older way: a file that is open already goes on, and closing returns to the stream before.

see(File) :- current_input(Old), stream_for_(File, read, Stream), set_input(Stream), entered_(Stream, Old).
tell(File) :- tell_(File, write).
append(File) :- tell_(File, append).
seeing(Stream) :- current_input(Stream).
telling(Stream) :- current_output(Stream).
seen :- current_input(Stream), left_(Stream, user_input, Old), set_input(Old).
told :- current_output(Stream), left_(Stream, user_output, Old), set_output(Old).

tell_(File, Mode) :-
    current_output(Old), stream_for_(File, Mode, Stream), set_output(Stream), entered_(Stream, Old).

stream_for_(File, Mode, Stream) :-
    (   ( File == user ; is_stream(File) ) -> Stream = File
    ;   atom(File), '$streams'(All), member(Stream-file_name(File), All),
        memberchk(Stream-mode(Mode), All), nb_current(Stream, _) -> true
    ;   open(File, Mode, Stream)
    ).

entered_(Stream, Old) :- ( nb_current(Stream, _) -> true ; nb_setval(Stream, Old) ).

left_(Stream, Standard, Old) :-
    close(Stream),
    ( Stream \== Standard, nb_current(Stream, Old), is_stream(Old) -> true ; Old = Standard ).

% Reading

read(Term) :- '$read'(Term-_).
read(Stream, Term) :- '$read'(Stream, Term-_).
read_term(Term, Options) :- read_term(current_input, Term, Options).
read_term(Stream, Term, Options) :-
    '$read'(Stream, Term-Names),
    ignore(memberchk(variable_names(Names), Options)),
    ( memberchk(variables(Variables), Options) -> term_variables(Term, Variables) ; true ).

get_char(Char) :- get_code(Code), as_char_(Code, Char).
get_char(Stream, Char) :- get_code(Stream, Code), as_char_(Code, Char).
peek_char(Char) :- peek_code(Code), as_char_(Code, Char).
peek_char(Stream, Char) :- peek_code(Stream, Code), as_char_(Code, Char).
get_byte(Byte) :- get_code(Byte).
get_byte(Stream, Byte) :- get_code(Stream, Byte).
peek_byte(Byte) :- peek_code(Byte).
peek_byte(Stream, Byte) :- peek_code(Stream, Byte).
get0(Code) :- get_code(Code).
get0(Stream, Code) :- get_code(Stream, Code).
get(Code) :- get(current_input, Code).
get(Stream, Code) :- get_code(Stream, Next), ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).
skip(Char) :- skip(current_input, Char).
skip(Stream, Char) :- '$char_code'(Char, Code), read_up_to_(Stream, [Code], _, _).
at_end_of_stream :- peek_code(-1).
at_end_of_stream(Stream) :- peek_code(Stream, -1).

as_char_(Code, Char) :- ( Code < 0 -> Char = end_of_file ; char_code(Char, Code) ).

read_up_to_(Stream, Ends, End, Codes) :-
    get_code(Stream, Code),
    (   ( Code < 0 ; memberchk(Code, Ends) ) -> End = Code, Codes = []
    ;   Codes = [Code|Rest], read_up_to_(Stream, Ends, End, Rest)
    ).

read_line_to_codes(Stream, Line) :-
    read_up_to_(Stream, "\n", End, Codes),
    ( End < 0, Codes == [] -> Line = end_of_file ; append(Bare, "\r", Codes) -> Line = Bare ; Line = Codes ).
read_line_to_string(Stream, Line) :-
    read_line_to_codes(Stream, Codes),
    ( Codes == end_of_file -> Line = Codes ; '$string'(Codes, Line) ).

read_stream_to_codes(Stream, Codes) :- read_up_to_(Stream, [], _, All), Codes = All.

read_string(Stream, Length, String) :-
    ( var(Length) -> read_stream_to_codes(Stream, Codes), length(Codes, Length) ; read_codes_(Length, Stream, Codes) ),
    '$string'(Codes, String).
read_string(Stream, Separators, Pad, End, String) :-
    string_codes(Separators, Ends), read_up_to_(Stream, Ends, End, Codes), '$split'(Codes, "", Pad, [String]).

read_codes_(N, Stream, Codes) :-
    (   ( N =< 0 ; at_end_of_stream(Stream) ) -> Codes = []
    ;   get_code(Stream, Code), Codes = [Code|Rest], M is N - 1, read_codes_(M, Stream, Rest)
    ).

read_file_to_codes(File, Codes, Options) :-
    open(File, read, Stream, Options), read_stream_to_codes(Stream, All), close(Stream), Codes = All.
read_file_to_string(File, String, Options) :- read_file_to_codes(File, Codes, Options), '$string'(Codes, String).
read_file_to_terms(File, Terms, Options) :-
    open(File, read, Stream, Options), terms_(Stream, All), close(Stream), Terms = All.
phrase_from_file(Grammar, File) :- read_file_to_codes(File, Codes, []), phrase(Grammar, Codes).

terms_(Stream, Terms) :-
    read(Stream, Term),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], terms_(Stream, Rest) ).

% Writing

put(Stream, Code) :- put_char(Stream, Code).
put_code(Stream, Code) :- put_char(Stream, Code).
put_byte(Byte) :- put_byte(current_output, Byte).
put_byte(Stream, Byte) :- must_be(between(0, 255), Byte), put_char(Stream, Byte).
portray_clause(Stream, Clause) :-
    current_output(Old), set_output(Stream), portray_clause(Clause), set_output(Old).
