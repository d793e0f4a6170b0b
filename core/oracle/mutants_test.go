package oracle

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A mutant is a pruning rule that has lost one of its conditions.
type mutant struct {
	name, strategy string
	// In the file, which is under core, the text is replaced.
	file, text, replacement string
	// seed is where to start. It only saves time.
	seed int
}

var mutants = []mutant{
	{"redundancy drops a clause that another one calls", "paper",
		"constrain/redundancy.go", "case calls == 0:", "case calls <= 1:", 49},
	{"idle-literal drops the only literal with a head variable", "fast",
		"body/bindings.go", " && e.missingHeadVars(f)&c.uses == 0", "", 299},
	{"equal-variables merges two of one literal", "fast",
		"body/bindings.go", " || f.together[later].Has(earlier)", "", 703},
}

// Each mutant is built with an overlay, so that no deliberate fault is ever in the tree.
func TestBrokenRulesAreCaught(t *testing.T) {
	for _, m := range mutants {
		t.Run(m.name, func(t *testing.T) {
			folder := t.TempDir()
			command := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-overlay", m.writeOverlay(t, folder), "-failfast", "-run", "TestStrategiesFindTheOptimum", ".")
			command.Env = append(os.Environ(), "ORACLE_DIR="+folder, "ORACLE_STRATEGY="+m.strategy, "ORACLE_COUNT=4000", "ORACLE_SEED="+strconv.Itoa(m.seed))
			output, _ := command.CombinedOutput()
			before, _, caught := strings.Cut(string(output), ", "+m.strategy+": "+disagreement)
			seed, err := strconv.Atoi(before[strings.LastIndex(before, " ")+1:])
			if !caught || err != nil {
				t.Fatalf("the oracle did not catch it:\n%s", output)
			}
			if p, expected := draw(seed); learn(p.load(p.files()), m.strategy).cost != expected.cost {
				t.Fatalf("seed %d fails with the rule intact too", seed)
			}
			t.Logf("caught at seed %d", seed)
		})
	}
}

func (m mutant) writeOverlay(t *testing.T, folder string) string {
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	original, err := filepath.Abs(filepath.Join("..", m.file))
	check(err)
	source, err := os.ReadFile(original)
	check(err)
	if strings.Count(string(source), m.text) != 1 {
		t.Fatalf("%s no longer has %q once: bring the mutant up to date", m.file, m.text)
	}
	broken, overlay := filepath.Join(folder, "broken.go"), filepath.Join(folder, "overlay.json")
	check(os.WriteFile(broken, []byte(strings.Replace(string(source), m.text, m.replacement, 1)), 0o644))
	check(os.WriteFile(overlay, fmt.Appendf(nil, `{"Replace": {%q: %q}}`, original, broken), 0o644))
	return overlay
}
