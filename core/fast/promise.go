package fast

import (
	"poppi/core/bitset"
	"poppi/core/combine"
)

const (
	// decisionEffort is what one question about the known parts may cost. No answer prunes nothing.
	decisionEffort = 2000
	maxVerdicts    = 1 << 18
)

// verdictKey is a question to promising, if the sample is small enough.
type verdictKey struct {
	size, clauses int32
	covered       [2]uint64
}

func (p *parts) forgetVerdicts() {
	if len(p.verdicts) > 0 {
		p.verdicts = map[verdictKey]bool{}
	}
}

// promising reports whether a part of this size, which covers no more than these positives of the sample, could
// be in a union that is better than the best.
func (p *parts) promising(covered bitset.Set, size, clauses int) bool {
	if p.s.run.Noisy {
		return p.promisingWithNoise(covered, size, clauses)
	}
	key := verdictKey{size: int32(size), clauses: int32(clauses)}
	cacheable := copy(key.covered[:], covered) == len(covered)
	if verdict, known := p.verdicts[key]; known && cacheable {
		return verdict
	}
	verdict := !p.isDominated(covered, size, clauses) && !p.isBounded(covered, size, clauses)
	if len(p.verdicts) >= maxVerdicts {
		p.forgetVerdicts()
	}
	if cacheable {
		p.verdicts[key] = verdict
	}
	return verdict
}

func (p *parts) isDominated(covered bitset.Set, size, clauses int) bool {
	if p.s.bias.MaxClauses == 0 {
		clauses = 0
	}
	p.s.world.Work += 4
	limits := combine.Limits{MaxClauses: clauses, Below: size + 1, Effort: decisionEffort}
	return covered.SubsetOf(p.covered) && p.index.CanCover(covered, limits) == combine.Yes && prunes(p.s.rules.dominated)
}

// isBounded reports whether the positives that a part leaves cannot be covered by known parts within the bound,
// and there is no room for an unknown one.
func (p *parts) isBounded(covered bitset.Set, size, clauses int) bool {
	return !p.hasRoomForUnknown(size, clauses) && p.canComplete(covered, size, clauses) == combine.No && prunes(p.s.rules.bounded)
}

// spareClauses returns how many clauses a union may have beside a part's (0: any number), and whether any at all.
func (p *parts) spareClauses(clauses int) (spare int, any bool) {
	most := p.s.bias.MaxClauses
	return max(0, most-clauses), most == 0 || most > clauses
}

func (p *parts) hasRoomForUnknown(size, clauses int) bool {
	spare, any := p.spareClauses(clauses)
	return any && p.s.frontier(spare) < p.s.run.Bound()-size
}

// canComplete decides whether known parts make a part into a union that covers the sample and beats the bound.
func (p *parts) canComplete(covered bitset.Set, size, clauses int) combine.Answer {
	p.rest.Fill(len(p.sample.pos))
	p.rest.Subtract(covered)
	spare, any := p.spareClauses(clauses)
	switch below := p.s.run.Bound() - size; {
	case below <= 0:
		return combine.No
	case p.rest.IsEmpty():
		return combine.Yes
	case !any || !p.rest.SubsetOf(p.covered):
		return combine.No
	default:
		return p.index.CanCover(p.rest, combine.Limits{MaxClauses: spare, Below: below, Effort: decisionEffort})
	}
}

// mustCoverAll reports whether a part of this size is of use only as the whole solution.
func (p *parts) mustCoverAll(size, clauses int) bool {
	if p.s.run.Noisy || len(p.s.targets) > 1 || p.s.rules.bounded.Off || p.hasRoomForUnknown(size, clauses) {
		return false
	}
	spare, any := p.spareClauses(clauses)
	for _, other := range p.onSample {
		if any && size+other.Size < p.s.run.Bound() && (spare == 0 || other.Clauses <= spare) && !other.Pos.IsEmpty() {
			return false
		}
	}
	return true
}
