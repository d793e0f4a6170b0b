package combine

import (
	"math/rand/v2"

	"poppi/core/bitset"
)

func randomSet(random *rand.Rand, size int, density float64) bitset.Set {
	set := bitset.New(size)
	for i := range size {
		if random.Float64() < density {
			set.Add(i)
		}
	}
	return set
}

// scatteredParts covers examples at random, larger parts covering more. The lack of structure makes bounds weak.
func scatteredParts(seed uint64, count, examples int, density float64) []Part {
	random := rand.New(rand.NewPCG(seed, 1))
	parts := make([]Part, count)
	for i := range parts {
		size := 2 + random.IntN(10)
		parts[i] = Part{Size: size, Clauses: 1, Pos: randomSet(random, examples, density*random.Float64()*float64(size+3)/10)}
	}
	return parts
}

// ruleParts imitates learning: each part is a conjunction of features, and the examples are labelled by the first
// few parts, with a fraction of the labels flipped. It returns the parts and the number of positives.
func ruleParts(seed uint64, count, examples, rules int, noise float64) ([]Part, int) {
	random := rand.New(rand.NewPCG(seed, 2))
	features := make([]bitset.Set, 40)
	for i := range features {
		features[i] = randomSet(random, examples, 0.3+0.4*random.Float64())
	}
	parts, covered, positive := make([]Part, count), make([]bitset.Set, count), bitset.New(examples)
	for i := range parts {
		literals := 1 + random.IntN(6)
		if i < rules {
			literals = 4
		}
		parts[i], covered[i] = Part{Size: 1 + literals, Clauses: 1}, bitset.Full(examples)
		for _, feature := range random.Perm(len(features))[:literals] {
			covered[i].Intersect(features[feature])
		}
		if i < rules {
			positive.Unite(covered[i])
		}
	}
	for i, word := range randomSet(random, examples, noise) {
		positive[i] ^= word
	}
	rank, positives, negatives := make([]int, examples), 0, 0
	for example := range rank {
		if positive.Has(example) {
			rank[example], positives = positives, positives+1
		} else {
			rank[example], negatives = negatives, negatives+1
		}
	}
	for i := range parts {
		parts[i].Pos, parts[i].Neg = bitset.New(positives), bitset.New(negatives)
		for example := range covered[i].All() {
			if positive.Has(example) {
				parts[i].Pos.Add(rank[example])
			} else {
				parts[i].Neg.Add(rank[example])
			}
		}
	}
	return parts, positives
}
