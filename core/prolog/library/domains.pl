% The domains of CLP(FD) variables: rising lists of Low-High, whose outer ends may be infinite floats.

'$fd_domain'(X, Intervals) :-
    (   integer(X) -> Intervals = [X-X]
    ;   nonvar(X) -> type_error(integer, X)
    ;   '$domain'(X, domain(Known, _)) -> Intervals = Known
    ;   Intervals = [-1.0Inf-1.0Inf]
    ).

'$fd_bounds'(X, Low, High) :- '$fd_domain'(X, Intervals), Intervals = [Low-_|_], last(Intervals, _-High).

'$fd_restrict'(X, Allowed) :- integer(X), !, '$fd_holds'(Allowed, X).
'$fd_restrict'(X, Allowed) :-
    '$fd_domain'(X, Old), '$fd_meet'(Old, Allowed, New),
    ( '$domain'(X, domain(_, Moves)) -> ( New == Old -> true ; '$fd_shrink'(X, New, Moves) ) ; '$fd_shrink'(X, New, 0) ).

% An infinite domain can shrink for ever, as under X #> Y, Y #> X, X #> 0, so after a while it stops waking others.
'$fd_shrink'(X, [Only-Only], _) :- !, X = Only.
'$fd_shrink'(X, Intervals, Moves) :-
    Intervals = [Low-_|_], last(Intervals, _-High), Next is Moves + 1,
    '$set_domain'(X, domain(Intervals, Next)),
    ( Moves > 8, ( float(Low) ; float(High) ) -> true ; '$take_suspensions'(X, Suspensions), '$resume'(Suspensions) ).

'$fd_exclude'(Value, X) :- Below is Value - 1, Above is Value + 1, '$fd_restrict'(X, [-1.0Inf-Below, Above-1.0Inf]).

'$fd_holds'([Low-High|Others], Value) :- ( Value =< High -> Value >= Low ; '$fd_holds'(Others, Value) ).

'$fd_meet'([L1-H1|As], [L2-H2|Bs], Both) :- !,
    ( L1 >= L2 -> Low = L1 ; Low = L2 ),
    ( H1 =< H2 -> High = H1, Xs = As, Ys = [L2-H2|Bs] ; High = H2, Xs = [L1-H1|As], Ys = Bs ),
    ( Low =< High -> Both = [Low-High|Rest] ; Both = Rest ),
    '$fd_meet'(Xs, Ys, Rest).
'$fd_meet'(_, _, []).

% Any list of intervals, as a domain.
'$fd_tidy'(Intervals, Domain) :- msort(Intervals, Sorted), '$fd_join'(Sorted, Domain).
'$fd_join'([L1-H1, L2-H2|Rest], Domain) :- L2 =< H1 + 1, !, High is max(H1, H2), '$fd_join'([L1-High|Rest], Domain).
'$fd_join'([Interval|Rest], [Interval|Domain]) :- !, '$fd_join'(Rest, Domain).
'$fd_join'([], []).

'$fd_complement'(Intervals, Gaps) :- '$fd_gaps'(Intervals, -1.0Inf, Gaps).
'$fd_gaps'([], From, Gaps) :- ( From == 1.0Inf -> Gaps = [] ; Gaps = [From-1.0Inf] ).
'$fd_gaps'([Low-High|Others], From, Gaps) :-
    ( Low > From -> To is Low - 1, Gaps = [From-To|Rest] ; Gaps = Rest ), Next is High + 1, '$fd_gaps'(Others, Next, Rest).

% The values of Offset + Sign * X.
'$fd_image'(X, Sign, Offset, Image) :-
    '$fd_domain'(X, Intervals), maplist('$fd_move'(Sign, Offset), Intervals, Moved), msort(Moved, Image).
'$fd_move'(1, Offset, Low-High, From-To) :- From is Offset + Low, To is Offset + High.
'$fd_move'(-1, Offset, Low-High, From-To) :- From is Offset - High, To is Offset - Low.

'$fd_size'(X, Size) :- '$fd_domain'(X, Intervals), foldl('$fd_count', Intervals, 0, Size).
'$fd_count'(Low-High, Before, After) :- After is Before + (High - Low) + 1.

'$fd_value'(X, Value) :- '$fd_domain'(X, Intervals), member(Low-High, Intervals), between(Low, High, Value).

% Domains as programs write them, such as 1..3 \/ 7..sup.
'$fd_read'(Written, Domain) :-
    must_be(ground, Written),
    ( '$fd_intervals'(Written, Intervals, []) -> '$fd_tidy'(Intervals, Domain) ; domain_error(clpfd_domain, Written) ).
'$fd_intervals'(N, [N-N|Rest], Rest) :- integer(N).
'$fd_intervals'(From..To, Intervals, Rest) :-
    '$fd_end'(From, Low), '$fd_end'(To, High), ( Low =< High -> Intervals = [Low-High|Rest] ; Intervals = Rest ).
'$fd_intervals'(A \/ B, Intervals, Rest) :- '$fd_intervals'(A, Intervals, Middle), '$fd_intervals'(B, Middle, Rest).
'$fd_end'(inf, -1.0Inf) :- !.
'$fd_end'(sup, 1.0Inf) :- !.
'$fd_end'(N, N) :- integer(N).

'$fd_written'([Low-High], From..To) :- !, '$fd_end'(From, Low), '$fd_end'(To, High).
'$fd_written'(Intervals, Written) :- maplist('$fd_part', Intervals, [First|Parts]), foldl('$fd_union', Parts, First, Written).
'$fd_part'(Low-High, Part) :- ( Low == High -> Part = Low ; '$fd_written'([Low-High], Part) ).
'$fd_union'(Part, Before, Before \/ Part).
