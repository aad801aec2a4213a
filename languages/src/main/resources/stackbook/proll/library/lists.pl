% Lists, sets as lists, pairs and ordered sets.

% Looking one element ahead leaves no backtrack point at the last one.
member(X, [Y|Ys]) :- member_(Ys, Y, X).

member_(_, X, X).
member_([Y|Ys], _, X) :- member_(Ys, Y, X).

memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).

prefix(Part, Whole) :- append(Part, _, Whole).

length(List, N) :-
    '$skip_list'(List, Known, Rest),
    (   nonvar(N), \+ integer(N) -> type_error(integer, N)
    ;   integer(N), N < 0 -> throw(error(domain_error(not_less_than_zero, N), context(length/2, _)))
    ;   Rest == [] -> N = Known
    ;   nonvar(Rest) -> throw(error(type_error(list, List), context(length/2, _)))
    ;   integer(N) -> Missing is N - Known, Missing >= 0, fresh_(Missing, Rest)
    ;   Rest \== N, grow_(Rest, Known, N)
    ).

fresh_(N, List) :- ( N =:= 0 -> List = [] ; List = [_|Rest], M is N - 1, fresh_(M, Rest) ).

grow_([], N, N).
grow_([_|Rest], Known, N) :- More is Known + 1, grow_(Rest, More, N).

proper_length(List, N) :- is_list(List), length(List, N).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

% The last argument bounds the search if only the reversed list is given.
reverse(List, Reversed) :- reverse_(List, [], Reversed, Reversed).

reverse_([], Reversed, Reversed, []).
reverse_([X|Xs], Done, Reversed, [_|Bound]) :- reverse_(Xs, [X|Done], Reversed, Bound).

nth0(Index, List, X) :- nth_(Index, 0, List, X).
nth1(Index, List, X) :- nth_(Index, 1, List, X).

nth_(Index, First, List, X) :-
    (   var(Index)
    ->  List = [Y|Ys], positions_(Ys, Y, X, First, Index)
    ;   must_be(nonneg, Index), Skip is Index - First, Skip >= 0, skip_(Skip, List, X)
    ).

skip_(N, [Y|Ys], X) :- ( N =:= 0 -> X = Y ; M is N - 1, skip_(M, Ys, X) ).

positions_(_, X, X, Index, Index).
positions_([Y|Ys], _, X, Here, Index) :- Next is Here + 1, positions_(Ys, Y, X, Next, Index).

nth0(Index, List, X, Rest) :- nth_(Index, 0, List, X, Rest).
nth1(Index, List, X, Rest) :- nth_(Index, 1, List, X, Rest).

nth_(Index, First, List, X, Rest) :-
    (   var(Index)
    ->  take_any_(List, X, Rest, First, Index)
    ;   must_be(nonneg, Index), Skip is Index - First, Skip >= 0, take_(Skip, List, X, Rest)
    ).

take_(N, [Y|Ys], X, Rest) :-
    ( N =:= 0 -> X = Y, Rest = Ys ; M is N - 1, Rest = [Y|Zs], take_(M, Ys, X, Zs) ).

take_any_([X|Xs], X, Xs, Index, Index).
take_any_([Y|Ys], X, [Y|Zs], Here, Index) :- Next is Here + 1, take_any_(Ys, X, Zs, Next, Index).

last([X|Xs], Last) :- last_(Xs, X, Last).

last_([], Last, Last).
last_([X|Xs], _, Last) :- last_(Xs, X, Last).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

select(X, [X|Xs], Xs).
select(X, [Y|Ys], [Y|Zs]) :- select(X, Ys, Zs).

select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, List, Rest) :- select(X, List, Others), !, Rest = Others.
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Others), !, Ys = Others.

permutation(Xs, Ys) :-
    ( is_list(Ys) -> same_length(Ys, Xs) ; same_length(Xs, Ys) ),
    arrange_(Xs, Ys).

