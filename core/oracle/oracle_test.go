package oracle

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"poppi/core/fast"
	"poppi/core/hypothesis"
	"poppi/core/paper"
	"poppi/core/search"
	"poppi/core/space"
	"poppi/core/task"
	"poppi/core/test"
)

var strategies = map[string]search.Strategy{"fast": fast.Search, "paper": paper.Search}

func setting(t *testing.T, name string, otherwise int) int {
	value, err := strconv.Atoi(cmp.Or(os.Getenv(name), strconv.Itoa(otherwise)))
	if err != nil {
		t.Fatalf("%s must be a number: %v", name, err)
	}
	return value
}

func chosenStrategies(t *testing.T) []string {
	name := os.Getenv("ORACLE_STRATEGY")
	if name == "" {
		return slices.Sorted(maps.Keys(strategies))
	}
	if strategies[name] == nil {
		t.Fatalf("ORACLE_STRATEGY must be fast or paper, not %q", name)
	}
	return []string{name}
}

// maxPolls ends a search that would never end. It is counted, not timed, so that a failure repeats.
const maxPolls = 100_000

// A result is what a strategy made of a task.
type result struct {
	answer
	// lucky says that the solution owes something to an undecided proof, of a negative or of the functional test.
	lucky bool
	// stopped says that it ran out of polls.
	stopped bool
}

func learn(loaded *task.Task, strategy string) result {
	found, _ := learnWithin(loaded, strategy, maxPolls, nil)
	return found
}

// learnWithin searches with some pruning rules off, and also returns the names of all the rules.
func learnWithin(loaded *task.Task, strategy string, polls int, off []string) (found result, rules []string) {
	defer func() {
		if cause := recover(); cause != nil {
			found.fault = fmt.Sprint("it panicked: ", cause)
		}
	}()
	run := search.New(loaded, search.Config{Disabled: off, Interrupted: func() bool { polls--; return polls < 0 }})
	complete, err := strategies[strategy](run)
	found.cost, found.stopped = run.Bound(), run.WasStopped()
	if best := run.Best(); found.cost != search.NoSolution {
		found.cost, found.program = best.Program.Size()+best.FN+best.FP, run.Tester.Format(*best)
		isOfFunctionalTest := func(d test.Doubt) bool { return loaded.Machine.PredOf(d.Goal) == loaded.NonFunctional }
		found.lucky = slices.Contains(best.Neg, test.Undecided) || slices.ContainsFunc(best.Doubts, isOfFunctionalTest)
		if !space.Contains(loaded.Bias, best.Program) {
			found.fault = "its program is not in the space"
		}
	}
	if !complete || err != nil || run.WasStopped() {
		found.fault = fmt.Sprintf("it did not finish (stopped: %v, error: %v)", run.WasStopped(), err)
	}
	return found, slices.Sorted(maps.Keys(run.Pruned()))
}

func (a answer) String() string {
	if a.cost == search.NoSolution {
		return "no solution\n"
	}
	return fmt.Sprintf("cost %d\n%s", a.cost, a.program)
}

// disagreement is what the tests of broken rules look for in the output.
const disagreement = "the costs differ"

// eachSeed checks the tasks that the environment chooses or, for a costly check, only a share of them.
func eachSeed(t *testing.T, share int, check func(seed int, p *problem, expected answer)) {
	first, count := setting(t, "ORACLE_SEED", 1), setting(t, "ORACLE_COUNT", 400)
	for seed := first; seed < first+(count+share-1)/share; seed++ {
		p, expected := draw(seed)
		if check(seed, p, expected); t.Failed() && flag.Lookup("test.failfast").Value.String() == "true" {
			return
		}
	}
}

func TestStrategiesFindTheOptimum(t *testing.T) {
	tally := map[string]int{}
	eachSeed(t, 1, func(seed int, p *problem, expected answer) {
		if expected.fault != "" {
			p.report(t, seed, "the oracle", expected.fault)
		}
		for _, strategy := range chosenStrategies(t) {
			found := learn(p.load(p.files()), strategy)
			// Undecided counts as not entailed, so a strategy may meet a cheaper solution than logic allows.
			if found.cost < expected.cost && found.lucky {
				tally["cheaper by an undecided proof: "+strategy]++
			} else if found.cost != expected.cost {
				found.fault = cmp.Or(found.fault, disagreement)
			}
			if found.fault != "" {
				p.report(t, seed, strategy, fmt.Sprintf("%s\nfound %voracle: %v", found.fault, found.answer, expected))
			}
		}
		for _, feature := range append(slices.Compact(p.features), traitsOf(expected)...) {
			tally[feature]++
		}
	})
	for _, feature := range slices.Sorted(maps.Keys(tally)) {
		t.Logf("%6d  %s", tally[feature], feature)
	}
}

func traitsOf(a answer) []string {
	if a.cost == search.NoSolution {
		return []string{"optimum: none"}
	}
	traits := []string{fmt.Sprintf("optimum: cost %2d", a.cost)}
	if strings.Contains(a.program, "inv1") {
		traits = append(traits, "optimum: invents")
	}
	for line := range strings.Lines(a.program) {
		if name, rest, _ := strings.Cut(line, "("); strings.Contains(rest, " "+name+"(") {
			return append(traits, "optimum: recurses on "+strings.TrimRight(name, "123"))
		}
	}
	return traits
}

func (p *problem) show(program hypothesis.Program) string {
	return test.New(p.load(p.files())).Format(test.Outcome{Program: program})
}

// report fails the test, and writes the task where bin/poppi can run it.
func (p *problem) report(t *testing.T, seed int, who, fault string) {
	t.Helper()
	p.reportFiles(t, p.files(), seed, who, fault)
}

func (p *problem) reportFiles(t *testing.T, files task.Files, seed int, who, fault string) {
	t.Helper()
	folder := filepath.Join(cmp.Or(os.Getenv("ORACLE_DIR"), filepath.Join(os.TempDir(), "poppi-oracle")), strconv.Itoa(seed))
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Error(err)
	}
	for name, text := range map[string][]byte{task.BackgroundFile: files.Background, task.ExamplesFile: files.Examples, task.BiasFile: files.Bias} {
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o644); err != nil {
			t.Error(err)
		}
	}
	command := "bin/poppi " + folder
	if strategies[who] != nil {
		command += " --strategy=" + who
	}
	if p.noisy {
		command += " --noisy"
	}
	t.Errorf("seed %d, %s: %s[%s]\n%s", seed, who, fault, strings.Join(p.features, ", "), command)
}
