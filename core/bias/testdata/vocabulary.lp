% An independent statement of the vocabulary, for clingo. A case is a hypothesis,
% given as written_head/5 and written_body/5; a model numbers it in any way.

1 { chosen(Case) : written_head(Case,_,_,_,_) } 1.
#show chosen/1.

own_head(K,P,N,Vars) :- chosen(Case), written_head(Case,K,P,N,Vars).
own_body(K,P,N,Vars) :- chosen(Case), written_body(Case,K,P,N,Vars).
own_clause(K) :- own_head(K,_,_,_).
own_var(K,V) :- own_head(K,_,_,Vars), var_member(V,Vars).
own_var(K,V) :- own_body(K,_,_,Vars), var_member(V,Vars).

% Written clauses and variables count from 0 without gaps, so a numbering is a permutation.
1 { clause_number(K,C) : own_clause(C) } 1 :- own_clause(K).
:- clause_number(K,C), clause_number(L,C), K<L.
1 { var_number(K,V,W) : own_var(K,W) } 1 :- own_var(K,V).
:- var_number(K,U,W), var_number(K,V,W), U<V.
:- own_head(K,_,N,_), var_number(K,V,W), V<N, V!=W.

renamed(K,(A,),(X,)) :- var_number(K,A,X).
renamed(K,(A,B),(X,Y)) :- var_number(K,A,X), var_number(K,B,Y), A!=B, X!=Y.
head_literal(C,P,N,Vars) :- own_head(K,P,N,Vars), clause_number(K,C).
body_literal(C,P,N,New) :- own_body(K,P,N,Old), clause_number(K,C), renamed(K,Old,New).

clause(C) :- head_literal(C,_,_,_).
body_size(C,N) :- own_clause(K), clause_number(K,C), chosen(Case), N = #count{P,Vars : written_body(Case,K,P,_,Vars)}.
head_var(C,V) :- head_literal(C,_,_,Vars), var_member(V,Vars).
body_var(C,V) :- body_literal(C,_,_,Vars), var_member(V,Vars).
var_in_literal(C,P,Vars,V) :- head_literal(C,P,_,Vars), var_member(V,Vars).
var_in_literal(C,P,Vars,V) :- body_literal(C,P,_,Vars), var_member(V,Vars).
clause_var(C,V) :- var_in_literal(C,_,_,V).
var_type(C,V,T) :- var_in_literal(C,P,(V,),V), type(P,(T,)).
var_type(C,V,T) :- var_in_literal(C,P,(V,_),V), type(P,(T,_)).
var_type(C,V,T) :- var_in_literal(C,P,(_,V),V), type(P,(_,T)).
recursive_clause(C,P,N) :- head_literal(C,P,N,_), body_literal(C,P,N,_).
invented(inv1,N) :- head_literal(_,inv1,N,_).
num_clauses(P,N) :- head_literal(_,P,_,_), N = #count{C : head_literal(C,P,_,_)}.

vars(1,(A,)) :- max_vars(M), A=0..M-1.
vars(2,(A,B)) :- vars(1,(A,)), vars(1,(B,)), A!=B.
var_pos(A,(A,),0) :- vars(1,(A,)).
var_pos(A,(A,B),0; B,(A,B),1) :- vars(2,(A,B)).
var_member(V,Vars) :- var_pos(V,Vars,_).
direction_(P,0,D; P,1,E) :- direction(P,(D,E)).
head_aux(P,N) :- head_pred(P,N).
body_aux(P,N) :- body_pred(P,N).
head_aux((inv1;inv2),1..2).
body_aux((inv1;inv2),1..2).
lower(f,(inv1;inv2); inv1,inv2).

:- body_literal(_,P,_,Vars), bad_body(P,Vars).
:- functional(P,2), body_literal(C,P,2,(A,B)), body_literal(C,P,2,(A,D)), B!=D.
:- irreflexive(P,2), body_literal(C,P,2,(A,B)), body_literal(C,P,2,(B,A)).
