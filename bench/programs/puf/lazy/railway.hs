-- A larger program: a railway is read from a list of tokens with parser combinators. Its trains
-- are endless timetables, journeys are found lazily in the order of their arrival, and their fares
-- follow rules that are given as data.

data Token = Name Int | Number Int | Open | Close | Comma | Every | From
data Route = Route Int Int Int [Stop]
data Stop = Stop Int Int
data Leg = Leg Int Int Int Int Int
data Journey = Journey Int Int [Leg]
data Heap = Void | Heap Journey [Heap]
data Table a = Blank | Entry (Table a) Int a (Table a)
data Rule = Flat Int | PerLeg Int | PerMinute Int | Both Rule Rule | Cheaper Rule Rule | If Test Rule Rule
data Test = Before Int | Direct | Longer Int | Not Test | And Test Test

-- Lists

each f [] = []
each f (h : t) = f h : each f t

those p [] = []
those p (h : t) = if p h then h : those p t else those p t

glue [] l = l
glue (h : t) l = h : glue t l

flatten [] = []
flatten (h : t) = glue h (flatten t)

fold f z [] = z
fold f z (h : t) = f h (fold f z t)

first n l
  | n == 0 = []
  | otherwise = case l of
      [] -> []
      h : t -> h : first (n - 1) t

skipping p [] = []
skipping p (h : t) = if p h then skipping p t else h : t

taking p [] = []
taking p (h : t) = if p h then h : taking p t else []

upto a b = if a > b then [] else a : upto (a + 1) b
stepping a d = a : stepping (a + d) d

backwards l = onto l []

onto [] r = r
onto (h : t) r = onto t (h : r)

size [] = 0
size (_ : t) = 1 + size t

mix n rest = (rest * 31 + n) `mod` 1000003
digest l = fold mix 1 l
least a b = if a < b then a else b

-- Tables

look key Blank = Nothing
look key (Entry l k v r)
  | key < k = look key l
  | key > k = look key r
  | otherwise = Just v

put key v Blank = Entry Blank key v Blank
put key v (Entry l k old r)
  | key < k = Entry (put key v l) k old r
  | key > k = Entry l k old (put key v r)
  | otherwise = Entry l k v r

tabulate f low high
  | low > high = Blank
  | otherwise = Entry (tabulate f low (mid - 1)) mid (f mid) (tabulate f (mid + 1) high)
  where mid = (low + high) `div` 2

orElse other Nothing = other
orElse other (Just v) = v

-- The text: 3 from 300 every 20 (station 4 0, station 9 7, ...)

stations :: Int
stations = 36

after seed = seed * 1103 `mod` 32749

stopsText n station stride seed
  | n == 1 = here [Close]
  | otherwise = here (Comma : stopsText (n - 1) beyond stride (after seed))
  where
    here more = Name station : Number (3 + seed `mod` 9) : more
    beyond = (station + stride) `mod` stations

routeText k =
  glue [Number k, From, Number (300 + seed `mod` 17), Every, Number (12 + 4 * (seed `mod` 5)), Open]
    (stopsText (6 + seed `mod` 4) (k * 7 `mod` stations) (1 + k `mod` 4) seed)
  where seed = after (after k)

text = flatten (each routeText (upto 1 14))

-- A parser gives all ways to read the front of its input.

give x input = [(x, input)]

andThen p f input = flatten (each (continue f) (p input))
continue f (x, rest) = f x rest

orTry p q input = glue (p input) (q input)

token accept [] = []
token accept (h : t) = case accept h of
  Just x -> [(x, t)]
  Nothing -> []

kind (Name _) = 0
kind (Number _) = 1
kind Open = 2
kind Close = 3
kind Comma = 4
kind Every = 5
kind From = 6

content (Name n) = n
content (Number n) = n
content _ = 0

like wanted = token (alike wanted)
alike wanted t = if kind t == kind wanted then Just (content t) else Nothing

number = like (Number 0)

behind mark p = andThen (like mark) (always p)
always x _ = x

several p input = andThen p (more p) input
more p x = orTry (andThen (several p) (prefixed x)) (give [x])
prefixed x l = give (x : l)

stop = andThen (like (Name 0)) stopAt
stopAt station = andThen number (stopAfter station)
stopAfter station minutes = give (Stop station minutes)

stops = andThen stop laterStops
laterStops s = orTry (andThen (several (behind Comma stop)) (prefixed s)) (give [s])

