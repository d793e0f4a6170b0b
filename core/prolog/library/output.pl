% Writing. The only streams are the standard ones, and they all go to one capped text.

'$stream'(Stream) :-
    must_be(nonvar, Stream), ( memberchk(Stream, [user_output, user_error, current_output]) -> true ; existence_error(stream, Stream) ).
current_output(user_output).
flush_output.
flush_output(Stream) :- '$stream'(Stream).
ttyflush.

nl(Stream) :- '$stream'(Stream), nl.
write(Stream, Term) :- '$stream'(Stream), write(Term).
writeq(Stream, Term) :- '$stream'(Stream), writeq(Term).
print(Stream, Term) :- '$stream'(Stream), print(Term).
write_canonical(Stream, Term) :- '$stream'(Stream), write_canonical(Term).
write_term(Stream, Term, Options) :- '$stream'(Stream), write_term(Term, Options).
put_char(Stream, Char) :- '$stream'(Stream), put_char(Char).
writeln(Term) :- write(Term), nl.
writeln(Stream, Term) :- '$stream'(Stream), writeln(Term).
write_ln(Term) :- writeln(Term).
display(Term) :- write_term(Term, [ignore_ops(true)]).
put(Character) :- put_char(Character).
put_code(Code) :- put_char(Code).
tab(Expression) :- Count is max(0, Expression), format('~*c', [Count, 32]).
tab(Stream, Expression) :- '$stream'(Stream), tab(Expression).
portray_clause(Clause) :-
    \+ \+ ( copy_term_nat(Clause, Copy), numbervars(Copy, 0, _), format('~W.~n', [Copy, [quoted(true), numbervars(true), spacing(next_argument)]]) ).
portray_clause(Stream, Clause) :- '$stream'(Stream), portray_clause(Clause).

format(Template) :- format(Template, []).
format(Sink, Template, Arguments) :-
    ( compound(Sink) -> with_output_to(Sink, format(Template, Arguments)) ; '$stream'(Sink), format(Template, Arguments) ).

with_output_to(Sink, Goal) :-
    must_be(nonvar, Sink), '$begin_capture', ( Goal -> '$end_capture'(Text) ; '$end_capture'(_), fail ), '$deliver'(Sink, Text).
'$deliver'(atom(Atom), Text) :- !, atom_string(Made, Text), Atom = Made.
'$deliver'(string(String), Text) :- !, String = Text.
'$deliver'(codes(Codes), Text) :- !, '$deliver'(codes(Codes, []), Text).
'$deliver'(codes(Codes, Tail), Text) :- !, string_codes(Text, Front), append(Front, Tail, Codes).
'$deliver'(chars(Chars), Text) :- !, '$deliver'(chars(Chars, []), Text).
'$deliver'(chars(Chars, Tail), Text) :- !, string_chars(Text, Front), append(Front, Tail, Chars).
'$deliver'(Sink, _) :- domain_error(output_sink, Sink).
