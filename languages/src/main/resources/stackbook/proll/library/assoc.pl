% Association lists as AVL trees. A tree is t, or t(Key, Value, Height, Left, Right).

empty_assoc(t).

get_assoc(Key, t(K, V, _, Left, Right), Value) :-
    ( Key == K -> Value = V ; Key @< K -> get_assoc(Key, Left, Value) ; get_assoc(Key, Right, Value) ).

put_assoc(Key, Tree, Value, New) :- put_(Tree, Key, Value, New).

put_(t, Key, Value, t(Key, Value, 1, t, t)).
put_(t(K, V, Height, Left, Right), Key, Value, New) :-
    (   Key == K -> New = t(K, Value, Height, Left, Right)
    ;   Key @< K -> put_(Left, Key, Value, Grown), balance_(K, V, Grown, Right, New)
    ;   put_(Right, Key, Value, Grown), balance_(K, V, Left, Grown, New)
    ).

del_assoc(Key, t(K, V, _, Left, Right), Value, New) :-
    (   Key @< K -> del_assoc(Key, Left, Value, Less), balance_(K, V, Less, Right, New)
    ;   Key @> K -> del_assoc(Key, Right, Value, Less), balance_(K, V, Left, Less, New)
    ;   Value = V,
        ( del_min_assoc(Right, K1, V1, Less) -> balance_(K1, V1, Left, Less, New) ; New = Left )
    ).

del_min_assoc(Tree, Key, Value, New) :-
    Tree = t(K, V, _, Left, Right),
    (   Left == t
    ->  Key = K, Value = V, New = Right
    ;   del_min_assoc(Left, Key, Value, Less), balance_(K, V, Less, Right, New)
    ).

height_(t, 0).
height_(t(_, _, Height, _, _), Height).

node_(K, V, Left, Right, t(K, V, Height, Left, Right)) :-
    height_(Left, L), height_(Right, R), Height is max(L, R) + 1.

% Builds a node from subtrees whose heights differ by at most two.
balance_(K, V, Left, Right, Tree) :-
    height_(Left, L), height_(Right, R),
    (   L > R + 1 -> lift_left_(Left, K, V, Right, Tree)
    ;   R > L + 1 -> lift_right_(Right, K, V, Left, Tree)
    ;   node_(K, V, Left, Right, Tree)
    ).

lift_left_(t(K1, V1, _, Outer, Inner), K, V, Right, Tree) :-
    (   taller_(Inner, Outer), Inner = t(K2, V2, _, A, B)
    ->  node_(K1, V1, Outer, A, L), node_(K, V, B, Right, R), node_(K2, V2, L, R, Tree)
    ;   node_(K, V, Inner, Right, R), node_(K1, V1, Outer, R, Tree)
    ).

lift_right_(t(K1, V1, _, Inner, Outer), K, V, Left, Tree) :-
    (   taller_(Inner, Outer), Inner = t(K2, V2, _, A, B)
    ->  node_(K, V, Left, A, L), node_(K1, V1, B, Outer, R), node_(K2, V2, L, R, Tree)
    ;   node_(K, V, Left, Inner, L), node_(K1, V1, L, Outer, Tree)
    ).

taller_(A, B) :- height_(A, HA), height_(B, HB), HA > HB.

list_to_assoc(Pairs, Tree) :- put_all_(Pairs, t, Tree).
ord_list_to_assoc(Pairs, Tree) :- put_all_(Pairs, t, Tree).

put_all_([], Tree, Tree).
put_all_([K-V|Pairs], Before, Tree) :- put_(Before, K, V, After), put_all_(Pairs, After, Tree).

assoc_to_list(Tree, Pairs) :- in_order_(Tree, Pairs, []).
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Tree, Value) :- assoc_to_list(Tree, Pairs), member(Key-Value, Pairs).

in_order_(t, Rest, Rest).
in_order_(t(K, V, _, Left, Right), Pairs, Rest) :-
    in_order_(Left, Pairs, [K-V|Middle]),
    in_order_(Right, Middle, Rest).

min_assoc(t(K, V, _, Left, _), Key, Value) :-
    ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).
max_assoc(t(K, V, _, _, Right), Key, Value) :-
    ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).
