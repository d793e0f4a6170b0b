package combine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"poppi/core/bitset"
)

// Small instances rarely branch, so larger ones are checked against searches that share no bound with the solver.
func TestCoverAgreesWithIndex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := instance{positives: rapid.IntRange(15, 40).Draw(t, "positives")}
		in.parts = scatteredParts(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(40, 120).Draw(t, "parts"), in.positives, 0.4)
		in.need, in.limits.MaxClauses = bitset.Full(in.positives), rapid.IntRange(0, 7).Draw(t, "clauses")
		index, optimum := NewIndex(in.positives), unbounded
		for _, part := range in.parts {
			index.Add(part)
		}
		choice := in.solve(nil)
		if choice.Found {
			optimum = choice.Cost
		}
		in.check(t, choice, optimum)
		checkIndex(t, index, in, optimum)
		in.checkTree(t, optimum)
	})
}

func TestNoisyAgreesWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		in := instance{positives: 40 + random.IntN(50), negatives: 10 + random.IntN(30)}
		for range 20 + random.IntN(15) {
			in.parts = append(in.parts, Part{
				Size: 2 + random.IntN(4), Clauses: 1,
				Pos: randomSet(random, in.positives, 0.25), Neg: randomSet(random, in.negatives, 0.15),
			})
		}
		in.limits.MaxClauses = 2 + random.IntN(3)
		optimum := unbounded
		var enumerate func(chosen []int, from int)
		enumerate = func(chosen []int, from int) {
			optimum = min(optimum, in.cost(chosen))
			for i := from; i < len(in.parts) && len(chosen) < in.limits.MaxClauses; i++ {
				enumerate(append(chosen, i), i+1)
			}
		}
		enumerate(nil, 0)
		in.check(t, in.solve(nil), optimum)
		in.checkTree(t, optimum)
	})
}

// checkTree makes the branch and bound find the optimum by itself. Otherwise the local search finds it first, and
// hides any bound that cuts off too much.
func (in instance) checkTree(t rapid.TB, optimum int) {
	whole := &problem{mustCover: in.need != nil, maxClauses: orUnbounded(in.limits.MaxClauses), positives: in.positives}
	if whole.mustCover {
		whole.positives = in.need.Len()
	}
	for i, given := range in.parts {
		if given.Pos = slices.Clone(given.Pos); whole.mustCover {
			given.Pos.Intersect(in.need)
			given.Neg = nil
		}
		if !given.Pos.IsEmpty() {
			whole.add(i, given.Size, given.Clauses, given.Pos, given.Neg)
		}
	}
	if len(whole.parts) == 0 {
		return
	}
	limits := Limits{Below: optimum + 1}
	best, meter := newIncumbent(limits), newMeter(limits)
	if reduced := reduce(whole, meter); reduced != nil {
		search := newTree(reduced, best, meter)
		search.walker.best = newIncumbent(limits)
		search.search()
	}
	in.check(t, best.choice(meter), optimum)
}

func TestNoisyCountsASharedNegativeOnce(t *testing.T) {
	// Each part loses alone: 2 literals and 4 negatives for 5 positives. Together they gain.
	parts := []Part{
		{Size: 2, Clauses: 1, Pos: bitset.Set{0b00000_11111}, Neg: bitset.Set{0b1111}},
		{Size: 2, Clauses: 1, Pos: bitset.Set{0b11111_00000}, Neg: bitset.Set{0b1111}},
	}
	if got := Noisy(parts, 10, nil, Limits{}); got.Cost != 8 || len(got.Parts) != 2 || !got.Complete {
		t.Errorf("got %+v", got)
	}
	if got := Noisy(parts, 10, nil, Limits{MaxClauses: 1}); got.Cost != 10 || len(got.Parts) != 0 || !got.Found {
		t.Errorf("with one clause, got %+v", got)
	}
}

func TestNoisyProvesHundredsOfPartsWithLittleWork(t *testing.T) {
	parts, positives := ruleParts(1, 600, 550, 6, 0.15)
	if got := Noisy(parts, positives, nil, Limits{Effort: 60_000_000}); !got.Complete {
		t.Errorf("got %+v", got)
	}
}

func TestLimitsEndAHardSearchWithAnAnswer(t *testing.T) {
	cover := instance{parts: scatteredParts(1, 5000, 300, 0.1), positives: 300, need: bitset.Full(300)}
	var noisy instance
	noisy.parts, noisy.positives = ruleParts(1, 5000, 2000, 12, 0.3)
	noisy.negatives = 2000 - noisy.positives
	for _, in := range []instance{cover, noisy} {
		const effort, slack = 16_000_000, 10 * pollInterval
		in.limits = Limits{Effort: effort}
		got := in.solve(nil)
		in.check(t, got, 0)
		if !got.Found || got.Complete || got.Work > effort+slack {
			t.Errorf("out of effort, got %+v", got)
		}
		polls := 0
		in.limits = Limits{Stopped: func() bool { polls++; return polls >= 300 }}
		got = in.solve(nil)
		in.check(t, got, 0)
		if !got.Found || got.Complete || polls != 300 || got.Work > polls*2*pollInterval*workUnit {
			t.Errorf("stopped after %d polls, got %+v", polls, got)
		}
	}
}

func TestIndexDropsDominatedParts(t *testing.T) {
	index := NewIndex(4)
	for _, part := range []Part{
		{Size: 3, Clauses: 1, Pos: bitset.Set{0b0011}}, // dominated by the next
		{Size: 3, Clauses: 1, Pos: bitset.Set{0b0111}},
		{Size: 4, Clauses: 1, Pos: bitset.Set{0b0110}}, // dominated by the one before
		{Size: 2, Clauses: 2, Pos: bitset.Set{0b1111}}, // better, but for its clauses
	} {
		index.Add(part)
	}
	if len(index.all) != 2 {
		t.Errorf("kept %+v", index.all)
	}
}

func TestCanCoverDoesNotAllocate(t *testing.T) {
	index, needs := indexQueries(500, 100)
	answers := map[Answer]int{}
	allocations := testing.AllocsPerRun(1, func() {
		for _, need := range needs {
			answers[index.CanCover(need, Limits{Below: 14, Effort: 300})]++
		}
	})
	if allocations != 0 || len(answers) != 3 {
		t.Errorf("%v allocations for the answers %v", allocations, answers)
	}
}

// indexQueries returns an index, and sets of all sizes to ask it about.
func indexQueries(parts, examples int) (*Index, []bitset.Set) {
	index, random := NewIndex(examples), rand.New(rand.NewPCG(1, 3))
	for _, part := range scatteredParts(1, parts, examples, 0.3) {
		index.Add(part)
	}
	needs := make([]bitset.Set, 256)
	for i := range needs {
		needs[i] = randomSet(random, examples, random.Float64())
	}
	return index, needs
}

func TestIndexRetriesAFailureWithFewerClauses(t *testing.T) {
	// The first two parts leave the same to do, but only the second leaves a clause for it.
	index := NewIndex(3)
	index.Add(Part{Size: 2, Clauses: 2, Pos: bitset.Set{0b001}})
	index.Add(Part{Size: 3, Clauses: 1, Pos: bitset.Set{0b001}})
	index.Add(Part{Size: 2, Clauses: 2, Pos: bitset.Set{0b110}})
	index.Add(Part{Size: 3, Clauses: 1, Pos: bitset.Set{0b110}})
	if got := index.CanCover(bitset.Full(3), Limits{MaxClauses: 2, Below: 7}); got != Yes {
		t.Errorf("got answer %d", got)
	}
}
