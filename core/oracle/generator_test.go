package oracle

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"testing"

	"poppi/core/bias"
	"poppi/core/generate"
	"poppi/core/hypothesis"
	"poppi/core/space"
)

// variants numbers clauses so that those which differ only in order and numbering get the same number.
type variants []hypothesis.Clause

func (v *variants) key(program hypothesis.Program) string {
	var numbers []int
	for _, clause := range program {
		number := slices.IndexFunc(*v, clause.IsVariant)
		if number < 0 {
			number, *v = len(*v), append(*v, clause.Clone())
		}
		numbers = append(numbers, number)
	}
	slices.Sort(numbers)
	if len(slices.Compact(slices.Clone(numbers))) < len(numbers) {
		return "" // a clause stands twice, which the generator leaves to the constraints
	}
	return fmt.Sprint(numbers)
}

// properties matches the declarations that the generator leaves to the loop, which checks them on each model.
var properties = regexp.MustCompile(`(?m)^(functional|irreflexive)\(.*$`)

// The space is written twice, in ASP for the generator and in Go for everything else.
func TestGeneratorYieldsExactlyTheSpace(t *testing.T) {
	const enough = 300
	eachSeed(t, 4, func(seed int, p *problem, _ answer) {
		encoded, _ := bias.Read(properties.ReplaceAllString(p.biasText, ""), bias.Options{})
		enumerator := newEnumerator(encoded)
		for size, seen := 2, 0; size <= min(8, enumerator.largestSize()) && seen < enough; size++ {
			var names variants
			wanted := map[string]hypothesis.Program{}
			for program := range enumerator.programs(size, cmp.Or(p.bias.MaxClauses, size)) {
				if seen++; seen > 10*enough {
					return
				}
				if space.Contains(encoded, program) {
					wanted[names.key(program)] = program.Clone()
				}
			}
			missing := maps.Clone(wanted)
			for _, program := range generated(t, p, size) {
				key := names.key(program)
				if delete(missing, key); key != "" && wanted[key] == nil {
					p.report(t, seed, "the generator", "it yields a program outside the space:\n"+p.show(program))
					return
				}
			}
			for _, program := range missing {
				p.report(t, seed, "the generator", "it leaves out:\n"+p.show(program))
				return
			}
		}
	})
}

func generated(t *testing.T, p *problem, size int) (programs []hypothesis.Program) {
	hypotheses, err := generate.NewSpace(p.bias, nil)
	if err != nil {
		t.Fatal(err)
	}
	fewest, most := hypotheses.ClauseCounts(size)
	for clauses := fewest; clauses <= most; clauses++ {
		generator, err := hypotheses.Generator(size, clauses)
		for err == nil {
			var program hypothesis.Program
			if program, err = generator.Next(); program == nil {
				break
			}
			programs = append(programs, program)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return programs
}
