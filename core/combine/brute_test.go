package combine

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"poppi/core/bitset"
)

// instance is a problem small enough to solve by trying every union.
type instance struct {
	parts                []Part
	positives, negatives int
	need                 bitset.Set // nil with noise
	limits               Limits
}

func drawInstance(t *rapid.T, noisy bool) instance {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	in := instance{positives: random.IntN(1 + []int{8, 30, 140}[random.IntN(3)])}
	density := 0.1 + 0.5*random.Float64()
	if noisy {
		in.negatives = random.IntN(2 + in.positives)
	} else {
		in.need, density = randomSet(random, in.positives, 0.2+random.Float64()), density+0.1
	}
	least, spread := random.IntN(3), []int{1, 3, 8, 40}[random.IntN(4)]
	for i := range random.IntN(15) {
		part := Part{
			Size: least + random.IntN(spread), Clauses: 1 + random.IntN(3),
			Pos: randomSet(random, in.positives, density), Neg: randomSet(random, in.negatives, density*random.Float64()),
		}
		// Relatives of earlier parts give the rules of dominance something to do.
		switch kin := random.IntN(8); {
		case i > 0 && kin == 0:
			part.Pos.Intersect(in.parts[random.IntN(i)].Pos)
		case i > 0 && kin == 1:
			copy(part.Pos, in.parts[random.IntN(i)].Pos)
		case i > 0 && kin == 2:
			copy(part.Neg, in.parts[random.IntN(i)].Neg)
		}
		in.parts = append(in.parts, part)
	}
	in.limits.MaxClauses = random.IntN(2) * random.IntN(12)
	return in
}

// cost returns the cost of a union by the definition, or unbounded if it is not allowed.
func (in instance) cost(chosen []int) int {
	pos, neg, size, clauses := bitset.New(in.positives), bitset.New(in.negatives), 0, 0
	for _, i := range chosen {
		pos.Unite(in.parts[i].Pos)
		neg.Unite(in.parts[i].Neg)
		size, clauses = size+in.parts[i].Size, clauses+in.parts[i].Clauses
	}
	switch {
	case in.limits.MaxClauses > 0 && clauses > in.limits.MaxClauses || !in.need.SubsetOf(pos):
		return unbounded
	case in.need != nil:
		return size
	}
	return size + in.positives - pos.Len() + neg.Len()
}

func (in instance) optimum() int {
	best := unbounded
	var chosen []int
	for mask := range uint64(1) << len(in.parts) {
		chosen = slices.AppendSeq(chosen[:0], bitset.Set{mask}.All())
		best = min(best, in.cost(chosen))
	}
	return best
}

func (in instance) solve(start []int) Choice {
	if in.need != nil {
		return Cover(in.parts, in.need, in.limits)
	}
	return Noisy(in.parts, in.positives, start, in.limits)
}

// check fails unless every claim of the choice is true.
func (in instance) check(t rapid.TB, choice Choice, optimum int) {
	below := orUnbounded(in.limits.Below)
	distinct := slices.Compact(slices.Sorted(slices.Values(choice.Parts)))
	if choice.Found && (choice.Cost != in.cost(choice.Parts) || choice.Cost >= below || !slices.Equal(distinct, choice.Parts)) {
		t.Fatalf("%+v costs %d, under %+v", choice, in.cost(choice.Parts), in.limits)
	}
	if choice.Complete && (choice.Found != (optimum < below) || choice.Found && choice.Cost != optimum) {
		t.Fatalf("%+v, but the optimum is %d, under %+v", choice, optimum, in.limits)
	}
	if !choice.Complete && in.limits.Effort == 0 && in.limits.Stopped == nil {
		t.Fatalf("%+v is incomplete, though nothing stopped it", choice)
	}
}

func agreesWithBruteForce(t *rapid.T, noisy bool) {
	in := drawInstance(t, noisy)
	optimum, free := in.optimum(), in.solve(nil)
	in.check(t, free, optimum)
	in.checkTree(t, optimum)
	if again := in.solve(nil); !reflect.DeepEqual(free, again) {
		t.Fatalf("%+v, and then %+v", free, again)
	}
	var start []int
	if noisy && len(in.parts) > 0 {
		start = rapid.SliceOfNDistinct(rapid.IntRange(0, len(in.parts)-1), 0, 4, rapid.ID).Draw(t, "start")
	}
	in.limits.Below = max(0, free.Cost+rapid.IntRange(-1, 3).Draw(t, "margin"))
	in.check(t, in.solve(start), optimum)
	in.limits.Below, in.limits.Effort = 0, rapid.IntRange(1, free.Work+1).Draw(t, "effort")
	hurried := in.solve(start)
	in.check(t, hurried, optimum)
	if noisy && (!hurried.Found || hurried.Cost > in.cost(start)) {
		t.Fatalf("%+v is worse than its start", hurried)
	}
}

func TestCoverAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { repeat(func() { agreesWithBruteForce(t, false) }) })
}

func TestNoisyAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { repeat(func() { agreesWithBruteForce(t, true) }) })
}

// repeat runs several cases for each of rapid's, since its default count is small for cases this cheap.
func repeat(check func()) {
	for range 10 {
		check()
	}
}

func TestIndexAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		repeat(func() {
			in := drawInstance(t, false)
			index, parts := NewIndex(in.positives), in.parts
			for i, part := range parts {
				index.Add(part)
				if in.parts = parts[:i+1]; i%4 == 0 || i == len(parts)-1 {
					checkIndex(t, index, in, in.optimum())
				}
			}
		})
	})
}

// checkIndex asks on both sides of the optimum, with and without a cap on effort.
func checkIndex(t rapid.TB, index *Index, in instance, optimum int) {
	for below, want := range map[int]Answer{0: No, optimum: No, optimum + 1: Yes, optimum + 9: Yes} {
		if optimum == unbounded {
			want = No
		}
		for _, effort := range []int{5, 40, 0} {
			got := index.CanCover(in.need, Limits{MaxClauses: in.limits.MaxClauses, Below: below, Effort: effort})
			if got != want && (got != Unknown || effort == 0) {
				t.Fatalf("answer %d below %d with effort %d, but the optimum is %d", got, below, effort, optimum)
			}
		}
	}
}
