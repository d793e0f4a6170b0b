package fast

import (
	"encoding/binary"
	"slices"

	"poppi/core/bitset"
	"poppi/core/combine"
	"poppi/core/hypothesis"
)

// cheapWithNoise bounds the size and false positives of the parts that are kept at hand to dominate others.
const cheapWithNoise = 16

// noisyParts is what parts keeps with noise, where the sample is all the examples and a part may cover negatives.
type noisyParts struct {
	// seen maps each coverage to the parts that have it.
	seen map[string][]int
	// cheap holds the parts that could replace another, by rising cost.
	cheap []cheapPart
	best  []int
}

type cheapPart struct {
	cost, clauses int // cost is size and false positives
	pos           bitset.Set
}

// promisingWithNoise is promising for the noisy cost. A part must win more positives than it has literals, and
// than it would cost to put a known part in its place.
func (p *parts) promisingWithNoise(covered bitset.Set, size, clauses int) bool {
	count := covered.Len()
	if (count < size || p.floorWithNoise(count, size, clauses) >= p.s.run.Bound()) && prunes(p.s.rules.bounded) {
		return false
	}
	for _, known := range p.noisy.cheap {
		if known.cost > size {
			break
		}
		p.s.world.Work++
		if (p.s.bias.MaxClauses == 0 || known.clauses <= clauses) && covered.CountOutside(known.pos, size-known.cost) <= size-known.cost {
			return !prunes(p.s.rules.dominated)
		}
	}
	return true
}

// floorWithNoise is the least that a union costs which has a part of this size and so many positives.
func (p *parts) floorWithNoise(covered, size, clauses int) int {
	const smallestPart = 2
	missed := len(p.s.pos) - covered
	if _, any := p.spareClauses(clauses); any {
		missed = min(missed, smallestPart)
	}
	return size + missed + p.s.settledErrors
}

// addNoisy records a part, unless it is of no use.
func (p *parts) addNoisy(pos, neg bitset.Set, size, clauses int, program func() hypothesis.Program) {
	wrong := neg.Len()
	if p.floorWithNoise(pos.Len(), size, clauses)+wrong >= p.s.run.Bound() && prunes(p.s.rules.bounded) {
		return
	}
	var key []byte
	for _, word := range slices.Concat(pos, neg) {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	same := p.noisy.seen[string(key)]
	asGood := func(i int) bool { return p.onSample[i].Size <= size && p.onSample[i].Clauses <= clauses }
	if slices.ContainsFunc(same, asGood) || !p.hasRoom() {
		return
	}
	if p.noisy.seen == nil {
		p.noisy.seen = map[string][]int{}
	}
	p.noisy.seen[string(key)] = append(same, len(p.known))
	pos = slices.Clone(pos)
	p.known = append(p.known, part{program(), pos})
	p.onSample = append(p.onSample, combine.Part{Size: size, Clauses: clauses, Pos: pos, Neg: slices.Clone(neg)})
	p.unsettled = true
	if cost := size + wrong; cost <= cheapWithNoise {
		at, _ := slices.BinarySearchFunc(p.noisy.cheap, cost, func(c cheapPart, cost int) int { return 2*(c.cost-cost) - 1 })
		p.noisy.cheap = slices.Insert(p.noisy.cheap, at, cheapPart{cost, clauses, pos})
	}
}

func (p *parts) settleNoisy(thorough bool) {
	if !p.unsettled {
		return
	}
	limits := p.limits(thorough)
	limits.Below -= p.s.settledErrors
	choice := combine.Noisy(p.onSample, len(p.s.pos), p.noisy.best, limits)
	if p.unsettled = !choice.Complete; choice.Found && len(choice.Parts) > 0 {
		p.noisy.best = choice.Parts
		program, _ := p.union(choice.Parts)
		p.s.offer(program, choice.Cost+p.s.settledErrors, choice.Cost)
	}
}
