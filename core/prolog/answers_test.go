package prolog_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestAnswers runs the programs of testdata/answers, in which a line "%? query" is followed by "%= outcome".
// SWI-Prolog runs them too, so that the expected outcomes are known to be its own.
func TestAnswers(t *testing.T) {
	files, _ := filepath.Glob("testdata/answers/*.pl")
	if len(files) == 0 {
		t.Fatal("no programs")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			program, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			var queries, wanted []string
			for line := range strings.SplitSeq(string(program), "\n") {
				if query, found := strings.CutPrefix(line, "%? "); found {
					queries = append(queries, query)
				} else if outcome, found := strings.CutPrefix(line, "%= "); found {
					wanted = append(wanted, strings.ReplaceAll(outcome, "⏎", "\n"))
				}
			}
			ours, theirs := ourOutcomes(t, string(program), queries), swiOutcomes(t, string(program), queries)
			for i, query := range queries {
				if ours[i] != wanted[i] || theirs[i] != wanted[i] {
					t.Errorf("?- %s\nwant: %s\nours: %s\nSWI:  %s", query, wanted[i], ours[i], theirs[i])
				}
			}
		})
	}
}
