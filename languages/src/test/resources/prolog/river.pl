other(w, e). other(e, w).
step([F,W,G,C], [H,W,G,C], alone) :- other(F, H).
step([F,F,G,C], [H,H,G,C], wolf) :- other(F, H).
step([F,W,F,C], [H,W,H,C], goat) :- other(F, H).
step([F,W,G,F], [H,W,G,H], cabbage) :- other(F, H).
safe([F,W,G,C]) :- G == F ; G \== W, G \== C.
plan([e,e,e,e], []).
plan(S, [M|Ms]) :- step(S, T, M), once(safe(T)), plan(T, Ms).
main :- length(P, _), plan([w,w,w,w], P), !, writeln(P).
