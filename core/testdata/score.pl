% swipl score.pl -- FOLDER EXAMPLES: prints {tp fn tn fp} for FOLDER/program.pl, loaded after FOLDER/bk.pl.
:- module(score, []).
:- initialization(main, main).

main :-
    current_prolog_flag(argv, [Folder, Examples]),
    set_prolog_flag(encoding, utf8),
    working_directory(_, Folder),
    load_files([user:'bk.pl', user:'program.pl'], []),
    dynamic([cases:pos/1, cases:neg/1]),
    load_files(cases:Examples, []),
    tally(pos, TP, FN),
    tally(neg, FP, TN),
    format("{~w ~w ~w ~w}~n", [TP, FN, TN, FP]),
    halt(0).

tally(Sign, Proved, Unproved) :-
    aggregate_all(count, call(cases:Sign, _), Total),
    aggregate_all(count, (call(cases:Sign, Goal), proves(Goal)), Proved),
    Unproved is Total - Proved.

proves(Goal) :-
    catch(call_with_inference_limit(user:Goal, 1_000_000, How), _, fail),
    !,
    How \== inference_limit_exceeded.
