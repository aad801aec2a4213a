% A larger program: questions in English about an invented world are parsed into logic, planned,
% answered from a database, and put back into words.
:- dynamic region/1, city/3, river/2, flows/2, borders/2, area/2, cached/2.

% The world

build :-
  retractall(region(_)), retractall(city(_, _, _)), retractall(river(_, _)),
  retractall(flows(_, _)), retractall(borders(_, _)), retractall(area(_, _)),
  forall(between(1, 24, I), add_region(I)),
  forall(between(1, 90, I), add_city(I)),
  forall(between(1, 10, I), add_river(I)).

numbered(Prefix, I, Name) :- atom_concat(Prefix, I, Name).

add_region(I) :-
  numbered(r, I, R),
  Area is I * 37 mod 101 + 5,
  assertz(region(R)),
  assertz(area(R, Area)),
  forall(neighbour(I, J), (numbered(r, J, S), assertz(borders(R, S)))).

neighbour(I, J) :- I mod 6 =\= 0, J is I + 1.
neighbour(I, J) :- I mod 6 =\= 1, J is I - 1.
neighbour(I, J) :- J is I + 6, J =< 24.
neighbour(I, J) :- J is I - 6, J >= 1.

add_city(I) :-
  numbered(c, I, C),
  J is I * 7 mod 24 + 1,
  numbered(r, J, R),
  People is I * 53 mod 97 + 1,
  assertz(city(C, R, People)).

add_river(I) :-
  numbered(w, I, W),
  Length is I * 29 mod 31 + 3,
  assertz(river(W, Length)),
  forall(between(0, 3, K), (J is (I * 5 + K * 6) mod 24 + 1, numbered(r, J, R), assertz(flows(W, R)))).

% Words

words([], []).
words([32|Cs], Ws) :- !, words(Cs, Ws).
words([C|Cs], [W|Ws]) :-
  letters(Cs, Ls, Rest),
  name(W, [C|Ls]),
  words(Rest, Ws).

letters([C|Cs], [C|Ls], Rest) :- C =\= 32, !, letters(Cs, Ls, Rest).
letters(Rest, [], Rest).

noun(region, regions, X, region(X)).
noun(city, cities, X, city(X, _, _)).
noun(river, rivers, X, river(X, _)).

verb(borders, border, X, Y, borders(X, Y)).
verb(contains, contain, X, Y, city(Y, X, _)).
verb(crosses, cross, X, Y, flows(X, Y)).
verb(feeds, feed, X, Y, (flows(X, R), city(Y, R, _))).

adjective(large, X, (size(X, S), S > 50)).
adjective(small, X, (size(X, S), S < 20)).
adjective(dry, X, not(flows(_, X))).

superlative(largest, max).
superlative(smallest, min).

size(X, S) :- area(X, S).
size(X, S) :- city(X, _, S).
size(X, S) :- river(X, S).

known(X) :- size(X, _), !.

% The grammar

question(which(X, (Sort, P))) --> [which], nominal(N, X, Sort), verb_phrase(N, X, P).
question(count(X, (Sort, P))) --> [how, many], nominal(plural, X, Sort), verb_phrase(plural, X, P).
question(which(X, P)) --> [what, is], noun_phrase(singular, Y, X = Y, P).
question(whether(P)) --> [does], noun_phrase(singular, X, Q, P), verb_phrase(plural, X, Q).
question(total(X, P)) --> [how, large, are, the], nominal(plural, X, P).

noun_phrase(singular, X, P, P) --> [X], { known(X) }.
noun_phrase(N, X, Scope, P) --> determiner(N, X, Sort, Scope, P), nominal(N, X, Sort).

determiner(singular, _, Sort, Scope, (Sort, Scope)) --> [a].
determiner(singular, _, Sort, Scope, not((Sort, not(Scope)))) --> [every].
determiner(_, _, Sort, Scope, not((Sort, Scope))) --> [no].
determiner(plural, X, Sort, Scope, more(K, X, (Sort, Scope))) --> [more, than, K], { integer(K) }.
determiner(singular, X, Sort, Scope, (best(How, X, Sort), Scope)) --> [the, W], { superlative(W, How) }.

nominal(N, X, (P, Q)) --> [W], { adjective(W, X, Q) }, nominal(N, X, P).
nominal(N, X, Whole) --> head(N, X, P), modifier(N, X, P, Whole).

head(singular, X, P) --> [W], { noun(W, _, X, P) }.
head(plural, X, P) --> [W], { noun(_, W, X, P) }.

modifier(N, X, P, (P, Q)) --> [that], verb_phrase(N, X, Q).
modifier(_, X, P, (P, Q)) --> [in], noun_phrase(_, Y, city(X, Y, _), Q).
modifier(_, _, P, P) --> [].

verb_phrase(N, X, Whole) --> predicate(N, X, P), further(N, X, P, Whole).

further(N, X, P, (P, Q)) --> [and], verb_phrase(N, X, Q).
further(_, _, P, P) --> [].

predicate(N, X, P) --> transitive(N, X, Y, Q), noun_phrase(_, Y, Q, P).
predicate(singular, X, P) --> [is, W], { adjective(W, X, P) }.
predicate(plural, X, P) --> [are, W], { adjective(W, X, P) }.

