s(s(N, V)) --> np(X, N), vp(X, V).
np(X, np(D, N)) --> [D, N], { det(D, X), noun(N, X) }.
vp(X, vp(V, O)) --> [V], { verb(V, X) }, np(_, O).
det(the, _). det(a, one). noun(cat, one). noun(mice, many). verb(sees, one). verb(see, many).
main :- phrase(s(T), [the, mice, see, a, cat]), print(T), nl, findall(S, phrase(s(_), S), L), length(L, N), writeln(N),
  \+ phrase(s(_), [a, mice|_]).
