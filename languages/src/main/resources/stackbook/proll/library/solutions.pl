% Predicates about all solutions of a goal. The compiler translates findall/3 in place.

findall(Template, G, List) :- findall(Template, G, List).
findall(Template, G, List, Tail) :- findall(Template, G, Found), append(Found, Tail, List).

% There is one bag for each binding of the variables that are neither in the template nor under ^.
bagof(Template, Quantified, Bag) :-
    unquantified_(Quantified, G, Template, Bound),
    term_variables(Bound, Hidden),
    term_variables(Hidden-G, All),
    append(Hidden, Free, All),
    (   Free == []
    ->  findall(Template, G, Found), Found \== [], Bag = Found
    ;   findall(Free-Template, G, Pairs),
        share_(Pairs, _),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Free-Bag, Groups)
    ).

unquantified_(Quantified, G, Bound0, Bound) :-
    (   nonvar(Quantified), Quantified = V^Inner
    ->  unquantified_(Inner, G, V-Bound0, Bound)
    ;   G = Quantified, Bound = Bound0
    ).

% Keys that differ only in the names of their variables become equal.
share_([], _).
share_([Key-_|Pairs], Shared) :-
    term_variables(Key, Variables),
    append(Variables, _, Shared),
    share_(Pairs, Shared).

setof(Template, G, Set) :- bagof(Template, G, Bag), sort(Bag, Set).

aggregate_all(Spec, G, Result) :- aggregated_(Spec, T), findall(T, G, Ts), aggregate_(Spec, Ts, Result).
aggregate(Spec, G, Result) :- aggregated_(Spec, T), bagof(T, G, Ts), aggregate_(Spec, Ts, Result).

% Solutions count once for each value of the discriminator.
aggregate_all(Spec, D, G, Result) :-
    aggregated_(Spec, T), findall(D-T, G, All), sort(All, Set), pairs_values(Set, Ts), aggregate_(Spec, Ts, Result).
aggregate(Spec, D, G, Result) :-
    aggregated_(Spec, T), setof(D-T, G, Set), pairs_values(Set, Ts), aggregate_(Spec, Ts, Result).

% What must be collected for each kind of aggregate. Any other structure has several as its arguments.
aggregated_(Spec, T) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   simple_(Spec, T) -> true
    ;   compound(Spec) -> Spec =.. [_|Specs], all_aggregated_(Specs, T)
    ;   domain_error(aggregate_spec, Spec)
    ).

simple_(Spec, T) :-
    memberchk(Spec-T, [count-1, sum(X)-X, bag(X)-X, set(X)-X, max(X)-X, min(X)-X,
                       max(X, W)-(X-W), min(X, W)-(X-W)]).

all_aggregated_([], []).
all_aggregated_([Spec|Specs], [T|Ts]) :- aggregated_(Spec, T), all_aggregated_(Specs, Ts).

columns_([], _, []).
columns_([Spec|Specs], Rows, [Result|Results]) :-
    findall(T, member([T|_], Rows), Ts),
    findall(Rest, member([_|Rest], Rows), Rests),
    aggregate_(Spec, Ts, Result),
    columns_(Specs, Rests, Results).

aggregate_(Spec, Ts, Result) :-
    (   simple_(Spec, _) -> of_all_(Spec, Ts, Found), Result = Found
    ;   Spec =.. [Name|Specs], columns_(Specs, Ts, Results), Result =.. [Name|Results]
    ).

of_all_(count, Ts, N) :- length(Ts, N).
of_all_(sum(_), Ts, Sum) :- sum_list(Ts, Sum).
of_all_(bag(_), Ts, Ts).
of_all_(set(_), Ts, Set) :- sort(Ts, Set).
of_all_(max(_), Ts, Max) :- values_(Ts, Vs), max_member(Max, Vs).
of_all_(min(_), Ts, Min) :- values_(Ts, Vs), min_member(Min, Vs).
of_all_(max(_, _), Ts, max(X, W)) :- best_pair_(Ts, @>=, X-W).
of_all_(min(_, _), Ts, min(X, W)) :- best_pair_(Ts, @=<, X-W).

best_pair_(Pairs, Order, Best) :-
    pairs_keys_values(Pairs, Ts, Witnesses),
    values_(Ts, Vs),
    pairs_keys_values(Valued, Vs, Witnesses),
    sort(1, Order, Valued, [Best|_]).

% Expressions are evaluated. Other terms compare by the standard order.
values_([], []).
values_([T|Ts], [V|Vs]) :-
    ( compound(T) -> catch(V is T, error(_, _), V = T) ; V = T ),
    values_(Ts, Vs).

call_nth(G, Nth) :-
    Counter = count(0),
    call(G),
    arg(1, Counter, Before),
    N is Before + 1,
    nb_setarg(1, Counter, N),
    ( N == Nth -> ! ; N = Nth ).

limit(Most, G) :- Most > 0, call_nth(G, N), ( N =:= Most -> ! ; true ).
offset(Skipped, G) :- call_nth(G, N), N > Skipped.

distinct(G) :- distinct(G, G).
distinct(Witness, G) :-
    flag('$distinct', Id, Id + 1),
    '$table'('$distinct'(Id), Table),
    call(G),
    \+ '$table_find'(Table, Witness, _),
    '$table_put'(Table, Witness-[]).

order_by(Specs, G) :- findall(Specs-G, G, Found), ordered_(Specs, 1, Found, Sorted), member(Specs-G, Sorted).

ordered_([], _, Found, Found).
ordered_([Spec|Specs], N, Found, Sorted) :-
    Next is N + 1,
    ordered_(Specs, Next, Found, Rest),
    findall(Key-(Keys-G), ( member(Keys-G, Rest), nth1(N, Keys, Key) ), Keyed),
    ( Spec = desc(_) -> sort(1, @>=, Keyed, Pairs) ; keysort(Keyed, Pairs) ),
    pairs_values(Pairs, Sorted).

free_variables(G, Template, Known, Variables) :-
    unquantified_(G, Bare, Template-Known, Bound),
    term_variables(Bound, Hidden),
    term_variables(Hidden-Bare, All),
    append(Hidden, Free, All),
    reverse(Free, Latest),
    append(Latest, Known, Variables).

foreach(Generator, G) :-
    term_variables(Generator, Own),
    term_variables(Own-G, All),
    append(Own, Shared, All),
    findall(Shared-G, Generator, Instances),
    each_(Instances, Shared).

each_([], _).
each_([Shared-G|Instances], Shared) :- call(G), each_(Instances, Shared).