arrange_([], []).
arrange_([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), arrange_(Rest, Ys).

delete([], _, []).
delete([Y|Ys], X, Rest) :- ( Y \= X -> Rest = [Y|Zs] ; Rest = Zs ), delete(Ys, X, Zs).

subseq([], [], []).
subseq([X|Xs], Sub, [X|Rest]) :- subseq(Xs, Sub, Rest).
subseq([X|Xs], [X|Sub], Rest) :- subseq(Xs, Sub, Rest).

flatten(Tree, List) :- flatten_(Tree, Flat, []), List = Flat.

flatten_(Tree, List, Rest) :-
    (   var(Tree) -> List = [Tree|Rest]
    ;   Tree == [] -> List = Rest
    ;   Tree = [X|Xs] -> flatten_(X, List, Middle), flatten_(Xs, Middle, Rest)
    ;   List = [Tree|Rest]
    ).

clumped([], []).
clumped([X|Xs], [X-N|Runs]) :- run_(Xs, X, 1, N, Rest), clumped(Rest, Runs).

run_([Y|Ys], X, Seen, N, Rest) :- Y == X, !, More is Seen + 1, run_(Ys, X, More, N, Rest).
run_(Rest, _, N, N, Rest).

% Numbers

numlist(Low, High, List) :- must_be_integer_(Low), must_be_integer_(High), Low =< High, range_(Low, High, List).

range_(Low, High, [Low|Rest]) :-
    ( Low =:= High -> Rest = [] ; Next is Low + 1, range_(Next, High, Rest) ).

sum_list(List, Sum) :- sum_(List, 0, Sum).
sumlist(List, Sum) :- sum_(List, 0, Sum).

sum_([], Sum, Sum).
sum_([X|Xs], Before, Sum) :- After is Before + X, sum_(Xs, After, Sum).

max_list([X|Xs], Max) :- max_(Xs, X, Max).

max_([], Max, Max).
max_([X|Xs], Before, Max) :- After is max(Before, X), max_(Xs, After, Max).

min_list([X|Xs], Min) :- min_(Xs, X, Min).

min_([], Min, Min).
min_([X|Xs], Before, Min) :- After is min(Before, X), min_(Xs, After, Min).

max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- msort(List, [Min|_]).

% Sets as lists in any order

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

list_to_set(List, Set) :-
    must_be(list, List),
    numbered_(List, 1, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered_([], _, []).
numbered_([X|Xs], N, [X-N|Pairs]) :- Next is N + 1, numbered_(Xs, Next, Pairs).

subset([], _) :- !.
subset([X|Xs], Set) :- memberchk(X, Set), subset(Xs, Set).

subtract([], _, Rest) :- !, Rest = [].
subtract([X|Xs], Ys, Rest) :- ( memberchk(X, Ys) -> Rest = Zs ; Rest = [X|Zs] ), subtract(Xs, Ys, Zs).

intersection([], _, Both) :- !, Both = [].
intersection([X|Xs], Ys, Both) :-
    ( memberchk(X, Ys) -> Both = [X|Zs] ; Both = Zs ),
    intersection(Xs, Ys, Zs).

union(Xs, Ys, Union) :- subtract(Xs, Ys, Only), append(Only, Ys, Union).

% Pairs

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Keys], [V|Values]) :- pairs_keys_values(Pairs, Keys, Values).

pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

transpose_pairs(Pairs, Sorted) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Flipped, Values, Keys),
    keysort(Flipped, Sorted).

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    same_key_(Pairs, K, Vs, Rest),
    group_pairs_by_key(Rest, Groups).

same_key_([J-V|Pairs], K, [V|Vs], Rest) :- J == K, !, same_key_(Pairs, K, Vs, Rest).
same_key_(Rest, _, [], Rest).

% Ordered sets

list_to_ord_set(List, Set) :- sort(List, Set).
is_ordset(List) :- is_list(List), sort(List, Set), Set == List.
ord_empty([]).
ord_memberchk(X, [Y|Ys]) :- ( X == Y -> true ; X @> Y, ord_memberchk(X, Ys) ).
ord_add_element(Set, X, Bigger) :- ord_union(Set, [X], Bigger).
ord_insert(Set, X, Bigger) :- ord_union(Set, [X], Bigger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).
ord_union(Xs, Ys, Union) :- append(Xs, Ys, All), sort(All, Union).
ord_intersection(Xs, Ys, Both) :- divide_(Xs, Ys, Both, _).
ord_subtract(Xs, Ys, Only) :- divide_(Xs, Ys, _, Only).
ord_subset(Xs, Ys) :- divide_(Xs, Ys, _, []).
ord_disjoint(Xs, Ys) :- divide_(Xs, Ys, [], _).
ord_intersect(Xs, Ys) :- divide_(Xs, Ys, [_|_], _).
ord_intersect(Xs, Ys, Both) :- divide_(Xs, Ys, Both, _).
ord_selectchk(X, Set, Rest) :- ord_memberchk(X, Set), ord_del_element(Set, X, Rest).
ord_seteq(Xs, Ys) :- Xs == Ys.
ord_symdiff(Xs, Ys, Set) :- ord_subtract(Xs, Ys, A), ord_subtract(Ys, Xs, B), ord_union(A, B, Set).

% divide_(Xs, Ys, Both, Only): the elements of Xs that are in Ys, and those that are not.
divide_([], _, [], []).
divide_([X|Xs], Set, Both, Only) :-
    (   Set = [Y|Ys], X @>= Y
    ->  ( X == Y -> Both = [X|Rest], divide_(Xs, Ys, Rest, Only) ; divide_([X|Xs], Ys, Both, Only) )
    ;   Only = [X|Rest], divide_(Xs, Set, Both, Rest)
    ).
