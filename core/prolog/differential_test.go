package prolog_test

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// A generator makes one random case. Predicates that it defines end in its id, so that cases can share a program.
type generator struct {
	*rand.Rand
	id int
}

type generatedCase struct{ program, query string }

func (g generator) pick(words string) string       { return g.oneOf(strings.Fields(words)...) }
func (g generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

// several joins between least and most results of next.
func (g generator) several(least, most int, separator string, next func() string) string {
	parts := make([]string, least+g.IntN(most-least+1))
	for i := range parts {
		parts[i] = next()
	}
	return strings.Join(parts, separator)
}

// fill replaces each ? of a template with a result of next.
func fill(template string, next func() string) string {
	parts := strings.Split(template, "?")
	for i := range len(parts) - 1 {
		parts[i] += next()
	}
	return strings.Join(parts, "")
}

// TestAgainstSWI compares answers, their order and errors. POPPI_PROLOG_CASES sets the number of cases of each kind,
// and POPPI_PROLOG_SEED the first seed.
func TestAgainstSWI(t *testing.T) {
	t.Parallel()
	const batch, shown = 1000, 10
	cases, seed := setting(t, "POPPI_PROLOG_CASES", 1000), setting(t, "POPPI_PROLOG_SEED", 0)
	for _, kind := range []struct {
		name, preamble string
		generate       func(generator) generatedCase
		agree          func(ours, theirs string) bool
	}{
		{"control", "", generator.controlCase, sameUnlessCyclic},
		{"database", "", generator.databaseCase, same},
		{"tabling", "", generator.tablingCase, same},
		{"grammars", "", generator.grammarCase, same},
		{"arithmetic", "", generator.arithmeticCase, same},
		{"library", libraryHelpers, generator.libraryCase, sameAnswers},
		{"constraints", ":- use_module(library(clpfd)).\n", generator.labelingCase, same},
		{"propagation", ":- use_module(library(clpfd)).\n", generator.propagationCase, same},
		{"writing", syntaxHelpers, generator.writingCase, same},
		{"reading", syntaxHelpers, generator.readingCase, same},
	} {
		t.Run(kind.name, func(t *testing.T) {
			faults, answered := 0, 0
			for first := seed; first < seed+cases; first += batch {
				var programs, queries []string
				for id := first; id < min(first+batch, seed+cases); id++ {
					c := kind.generate(generator{rand.New(rand.NewPCG(uint64(id), 1)), id})
					programs, queries = append(programs, c.program), append(queries, c.query)
				}
				program := kind.preamble + strings.Join(programs, "")
				theirs := swiOutcomes(t, program, queries)
				for i, ours := range ourOutcomes(t, program, queries) {
					if strings.Contains(theirs[i], " ; ") {
						answered++
					}
					if !kind.agree(ours, theirs[i]) {
						if faults++; faults <= shown {
							t.Errorf("seed %d\n%s?- %s\nours: %s\nSWI:  %s", first+i, programs[i], queries[i], ours, theirs[i])
						}
					}
				}
			}
			t.Logf("%d cases, %d with answers, %d faults", cases, answered, faults)
			if answered < cases/10 {
				t.Errorf("only %d of %d cases have an answer", answered, cases)
			}
		})
	}
}

func same(ours, theirs string) bool { return ours == theirs }

// sameUnlessCyclic allows for the engine's refusal to copy a cyclic term.
func sameUnlessCyclic(ours, theirs string) bool {
	return ours == theirs || strings.Contains(ours, "acyclic_term") || strings.HasSuffix(theirs, "cyclic")
}

// sameAnswers wants an error at the same point, but lets the two describe an argument of the wrong type differently.
func sameAnswers(ours, theirs string) bool {
	ours, _, weThrow := strings.Cut(ours, "throws ")
	theirs, _, theyThrow := strings.Cut(theirs, "throws ")
	return ours == theirs && weThrow == theyThrow
}
