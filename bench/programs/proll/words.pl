% The libraries at work: texts, association lists, sorting, grouping and higher-order calls.
text('a stack holds the frames and the heap holds the terms while the trail holds the bindings').

word(I, Word) :-
  text(Text), atomic_list_concat(Words, ' ', Text), member(Stem, Words), K is I mod 17,
  atom_concat(Stem, K, Word).

count(Word, Before, After) :-
  ( get_assoc(Word, Before, N) -> M is N + 1 ; M = 1 ), put_assoc(Word, Before, M, After).

letters(Word-N, Sorted-N) :- atom_chars(Word, Chars), msort(Chars, Sorted).
is_long(Chars-_) :- length(Chars, N), N > 4.

answer(Sum) :-
  findall(W, (between(1, 60, I), word(I, W)), Words),
  empty_assoc(Empty), foldl(count, Words, Empty, Counts), assoc_to_list(Counts, Pairs),
  maplist(letters, Pairs, Keyed), include(is_long, Keyed, Long), keysort(Long, Sorted),
  findall(S, (bagof(N, Rest^member([_First|Rest]-N, Sorted), Ns), sum_list(Ns, S)), Sums),
  length(Sums, Groups), max_list(Sums, Most), Sum is Groups + Most.
main :- forall(between(1, 120, _), answer(_)), answer(Sum), writeln(Sum).
