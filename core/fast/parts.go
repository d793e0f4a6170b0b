package fast

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/combine"
	"poppi/core/hypothesis"
	"poppi/core/search"
)

const (
	// firstPositives and firstNegatives are the size of a sample at the start.
	firstPositives, firstNegatives = 4, 4
	// partialPositives is how far a sample grows only to make the best consistent program better.
	partialPositives = 128
	// maxPartWords caps the memory of the parts' coverage. Past it new parts are dropped, and nothing is proved.
	maxPartWords = 1 << 24
	// leastEffort is what the search for the best union may always spend.
	leastEffort = 200_000
)

// part is a program that is independent of the others in a union.
type part struct {
	program hypothesis.Program
	// pos holds all the positives that it covers, not only the sample's.
	pos bitset.Set
}

// parts holds the parts that are known, and keeps their best union.
type parts struct {
	s      *searcher
	sample *sample
	known  []part
	// onSample is parallel to known.
	onSample []combine.Part
	index    *combine.Index
	covered  bitset.Set // of the sample, by any part
	noisy    noisyParts
	verdicts map[verdictKey]bool
	rest     bitset.Set

	// unsettled says that there may be a better union than the last one offered.
	unsettled, overflowed bool
	nextTending           int
	// partial counts the positives of the best consistent program offered.
	partial int
}

func newParts(s *searcher) *parts {
	p := &parts{s: s, verdicts: map[verdictKey]bool{}}
	if s.run.Noisy || s.rules.sampling.Off {
		p.sample = s.newSample(len(s.pos), len(s.neg))
	} else {
		p.sample = s.newSample(firstPositives, firstNegatives)
	}
	p.reindex()
	return p
}

// reindex projects the parts on the sample's positives.
func (p *parts) reindex() {
	size := len(p.sample.pos)
	p.index, p.covered, p.rest, p.onSample = combine.NewIndex(size), bitset.New(size), bitset.New(size), nil
	for _, known := range p.known {
		p.project(known)
	}
	p.forgetVerdicts()
}

func (p *parts) project(known part) {
	projected := combine.Part{Size: known.program.Size(), Clauses: len(known.program), Pos: bitset.New(len(p.sample.pos))}
	for owner, index := range p.sample.pos {
		if known.pos.Has(index) {
			projected.Pos.Add(owner)
		}
	}
	p.onSample = append(p.onSample, projected)
	p.index.Add(projected)
	p.covered.Unite(projected.Pos)
	p.unsettled = true
}

func (p *parts) hasRoom() bool {
	words := 16 + bitset.Words(len(p.s.pos)) + bitset.Words(len(p.sample.neg))
	p.overflowed = p.overflowed || len(p.known)*words > maxPartWords
	return !p.overflowed
}

// record keeps a consistent part for the next search for the best union.
func (p *parts) record(program hypothesis.Program, pos bitset.Set) (kept bool) {
	if !p.hasRoom() {
		return false
	}
	p.known = append(p.known, part{program, pos})
	p.project(p.known[len(p.known)-1])
	p.forgetVerdicts()
	return true
}

// add records a consistent part, and offers the best union at once if the part completes one.
func (p *parts) add(program hypothesis.Program, pos bitset.Set) {
	if !p.record(program, pos) {
		return
	}
	added := p.onSample[len(p.onSample)-1]
	if p.covered.Len() == len(p.sample.pos) && p.canComplete(added.Pos, added.Size, added.Clauses) == combine.Yes {
		p.settle(false)
	}
}

func (p *parts) limits(thorough bool) combine.Limits {
	limits := combine.Limits{MaxClauses: p.s.bias.MaxClauses, Below: p.s.run.Bound(), Stopped: p.s.run.Stopped}
	if !thorough {
		limits.Effort = leastEffort + p.s.work()/8
	}
	return limits
}

