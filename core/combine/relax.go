package combine

const (
	tiny      = 1e-12 // ends iterations that converge
	tolerance = 1e-5  // exceeds the rounding error of a bound
)

// relaxation gives Lagrangian lower bounds. Each positive offers a price for being covered. A part earns the prices
// of its positives, less their shares of its negatives, and its reduced cost is its size less its earnings. Whatever
// the prices and shares, no union costs less than the sum of all prices and all reduced costs below zero.
//
// They are tuned by a primal-dual (Chambolle-Pock) method on a small core of parts. Only bound, which prices every
// part, is trusted, so the tuning can make a search slow but never wrong.
type relaxation struct {
	problem *problem
	meter   *meter

	price       []float64 // for each positive
	clausePrice float64
	step        float64 // the scale of a change of price
	overlooked  float64 // how far the parts outside the core lower the bound
	shares      shares
	weight      []float64 // for each positive; 0 once it is covered or beyond reach

	reduced []float64 // for each part
	forcing []float64 // for each part, how far the bound rises if it is chosen
	taken   []float64 // for each part, its fraction in the relaxed union
	columns []*column // for each part that has been in the core
	core    []int
	round   int // counts the cores

	// Scratch.
	pos, neg []int32
	supply   []burden    // for each positive
	demands  [][][]share // for each negative
	wanted   []float64
	stiff    []float64
	outside  []int
}

// column is a part of the core.
type column struct {
	pos, neg []int32   // the examples that are open at this node
	serves   []float64 // for each of pos, the fraction of it that this part covers
	demand   []share   // serves, extrapolated by its last change
	round    int       // the last core that it was in
	node     int       // the node that pos and neg were made for
}

func newRelaxation(p *problem, meter *meter) *relaxation {
	positives, negatives, parts := len(p.pos.weight), len(p.neg.weight), len(p.parts)
	r := &relaxation{
		problem: p, meter: meter, shares: newShares(positives, negatives),
		price: make([]float64, positives), weight: make([]float64, positives), supply: make([]burden, positives),
		wanted: make([]float64, positives), stiff: make([]float64, positives), demands: make([][][]share, negatives),
		reduced: make([]float64, parts), forcing: make([]float64, parts), taken: make([]float64, parts),
		columns: make([]*column, parts),
	}
	// Each positive starts at the best rate at which some part covers it.
	for i := range r.price {
		r.price[i] = r.maxPrice()
	}
	for i := 0; i < parts && !meter.ended; i++ {
		seller := &p.parts[i]
		rate := float64(seller.size+p.neg.weigh(seller.neg, seller.neg)) / float64(p.pos.weigh(seller.pos, seller.pos))
		for positive := range seller.pos.All() {
			if rate < r.price[positive] {
				r.price[positive] = rate
			}
		}
		meter.spend(2 + (2*seller.pos.Len()+seller.neg.Len())/6)
	}
	r.step = priceStep
	if p.mustCover { // its prices have no natural scale
		total := 0.0
		for _, price := range r.price {
			total += price
		}
		r.step *= (total + 1) / float64(positives)
	}
	return r
}

// maxPrice is the cost of leaving a positive uncovered.
func (r *relaxation) maxPrice() float64 {
	if r.problem.mustCover {
		return unbounded
	}
	return 1
}

// bound returns a lower bound on the unions below a node, and sets reduced and forcing for its candidates. The
// result means nothing if the meter ends.
func (r *relaxation) bound(at *node) float64 {
	p := r.problem
	total := float64(at.paid) - r.clausePrice*float64(at.room)
	clear(r.weight)
	r.overlooked = 0
	for positive := range at.openPos.All() {
		r.weight[positive] = float64(p.pos.weight[positive])
		total += r.weight[positive] * r.price[positive]
	}
	for _, i := range at.candidates {
		candidate := &p.parts[i]
		r.pos = appendCommon(r.pos[:0], candidate.pos, at.openPos)
		r.neg = appendCommon(r.neg[:0], candidate.neg, at.openNeg)
		reduced := float64(candidate.size) + r.clausePrice*float64(candidate.clauses)
		work, waste := 3+len(r.pos)/3, 0.0
		if len(r.neg) == 0 {
			for _, positive := range r.pos {
				reduced -= r.weight[positive] * r.price[positive]
			}
		} else {
			work += r.shares.charge(r.pos, r.neg, p.neg.weight)
			for _, positive := range r.pos {
				if earned := r.weight[positive] * (r.price[positive] - r.shares.borne[positive].amount); earned > 0 {
					reduced -= earned
				} else {
					waste -= earned
				}
			}
			for _, negative := range r.neg {
				waste += float64(p.neg.weight[negative]) * r.shares.unused[negative]
			}
		}
		// A chosen part may as well serve all its positives, even those on which it loses.
		r.reduced[i], r.forcing[i] = reduced, waste
		if reduced < 0 {
			total += reduced
			if c := r.columns[i]; c == nil || c.round != r.round {
				r.overlooked -= reduced
			}
		} else {
			r.forcing[i] += reduced
		}
		if !r.meter.spend(work) {
			break
		}
	}
	return total
}
