package oracle

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"poppi/core/constrain"
	"poppi/core/generate"
	"poppi/core/hypothesis"
	"poppi/core/space"
	"poppi/core/test"
)

// A wrong constraint changes the optimum only if it hits every optimal program. This test sees it hit any program.
func TestConstraintsRuleOutOnlyWhatTheyClaim(t *testing.T) {
	eachSeed(t, 4, func(seed int, p *problem, _ answer) {
		loaded := p.load(p.files())
		tester, store := test.New(loaded), constrain.NewStore(loaded)
		var programs []hypothesis.Program
		var outcomes []test.Outcome
		for _, program := range p.sample() {
			if outcome, ok := tester.TestCheaply(program); ok {
				programs, outcomes = append(programs, program), append(outcomes, outcome)
				store.Learn(&outcome)
			}
		}
		checked := map[string]bool{}
		for own, program := range programs {
			for _, violation := range store.Violations(program, 0) {
				for i, other := range programs {
					if i != own && !fits(other, violation.Patterns) || checked[fmt.Sprint(violation.Kind, i)] {
						continue
					}
					if checked[fmt.Sprint(violation.Kind, i)] = true; !isRightlyPruned(tester, &outcomes[i], violation.Kind) {
						p.report(t, seed, "the constraints", fmt.Sprintf("the %s constraint on\n%srules out\n%s", violation.Kind, p.show(program), p.show(other)))
						return
					}
				}
			}
		}
	})
}

// sample returns the planted program, the same without each clause, the smallest programs, and some larger ones.
func (p *problem) sample() (programs []hypothesis.Program) {
	const perSize = 60
	programs = append(programs, p.planted)
	for i := range p.planted {
		if shorter := slices.Delete(slices.Clone(p.planted), i, i+1); len(shorter) > 0 && space.Contains(p.bias, shorter) {
			programs = append(programs, shorter)
		}
	}
	for size := 2; size <= min(7, p.enumerator.largestSize()); size++ {
		var all []hypothesis.Program
		for program := range p.enumerator.programs(size, cmp.Or(p.bias.MaxClauses, size)) {
			if all = append(all, slices.Clone(program)); len(all) == maxWork {
				break
			}
		}
		all = shuffled(p.dice, all)
		all = slices.DeleteFunc(all[:min(len(all), 4*perSize)], func(program hypothesis.Program) bool { return !space.Contains(p.bias, program) })
		programs = append(programs, all[:min(len(all), perSize)]...)
	}
	return programs
}

func fits(program hypothesis.Program, patterns []generate.Pattern) bool {
	return slices.EqualFunc(program, patterns, func(clause hypothesis.Clause, pattern generate.Pattern) bool {
		lacks := func(literal hypothesis.Literal) bool { return !slices.Contains(clause.Body, literal) }
		calls := func(preds []hypothesis.Pred, times int) bool {
			return slices.ContainsFunc(preds, func(pred hypothesis.Pred) bool { return clause.Calls(pred) >= times })
		}
		has := pattern.Has
		return (len(has.Body) == 0 || has.Head == clause.Head && !slices.ContainsFunc(has.Body, lacks)) &&
			(!pattern.Whole || len(has.Body) == len(clause.Body)) &&
			!slices.Contains(pattern.NotDefines, clause.Head.Pred) && !calls(pattern.NotCalls, 1) && !calls(pattern.NotCallsTwice, 2)
	})
}

func isRightlyPruned(tester *test.Tester, outcome *test.Outcome, kind constrain.Kind) bool {
	switch kind {
	case constrain.Generalisation:
		return outcome.FP > 0 || slices.Contains(outcome.Neg, test.Undecided)
	case constrain.Specialisation:
		return outcome.FN > 0
	case constrain.Redundancy:
		for i := range outcome.Program {
			shorter, ok := tester.TestCheaply(slices.Delete(slices.Clone(outcome.Program), i, i+1))
			if !ok || shorter.TP >= outcome.TP || shorter.Doubtful > 0 || shorter.OrderMatters {
				return true
			}
		}
		return false
	}
	return true
}