// settle offers the cheapest union that covers the sample. If that misses other positives, the sample grows and
// the search starts again. Unless it is thorough, it may miss the cheapest.
func (p *parts) settle(thorough bool) {
	if p.s.run.Noisy {
		p.settleNoisy(thorough)
		return
	}
	for p.unsettled && p.covered.Len() == len(p.sample.pos) && !p.s.run.Stopped() {
		choice := combine.Cover(p.onSample, p.covered, p.limits(thorough))
		if p.unsettled = !choice.Complete; !choice.Found {
			return
		}
		program, missed := p.union(choice.Parts)
		switch largest := p.largest(choice.Parts); {
		case !missed.IsEmpty():
			p.grow(missed)
		case p.s.offer(program, choice.Cost, p.onSample[largest].Size):
			p.forgetVerdicts()
			return
		default:
			p.known = slices.Delete(p.known, largest, largest+1)
			p.reindex()
		}
	}
}

func (p *parts) largest(chosen []int) int {
	return slices.MaxFunc(chosen, func(a, b int) int { return p.onSample[a].Size - p.onSample[b].Size })
}

// union joins some parts, and returns the positives that it leaves out.
func (p *parts) union(chosen []int) (program hypothesis.Program, missed bitset.Set) {
	missed = bitset.Full(len(p.s.pos))
	var programs []hypothesis.Program
	for _, index := range chosen {
		programs = append(programs, p.known[index].program)
		missed.Subtract(p.known[index].pos)
	}
	return hypothesis.Union(programs...), missed
}

// grow adds some of the missed positives to the sample. Growing by half keeps the restarts few.
func (p *parts) grow(missed bitset.Set) {
	candidates := slices.Collect(missed.All())
	count := min(len(candidates), max(2, len(p.sample.pos)/2))
	for i := range count {
		p.sample.addPositive(candidates[(2*i+1)*len(candidates)/(2*count)])
	}
	p.s.rules.sampling.Pruned++
	p.reindex()
	p.s.scheduler.restart = true
}

// tend keeps the best program up to date during a long search, for a small share of the work.
func (p *parts) tend() {
	if work := p.s.work(); work >= p.nextTending {
		p.nextTending = work + work/2 + leastEffort + 20*(len(p.s.pos)+len(p.s.neg))
		p.settle(false)
		p.offerPartial(work > 10*leastEffort)
	}
}

// finish is called when no family has more to do. It reports whether the best union is known to be the cheapest.
func (p *parts) finish() bool {
	p.settle(true)
	p.offerPartial(true)
	return !p.overflowed && (!p.unsettled || !p.s.run.Noisy && p.covered.Len() < len(p.sample.pos))
}

// offerPartial offers, while there is no solution, a union that covers many positives.
func (p *parts) offerPartial(mayGrow bool) {
	if p.s.run.Bound() < search.NoSolution || p.s.run.Noisy || p.s.scheduler.restart {
		return
	}
	program, missed := p.union(p.greedyUnion())
	if count := len(p.s.pos) - missed.Len(); count > p.partial {
		p.partial = count
		p.s.run.Offer(program)
	}
	for _, index := range p.sample.pos {
		missed.Remove(index)
	}
	if mayGrow && !missed.IsEmpty() && len(p.sample.pos) < partialPositives && (len(p.known) > 0 || !p.s.isSearching()) {
		p.grow(missed)
	}
}

// greedyUnion takes, while max_clauses allows, the part that covers most new positives for its size.
func (p *parts) greedyUnion() (chosen []int) {
	missed, gained := bitset.Full(len(p.s.pos)), bitset.New(len(p.s.pos))
	for clauses, most := 0, p.s.bias.MaxClauses; ; {
		best, bestGain, bestCost := -1, 0, 1
		for i, known := range p.known {
			copy(gained, known.pos)
			gained.Intersect(missed)
			cost := p.onSample[i].Size
			if most > 0 {
				cost = p.onSample[i].Clauses
			}
			if gain := gained.Len(); gain*bestCost > bestGain*cost && (most == 0 || clauses+len(known.program) <= most) {
				best, bestGain, bestCost = i, gain, cost
			}
		}
		if best < 0 {
			return chosen
		}
		chosen, clauses = append(chosen, best), clauses+len(p.known[best].program)
		missed.Subtract(p.known[best].pos)
	}
}
