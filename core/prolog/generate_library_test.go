package prolog_test

import (
	"fmt"
	"slices"
	"strings"
)

const libraryHelpers = `
small(X) :- X @< 2.
wrap(X, w(X)).
push(X, Xs, [X|Xs]).
by_rank(Order, A, B) :- compare(Order, B, A).
`

// libraryCalls have a letter after each $ for the type of an argument: see argument. A capital is never left unbound.
var libraryCalls = strings.Split(`append($l,$l,$l) append($M,$l) member($t,$l) memberchk($t,$l) length($l,$i) reverse($L,$l) nth0($i,$L,$t) nth1($i,$L,$t)
nth0($i,$L,$t,$l) nth1($I,$l,$t,$l) last($l,$t) select($t,$l,$l) select($t,$L,$t,$l) selectchk($t,$L,$l) nextto($t,$t,$l) delete($L,$t,$l)
permutation($L,$l) flatten($M,$l) flatten($T,$l) sum_list($n,$i) sumlist($n,$i) max_list($n,$i) min_list($n,$i) max_member($t,$l) min_member($t,$l) numlist($i,$i,$n)
subtract($l,$l,$l) intersection($l,$l,$l) union($l,$l,$l) subset($l,$l) list_to_set($l,$l) is_set($l) msort($l,$l) sort($l,$l) sort(0,@>=,$l,$l) sort(1,@<,$p,$p)
keysort($p,$p) predsort(by_rank,$L,$l) clumped($L,$p) prefix($l,$L) same_length($L,$l) proper_length($l,$i) is_list($l) pairs_keys_values($P,$l,$l) pairs_keys($P,$l)
pairs_values($P,$l) transpose_pairs($P,$p) group_pairs_by_key($P,$p) map_list_to_pairs(wrap,$L,$p) maplist(wrap,$L,$l) maplist(succ,$n,$N) include(small,$L,$l)
exclude(small,$L,$l) partition(small,$L,$l,$l) foldl(push,$L,$l,$l) scanl(plus,$N,$I,$n) convlist([_X,_Y]>>(integer(_X),succ(_X,_Y)),$L,$l)
list_to_ord_set($l,$o) ord_union($o,$o,$o) ord_union($O,$O,$o,$o) ord_subtract($O,$O,$o) ord_intersection($O,$O,$o) ord_symdiff($O,$O,$o) ord_subset($O,$O) ord_memberchk($T,$O)
ord_add_element($O,$T,$o) ord_del_element($O,$T,$o) ord_selectchk($T,$O,$o) ord_disjoint($O,$O) ord_intersect($O,$O) is_ordset($l) merge($O,$O,$l)
succ($i,$i) plus($i,$i,$i) between($i,$i,$i) divmod($I,$I,$i,$i) functor($t,$a,$i) arg($i,$t,$t) =..($t,$l) compare($v,$T,$T) copy_term($t,$t) term_variables($t,$l)
subsumes_term($t,$t) unify_with_occurs_check($t,$t) =@=($t,$t) sub_term($t,$T) ground($t) atomic($t) callable($t) compound($t) atom($t) number($t)
atom_codes($a,$c) atom_chars($a,$h) char_code($k,$i) atom_length($a,$i) atom_string($a,$s) number_codes($i,$c) number_chars($i,$h) atom_number($a,$i) number_string($i,$s) name($a,$c)
atom_concat($a,$a,$a) sub_atom($a,$i,$i,$i,$a) upcase_atom($a,$a) downcase_atom($a,$a) atomic_list_concat($l,$a) atomic_list_concat($h,$a,$a) term_to_atom(f($T),$a) term_string($T,$s)
string_concat($s,$s,$s) string_length($s,$i) sub_string($s,$i,$i,$i,$s) string_chars($s,$h) string_codes($s,$c) string_code($i,$s,$v) string_upper($s,$s) string_lower($s,$s)
string_to_atom($s,$a) split_string($S,$S,$S,$v) text_to_string($s,$v) char_type($K,$y) code_type($K,$y) format(atom($v),"~w~a~q",[$T,$A,$T]) format(atom($v),"~d|~2f|~s",[$I,$I,$C])
aggregate_all(count,member(_,$L),$i) aggregate_all(sum(_X),member(_X,$N),$i) aggregate_all(max(_X),member(_X,$N),$v) aggregate_all(set(_X),member(_X,$L),$l)
aggregate_all(min(_X,_K),nth1(_K,$N,_X),$v) aggregate_all(r(count,bag(_X)),member(_X,$L),$v) aggregate(bag(_X),member($v-_X,$P),$l) aggregate(count,_X^member($v-_X,$P),$i)
bagof(_X,member($v-_X,$P),$l) setof(_X,member(_X-$v,$P),$l) distinct(member($v,$L)) offset($I,member($v,$L)) limit($I,member($v,$L)) order_by([desc(X)],member(X-$v,$P))
foreach(member(_X,$L),dif(_X,$t)) (foldl([_K-_V,_A,_B]>>put_assoc(_K,_A,_V,_B),$P,t,_T),assoc_to_list(_T,$p),get_assoc($T,_T,$t))
(list_to_assoc($P,_T),del_assoc($T,_T,$t,_U),assoc_to_keys(_U,$l))`, "\n")

