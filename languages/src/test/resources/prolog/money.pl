solve([S,E,N,D,M,O,R,Y]) :- M = 1, L0 = [0,2,3,4,5,6,7,8,9],
  select(D, L0, L1), select(E, L1, L2), Y is (D+E) mod 10, C1 is (D+E) // 10, select(Y, L2, L3),
  select(N, L3, L4), select(R, L4, L5), E =:= (N+R+C1) mod 10, C2 is (N+R+C1) // 10,
  select(O, L5, L6), N =:= (E+O+C2) mod 10, C3 is (E+O+C2) // 10, member(S, L6), S+M+C3 =:= 10+O.
main :- solve(L), format("~w~w~w~w ~w~w~w~w~n", L).
