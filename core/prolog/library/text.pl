% Atoms, strings and characters.

atom_concat(A, B, Whole) :- '$concat'(atom, A, B, Whole).
string_concat(A, B, Whole) :- '$concat'(string, A, B, Whole).
atomic_concat(A, B, Whole) :- atomic_list_concat([A, B], Whole).
concat(A, B, Whole) :- atom_concat(A, B, Whole).
'$concat'(Form, A, B, Whole) :- nonvar(A), nonvar(B), !, '$join'([A, B], '', Text), '$text_as'(Form, Text, Whole).
'$concat'(Form, A, B, Whole) :-
    (   nonvar(B) -> '$sub'(Form, Whole, Cut, _, 0, B), '$sub'(Form, Whole, 0, Cut, _, A)
    ;   '$sub'(Form, Whole, 0, Cut, _, A), '$sub'(Form, Whole, Cut, _, 0, B)
    ).

% A known result is compared as text, whatever its type.
'$text_as'(_, Text, Known) :- nonvar(Known), !, '$join'([Known], '', Text).
'$text_as'(atom, Text, Atom) :- atom_string(Atom, Text).
'$text_as'(string, Text, Text).

sub_atom(Text, Before, Length, After, Part) :- '$sub'(atom, Text, Before, Length, After, Part).
sub_string(Text, Before, Length, After, Part) :- '$sub'(string, Text, Before, Length, After, Part).
'$sub'(Form, Text, Before, Length, After, Part) :-
    '$atomic_text'(Text), string_length(Text, Size), '$unknown_or_count'(Before), '$unknown_or_count'(Length), '$unknown_or_count'(After),
    (   nonvar(Part)
    ->  '$atomic_text'(Part), string_length(Part, Length), '$occurrences'(Text, Part, Places), member(Before, Places), After is Size - Before - Length
    ;   '$span'(Size, Before, Length, After), Before >= 0, Length >= 0, After >= 0, '$sub_text'(Form, Text, Before, Length, Part)
    ).
'$atomic_text'(Text) :- ( atomic(Text), Text \== [] -> true ; must_be(atom, Text) ).
'$unknown_or_count'(N) :- ( var(N) -> true ; must_be(integer, N), N >= 0 -> true ; domain_error(not_less_than_zero, N) ).
'$span'(Size, Before, Length, After) :- nonvar(Length), nonvar(After), !, Before is Size - Length - After.
'$span'(Size, Before, Length, After) :-
    between(0, Size, Before), Left is Size - Before,
    ( nonvar(After) -> Length is Left - After ; between(0, Left, Length), After is Left - Length ).
atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).
sub_atom_icasechk(Text, Before, Part) :- downcase_atom(Text, Lower), downcase_atom(Part, Wanted), sub_atom(Lower, Before, _, _, Wanted), !.

atomic_list_concat(Parts, Whole) :- '$join'(Parts, '', Text), atom_string(Atom, Text), Whole = Atom.
atomic_list_concat(Parts, Separator, Whole) :- ground(Parts), !, '$join'(Parts, Separator, Text), atom_string(Atom, Text), Whole = Atom.
atomic_list_concat(Parts, Separator, Whole) :-
    must_be(nonvar, Whole), ( atom_length(Separator, 0) -> domain_error(non_empty_atom, Separator) ; '$split'(Whole, Separator, Parts) ).
concat_atom(Parts, Whole) :- atomic_list_concat(Parts, Whole).
concat_atom(Parts, Separator, Whole) :- atomic_list_concat(Parts, Separator, Whole).
atomics_to_string(Parts, String) :- '$join'(Parts, '', String).
atomics_to_string(Parts, Separator, String) :- '$join'(Parts, Separator, String).

atom_number(Atom, Number) :-
    (   ( atom(Atom) ; string(Atom) ) -> '$text_number'(Atom, Number)
    ;   var(Number), nonvar(Atom) -> type_error(atom, Atom)
    ;   must_be(number, Number), atom_string(Number, Text), atom_string(Made, Text), Atom = Made
    ).