// libraryCase calls a library predicate in a random mode, now and then with a list or a number of the wrong type.
func (g generator) libraryCase() generatedCase {
	parts := strings.Split(g.pick(strings.Join(libraryCalls, " ")), "$")
	for i := 1; i < len(parts); i++ {
		kind, value := parts[i][:1], fmt.Sprint("V", i)
		optional := kind == strings.ToLower(kind)
		switch {
		case kind == "v", optional && kind != "y" && g.IntN(2) == 0:
		case g.IntN(25) == 0 && strings.Contains("ilLMnNpt", kind) && !strings.Contains(parts[0], "string"):
			value = g.pick("foo 1 f(x) [] 2.5 -1")
		default:
			value = g.argument(strings.ToLower(kind))
		}
		parts[i] = value + parts[i][1:]
	}
	return generatedCase{query: strings.Join(parts, "")}
}

func (g generator) argument(kind string) string {
	list := func(item string) string {
		return "[" + g.several(0, 4, ",", func() string { return g.argument(item) }) + "]"
	}
	switch kind {
	case "i":
		return g.pick("0 1 2 3 0 1 2 -1 97")
	case "a":
		return g.oneOf("a", "b", "ab", "abab", "''", "'A b'", "'12'", "12", "'1.5'", "'é'")
	case "s":
		return g.oneOf(`"a"`, `"ab"`, `""`, `" "`, `"a b"`, `" 12"`, `"ba,ab"`, `","`, "ab")
	case "k":
		return g.oneOf("a", "'Z'", "'1'", "' '", "'_'", "'+'", "'é'", "'.'")
	case "y":
		return g.pick("alpha alnum digit digit(W) space white upper lower punct upper(L) lower(U) to_lower(L) to_upper(U) csym csymf graph xdigit(W)")
	case "c":
		return g.oneOf("`ab`", "`12`", "[]", "`-1.5`", "` 1`")
	case "h":
		return g.oneOf("[a,b]", "['1','2']", "[]", "[a]", "[a,H]")
	case "l":
		return list("t")
	case "m":
		return list("l")
	case "n":
		return list("i")
	case "p":
		return list("pair")
	case "pair":
		return g.pick("a b c 1 2") + "-" + g.pick("a b 1")
	case "o":
		return "[" + strings.Join(slices.DeleteFunc(strings.Fields("0 1 2 a b f(a)"), func(string) bool { return g.IntN(2) == 0 }), ",") + "]"
	}
	return g.pick(`a b 0 1 2 a b 1 1.0 f(a) g(a,b) [a] [] "s"`)
}

const syntaxHelpers = `
:- op(200, xfy, up), op(700, fx, pre), op(300, yf, post).
reads_back(Term) :- format(atom(Text), '~q', [Term]), term_to_atom(Read, Text), Read =@= Term.
parts(Term, Term) :- \+ compound(Term), !.
parts(Term, [Name|Parts]) :- Term =.. [Name|Arguments], maplist(parts, Arguments, Parts).
`

// canonicalTerm is written without operators, so that reading it is not in doubt.
func (g generator) canonicalTerm(depth int) string {
	if depth == 0 || g.IntN(4) == 0 {
		return g.oneOf("a", "b", "'A'", "'a b'", "[]", "'[]'", "{}", "''", `'\n'`, `'it''s'`, `"s\"t"`, "é", "1", "0", "-1", "2.5", "-0.0", "1.0e100", "123456789012345678901234567890",
			"(-)", "(+)", "(*)", "(=)", "(:-)", "(',')", "('|')", "(;)", "!", `(\+)`, "(mod)", "(dynamic)", "'.'", "'/*'", "(pre)")
	}
	next := func() string { return g.canonicalTerm(depth - 1) }
	switch g.IntN(8) {
	case 0:
		return fill(g.oneOf("[?]", "[?,?]", "[?|?]", "{}(?)", "'a b'(?)"), next)
	case 1, 2:
		return fill(g.pick(`- - + \ \+ :- dynamic f pre post`)+"(?)", next)
	}
	return fill(g.pick(`+ - - * / ^ ** = :- ',' ; -> : mod is < f up '|'`)+"(?,?)", next)
}

func (g generator) writingCase() generatedCase {
	return generatedCase{query: fmt.Sprintf("_T = %s, %s(_T), ( reads_back(_T) -> Back = yes ; Back = no )", g.canonicalTerm(3), g.pick("writeq writeq print write write_canonical"))}
}

// readingCase reads terms whose operators stand without brackets, and so may clash.
func (g generator) readingCase() generatedCase {
	var text func(depth int) string
	text = func(depth int) string {
		if depth == 0 || g.IntN(4) == 0 {
			return g.oneOf("a", "b", "X", "_", "1", "2", "-1", "- 1", "0'a", "0x1F", "1.5e3", "1_000", "2'101", `'q\x41\'`, `"s"`, "`c`", "[]", "{}", "a", "1", "(-)", "/* c */ a", "é")
		}
		infix := g.pick(`+ - * / ^ ** = :- , ; -> : mod is < up |`)
		return fill(g.oneOf("? "+infix+" ?", "? "+infix+" ?", "? "+infix+" ?", "? "+infix+"(?)", g.pick(`- + \+ \ dynamic pre :-`)+g.oneOf(" ?", "(?)", " (?)"), "? post",
			"(?)", "f(?)", "f(?, ?)", "[?]", "[?|?]", "{?}", "f("+g.pick("- + mod dynamic :- ;")+", ?)"), func() string { return text(depth - 1) })
	}
	return generatedCase{query: "_T = (" + text(3) + "), parts(_T, Parts)"}
}
