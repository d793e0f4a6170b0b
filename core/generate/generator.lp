% The generator: each stable model is a hypothesis with size(S) literals in clause_count(N) clauses.
% facts.go states the bias and the bounds; vocabulary.lp derives what is read off a hypothesis.

%%% Figure 1: a clause is a head literal and some body literals.

head_p(P,A) :- head_pred(P,A).
head_p(P,A) :- invented(P,A).
body_p(P,A) :- body_pred(P,A).
body_p(P,A) :- invented(P,A).

clause(0..N-1) :- clause_count(N).
1 { head_literal(C,P,A,Vs) : head_p(P,A), head_vars(A,Vs) } 1 :- clause(C).
{ body_literal(C,P,A,Vs) } :- body_p(P,A), vars(A,Vs), clause(C).

body_size(C,N) :- clause(C), max_body(Max), N = 1..Max, N = #count { P,Vs : body_literal(C,P,_,Vs) }.
:- clause(C), not body_size(C,_).
:- size(S), clause_count(N), S-N != #sum { K,C : body_size(C,K) }.

:- head_literal(C,P,A,Vs), body_literal(C,P,A,Vs).

defines(C,P,A) :- head_literal(C,P,A,_).
calls(C,P,A) :- body_literal(C,P,A,_).

%%% Figure 2: predicate invention.

{ invented(P,A) : max_arity(Max), A = 1..Max } 1 :- invention(P,I), max_inventions(N), I < N.

% An invented predicate is defined, and is called from outside itself.
:- invented(P,A), not defines(_,P,A).
used(P) :- invented(P,A), calls(C,P,A), not defines(C,P,A).
:- invented(P,_), not used(P).

% The symbols are taken in order, and each calls only itself and later ones.
:- invented(P,_), invention(Q,_), lower(Q,P), not invented(Q,_).
:- defines(C,P,_), calls(C,Q,A), head_aux(Q,A), lower(Q,P).

%%% Recursion.

:- recursive_clause(_,P,_), invention(P,_), not enable_recursion.

has_base(P,A) :- defines(C,P,A), not calls(C,P,A).
has_base(P,A) :- head_pred(P,A), one_part. % another part may bring it
:- recursive_clause(_,P,A), not has_base(P,A).

calls_twice(C,P,A) :- clause(C), head_aux(P,A), 2 <= #count { Vs : body_literal(C,P,A,Vs) }.
:- defines(C,P,A), calls_twice(C,P,A).

%%% Variables.

:- clause_var(C,V), V > 0, not clause_var(C,V-1).
:- head_var(C,V), not body_var(C,V), not non_datalog.

% Every variable is connected to the head. Where nothing tells variables apart by number, they are
% numbered outwards from the head, which leaves fewer renamings of each clause.
connected(C,V) :- head_var(C,V).
connected(C,V) :- neighbours(C,_,V), any_variable_order.
connected(C,V) :- neighbours(C,U,V), connected(C,U), not any_variable_order.
connected(C,U) :- neighbours(C,U,V), connected(C,V), not any_variable_order.
neighbours(C,U,V) :- body_literal(C,_,_,Vs), var_member(U,Vs), var_member(V,Vs), U < V.
:- body_var(C,V), not connected(C,V).

%%% Types. Each argument of an invented predicate takes one type for the whole program.

1 { invented_type(P,Pos,T) : type_name(T) } 1 :- invented_argument(P,Pos), type_name(_).
invented_argument(P,Pos) :- invented(P,A), Pos = 0..A-1.

passes(C,V,P,Pos) :- head_literal(C,P,_,Vs), invention(P,_), var_pos(V,Vs,Pos), type_name(_).
passes(C,V,P,Pos) :- body_literal(C,P,_,Vs), invention(P,_), var_pos(V,Vs,Pos), type_name(_).

typed(C,V,T) :- var_type(C,V,T).
typed(C,V,T) :- passes(C,V,P,Pos), invented_type(P,Pos,T).
:- typed(C,V,T), typed(C,V,Other), T < Other.

%%% Directions. Each argument of an invented predicate is an input or not for the whole program.

{ input(P,A,Pos) : Pos = 0..A-1 } :- invented(P,A), has_directions.

