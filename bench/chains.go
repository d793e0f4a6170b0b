package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// chainProblem holds what the paper's first two experiments share.
func chainProblem(recursion bool) problem {
	p := problem{bounds: "max_vars(6). max_body(5). max_clauses(3).\n", metarules: []string{identity, testFirst, testSecond, chain}, recursion: recursion}
	if recursion {
		p.metarules = append(p.metarules, tailRecursion)
	}
	return p
}

// robot generates the first experiment: move right k times on a grid. The negatives stop short.
func robot(k int, recursion bool) generator {
	const side = 100
	return func(random *rand.Rand, heldOut int) problem {
		move := func(steps int) string {
			x, y := between(random, 1, side-steps), between(random, 1, side)
			return example(steps == k, fmt.Sprintf("at(%d,%d)", x, y), fmt.Sprintf("at(%d,%d)", x+steps, y))
		}
		p := chainProblem(recursion)
		p.background = "right(at(From,Row),at(To,Row)) :- east(From,To).\n" + lines(side-1, func(i int) string { return fmt.Sprintf("east(%d,%d).", i+1, i+2) })
		p.declarations = "head_pred(f,2).\nbody_pred(right,2).\n"
		p.examples = lines(10, func(int) string { return move(k) }) + lines(k-1, func(i int) string { return move(i + 1) })
		p.heldOut = lines(heldOut, func(int) string { return move(k) }) + lines(heldOut, func(int) string { return move(besides(random, 1, 2*k, k)) })
		return p
	}
}

// element generates the second experiment: the k-th letter of a shuffled alphabet. Every other letter is a negative.
func element(k int, recursion bool) generator {
	const letters = 26
	return func(random *rand.Rand, heldOut int) problem {
		shuffled := func() []string {
			list := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
			random.Shuffle(letters, func(i, j int) { list[i], list[j] = list[j], list[i] })
			return list
		}
		pick := func(list []string, place int) string { return example(place == k, "["+joined(list)+"]", list[place-1]) }
		p, list := chainProblem(recursion), shuffled()
		p.background = "head([First|_],First).\ntail([_|Rest],Rest).\n"
		p.declarations = declare("head", "f", "list,item", "") + declare("body", "head", "list,item", "") + declare("body", "tail", "list,list", "")
		p.examples = lines(letters, func(i int) string { return pick(list, i+1) })
		p.heldOut = lines(heldOut, func(int) string { return pick(shuffled(), k) }) +
			lines(heldOut, func(int) string { return pick(shuffled(), besides(random, 1, letters, k)) })
		return p
	}
}
