package prolog_test

import (
	"fmt"
	"strings"
)

func (g generator) smallTerm(depth int) string {
	if depth == 0 || g.IntN(4) > 0 {
		return g.pick("X Y Z X Y W _ a b a 1 2 []")
	}
	return fill(g.pick("f(?) g(?,?) [?|?] [?] ?-?"), func() string { return g.smallTerm(depth - 1) })
}

// controlCase is a program whose predicates call only earlier ones, so that it ends.
func (g generator) controlCase() generatedCase {
	const levels = 4
	var program strings.Builder
	term := func() string { return g.smallTerm(2) }
	for level := range levels {
		for range 1 + g.IntN(4) + g.IntN(2)*g.IntN(2)*(levels-1-level)*3 {
			fmt.Fprintf(&program, "p%d_%d(%s, %s)", level, g.id, term(), term())
			if g.IntN(levels) < level+1 {
				program.WriteString(" :- " + g.several(1, 3, ", ", func() string { return g.goal(level, 2) }))
			}
			program.WriteString(".\n")
		}
	}
	return generatedCase{program.String(), g.several(1, 2, ", ", func() string {
		return g.oneOf(g.goal(levels, 2), fmt.Sprintf("p%d_%d(%s, Y)", levels-1, g.id, term()))
	})}
}

func (g generator) goal(level, depth int) string {
	term := func() string { return g.smallTerm(2) }
	switch n := g.IntN(10); {
	case n < 4 && level > 0:
		return fill(fmt.Sprintf(g.oneOf("p%d_%d(?, ?)", "p%d_%d(?, ?)", "call(p%d_%d(?), ?)"), g.IntN(level), g.id), term)
	case n < 7 && depth > 0:
		return fill(g.oneOf(
			"(? ; ?)", "(?, ?)", "(? -> ? ; ?)", "(? -> ?)", "(? *-> ? ; ?)", `\+ ?`, "call((?, ?))", "call((? ; ?))", "once(?)", "ignore(?)",
			"forall(?, ?)", "findall(X-Y, ?, Z)", "catch(?, ball(X), ?)", "catch((?, ?), ball(_), true)", "not(?)",
			"aggregate_all(count, ?, W)", "limit(2, ?)", "call_nth(?, 2)", "findall(X-Y, ?, W), member(Y-Z, W)",
		), func() string { return "(" + g.goal(level, depth-1) + ")" })
	}
	return fill(g.oneOf(
		"!", "!", "true", "? = ?", "X = ?", "Y = ?", `? \= ?`, "? == ?", `? \== ?`, "var(?)", "nonvar(?)", "atom(?)", "fail",
		"member(?, [?, ?, ?])", "member(X, [a, b, 1])", "between(1, 2, Y)", "(X == a -> throw(ball(?)) ; true)",
		"dif(?, ?)", "dif(X, ?)", "copy_term(?, ?)", "copy_term_nat(?, ?)",
		"(integer(X) -> Z is X + 1 ; true)", "bagof(K, member(K-Y, [1-a, 2-b, 3-a]), ?)", "setof(K, V^member(K-V, [2-?, 1-?]), Z)",
	), term)
}

// databaseCase changes a predicate while calls to it are open.
func (g generator) databaseCase() generatedCase {
	name := fmt.Sprint("d", g.id)
	known := func() string { return g.pick("a b c 1 2 3 f(a) f(b) [a]") }
	fact := func(value func() string) string { return fill(name+"(?, ?)", value) }
	pattern := func() string { return fact(func() string { return g.oneOf(known(), g.pick("X Y _ _ f(_)")) }) }
	program := ":- dynamic " + name + "/2.\n" + g.several(0, 14, "", func() string { return g.oneOf(fact(known), fact(known), pattern()) + ".\n" })
	step := func() string {
		return fill(g.oneOf("?", "once(?)", "retract(?)", "ignore(retract(?))", "assertz(?)", "asserta(?)", "assertz(?)", "retractall(?)", "clause(?, true)"), pattern)
	}
	steps := g.several(1, 4, ", ", func() string { return "( limit(9, (" + g.several(1, 3, ", ", step) + ")), fail ; true )" })
	return generatedCase{program, fmt.Sprintf("%s, findall(A-B, %s(A, B), All), findall(A-B, (member(A, [a, 1, f(a)]), %[2]s(A, B)), Keyed)", steps, name)}
}

