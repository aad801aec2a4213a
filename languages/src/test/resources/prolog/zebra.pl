next(A, B, L) :- right(A, B, L) ; right(B, A, L).
right(A, B, [B, A|_]).
right(A, B, [_|T]) :- right(A, B, T).
street(H) :- H = [h(_,norway,_,_,_), _, h(_,_,_,milk,_), _, _],
  member(h(red,england,_,_,_), H), member(h(_,spain,dog,_,_), H), member(h(green,_,_,coffee,_), H),
  member(h(_,ukraine,_,tea,_), H), right(h(green,_,_,_,_), h(ivory,_,_,_,_), H),
  member(h(_,_,snails,_,chess), H), member(h(yellow,_,_,_,golf), H),
  next(h(_,_,_,_,judo), h(_,_,fox,_,_), H), next(h(_,_,_,_,golf), h(_,_,horse,_,_), H),
  member(h(_,_,_,juice,polo), H), member(h(_,japan,_,_,darts), H),
  next(h(_,norway,_,_,_), h(blue,_,_,_,_), H), member(h(_,_,zebra,_,_), H), member(h(_,_,_,water,_), H).
main :- street(H), maplist(writeln, H).
