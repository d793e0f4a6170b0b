% The words in which constraints speak of a hypothesis, besides clause, body_size, head_literal and body_literal.
% The generator and the user's bias each get their own copy of the rules that they need.

%%% What the declarations say.

vars(N,Vs) :- tuple(N,Vs).
var_pos(V,Vs,Pos) :- tuple_member(V,Vs,Pos).
var_member(V,Vs) :- tuple_member(V,Vs,_).

direction_(P,Pos,D) :- declared_direction(P,Pos,D).

head_aux(P,A) :- head_pred(P,A).
head_aux(P,A) :- invention(P,_), max_arity(Max), A = 1..Max.
body_aux(P,A) :- body_pred(P,A).
body_aux(P,A) :- invention(P,_), max_arity(Max), A = 1..Max.

lower(P,Q) :- head_pred(P,_), invention(Q,_).
lower(P,Q) :- invention(P,I), invention(Q,J), I < J.

%%% What the hypothesis says.

head_var(C,V) :- head_literal(C,_,_,Vs), tuple_member(V,Vs,_).
body_var(C,V) :- body_literal(C,_,_,Vs), tuple_member(V,Vs,_).
clause_var(C,V) :- head_literal(C,_,_,Vs), tuple_member(V,Vs,_).
clause_var(C,V) :- body_literal(C,_,_,Vs), tuple_member(V,Vs,_).

var_in_literal(C,P,Vs,V) :- head_literal(C,P,_,Vs), tuple_member(V,Vs,_).
var_in_literal(C,P,Vs,V) :- body_literal(C,P,_,Vs), tuple_member(V,Vs,_).

var_type(C,V,T) :- head_literal(C,P,A,Vs), tuple_member(V,Vs,Pos), declared_type(P,A,Pos,T).
var_type(C,V,T) :- body_literal(C,P,A,Vs), tuple_member(V,Vs,Pos), declared_type(P,A,Pos,T).

recursive_clause(C,P,A) :- defines(C,P,A), calls(C,P,A).
num_clauses(P,N) :- defines(_,P,A), N = #count { C : defines(C,P,A) }, N > 0.
invented(P,A) :- defines(_,P,A), invention(P,_).
