package combine

// shares spreads the cost of each negative over the positives. A positive that is served by a part then bears its
// shares of that part's negatives. No negative gives out more than it costs, so a union is never overcharged, however
// many of its parts cover the same negative.
type shares struct {
	of     [][]share // for each negative
	unused []float64 // for each negative, the fraction that it has not given out
	most   int       // the longest list allowed

	// Scratch, for each positive.
	borne   []burden
	pending []burden
	touched []int32
}

type share struct {
	positive int32
	amount   float64
}

// burden is a sum, and the number of its terms.
type burden struct{ amount, terms float64 }

// maxShares caps the memory. Lists that are cut short only weaken the bound.
const maxShares = 1 << 21

func newShares(positives, negatives int) shares {
	s := shares{
		of: make([][]share, negatives), unused: make([]float64, negatives), most: max(1, maxShares/max(1, negatives)),
		borne: make([]burden, positives), pending: make([]burden, positives),
	}
	for i := range s.unused {
		s.unused[i] = 1
	}
	return s
}

// charge sets borne, for the given positives, to their shares of the given negatives. It returns the work done.
func (s *shares) charge(positives, negatives []int32, weight []int) int {
	borne, steps := s.borne, len(positives)
	for _, positive := range positives {
		borne[positive] = burden{}
	}
	for _, negative := range negatives {
		times := float64(weight[negative])
		for _, given := range s.of[negative] {
			sum := &borne[given.positive]
			sum.amount += times * given.amount
			sum.terms += times
		}
		steps += 4 + len(s.of[negative])
	}
	return steps / 8
}

// shift moves a negative's shares towards the positives that its parts serve, and then scales them back to its cost.
// weight is 0 for the positives that need no serving. It returns the work done.
func (s *shares) shift(negative int32, demands [][]share, weight []float64) int {
	pending, touched, steps, crowd := s.pending, s.touched[:0], 0, 1.0
	for _, demand := range demands {
		for _, served := range demand {
			sum := &pending[served.positive]
			if sum.terms == 0 {
				touched = append(touched, served.positive)
			}
			sum.amount += served.amount
			if sum.terms++; sum.terms > crowd {
				crowd = sum.terms
			}
		}
		steps += len(demand)
	}
	step, list := shareStep/crowd, s.of[negative]
	for i := range list {
		sum := &pending[list[i].positive]
		list[i].amount += step * sum.amount
		*sum = burden{}
	}
	// Every share drops by the same level, the least that brings their total down to 1.
	level := 0.0
	for {
		total, bearers := -1.0, 0.0
		for _, given := range list {
			if given.amount > level {
				total += weight[given.positive] * given.amount
				bearers += weight[given.positive]
			}
		}
		steps += 2 * len(list)
		if bearers > 0 && total/bearers > level+tiny {
			level = total / bearers
			continue
		}
		// Newcomers are admitted last, since the level that the others set keeps most of them out.
		known := len(list)
		for _, positive := range touched {
			if amount := step * pending[positive].amount; amount > level && len(list) < s.most {
				list = append(list, share{positive, amount})
			}
			pending[positive] = burden{}
		}
		steps += len(touched)
		if touched = touched[:0]; len(list) == known {
			break
		}
	}
	kept, unused := list[:0], 1.0
	for _, given := range list {
		if given.amount -= level + tiny; given.amount > 0 && weight[given.positive] > 0 {
			kept = append(kept, given)
			unused -= weight[given.positive] * given.amount
		}
	}
	s.of[negative], s.unused[negative], s.touched = kept, unused, touched
	return 2 + (steps+3*len(list))/6
}
