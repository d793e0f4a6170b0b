% The skeletons of programs: which predicates there are, their arities, and how many clauses of each kind define
% them. Predicate 0 is the target, and 1, 2, ... are the invented ones.
%
% Given:  clauses(N)          the number of clauses in the program
%         most_clauses(P,N)   the most that may define P
%         arity_allowed(A)    an arity that an invented predicate may have
%         recursion(P)        P may have recursive clauses

defined(0).
{ defined(P) } :- most_clauses(P,_), P > 0.
:- defined(P), P > 1, not defined(P-1).

1 { arity(P,A) : arity_allowed(A) } 1 :- defined(P), P > 0.

% base(P,K) and recursive(P,K) say that P has at least K such clauses. Every predicate has a base clause.
base(P,1) :- defined(P).
{ base(P,K+1) } :- base(P,K), most_clauses(P,N), K < N.
{ recursive(P,1) } :- defined(P), recursion(P).
{ recursive(P,K+1) } :- recursive(P,K), most_clauses(P,N), K+1 < N.
:- base(P,B), recursive(P,R), most_clauses(P,N), B+R > N.

:- clauses(N), #count{ base,P,K : base(P,K); recursive,P,K : recursive(P,K) } != N.

#defined arity_allowed/1.
#defined recursion/1.
