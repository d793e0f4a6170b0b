package main

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"strings"
)

// A problem is a generated task, from which each system's files are made.
type problem struct {
	name                          string
	background, examples, heldOut string
	// declarations are the predicates with their types and directions; bounds apply where there are no metarules.
	declarations, bounds string
	metarules            []string
	recursion, noisy     bool
}

// A generator makes a problem, with so many held-out examples of each sign.
type generator func(random *rand.Rand, heldOut int) problem

// generate gives each trial of each problem a stream of its own, so that a section is the same when it runs alone.
func (b *bench) generate(name string, trial int, from generator) problem {
	stream := fnv.New64a()
	_, _ = fmt.Fprint(stream, name, trial) // a hash never fails
	p := from(rand.New(rand.NewPCG(b.seed, stream.Sum64())), b.heldOut)
	p.name = name
	return p
}

// The metarules are those of the paper's Appendix C, named so that the baseline can load the same text.
const (
	identity      = "metarule(identity, [P,Q], [P,A,B], [[Q,A,B]])."
	testFirst     = "metarule(test_first, [P,Q,R], [P,A,B], [[Q,A,B],[R,A]])."
	testSecond    = "metarule(test_second, [P,Q,R], [P,A,B], [[Q,A,B],[R,B]])."
	chain         = "metarule(chain, [P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]])."
	tailRecursion = "metarule(loop, [P,Q], [P,A,B], [[Q,A,C],[P,C,B]])."
)

var puzzleMetarules = []string{
	"metarule(unary, [P,Q], [P,A], [[Q,A]]).",
	"metarule(unary_chain, [P,Q,R], [P,A], [[Q,A,B],[R,B]]).",
	"metarule(unary_loop, [P,Q], [P,A], [[Q,A,B],[P,B]]).",
	"metarule(unary_both, [P,Q,R], [P,A], [[Q,A,B],[R,A,B]]).",
	identity,
	"metarule(both, [P,Q,R], [P,A,B], [[Q,A,B],[R,A,B]]).",
	"metarule(guard, [P,Q,R], [P,A,B], [[Q,A],[R,A,B]]).",
	testSecond, chain, tailRecursion,
}

func (p problem) job(bias string) job {
	if p.recursion {
		bias += "enable_recursion.\n"
	}
	return job{Background: p.background, Examples: p.examples, Bias: p.declarations + bias, Noisy: p.noisy}
}

func (p problem) withoutInvention() job { return p.job(p.bounds) }

func (p problem) withInvention() job { return p.job(p.bounds + "enable_pi.\n") }

func (p problem) withMetarules() job {
	return p.job("max_vars(3). max_body(2). max_clauses(6). enable_pi.\n" + strings.Join(p.metarules, "\n") + "\n")
}

func (p problem) forBaseline(reuse string) job {
	return job{Background: p.background, Examples: p.examples, Bias: p.declarations + strings.Join(p.metarules, "\n"), Baseline: reuse}
}

// lines joins what line returns for each index below count.
func lines(count int, line func(index int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func example(positive bool, arguments ...any) string {
	sign := "neg"
	if positive {
		sign = "pos"
	}
	return sign + "(f(" + joined(arguments) + "))."
}

// joined writes terms with commas between them. A slice of numbers is a Prolog list.
func joined[T any](terms []T) string {
	texts := make([]string, len(terms))
	for i, term := range terms {
		if list, isList := any(term).([]int); isList {
			texts[i] = "[" + joined(list) + "]"
		} else {
			texts[i] = fmt.Sprint(term)
		}
	}
	return strings.Join(texts, ",")
}

// declare writes a head_pred or body_pred with its type and, unless directions is empty, its direction.
func declare(role, name, types, directions string) string {
	arity, comma := 1+strings.Count(types, ","), ""
	if arity == 1 {
		comma = ","
	}
	text := fmt.Sprintf("%s_pred(%s,%d).\ntype(%[2]s,(%[4]s%[5]s)).\n", role, name, arity, types, comma)
	if directions != "" {
		text += fmt.Sprintf("direction(%s,(%s%s)).\n", name, directions, comma)
	}
	return text
}

// between returns a number from low to high, both included.
func between(random *rand.Rand, low, high int) int { return low + random.IntN(high-low+1) }

// besides is between, but never the given number.
func besides(random *rand.Rand, low, high, not int) int {
	for {
		if n := between(random, low, high); n != not {
			return n
		}
	}
}