number_string(Number, Text) :-
    (   nonvar(Text) -> ( string(Text) -> true ; must_be(list, Text) ), '$text_number'(Text, Number)
    ;   must_be(number, Number), atom_string(Number, Text)
    ).
string_to_list(String, Codes) :- string_codes(String, Codes).
string_code(Place, Text, Code) :- ( var(Place) -> true ; must_be(nonneg, Place) ), string_codes(Text, Codes), nth1(Place, Codes, Code).
string_lines(Text, Lines) :-
    (   var(Text) -> append(Lines, [""], Parts), '$join'(Parts, '\n', Text)
    ;   split_string(Text, "\n", "\r", Parts), ( append(Front, [""], Parts) -> Lines = Front ; Lines = Parts )
    ).
normalize_space(Sink, Text) :-
    split_string(Text, " \t\n\r", " \t\n\r", Parts), exclude(==(""), Parts, Words), '$join'(Words, ' ', Tidy), format(Sink, '~w', [Tidy]).

term_to_atom(Term, Atom) :- '$term_text'(atom, Term, Atom).
term_string(Term, String) :- '$term_text'(string, Term, String).
'$term_text'(Form, Term, Text) :-
    (   nonvar(Text) -> '$read_term'(Text, Term, _)
    ;   Sink =.. [Form, Text], format(Sink, '~W', [Term, [quoted(true), numbervars(true)]])
    ).
atom_to_term(Text, Term, Bindings) :- '$read_term'(Text, Term, Bindings).
read_term_from_atom(Text, Term, Options) :- '$read_term'(Text, Term, Bindings), ignore(memberchk(variable_names(Bindings), Options)).

char_type(Char, Type) :- '$character'(char, Char, Type).
code_type(Code, Type) :- '$character'(code, Code, Type).
% An unknown character ranges over ASCII.
'$character'(Form, Character, Type) :-
    var(Character), ground(Type), memberchk(Type-Change, [to_lower(Other)-downcase_atom, to_upper(Other)-upcase_atom]), !,
    '$code_of'(Other, Code), '$recase'(Change, Form, Code, Character).
'$character'(Form, Character, Type) :-
    must_be(nonvar, Type), '$code_of'(Character, Code), '$has_type'(Type, Form, Code), '$as_form'(Form, Code, Character).
'$code_of'(Character, Code) :-
    (   var(Character) -> between(0, 127, Code)
    ;   integer(Character) -> Code = Character
    ;   atomic(Character), atom_codes(Character, [Only]) -> Code = Only
    ;   type_error(character, Character)
    ).
'$as_form'(Form, Code, Character) :- ( nonvar(Character) -> '$code_of'(Character, Code) ; Form == code -> Character = Code ; char_code(Character, Code) ).
'$has_type'(digit(Weight), _, Code) :- !, between(0'0, 0'9, Code), Weight is Code - 0'0.
'$has_type'(xdigit(Weight), _, Code) :- !, atom_codes(Digit, [Code]), sub_atom_icasechk('0123456789abcdef', Found, Digit), Weight = Found.
'$has_type'(upper(Lower), Form, Code) :- !, '$character_type'(upper, Code), '$has_type'(to_upper(Lower), Form, Code).
'$has_type'(lower(Upper), Form, Code) :- !, '$character_type'(lower, Code), '$has_type'(to_lower(Upper), Form, Code).
'$has_type'(to_lower(Other), Form, Code) :- !, '$recase'(upcase_atom, Form, Code, Other).
'$has_type'(to_upper(Other), Form, Code) :- !, '$recase'(downcase_atom, Form, Code, Other).
'$has_type'(Name, _, Code) :- '$character_type'(Name, Code).
'$recase'(Change, Form, Code, Other) :- char_code(Char, Code), call(system:Change, Char, Changed), char_code(Changed, New), '$as_form'(Form, New, Other).
is_alpha(Character) :- code_type(Character, alpha).
is_alnum(Character) :- code_type(Character, alnum).
is_digit(Character) :- code_type(Character, digit).
is_lower(Character) :- code_type(Character, lower).
is_upper(Character) :- code_type(Character, upper).
is_punct(Character) :- code_type(Character, punct).
is_space(Character) :- code_type(Character, space).
