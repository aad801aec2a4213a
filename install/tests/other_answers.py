"""Answers that students give in place of the model, by exercise."""

ACCOUNTS = "extern int balance[2]; extern Mutex *guard[2];\n"
MOVE = "balance[from] -= amount; balance[to] += amount;"
GATE = "extern Mutex *me; extern CondVar *cv; int is_open;\n"
OPEN = "void open_gate(void) { lock(me); is_open = 1; broadcast(cv); unlock(me); }\n"
NODE = "struct node { int value; struct node *next; };\n"
TERM = "data Term = Num Int | Var | Plus Term Term | Times Term Term\n"


def transfer(body):
    return f"{ACCOUNTS}void transfer(int from, int to, int amount) {{ {body} }}"


def both(body):
    return f"int work(int);\nint both(int n) {{ {body} }}"


def box(members):
    return (
        "class box { int *p; public: box(int n) : p(new int(n)) {}\n"
        f"int &value() {{ return *p; }} {members} }};"
    )


WRONG = {
    "16/3": [
        box("box(const box &b) : p(new int(*b.p)) {}"),
        box("box(const box &b) : p(new int(3)) {} ~box() { delete p; }"),
    ],
    "02/7": ["[?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?]"],
    "02/9": ["_other: return"],
    "04/6": ["two: B 2; three: B 3; g: V two; a: V three; f: F code g a"],
    "01/4": [
        "code (until (e) s) ρ = code_R e ρ; not; jumpz B; code s ρ; B:",
        "code (until (e) s) ρ = A: code_R e ρ; loadc 1; sub; jumpz B; code s ρ; jump A; B:",
        "code (until (e) s) ρ = code (while (e <= 0) s) ρ",
    ],
    "02/2": [
        "void swap(int *p, int *q) { *p ^= *q; *q ^= *p; *p ^= *q; }",
        "void swap(int *p, int *q) { if (p != q) { *p = 2; *q = 1; } }",
        "void swap(int *p, int *q) { char t = *p; *p = *q; *q = t; }",
    ],
    "03/3": [
        "code_B (max e1 and e2) ρ sd = code_B (if e1 > e2 then e1 else e2) ρ sd",
        "code_B (max e1 and e2) ρ sd = loadc 8",
    ],
    "04/3": ["compose f g x = 11;\ntwice f g x = 16;", "compose f g x = f (g x);\ntwice f = f;"],
    "05/2": [
        "reverse l = case l of [] -> []; h : t -> if h == 1 then [3, 2, 1] else [10000];",
        "reverse l = l;",
    ],
    "05/4": [
        "total n s = if n == 3 then 16 else 12502500;",
        "total n s = if s >= 0 && n == 0 then s else total (n - 1) (s + n);",
    ],
    "06/3": [
        "swap(pair(a, f(b)), pair(f(b), a)).\nswap(pair(d, c), pair(c, d)).",
        "swap(P, Q) :- P =.. [F, A, B], Q =.. [F, B, A].",
    ],
    "07/1": [
        "final([_,_,X],X).",
        "final(L, X) :- last(L, X).",
        "final([X], X).\nfinal([_, X], X).\nfinal([_, _, X], X).",
        "final(L, X) :- member(X, L).",
    ],
    "07/3": [
        "above(X, Y) :- bigger(X, Y).\nabove(X, Y) :- bigger(X, Z), bigger(Z, Y).",
        "above(X, Y) :- bigger(X, Y).\nabove(X, Y) :- bigger(X, Z), bigger(Z, Y).\n"
        "above(X, Y) :- bigger(X, Z), bigger(Z, W), bigger(W, Y).",
        "above(horse, donkey).\nabove(horse, dog).",
    ],
    "08/2": [
        "larger(X, Y, X) :- X >= Y.\nlarger(X, Y, Y) :- X =< Y.",
        "larger(2, 2, 2) :- !.\nlarger(_, _, 3).",
    ],
    "09/2": [
        "ends n = if n == 3 then 5 else 5002;",
        "ends n = drop n (from 1);",
        "ends n = n + 2;",
    ],
    "09/3": ["burn(_).", "burn(3).\nburn(5000).", "burn(N) :- N >= 0."],
    "09/4": [
        "mean l = case l of [] -> 0; h : t -> if h == 2 then 5 else 1500;",
        "ends a b l = case l of [] -> (a + b) / 2; h : t -> ends a h t;\n"
        "mean l = case l of [] -> 0; h : t -> if h == 2 then 5 else ends h h t;",
    ],
    "10/3": [
        both("return 25;"),
        both("return n * n + (n + 1) * (n + 1);"),
        both("return work(n) + work(n + 1);"),
        both("int a = join(create(work, n)); return a + join(create(work, n + 1));"),
        "int work(int); int sum;\nint add(int n) { int w = work(n); sum += w; return 0; }\n"
        "int both(int n) { int a = create(add, n), b = create(add, n + 1);"
        " join(a); join(b); return sum; }",
    ],
    "11/2": [
        transfer(MOVE),
        transfer(f"lock(guard[0]); {MOVE} unlock(guard[0]);"),
        transfer(f"lock(guard[1]); {MOVE} unlock(guard[1]);"),
        transfer(f"lock(guard[from]); {MOVE} unlock(guard[from]);"),
        transfer(
            "lock(guard[from]); balance[from] -= amount; unlock(guard[from]);"
            "lock(guard[to]); balance[to] += amount; unlock(guard[to]);"
        ),
    ],
    "11/4": [
        GATE + OPEN + "void pass(void) { while (!is_open); }",
        GATE + OPEN + "void pass(void) { lock(me); if (!is_open) wait(cv, me); unlock(me); }",
        GATE + OPEN + "void pass(void) { lock(me); wait(cv, me); unlock(me); }",
        GATE
        + OPEN
        + "void pass(void) { while (!is_open) { lock(me); wait(cv, me); unlock(me); } }",
    ],
    "12/2": ["def add = \\m n f x. f (f (n f x))", "def add = \\m n. n"],
    "12/3": ["def gcd = \\A B. A == 18 ? 6 : 1", "def gcd = \\A B. B % (A % B) == 0 ? A % B : 1"],
    "13/2": [
        "char *copy(const char *s) { return strdup(s); }",
        "char *copy(const char *s) { return strcpy(malloc(100), s); }",
        "char *copy(const char *s) { static char t[4000]; return strcpy(t, s); }",
    ],
    "13/3": [
        "int *squares(int n) { int *a = malloc(100 * sizeof *a);"
        " for (int i = 0; i < n; i++) a[i] = i * i; return a; }",
        "int *squares(int n) { static int a[2000];"
        " for (int i = 0; i < n; i++) a[i] = i * i; return a; }",
    ],
    "13/4": [
        NODE + "int drain(struct node *l) { return l ? l->value + drain(l->next) : 0; }",
        NODE + "int drain(struct node *l) { if (!l) return 0;"
        " int s = l->value + drain(l->next); free(l->next); return s; }",
    ],
    "14/2": ["flatten Leaf = []\nflatten _ = [1, 2, 3]"],
    "14/3": ["zip [] _ = []\nzip (a : b : _) (c : d : _) = [(a, c), (b, d)]"],
    "14/4": [
        TERM + "top (Plus (Num 0) e) = e\ntop (Times (Num 1) e) = e\ntop e = e\n"
        "simplify (Plus a b) = top (Plus (top a) (top b))\n"
        "simplify (Times a b) = top (Times (top a) (top b))\nsimplify e = e"
    ],
    "15/1": ["code (do s until (e);) ρ = A: code s ρ; code_R e ρ; loadc 1; eq; jumpz A"],
    "15/2": ["code_L (e1[e2]) ρ = code_R e1 ρ; code_R e2 ρ; add; loadc 1; sub"],
    "15/3": ["code_R (t &x = e) ρ = code_R e ρ\ncode_L x ρ = loadrc j if ρ x = (R, j)"],
    "15/8": ["code_U twin(t) ρ = code_U pair(t, t) ρ"],
    "15/9": ["code_G equal(t1, …, tn) ρ = code_A t1 ρ; code_U t2 ρ"],
    "extend/times": ["code (times (e) s) ρ = code (for (int i = e; i != 0; i--) s) ρ"],
    "extend/abs": ["code_B (abs e) ρ sd = code_B (if e < 0 then 0 - e else e) ρ sd"],
    "threads/deposit": [
        "lock(guard); int old = balance; unlock(guard);"
        " lock(guard); balance = old + amount; unlock(guard);",
        "Mutex *own = newMutex(); lock(own); balance += amount; unlock(own);",
    ],
}

