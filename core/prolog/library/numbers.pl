% Arithmetic as predicates, and random choices. The generator has a fixed seed, so a run repeats.

divmod(A, B, Quotient, Remainder) :- Quotient is A div B, Remainder is A mod B.
abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
sqrt(X, Y) :- Y is sqrt(X).
round(X, Y) :- Y is round(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
pow(X, Y, Z) :- Z is X ** Y.

random(X) :- X is random_float.
random(Low, High, X) :- ( integer(Low), integer(High) -> High > Low, X is Low + random(High - Low) ; X is Low + random_float * (High - Low) ).
random_between(Low, High, X) :- must_be(integer, Low), must_be(integer, High), High >= Low, X is Low + random(High - Low + 1).
random_member(X, List) :- must_be(list, List), random_select(X, List, _).
random_select(X, List, Rest) :-
    ( is_list(List) -> length(List, Places) ; must_be(list, Rest), length([_|Rest], Places) ), Places > 0, N is random(Places), nth0(N, List, X, Rest).
random_permutation(From, To) :-
    (   is_list(From) -> map_list_to_pairs('$random_key', From, Pairs), keysort(Pairs, Shuffled), pairs_values(Shuffled, To)
    ;   must_be(list, To), random_permutation(To, From)
    ).
'$random_key'(_, Key) :- Key is random(1 << 26).
randseq(Count, High, List) :- Count =< High, findall(N, between(1, High, N), All), random_permutation(All, Shuffled), length(List, Count), append(List, _, Shuffled).
randset(Count, High, Set) :- randseq(Count, High, List), sort(List, Set).
maybe :- maybe(0.5).
maybe(Chance) :- random_float < Chance.
maybe(Count, OutOf) :- random(OutOf) < Count.
