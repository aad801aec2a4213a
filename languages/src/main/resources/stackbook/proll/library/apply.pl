% Predicates that apply a goal to the elements of lists, and lambda expressions.
% The helpers take the list first, where indexing looks.

maplist(G, As) :- map_(As, G).
maplist(G, As, Bs) :- map_(As, Bs, G).
maplist(G, As, Bs, Cs) :- map_(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- map_(As, Bs, Cs, Ds, G).
maplist(G, As, Bs, Cs, Ds, Es) :- map_(As, Bs, Cs, Ds, Es, G).
maplist(G, As, Bs, Cs, Ds, Es, Fs) :- map_(As, Bs, Cs, Ds, Es, Fs, G).

map_([], _).
map_([A|As], G) :- call(G, A), map_(As, G).

map_([], [], _).
map_([A|As], [B|Bs], G) :- call(G, A, B), map_(As, Bs, G).

map_([], [], [], _).
map_([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), map_(As, Bs, Cs, G).

map_([], [], [], [], _).
map_([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), map_(As, Bs, Cs, Ds, G).

map_([], [], [], [], [], _).
map_([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], G) :- call(G, A, B, C, D, E), map_(As, Bs, Cs, Ds, Es, G).
map_([], [], [], [], [], [], _).
map_([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], G) :-
    call(G, A, B, C, D, E, F), map_(As, Bs, Cs, Ds, Es, Fs, G).

foldl(G, As, Start, End) :- fold_(As, G, Start, End).
foldl(G, As, Bs, Start, End) :- fold_(As, Bs, G, Start, End).
foldl(G, As, Bs, Cs, Start, End) :- fold_(As, Bs, Cs, G, Start, End).

foldl(G, As, Bs, Cs, Ds, Start, End) :- fold_(As, Bs, Cs, Ds, G, Start, End).

fold_([], [], [], [], _, V, V).
fold_([A|As], [B|Bs], [C|Cs], [D|Ds], G, V0, V) :-
    call(G, A, B, C, D, V0, V1), fold_(As, Bs, Cs, Ds, G, V1, V).
fold_([], _, V, V).
fold_([A|As], G, V0, V) :- call(G, A, V0, V1), fold_(As, G, V1, V).

fold_([], [], _, V, V).
fold_([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), fold_(As, Bs, G, V1, V).

fold_([], [], [], _, V, V).
fold_([A|As], [B|Bs], [C|Cs], G, V0, V) :- call(G, A, B, C, V0, V1), fold_(As, Bs, Cs, G, V1, V).

scanl(G, As, Start, [Start|Vs]) :- scan_(As, G, Start, Vs).

scanl(G, As, Bs, Start, [Start|Vs]) :- scan_(As, Bs, G, Start, Vs).
scanl(G, As, Bs, Cs, Start, [Start|Vs]) :- scan_(As, Bs, Cs, G, Start, Vs).
scanl(G, As, Bs, Cs, Ds, Start, [Start|Vs]) :- scan_(As, Bs, Cs, Ds, G, Start, Vs).

scan_([], [], _, _, []).
scan_([A|As], [B|Bs], G, V0, [V|Vs]) :- call(G, A, B, V0, V), scan_(As, Bs, G, V, Vs).
scan_([], [], [], _, _, []).
scan_([A|As], [B|Bs], [C|Cs], G, V0, [V|Vs]) :- call(G, A, B, C, V0, V), scan_(As, Bs, Cs, G, V, Vs).
scan_([], [], [], [], _, _, []).
scan_([A|As], [B|Bs], [C|Cs], [D|Ds], G, V0, [V|Vs]) :-
    call(G, A, B, C, D, V0, V), scan_(As, Bs, Cs, Ds, G, V, Vs).
scan_([], _, _, []).
scan_([A|As], G, V0, [V|Vs]) :- call(G, A, V0, V), scan_(As, G, V, Vs).

include(G, List, Included) :- partition_(List, G, Included, _).
exclude(G, List, Excluded) :- partition_(List, G, _, Excluded).
partition(G, List, Included, Excluded) :- partition_(List, G, Included, Excluded).
partition(G, List, Less, Equal, Greater) :- partition_(List, G, Less, Equal, Greater).

partition_([], _, [], []).
partition_([X|Xs], G, In, Out) :-
    ( call(G, X) -> In = [X|Is], Out = Os ; In = Is, Out = [X|Os] ),
    partition_(Xs, G, Is, Os).

partition_([], _, [], [], []).
partition_([X|Xs], G, Less, Equal, Greater) :-
    call(G, X, Order),
    (   Order == (<) -> Less = [X|Ls], partition_(Xs, G, Ls, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Es], partition_(Xs, G, Less, Es, Greater)
    ;   Greater = [X|Gs], partition_(Xs, G, Less, Equal, Gs)
    ).

convlist(G, Xs, Ys) :- convert_(Xs, G, Ys).

convert_([], _, []).
convert_([X|Xs], G, List) :- ( call(G, X, Y) -> List = [Y|Ys] ; List = Ys ), convert_(Xs, G, Ys).

map_list_to_pairs(G, Values, Pairs) :- map_(Values, Keys, G), pairs_keys_values(Pairs, Keys, Values).

max_member(AtMost, Max, [X|Xs]) :- best_(Xs, AtMost, max, X, Max).
min_member(AtMost, Min, [X|Xs]) :- best_(Xs, AtMost, min, X, Min).

best_([], _, _, Best, Best).
best_([X|Xs], AtMost, Kind, Old, Best) :-
    (   ( Kind == max -> call(AtMost, X, Old) ; call(AtMost, Old, X) )
    ->  best_(Xs, AtMost, Kind, Old, Best)
    ;   best_(Xs, AtMost, Kind, X, Best)
    ).

% A merge sort. Of two elements that compare as equal, the first is kept.
predsort(G, List, Sorted) :- length(List, N), sort_first_(N, List, G, Result, _), !, Sorted = Result.

sort_first_(N, List, G, Sorted, Rest) :-
    (   N =:= 0 -> Sorted = [], Rest = List
    ;   N =:= 1 -> List = [X|Rest], Sorted = [X]
    ;   Half is N // 2, Others is N - Half,
        sort_first_(Half, List, G, Xs, Middle),
        sort_first_(Others, Middle, G, Ys, Rest),
        merge_(Xs, Ys, G, Sorted)
    ).

merge_([], Ys, _, Ys).
merge_([X|Xs], Right, G, Merged) :-
    (   Right = [Y|Ys]
    ->  call(G, Order, X, Y), !,
        (   Order == (<) -> Merged = [X|Zs], merge_(Xs, Right, G, Zs)
        ;   Order == (>) -> Merged = [Y|Zs], merge_([X|Xs], Ys, G, Zs)
        ;   Order == (=), merge_([X|Xs], Ys, G, Merged)
        )
    ;   Merged = [X|Xs]
    ).

% Parameters>>Body is copied before each call. In Free/Parameters>>Body, Free stays shared.
'>>'(Ps, Body) :- lambda_(Ps, Body, []).
'>>'(Ps, Body, A) :- lambda_(Ps, Body, [A]).
'>>'(Ps, Body, A, B) :- lambda_(Ps, Body, [A, B]).
'>>'(Ps, Body, A, B, C) :- lambda_(Ps, Body, [A, B, C]).
'>>'(Ps, Body, A, B, C, D) :- lambda_(Ps, Body, [A, B, C, D]).
'>>'(Ps, Body, A, B, C, D, E) :- lambda_(Ps, Body, [A, B, C, D, E]).

'>>'(Ps, Body, A, B, C, D, E, F) :- lambda_(Ps, Body, [A, B, C, D, E, F]).
'>>'(Ps, Body, A, B, C, D, E, F, G) :- lambda_(Ps, Body, [A, B, C, D, E, F, G]).

% Free/Goal has no parameters.
'/'(Free, G) :- lambda_(Free/[], G, []).
'/'(Free, G, A) :- lambda_(Free/[], G, [A]).
'/'(Free, G, A, B) :- lambda_(Free/[], G, [A, B]).
'/'(Free, G, A, B, C) :- lambda_(Free/[], G, [A, B, C]).
'/'(Free, G, A, B, C, D) :- lambda_(Free/[], G, [A, B, C, D]).

is_lambda(Term) :- nonvar(Term), Term = (Head>>_), nonvar(Head), ( Head = _/Ps -> true ; Ps = Head ), is_list(Ps).

lambda_(Head, Body, Arguments) :-
    (   nonvar(Head), Head = Free/_
    ->  copy_term_nat(Head-Body, Free/Parameters-Goal)
    ;   copy_term_nat(Head-Body, Parameters-Goal)
    ),
    pass_(Parameters, Arguments, Extra),
    ( Extra == [] -> call(Goal) ; apply(Goal, Extra) ).

pass_([P|Ps], [A|As], Extra) :- !, P = A, pass_(Ps, As, Extra).
pass_(_, Extra, Extra).