route = andThen number routeFrom
routeFrom k = andThen (behind From number) (routeEvery k)
routeEvery k start = andThen (behind Every number) (routeStops k start)
routeStops k start gap = andThen (behind Open stops) (routeEnd k start gap)
routeEnd k start gap l = behind Close (give (Route k start gap l))

whole [] = []
whole ((x, []) : _) = x
whole (_ : others) = whole others

turned (Route k start gap l) = Route (100 + k) (start + 5) gap (backwards l)

routes = glue given (each turned given)
  where given = whole (several route text)

-- Timetables. A leg has its route, its two stations, and its two times.

leaves (Leg _ _ _ time _) = time
arrives (Leg _ _ _ _ time) = time
target (Leg _ _ to _ _) = to
line (Leg k _ _ _ _) = k

run k from to minutes time = Leg k from to time (time + minutes)

services station (Route k start gap l) = along start l
  where
    along time (Stop a _ : Stop b minutes : rest)
      | a == station = each (run k a b minutes) (stepping time gap) : others
      | otherwise = others
      where others = along (time + minutes + 1) (Stop b minutes : rest)
    along _ _ = []

boards = tabulate servicesAt 0 (stations - 1)
servicesAt station = flatten (each (services station) routes)
board station = orElse [] (look station boards)

merged (a : s) (b : t)
  | leaves a <= leaves b = a : merged s (b : t)
  | otherwise = b : merged (a : s) t
merged [] t = t
merged s [] = s

departures station = fold merged [] (board station)

earlier time leg = leaves leg < time

-- Journeys wait in a pairing heap. Each has its time, its station, and its legs backwards.

clock (Journey time _ _) = time
place (Journey _ station _) = station
legs (Journey _ _ l) = l

meld Void h = h
meld h Void = h
meld (Heap a s) (Heap b t)
  | clock a <= clock b = Heap a (Heap b t : s)
  | otherwise = Heap b (Heap a s : t)

pairs [] = Void
pairs [h] = h
pairs (a : b : t) = meld (meld a b) (pairs t)

push j h = meld (Heap j []) h

ready (Journey time _ []) _ = time
ready (Journey time _ (came : _)) leg = if line came == line leg then time else time + 4

onward j [] = []
onward j (leg : later) = each (extended j) (first 1 (skipping missed (leg : later)))
  where missed = earlier (ready j leg)

extended j leg = Journey (arrives leg) (target leg) (leg : legs j)

spread Void _ = []
spread (Heap j rest) seen = case look (place j) seen of
  Just _ -> spread (pairs rest) seen
  Nothing -> j : spread (fold push (pairs rest) (successors j)) (put (place j) 1 seen)

successors j = flatten (each (onward j) (board (place j)))

journeys station time = spread (push (Journey time station []) Void) Blank

-- Fares

changes (a : b : t) = (if line a == line b then 0 else 1) + changes (b : t)
changes _ = 0

begins j = case backwards (legs j) of
  [] -> clock j
  leg : _ -> leaves leg

lasts j = clock j - begins j

holds j (Before time) = begins j < time
holds j Direct = changes (legs j) == 0
holds j (Longer minutes) = lasts j > minutes
holds j (Not a) = not (holds j a)
holds j (And a b) = holds j a && holds j b

fare j (Flat cents) = cents
fare j (PerLeg cents) = cents * size (legs j)
fare j (PerMinute cents) = cents * lasts j
fare j (Both a b) = fare j a + fare j b
fare j (Cheaper a b) = least (fare j a) (fare j b)
fare j (If test a b) = if holds j test then fare j a else fare j b

tariff = Cheaper (Flat 900) (If peak (Both (Flat 80) ordinary) ordinary)
  where
    peak = And (Before 480) (Not (Before 390))
    ordinary = If (And Direct (Not (Longer 15))) (Flat 170) distance
    distance = Cheaper (Both (Flat 100) (PerLeg 60)) (Both (Flat 150) (PerMinute 9))

-- A survey of the morning

priced j = clock j + fare j tariff

reach station time = digest (each priced (journeys station time))

waits (a : b : t) = leaves b - leaves a : waits (b : t)
waits _ = []

rhythm station = digest (waits (taking (earlier 720) (departures station)))

survey station = mix (rhythm station) (digest (each (reach station) (first 4 (stepping 330 50))))

answer = digest (each survey (upto 0 (stations - 1)))