bound(C,V) :- defines(C,P,A), input(P,A,V).
bound(C,V) :- defines(C,P,A), head_pred(P,A), not directed(P,A), V = 0..A-1, has_directions.
bound(C,V) :- body_literal(C,P,A,Vs), var_pos(V,Vs,Out), not input(P,A,Out), has_directions;
              bound(C,U) : var_pos(U,Vs,In), In != Out, input(P,A,In).
:- body_var(C,V), not bound(C,V), has_directions.

%%% Metarules. Each clause takes the shape of one, with a predicate for each of its predicate variables.

1 { shaped(C,M) : shape_size(M,_) } 1 :- clause(C), has_metarules.
:- shaped(C,M), shape_size(M,N), not body_size(C,N).

shape_variable(M,Q,A) :- shape_head(M,Q,A,_).
shape_variable(M,Q,A) :- shape_body(M,Q,A,_).
may_fill(M,Q,P,A) :- shape_variable(M,Q,A), shape_fixed(M,Q,P).
may_fill(M,Q,P,A) :- shape_head(M,Q,A,_), head_aux(P,A), not shape_fixed(M,Q,_).
may_fill(M,Q,P,A) :- shape_body(M,Q,A,_), body_aux(P,A), not shape_fixed(M,Q,_), not shape_head(M,Q,_,_).
1 { fills(C,M,Q,P,A) : may_fill(M,Q,P,A) } 1 :- shaped(C,M), shape_variable(M,Q,A).

:- fills(C,M,Q,P,A), shape_head(M,Q,A,Vs), not head_literal(C,P,A,Vs).
in_shape(C,P,A,Vs) :- fills(C,M,Q,P,A), shape_body(M,Q,A,Vs).
:- in_shape(C,P,A,Vs), not body_literal(C,P,A,Vs).
:- body_literal(C,P,A,Vs), not in_shape(C,P,A,Vs), has_metarules.

%%% Without max_clauses, a group of clauses linked by invented predicates has at most three.
%%% A group that recurses on a head predicate and lacks its base clause counts one more.

mentions(C,P) :- defines(C,P,_), invention(P,_), any_clause_count.
mentions(C,P) :- calls(C,P,_), invention(P,_), any_clause_count.
linked(C,D) :- mentions(C,P), mentions(D,P).
% Two links are enough: any larger group has a clause within two links of three others.
grouped(C,E) :- linked(C,D), linked(D,E).
group_has_base(C,P,A) :- grouped(C,D), head_pred(P,A), defines(D,P,A), not calls(D,P,A).
lacks_base(C) :- grouped(C,D), head_pred(P,A), recursive_clause(D,P,A), not group_has_base(C,P,A).
:- clause(C), 3 < #count { D : grouped(C,D); base : lacks_base(C) }.

:- one_part, clause(C), C > 0, not grouped(0,C).

%%% Where nothing tells clauses apart by number, they are sorted: by head, base clauses first,
%%% then by body size, then by the first predicate that they call.

follows(C,C+1) :- clause(C), clause(C+1), any_clause_order.
head_rank(C,R) :- defines(C,P,A), rank(P,A,R).
:- head_rank(0,R), invention(P,_), rank(P,_,R), any_clause_order.
:- follows(C,D), head_rank(C,R), head_rank(D,Earlier), Earlier < R.

same_head(C,D) :- follows(C,D), head_rank(C,R), head_rank(D,R).
recurses(C) :- recursive_clause(C,_,_).
:- same_head(C,D), recurses(C), not recurses(D).

same_kind(C,D) :- same_head(C,D), recurses(C).
same_kind(C,D) :- same_head(C,D), not recurses(D).
:- same_kind(C,D), body_size(C,N), body_size(D,Fewer), Fewer < N.

same_size(C,D) :- same_kind(C,D), body_size(C,N), body_size(D,N).
calls_up_to(C,R) :- calls(C,P,A), rank(P,A,R), follows(_,_).
calls_up_to(C,R+1) :- calls_up_to(C,R), rank(_,_,R+1).
:- same_size(C,D), calls_up_to(D,R), not calls_up_to(C,R).
