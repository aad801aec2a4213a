:- op(800, fx, if), op(700, xfx, then), op(300, xfy, and).
:- dynamic fact/1.
:- discontiguous fact/1.
fact(feathers).
if feathers then bird.
fact(swims).
if bird and swims and grounded then penguin.
if bird and swims then waterfowl.
holds(A and B) :- !, holds(A), holds(B).
holds(A) :- fact(A).
derive :- if C then F, \+ fact(F), holds(C), !, writeq(if C then F), nl, assert(fact(F)), derive.
derive.
main :- derive.
