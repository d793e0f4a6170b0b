package oracle

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/space"
)

// plant draws programs of the shape, and returns the one that is hardest to shorten.
func (p *problem) plant(s shape) (planted hypothesis.Program) {
	if s.invention {
		p.calls = p.between(1, 2)
	}
	best := -1 << 30
	for tries, drawn := 0, 0; tries < 400 && drawn < 25; tries++ {
		program := p.randomProgram(s)
		if program == nil || !space.Contains(p.bias, program) {
			continue
		}
		drawn++
		if score := p.hardness(program); score > best {
			planted, best = program, score
		}
	}
	if s.large && planted != nil {
		return p.lengthen(planted)
	}
	return planted
}

func (p *problem) randomProgram(s shape) (program hypothesis.Program) {
	var invented arities
	for i := 0; s.invention && i < p.clauses-len(p.heads) && (i == 0 || p.percent(20)); i++ {
		invented[i] = uint8(p.between(1, min(p.bias.MaxArity(), p.bias.MaxVars)))
	}
	heads := p.enumerator.heads(invented)
	for len(heads) < p.clauses && p.percent(90) {
		heads = append(heads, pick(p.dice, heads[len(heads)-1], heads[len(heads)-1], pick(p.dice, heads...)))
	}
	longest := p.bias.MaxBody
	if s.large {
		longest = 2
	}
	for i, head := range heads {
		pool := p.enumerator.clauses(head, p.between(1, longest), invented)
		if len(pool) == 0 {
			return nil
		}
		// A predicate's first clause should be a base, and its later ones recursive if they may be.
		clause, wantsRecursion := pick(p.dice, pool...), s.recursion && slices.Contains(heads[:i], head)
		for tries := 0; tries < 20 && (clause.IsRecursive() != wantsRecursion || i == 0 && clause.Calls(hypothesis.Invented(0)) < p.calls); tries++ {
			clause = pick(p.dice, pool...)
		}
		program = append(program, clause)
	}
	return program
}

// hardness counts the literals of a program, less those that make no difference to what it entails. Recursion and calls add to it.
func (p *problem) hardness(program hypothesis.Program) int {
	entailed := func(program hypothesis.Program) (count int) {
		p.model.solve(program)
		for _, s := range p.observed {
			count += len(s.tuples)
		}
		return count
	}
	whole := entailed(program)
	score := program.Size() + min(whole, 4)
	for i, clause := range program {
		if entailed(slices.Delete(slices.Clone(program), i, i+1)) == whole {
			score -= 2 * clause.Size()
		} else if clause.IsRecursive() {
			score += 4
		}
		score += 2 * min(p.calls, clause.Calls(hypothesis.Invented(0)))
		for j := range clause.Body {
			shorter := slices.Clone(program)
			if shorter[i].Body = slices.Delete(slices.Clone(clause.Body), j, j+1); entailed(shorter) == whole {
				score -= 2
			}
		}
	}
	return score
}

func (p *problem) entails(e example) bool { return e.of.has(e.tuple) }

// keepHardPositives drops the positives that are entailed without the last clause, if that leaves any.
func (p *problem) keepHardPositives() {
	p.model.solve(p.planted[:len(p.planted)-1])
	if hard := slices.DeleteFunc(slices.Clone(p.pos), p.entails); len(hard) > 0 {
		p.pos = hard
	}
}

// chooseExamples labels tuples by the planted program, and then spoils some labels.
func (p *problem) chooseExamples() {
	p.model.solve(p.planted)
	for _, s := range p.observed {
		for _, t := range p.tuples(s.sorts) {
			if e := (example{s, t}); p.entails(e) != (p.denied && s == p.caller) {
				p.pos = append(p.pos, e)
			} else {
				p.neg = append(p.neg, e)
			}
		}
	}
	if p.percent(35) {
		p.keepHardPositives()
	}
	p.pos, p.neg = shuffled(p.dice, p.pos), shuffled(p.dice, p.neg)
	if p.noisy {
		p.note("noise")
	}
	if (p.noisy || p.percent(15)) && len(p.neg) > 0 && len(p.pos) > 0 {
		p.pos[0], p.neg[0] = p.neg[0], p.pos[0]
	}
	p.pos, p.neg = p.pos[:min(len(p.pos), pick(p.dice, 3, 8, 12, 20))], p.neg[:min(len(p.neg), pick(p.dice, 4, 12, 30, 30, 60))]
	// Duplicates count, which makes a longer program worth its cost.
	for copies := p.IntN(3); p.noisy && copies > 0 && len(p.pos) < 10; copies-- {
		p.pos, p.neg = append(p.pos, p.pos...), append(p.neg, p.neg[:len(p.neg)/2]...)
	}
}