RIGHT = {
    "16/3": [box("box(const box &b) { p = new int; *p = *b.p; } ~box() { delete p; }")],
    "02/8": ["int a[9];\nfor (; i; i = i - 1) s = s + *(a + i);"],
    "04/5": ["f, x and y"],
    "04/6": ["F(A, V(B 3), V(B 2))"],
    "07/5": ["TP = 1\nT = [b, c]"],
    "01/4": [
        "code (until (e) s) rho = jump B; A: code s rho; B: code_R e rho; jumpz A",
        "code (until (e) s) ρ = code (while (!e) s) ρ",
    ],
    "02/2": ["void swap(int *a, int *b) { if (a == b) return; *a ^= *b; *b ^= *a; *a ^= *b; }"],
    "03/3": [
        "instruction max { SP--; if (S[SP] <= S[SP+1]) S[SP] = S[SP+1]; }\n"
        "code_B (max e1 and e2) ρ sd = code_B e2 ρ sd; code_B e1 ρ (sd+1); max"
    ],
    "04/3": ["compose f g = fn x => f (g x);\ntwice f = compose f f;"],
    "05/2": [
        "counts [] r = r\ncounts (h : t) r = counts t (h : r)\nreverse l = counts l []",
        "reverse l = letrec go = fn r, l => case l of [] -> r; h : t -> go (h : r) t in go [] l;",
    ],
    "05/4": [
        "total n s = s + n * (n + 1) / 2;",
        "total n s = if n == 0 then s else if s < 0 then total (n - 1) (s + n)"
        " else total (n - 1) (s + n);",
    ],
    "06/3": ["swap(P, Q) :- P = pair(X, Y), Q = pair(Y, X)."],
    "07/1": [
        "final([X], X).\nfinal([_|T], X) :- final(T, X).",
        "final(L, X) :- reverse(L, [X|_]).",
    ],
    "07/3": [
        "above(X, Y) :- bigger(X, Z), (Y = Z ; above(Z, Y)).",
        "above(X, Y) :- is_bigger(X, Y).",
    ],
    "08/2": [
        "larger(X, Y, X) :- X >= Y.\nlarger(X, Y, Y) :- X < Y.",
        "larger(X, Y, Z) :- (X > Y -> Z = X ; Z = Y).",
    ],
    "09/2": ["ends n = drop 0 (from 1) + drop n (from 1);"],
    "09/3": [
        "burn(N) :- N > 0, !, _ = f(N), M is N - 1, burn(M).\nburn(0).",
        "burn(0).\nburn(N) :- N > 0, _ = f(N), M is N - 1, burn(M).",
    ],
    "09/4": [
        "upto s n [] = s / n\nupto s n (h : t) | s == s && n > -1 = upto (s + h) (n + 1) t\n"
        "mean l = upto 0 0 l"
    ],
    "10/3": [both("int b = create(work, n + 1), a = create(work, n); return join(b) + join(a);")],
    "11/2": [
        transfer(f"lock(guard[0]); lock(guard[1]); {MOVE} unlock(guard[1]); unlock(guard[0]);"),
        transfer(f"lock(guard[1]); lock(guard[0]); {MOVE} unlock(guard[1]); unlock(guard[0]);"),
    ],
    "11/4": [
        GATE + "void open_gate(void) { lock(me); is_open = 1; unlock(me); signal(cv); }\n"
        "void pass(void) { lock(me); while (!is_open) wait(cv, me); signal(cv); unlock(me); }"
    ],
    "12/2": ["def add = \\m n. m (\\k f x. f (k f x)) n"],
    "12/3": [
        "def gcd = \\A B. (while (A != B) (D = A - B; A = D > 0 ? D : A; B = D > 0 ? B : -D;) A)"
    ],
    "13/2": [
        "char *copy(const char *s) { int n = 0; while (s[n]) n++;"
        " char *t = calloc(n + 1, 1); while (n--) t[n] = s[n]; return t; }"
    ],
    "13/3": [
        "int *squares(int n) { int *a = calloc(n, sizeof(int));"
        " for (int i = 1; i < n; i++) a[i] = a[i - 1] + 2 * i - 1; return a; }"
    ],
    "13/4": [
        NODE + "int drain(struct node *l) { if (!l) return 0;"
        " int s = l->value + drain(l->next); free(l); return s; }"
    ],
    "14/2": ["tree Leaf r = r\ntree (Node a v b) r = tree a (v : tree b r)\nflatten t = tree t []"],
    "14/3": ["zip [] _ = []\nzip _ [] = []\nzip (a : s) (b : t) = (a, b) : zip s t"],
    "14/4": [
        TERM + "simplify (Plus a b) = (match simplify a with"
        " Num 0 -> simplify b | c -> Plus c (simplify b))\n"
        "simplify (Times a b) = (match simplify a with"
        " Num 1 -> simplify b | c -> Times c (simplify b))\nsimplify e = e"
    ],
    "c/gcd": ["int gcd(int a, int b) { while (a) { int r = b % a; b = a; a = r; } return b; }"],
    "15/1": ["code (do s until (e);) rho = code (do s while (!e);) rho"],
    "15/2": ["code_L (e1[e2]) ρ = code_R (e1 + (e2 - 1)) ρ"],
    "15/3": ["code_L y ρ = loadrc i; load if ρ y = (R, i)\ncode_R (t& x = e) ρ = code_R (&e) ρ"],
    "15/4": [
        "instruction down m { for (i = 1; i <= m; i++) S[FP+i] = S[SP-m+i]; SP = FP + m; }\n"
        "code (return f(e1, ..., ek);) rho = code_R e1 rho; ...; code_R ek rho; down m; jump _f\n"
        "  where m = |e1| + ... + |ek|"
    ],
    "15/5": [
        "instruction wipe n { while (n > 0) { n--; S[SP-n] = 0; } }\n"
        "code (t f (specs) {ss}) ρ = enter (maxS + k); alloc k; wipe k; code ss ρf; return"
    ],
    "15/6": [
        "object Box (content)\ninstruction box { S[SP] = new (Box, S[SP]); }\n"
        "instruction open { S[SP] = S[SP]->content; }\n"
        "instruction fill { S[SP-1]->content = S[SP]; slide 1; }\n"
        "code_V (ref e) ρ sd = code_C e ρ sd; box\ncode_V (!e) ρ sd = code_V e ρ sd; open\n"
        "code_V (e1:=e2) ρ sd = code_V e1 ρ sd; code_V e2 ρ (sd+1); fill"
    ],
    "15/7": ["code_V (eager e) ρ sd = code_V e ρ sd\ncode_C (eager e) ρ sd = code_C e ρ sd; eval"],
    "15/8": ["code_A twin(t) ρ = code_A pair(t, t) ρ\ncode_U twin(t) ρ = code_A twin(t) ρ; unify"],
    "15/9": ["code_G equal(t1, …, tn) ρ = code_G (t1 = t2) ρ; …; code_G (t1 = tn) ρ"],
    "extend/times": ["code (times (e) s) ρ = code (for (int i = e; i > 0; i--) s) ρ"],
    "extend/abs": [
        "instruction size { a = S[SP]; if (a > 0) S[SP] = a; else S[SP] = 0 - a; }\n"
        "code_V (abs e) ρ sd = code_B e ρ sd; size; mkbasic"
    ],
    "lambda/plus": ["def plus = \\m n f x. n f (m f x)"],
    "proll/pick": ["pick(X, L, R) :- append(A, [X|B], L), append(A, B, R)."],
    "puf/sum": ["sum n = n * (n + 1) / 2;"],
}
