package main

import (
	"math/rand/v2"
	"slices"
)

// A primitive is a predicate of the puzzles' background.
type primitive struct{ name, types, directions, clauses string }

var (
	common = []primitive{
		{"head", "list,item", "in,out", "head([First|_],First)."},
		{"tail", "list,list", "in,out", "tail([_|Rest],Rest)."},
		{"decrement", "item,item", "in,out", "decrement(N,Less) :- integer(N), N > 0, Less is N-1."},
		{"geq", "item,item", "in,in", "geq(N,M) :- integer(N), integer(M), N >= M."},
		{"empty", "list", "in", "empty([])."},
		{"zero", "item", "out", "zero(0)."},
		{"one", "item", "out", "one(1)."},
		{"even", "item", "in", "even(N) :- integer(N), N mod 2 =:= 0."},
		{"odd", "item", "in", "odd(N) :- integer(N), N mod 2 =:= 1."},
	}
	cons      = []primitive{{"cons", "item,list,list", "in,in,out", "cons(First,Rest,[First|Rest])."}}
	increment = []primitive{{"increment", "item,item", "in,out", "increment(N,More) :- integer(N), More is N+1."}}
	holds     = []primitive{{"holds", "list,item", "in,out", "holds(List,Item) :- is_list(List), member(Item,List)."}}
)

// A puzzle is a problem of the third experiment. Its negatives are near misses.
type puzzle struct {
	name, types, directions string
	extra                   []primitive
	// arguments makes an example from a list of three or more distinct numbers, which it may change.
	arguments func(random *rand.Rand, list []int, positive bool) []any
}

// nearly returns right for a positive, and another number in the range for a negative.
func nearly(random *rand.Rand, positive bool, right, low, high int) int {
	if positive {
		return right
	}
	return besides(random, low, high, right)
}

var puzzles = []puzzle{
	{"addhead", "list,list", "in,out", cons, func(random *rand.Rand, list []int, positive bool) []any {
		return []any{list, append(slices.Repeat(list[:1], nearly(random, positive, 3, 0, 4)), list...)}
	}},
	{"dropk", "list,item,list", "in,in,out", cons, func(random *rand.Rand, list []int, positive bool) []any {
		k := between(random, 1, len(list))
		return []any{list, k, list[nearly(random, positive, k, 0, len(list)):]}
	}},
	{"droplast", "list,list", "in,out", cons, func(random *rand.Rand, list []int, positive bool) []any {
		return []any{list, list[:len(list)-nearly(random, positive, 1, 0, 3)]}
	}},
	{"evens", "list", "in", nil, func(random *rand.Rand, list []int, positive bool) []any {
		for i := range list {
			list[i] += list[i] % 2
		}
		if !positive {
			list[random.IntN(len(list))]--
		}
		return []any{list}
	}},
	{"finddup", "list,item", "in,out", holds, func(random *rand.Rand, list []int, positive bool) []any {
		places := random.Perm(len(list))
		list[places[0]] = list[places[1]]
		return []any{list, list[places[nearly(random, positive, 1, 1, len(list)-1)]]}
	}},
	{"last", "list,item", "in,out", nil, func(random *rand.Rand, list []int, positive bool) []any {
		return []any{list, list[nearly(random, positive, len(list)-1, 0, len(list)-1)]}
	}},
	{"len", "list,item", "in,out", increment, func(random *rand.Rand, list []int, positive bool) []any {
		return []any{list, nearly(random, positive, len(list), 0, longestList)}
	}},
	{"member", "list,item", "in,out", nil, func(random *rand.Rand, list []int, positive bool) []any {
		if positive {
			return []any{list, list[random.IntN(len(list))]}
		}
		return []any{list[1:], list[0]}
	}},
	{"sorted", "list", "in", nil, func(random *rand.Rand, list []int, positive bool) []any {
		if slices.Sort(list); !positive {
			i := random.IntN(len(list) - 1)
			list[i], list[i+1] = list[i+1], list[i]
		}
		return []any{list}
	}},
	{"threesame", "list", "in", nil, func(random *rand.Rand, list []int, positive bool) []any {
		other := list[1]
		if list[1], list[2] = list[0], list[0]; !positive {
			list[random.IntN(3)] = other
		}
		return []any{list}
	}},
}

const longestList, largestItem = 50, 100

func (z puzzle) generate(random *rand.Rand, heldOut int) problem {
	examples := func(count int) string {
		return lines(2*count, func(i int) string {
			list := random.Perm(largestItem)[:between(random, 3, longestList)]
			for j := range list {
				list[j]++
			}
			return example(i < count, z.arguments(random, list, i < count)...)
		})
	}
	p := problem{
		examples: examples(10), heldOut: examples(heldOut), declarations: declare("head", "f", z.types, z.directions),
		bounds: "max_vars(5). max_body(5). max_clauses(2).\n", metarules: puzzleMetarules, recursion: true,
	}
	for _, pred := range slices.Concat(common, z.extra) {
		p.background += pred.clauses + "\n"
		p.declarations += declare("body", pred.name, pred.types, pred.directions)
	}
	return p
}

func puzzleNamed(name string) generator {
	return puzzles[slices.IndexFunc(puzzles, func(z puzzle) bool { return z.name == name })].generate
}