transitive(singular, X, Y, P) --> [W], { verb(W, _, X, Y, P) }.
transitive(plural, X, Y, P) --> [W], { verb(_, W, X, Y, P) }.

% Planning: of the simple goals in a row, the cheapest goes first.

flat((P, Q)) --> !, flat(P), flat(Q).
flat(P) --> [P].

plan(P, Bound, Plan) :-
  phrase(flat(P), Goals),
  partition(simple, Goals, Simple, Others),
  (   member(best(_, _, _), Others)
  ->  Ordered = Goals
  ;   arrange(Simple, Bound, Front), append(Front, Others, Ordered)
  ),
  inner(Ordered, Bound, Plan).

simple(G) :- functor(G, Name, _), cost(Name, _).

cost(region, 24).
cost(city, 90).
cost(river, 10).
cost(flows, 40).
cost(borders, 76).

arrange([], _, []).
arrange([G|Gs], Bound, [Best|Rest]) :-
  maplist(priced(Bound), [G|Gs], Priced),
  keysort(Priced, [_-Best|More]),
  pairs_values(More, Left),
  term_variables(Best-Bound, Now),
  arrange(Left, Now, Rest).

priced(Bound, G, Price-G) :-
  G =.. [Name|Arguments],
  cost(Name, Cost),
  include(given(Bound), Arguments, Given),
  length(Given, N),
  Price is Cost // (1 + 20 * N).

given(_, X) :- nonvar(X), !.
given(Bound, X) :- member(Y, Bound), X == Y, !.

inner([], _, []).
inner([G|Gs], Bound, [H|Hs]) :-
  nested(G, Bound, H),
  term_variables(G-Bound, Now),
  inner(Gs, Now, Hs).

nested(not(P), Bound, not(Plan)) :- !, plan(P, Bound, Plan).
nested(more(K, X, P), Bound, more(K, X, Plan)) :- !, plan(P, Bound, Plan).
nested(best(How, X, P), Bound, best(How, X, Plan)) :- !, plan(P, Bound, Plan).
nested(G, _, G).

% Answering

prove([]).
prove([G|Gs]) :- holds(G), prove(Gs).

holds(not(Plan)) :- !, \+ prove(Plan).
holds(more(K, X, Plan)) :- !, all(X, Plan, Xs), length(Xs, N), N > K.
holds(best(How, X, Plan)) :- !,
  findall(S-X, (prove(Plan), size(X, S)), Sizes),
  extreme(How, Sizes, _-X).
holds(G) :- call(G).

all(X, Plan, Set) :- findall(X, prove(Plan), Xs), sort(Xs, Set).

extreme(max, Sizes, Best) :- max_member(Best, Sizes).
extreme(min, Sizes, Best) :- min_member(Best, Sizes).

answer(which(X, P), names(Xs)) :- plan(P, [], Plan), all(X, Plan, Xs).
answer(count(X, P), number(N)) :- plan(P, [], Plan), all(X, Plan, Xs), length(Xs, N).
answer(whether(P), Reply) :- plan(P, [], Plan), ( prove(Plan) -> Reply = yes ; Reply = no ).
answer(total(X, P), number(N)) :-
  plan(P, [], Plan),
  all(X, Plan, Xs),
  foldl(add_size, Xs, 0, N).

add_size(X, Before, After) :- size(X, S), !, After is Before + S.

reply(yes) --> [yes].
reply(no) --> [no].
reply(number(N)) --> [N].
reply(names([])) --> [none].
reply(names([X|Xs])) --> listed(Xs, X).

listed([], X) --> [X].
listed([Y], X) --> !, [X, and, Y].
listed([Y|Ys], X) --> [X, ','], listed(Ys, Y).

ask(Text, Reply) :- cached(Text, Reply), !.
ask(Text, Reply) :-
  atom_codes(Text, Codes),
  words(Codes, Words),
  (   phrase(question(Q), Words)
  ->  answer(Q, A), once(phrase(reply(A), Said))
  ;   Said = [pardon]
  ),
  atomic_list_concat(Said, ' ', Reply),
  assertz(cached(Text, Reply)).

% The questions

form(['which regions border', R, 'and contain a large city'], R, _).
form(['which rivers cross a region that borders', R], R, _).
form(['how many cities in a region that borders', R, 'are small'], R, _).
form(['what is the largest city in', R], R, _).
form(['does', W, 'cross every dry region that borders', R], R, W).
form(['which regions that border', R, 'contain more than 3 cities'], R, _).
form(['how large are the regions that border a region that borders', R], R, _).
form(['which rivers feed the smallest city in', R], R, _).
form(['does', W, 'feed a large city in a region that borders no dry region'], _, W).
form(['which regions border no region that contains a small city and border', R], R, _).
form(['which city borders', R, 'quickly'], R, _).

session(Letters) :-
  retractall(cached(_, _)),
  findall(N,
    ( region(R), member(W, [w1, w4, w7]), form(Parts, R, W),
      atomic_list_concat(Parts, ' ', Text), ask(Text, Reply), atom_length(Reply, N) ),
    Lengths),
  sum_list(Lengths, Letters).

main :- build, forall(between(1, 25, _), session(_)), session(Letters), writeln(Letters).