// tablingCase is Datalog with any recursion. The order of a table's answers is not defined, so they are sorted.
func (g generator) tablingCase() generatedCase {
	if g.IntN(5) == 0 {
		return g.bestPathCase()
	}
	node := func() string { return g.pick("a b c d e") }
	pred := func(names string) string { return fmt.Sprint(g.pick(names), g.id) }
	program := fmt.Sprintf(":- table p%d/2, q%[1]d/2, r%[1]d/2.\n", g.id) +
		g.several(2, 8, "", func() string { return fill(pred("e")+"(?, ?).\n", node) })
	for _, head := range []string{"p", "q", "r"} {
		program += g.several(1, 3, "", func() string {
			body := g.oneOf("?(X, Y)", "?(Y, X)", "?(X, Z), ?(Z, Y)", "?(Z, Y), ?(X, Z)", "?(X, Y), ?(Y, _)", "?(X, Z), ?(Z, W), ?(W, Y)")
			return pred(head) + "(X, Y) :- " + fill(body, func() string { return pred("e e e p q r") }) + ".\n"
		})
	}
	call := func() string {
		return fill(pred("p q r")+"(?, ?)", func() string { return g.oneOf("X", "Y", "X", "Y", node()) })
	}
	return generatedCase{program, fill(`ignore(\+ ?), findall(X-Y, (?, numbervars(X-Y)), _A), msort(_A, A), `+
		"findall(X-Y, (?, ?, numbervars(X-Y)), _B), msort(_B, B)", call)}
}

// bestPathCase tables the shortest or the widest paths of a graph.
func (g generator) bestPathCase() generatedCase {
	node := func() string { return g.pick("a b c d e") }
	edge, path := fmt.Sprint("e", g.id), fmt.Sprint("p", g.id)
	mode, joined, _ := strings.Cut(g.oneOf("min A + B", "max min(A, B)"), " ")
	program := ":- table " + path + "(_, _, " + mode + ").\n" +
		g.several(2, 10, "", func() string { return fill(edge+"(?, ?, ", node) + g.pick("1 2 3 5 8") + ").\n" }) +
		fill(path+"(X, Y, C) :- ?(X, Z, A), ?(Z, Y, B), C is "+joined+".\n", func() string { return g.oneOf(edge, path, path) }) +
		path + "(X, Y, C) :- " + edge + "(X, Y, C).\n"
	return generatedCase{program, fmt.Sprintf("findall(X-Y-C, (%s(%s, %s, C), numbervars(X-Y)), _A), msort(_A, A)", path, g.oneOf("X", node()), g.oneOf("Y", node()))}
}

func (g generator) grammarCase() generatedCase {
	const levels = 3
	var body func(level, depth int) string
	body = func(level, depth int) string {
		switch n := g.IntN(6); {
		case n < 2 && level > 0:
			return fmt.Sprintf(g.oneOf("n%d_%d(X)", "n%d_%d(_)", "call(n%d_%d, Y)"), g.IntN(level), g.id)
		case n < 4 && depth > 0:
			return fill(g.oneOf("(?, ?)", "(? ; ?)", "(? | ?)", "(? -> ? ; ?)", `(\+ ?)`), func() string { return body(level, depth-1) })
		}
		return g.oneOf("[a]", "[b]", "[X]", "[Y]", "[]", "[a, X]", "!", "{X = a}", "{member(X, [a, b])}", "{!}", `"a"`)
	}
	program := ""
	for level := range levels {
		program += g.several(1, 3, "", func() string {
			return fmt.Sprintf("n%d_%d(%s)%s --> %s.\n", level, g.id, g.pick("X X X-Y a"), g.oneOf("", "", "", "", ", [b]"), body(level, 2))
		})
	}
	input := "[" + g.several(0, 3, ", ", func() string { return g.pick("a b a 97 _") }) + "]"
	return generatedCase{program, fmt.Sprintf("phrase(n%d_%d(X), %s%s)", levels-1, g.id, g.oneOf(input, input, "L"), g.oneOf("", ", Rest", ", Rest"))}
}

