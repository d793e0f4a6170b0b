package prolog_test

import (
	"bytes"
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"poppi/core/prolog"
)

//go:embed testdata/driver.pl
var driver string

const testBudget = 5_000_000

// load returns a machine with a program that must load without a message.
func load(t testing.TB, program string) *prolog.Machine {
	t.Helper()
	m := prolog.New(prolog.Config{})
	if messages := m.Consult("bk.pl", program); len(messages) > 0 {
		t.Fatalf("loading gave %+v", messages)
	}
	return m
}

func parse(t testing.TB, m *prolog.Machine, text string) prolog.Term {
	t.Helper()
	term, _, err := m.ParseTerm(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return term
}

// prove looks for one proof of a goal.
func prove(t testing.TB, m *prolog.Machine, goal string, budget int) prolog.Outcome {
	t.Helper()
	return m.Solve(m.Pred("call", 1), []prolog.Term{parse(t, m, goal)}, nil, budget, nil)
}

// ourOutcomes runs queries in order, as testdata/driver.pl shows them.
func ourOutcomes(t *testing.T, program string, queries []string) []string {
	t.Helper()
	m := load(t, driver+"outcome_atom(Query, Atom) :- outcome(Query, Text), atom_string(Atom, Text).\n"+program)
	outcomes := make([]string, len(queries))
	for i, query := range queries {
		outcomes[i] = "out of budget"
		m.Solve(m.Pred("outcome_atom", 2), []prolog.Term{m.Atom(query), prolog.Var(0)}, nil, 100*testBudget, func(row []prolog.Term) bool {
			outcomes[i], _, _ = m.Functor(row[1])
			return false
		})
	}
	return outcomes
}

// swiOutcomes is ourOutcomes under SWI-Prolog.
func swiOutcomes(t *testing.T, program string, queries []string) []string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "program.pl")
	preamble := ":- encoding(utf8).\n:- style_check(-singleton), style_check(-discontiguous), style_check(-no_effect).\n"
	if err := os.WriteFile(file, []byte(preamble+driver+program), 0o600); err != nil {
		t.Fatal(err)
	}
	swipl := exec.CommandContext(t.Context(), "swipl", "-f", "none", "-q", "-g", "serve", "-t", "halt(0)", file)
	var complaints bytes.Buffer
	swipl.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	swipl.Stdin, swipl.Stderr = strings.NewReader(strings.Join(queries, "\n")+"\n"), &complaints
	output, err := swipl.Output()
	outcomes := strings.Split(string(output), "\f\n")
	if len(outcomes) != len(queries)+1 {
		t.Fatalf("SWI-Prolog, which these tests need, answered %d of %d queries: %v\n%.2000s", len(outcomes)-1, len(queries), err, &complaints)
	}
	return outcomes[:len(queries)]
}

// setting reads a number from the environment.
func setting(t *testing.T, name string, otherwise int) int {
	t.Helper()
	text := os.Getenv(name)
	if text == "" {
		return otherwise
	}
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return n
}
