% Nonterminals for lists of codes, as in SWI-Prolog's dcg/basics and dcg/high_order.

eos([], []).
remainder(Rest, Rest, []).

blank --> [C], { nonvar(C), code_type(C, space) }.
blanks --> ( blank -> blanks ; [] ).
white --> [C], { nonvar(C), code_type(C, white) }.
whites --> ( white -> whites ; [] ).
blanks_to_nl --> ( [10] -> [] ; blank -> blanks_to_nl ; eos ).
eol --> ( [10] -> [] ; [13, 10] -> [] ; eos ).
nonblank(C) --> [C], { code_type(C, graph) }.
nonblanks(Cs) --> ( nonblank(C) -> { Cs = [C|Rest] }, nonblanks(Rest) ; { Cs = [] } ).
alpha_to_lower(Lower) -->
    [C], { code_type(C, alpha), ( code_type(C, upper(L)) -> Lower = L ; Lower = C ) }.

string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

string_without(Ends, Cs) --> { string_codes(Ends, Stops) }, up_to_(Stops, Cs).

up_to_(Stops, Cs) -->
    ( [C], { \+ memberchk(C, Stops) } -> { Cs = [C|Rest] }, up_to_(Stops, Rest) ; { Cs = [] } ).

digit(C) --> [C], { code_type(C, digit) }.
digits(Cs) --> ( digit(C) -> { Cs = [C|Rest] }, digits(Rest) ; { Cs = [] } ).
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.

xdigits(Ws) --> ( xdigit(W) -> { Ws = [W|Rest] }, xdigits(Rest) ; { Ws = [] } ).
xinteger(N) -->
    (   { nonvar(N) } -> { format(atom(Digits), '~16r', [N]) }, atom(Digits)
    ;   xdigit(First), xdigits(Rest), { hexadecimal_(Rest, First, N) }
    ).
hexadecimal_([], N, N).
hexadecimal_([W|Ws], Before, N) :- After is 16 * Before + W, hexadecimal_(Ws, After, N).

csym(C) --> [C], { nonvar(C), code_type(C, csym) }.
csymf(C) --> [C], { nonvar(C), code_type(C, csymf) }.
prolog_var_name(Name) -->
    [C], { C =:= 0'_ ; code_type(C, upper) }, !, name_rest_(Cs), { atom_codes(Name, [C|Cs]) }.
name_rest_(Cs) --> ( csym(C) -> { Cs = [C|Rest] }, name_rest_(Rest) ; { Cs = [] } ).
prolog_symbol(C) --> [C], { nonvar(C), memberchk(C, "#$&*+-./:<=>?@\\^~") }.

atom(Atom, Codes, Rest) :- nonvar(Atom), atom_codes(Atom, Own), append(Own, Rest, Codes).
integer(N) --> ( { nonvar(N) } -> atom(N) ; signed_(Cs), { number_codes(N, Cs) } ).
float(X) --> ( { nonvar(X) } -> atom(X) ; number(N), { X is float(N) } ).
number(N) -->
    (   { nonvar(N) } -> atom(N)
    ;   signed_(Whole),
        ( ".", digit(D) -> digits(Ds), { Fraction = [0'., D|Ds] } ; { Fraction = [] } ),
        ( ( "e" ; "E" ), signed_(E) -> { Exponent = [0'e|E] } ; { Exponent = [] } ),
        { append([Whole, Fraction, Exponent], Cs), number_codes(N, Cs) }
    ).

signed_(Cs) --> ( "-" -> { Cs = [0'-, D|Ds] } ; ( "+" -> [] ; [] ), { Cs = [D|Ds] } ), digit(D), digits(Ds).

optional(Match, Default) --> ( Match -> [] ; Default ).

sequence(Element, [X|Xs]) --> call(Element, X), sequence(Element, Xs).
sequence(_, []) --> [].

sequence(Element, Separator, [X|Xs]) -->
    call(Element, X),
    ( Separator, { Xs = [_|_] } -> !, sequence(Element, Separator, Xs) ; { Xs = [] } ).
sequence(_, _, []) --> [].

sequence(Start, Element, Separator, End, Xs) --> Start, sequence(Element, Separator, Xs), End, !.

foreach(Generator, Element) --> foreach(Generator, Element, []).
foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Own),
      term_variables(Own-Element, All),
      append(Own, Shared, All),
      findall(Shared-Element, Generator, Instances)
    },
    elements_(Instances, Shared, Separator).

elements_([], _, _) --> [].
elements_([Shared-Element|Rest], Shared, Separator) -->
    Element, ( { Rest == [] } -> [] ; Separator, elements_(Rest, Shared, Separator) ).
