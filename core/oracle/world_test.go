package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// dice makes the random choices of one seed.
type dice struct{ *rand.Rand }

func (d dice) percent(chance int) bool { return d.IntN(100) < chance }

func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func pick[T any](d dice, items ...T) T { return items[d.IntN(len(items))] }

func shuffled[T any](d dice, items []T) []T {
	items = slices.Clone(items)
	d.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

// A symbol is a predicate of a world. Its relation holds all that the background can prove of it.
type symbol struct {
	name  string
	sorts []int
	// mode has an i or an o for each argument.
	mode string
	*relation
	// source is its Prolog text, if that is not just the facts of its relation.
	source string
}

// fidelity says how well a world's relations describe what Prolog proves.
type fidelity int

const (
	exact      fidelity = iota
	upperBound          // a call may throw, loop, or miss answers if too little is bound
	unmodelled          // a call may build values that the world lacks, or negate the target
)

// A world is a background, in Prolog and as finite relations.
type world struct {
	dice
	values []string
	// bySort holds the values of each type.
	bySort  [][]uint8
	symbols []*symbol
	// fidelity holds if the directions are kept, and undirected if not.
	fidelity, undirected fidelity
	// longTests is how many tests with the full budget, which are slow, the oracle affords.
	longTests int
	features  []string
}

func (w *world) note(feature string) { w.features = append(w.features, feature) }

func (w *world) addSort(values ...string) {
	var members []uint8
	for _, value := range values {
		members, w.values = append(members, uint8(len(w.values))), append(w.values, value)
	}
	w.bySort = append(w.bySort, members)
}

// tuples lists every tuple of the given sorts.
func (w *world) tuples(sorts []int) []tuple {
	all := []tuple{{}}
	for position, sort := range sorts {
		var longer []tuple
		for _, t := range all {
			for _, t[position] = range w.bySort[sort] {
				longer = append(longer, t)
			}
		}
		all = longer
	}
	return all
}

func (w *world) define(name, mode string, sorts []int, source string, holds func(tuple) bool) *symbol {
	s := &symbol{name, sorts, mode, &relation{}, source}
	for _, t := range w.tuples(sorts) {
		if holds(t) {
			s.add(t)
		}
	}
	w.symbols = append(w.symbols, s)
	return s
}

func (w *world) atom(s *symbol, t tuple) string {
	args := make([]string, len(s.sorts))
	for position := range args {
		args[position] = w.values[t[position]]
	}
	return s.name + "(" + strings.Join(args, ",") + ")"
}

func (w *world) facts(s *symbol) (text string) {
	for _, t := range s.tuples {
		text += w.atom(s, t) + ".\n"
	}
	return text
}

func (w *world) randomSorts(arity int) []int {
	sorts := make([]int, arity)
	for position := range sorts {
		if w.percent(35) {
			sorts[position] = w.IntN(len(w.bySort))
		}
	}
	return sorts
}

func (w *world) randomMode(arity int) string {
	return pick(w.dice, [][]string{{"i", "i", "i", "o"}, {"io", "io", "io", "io", "ii", "oi", "oo"}, {"ioo", "iio"}}[arity-1]...)
}

// addFacts adds a random relation, with about one tuple for each value.
func (w *world) addFacts(name string, sorts []int) *symbol {
	all := shuffled(w.dice, w.tuples(sorts))
	count := w.between(len(w.bySort[sorts[0]])*2/3, len(w.bySort[sorts[0]])*3/2)
	if len(sorts) == 1 {
		count = w.between(1, len(all)-1)
	} else if w.percent(60) {
		all = slices.DeleteFunc(all, func(t tuple) bool { return t[0] >= t[1] && sorts[0] == sorts[1] })
	}
	return w.define(name, w.randomMode(len(sorts)), sorts, "", func(t tuple) bool { return slices.Contains(all[:min(count, len(all))], t) })
}

// newWorld draws a background with so many predicates.
func newWorld(d dice, count int) *world {
	w := &world{dice: d}
	switch kind := d.IntN(100); {
	case kind < 12:
		w.addLists()
	case kind < 24:
		w.addNumbers()
	default:
		w.addGraph(count)
	}
	// The first is binary, which links the variables of a clause.
	w.symbols = slices.Concat(w.symbols[:1], shuffled(d, w.symbols[1:]))
	w.symbols = w.symbols[:min(count, len(w.symbols))]
	return w
}

func (w *world) addGraph(count int) {
	w.addSort([]string{"a", "b", "c", "d", "e", "g", "h", "k"}[:w.between(5, 8)]...)
	if w.percent(30) {
		w.addSort("x", "y", "z")
	}
	w.addFacts("p", []int{0, 0})
	for _, name := range []string{"q", "r", "s"}[:count-1] {
		arity := pick(w.dice, 1, 1, 1, 2, 2, 2, 2)
		if w.percent(4) {
			arity = 3
		}
		w.addFacts(name, w.randomSorts(arity))
	}
	switch s, kind := pick(w.dice, w.symbols...), w.IntN(100); {
	case kind < 12:
		w.defineByRule(s)
	case kind < 20:
		w.addTrouble(s, "throws", pick(w.dice, "throw(oops)", "_ is foo + 1", "undefined_goal"))
	case kind < 21:
		w.addTrouble(s, "loops", "loop")
		w.longTests = 4
	case kind < 29:
		w.makeSensitive(s)
	}
}

// hide moves a symbol's facts to another predicate, and returns their text and the symbol's arguments.
func (w *world) hide(s *symbol) (facts, args string) {
	return w.facts(&symbol{name: "hidden", sorts: s.sorts, relation: s.relation}), "(" + "A,B,C"[:2*len(s.sorts)-1] + ")"
}

func (w *world) defineByRule(s *symbol) {
	w.note("rules")
	facts, args := w.hide(s)
	body := pick(w.dice, "hidden%s", "hidden%[1]s ; hidden%[1]s", "X = hidden%[1]s, hidden%[1]s, X = X", "member(_,[1,2]), hidden%s")
	s.source = facts + s.name + args + " :- " + fmt.Sprintf(body, args) + ".\n"
}

// addTrouble makes a call with one value end badly, before or after it gives its answers.
func (w *world) addTrouble(s *symbol, feature, goal string) {
	w.note(feature)
	w.fidelity = upperBound
	_, args := w.hide(s)
	trouble := fmt.Sprintf("%s%s :- A %s %s, %s.\n", s.name, args, pick(w.dice, "==", "==", "="), w.values[pick(w.dice, w.bySort[s.sorts[0]]...)], goal)
	s.source = pick(w.dice, trouble+w.facts(s), w.facts(s)+trouble) + "loop :- loop.\n"
}

// makeSensitive gives a symbol answers that depend on what is bound when it is called.
func (w *world) makeSensitive(s *symbol) {
	w.note("sensitive")
	w.fidelity = upperBound
	facts, args := w.hide(s)
	body := pick(w.dice, "hidden%s, !", "nonvar(A), hidden%s", "once(hidden%s)", "ground(t%[1]s), \\+ \\+ hidden%[1]s", "var(A), hidden%s")
	s.source = facts + s.name + args + " :- " + fmt.Sprintf(body, args) + ".\n"
}

func (w *world) addNumbers() {
	w.note("arithmetic")
	w.undirected = upperBound
	last := uint8(w.between(5, 8))
	var numbers []string
	for n := range int(last) + 1 {
		numbers = append(numbers, strconv.Itoa(n))
	}
	w.addSort(numbers...)
	one, two, guard := []int{0}, []int{0, 0}, pick(w.dice, "", "integer(A), ")
	w.define("down", "io", two, "down(A,B) :- "+guard+"A > 0, B is A-1.\n", func(t tuple) bool { return t[0] == t[1]+1 })
	w.define("half", "io", two, "half(A,B) :- "+guard+"B is A // 2.\n", func(t tuple) bool { return t[0]/2 == t[1] })
	w.define("less", "ii", two, "less(A,B) :- "+guard+"A < B.\n", func(t tuple) bool { return t[0] < t[1] })
	w.define("even", "i", one, "even(A) :- "+guard+"0 is A mod 2.\n", func(t tuple) bool { return t[0]%2 == 0 })
	w.define("zero", "o", one, "", func(t tuple) bool { return t[0] == 0 })
}

func (w *world) addLists() {
	w.note("lists")
	w.undirected = unmodelled
	lists := []string{""}
	for len(lists) < 10 {
		// Each tail is a value too.
		if longer := pick(w.dice, "a", "b", "c") + pick(w.dice, lists[max(0, len(lists)-3):]...); !slices.Contains(lists, longer) {
			lists = append(lists, longer)
		}
	}
	var texts []string
	for _, list := range lists {
		texts = append(texts, "["+strings.Join(strings.Split(list, ""), ",")+"]")
	}
	w.addSort(texts...)
	w.addSort("a", "b", "c")
	w.define("tail", "io", []int{0, 0}, "tail([_|T],T).\n", func(t tuple) bool { return lists[t[0]] != "" && lists[t[0]][1:] == lists[t[1]] })
	w.define("head", "io", []int{0, 1}, "head([H|_],H).\n", func(t tuple) bool { return strings.HasPrefix(lists[t[0]], w.values[t[1]]) })
	w.define("empty", pick(w.dice, "i", "o"), []int{0}, "", func(t tuple) bool { return t[0] == 0 })
	w.addFacts("vowel", []int{1})
}