// expression rounds only thirds, because SWI-Prolog 9.0 rounds the float 2^63 to 2^63-1.
func (g generator) expression(depth int) string {
	if depth == 0 || g.IntN(5) == 0 {
		if g.IntN(60) == 0 {
			return g.pick("_ foo")
		}
		return g.pick("0 1 2 3 7 10 -1 -2 -7 0 1 2 5 -3 134217727 134217728 -134217728 4294967296 9223372036854775807 -9223372036854775808 " +
			"100000000000000000000 0.0 -0.0 0.5 1.0 2.0 -2.5 3.5 1.0e10 1.0e300")
	}
	return fill(g.oneOf(
		"(? + ?)", "(? - ?)", "(? * ?)", "(? + ?)", "(? - ?)", "(? * ?)", "(? / ?)", "(? // ?)", "(? mod ?)", "(? rem ?)", "(? div ?)", "min(?, ?)", "max(?, ?)",
		"abs(?)", "sign(?)", "-(?)", "((?) ** "+g.pick("0 1 2 -1")+")", "((?) ^ "+g.pick("0 1 2 -1")+")", "sqrt(?)", "round(? / 3)", "truncate(? / 3)", "ceiling(? / 3)", "floor(? / 3)",
		"float(?)", "integer(? / 3)", "gcd(?, ?)", `(? /\ ?)`, `(? \/ ?)`, "(? xor ?)", `\(?)`, "(? << 3)", "(? >> 2)", "msb(?)", "float_integer_part(?)",
	), func() string { return g.expression(depth - 1) })
}

// arithmeticCase runs its goal from a clause, so that the compiler's short cuts are compared too.
func (g generator) arithmeticCase() generatedCase {
	operand := func() string { return g.expression(g.IntN(3)) }
	goal := g.oneOf("X is A", "X is A + B", "X is A * B", "X is A - B", "B is A", "A < B", "A =< B", "A =:= B", `A =\= B`, "A >= B",
		"C is A, D is B, compare(X, C, D)")
	return generatedCase{fmt.Sprintf("a%d(A, B, X) :- %s.\n", g.id, goal), fill(fmt.Sprintf("a%d(?, ?, X)", g.id), operand)}
}

// constraintExpression has no negative divisor, with which SWI-Prolog 9.0 loses solutions.
func (g generator) constraintExpression(depth int) string {
	if depth == 0 || g.IntN(3) == 0 {
		return g.pick("X Y Z X Y Z 0 1 2 3 -1 -2")
	}
	return fill(g.oneOf("(? + ?)", "(? - ?)", "(? + ?)", "(? * ?)", "(2 * ?)", "-(?)", "abs(?)", "min(?, ?)", "max(?, ?)", "(? // 2)", "(? mod 3)", "(? rem 2)", "(? div 2)", "((?) ^ 2)"),
		func() string { return g.constraintExpression(depth - 1) })
}

func (g generator) comparison() string {
	return fill("? "+g.pick(`#= #= #\= #< #> #=< #>=`)+" ?", func() string { return g.constraintExpression(2) })
}

func (g generator) labelingCase() generatedCase {
	constraint := func() string {
		return fill(g.oneOf("?", "?", "?", "?", "?", `? #\/ ?`, "? #==> ?", `#\ ?`, "? #<==> ?", `? #/\ ?`, `? #\ ?`, "all_different([X, Y, Z])", "sum([X, Y], #=<, Z)",
			"element(X, [2, Y, -1], Z)", `X in -2..0 \/ 2`, "dif(X, Y)", "X = Y"), g.comparison)
	}
	goals := []string{"[X, Y, Z] ins -3..3", constraint(), g.several(1, 2, ", ", constraint)}
	g.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
	return generatedCase{query: strings.Join(goals, ", ") + ", labeling([" + g.pick("up down") + "], [X, Y, Z])"}
}

// propagationCase takes steps on a bounded line in any order, and sees what is known without labeling.
func (g generator) propagationCase() generatedCase {
	names := []string{"A", "B", "C", "D", "E"}
	var goals []string
	for i := range 1 + g.IntN(len(names)-1) {
		step := g.oneOf("%s #< 5, %s #= %[1]s + 1", "%s #> 1, %s #= %[1]s - 1", "%s + 2 #= %s", "%s #= %s", "%s #>= 0, 4 - %[1]s #= %[2]s", "%s #=< 5, %[1]s #> %[2]s", `%s #\= %s`)
		goals = append(goals, fmt.Sprintf(step, names[i], names[i+1]))
	}
	for range g.IntN(3) {
		goals = append(goals, g.oneOf(names...)+g.oneOf(" = ", " #= ", " #> ", " #< ")+g.pick("0 1 2 3 4 5"))
	}
	g.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
	return generatedCase{fmt.Sprintf("s%d(A, B, C, D, E) :- %s.\n", g.id, strings.Join(goals, ", ")), fmt.Sprintf("s%d(A, B, C, D, E)", g.id)}
}
