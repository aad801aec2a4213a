main :- forall(member(T, ['A b', [], {a,b}, - 1, -(-(1)), 1 - -1, -(a), \+a, (a:-b,c;d), f((a,b)), [a|b], 2-(3-4), 2**3, f(+), (-)-(-), 'it''s', 'a\nb', a= \b, f(:-, ;), 1*(2+3), -(3)*2, a:b:c, '$VAR'(1)]), (writeq(T), nl)),
  write_canonical([a, 'B', 1+2]), nl.
