package prolog_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"poppi/core/prolog"
)

const (
	million     = 1_000_000
	proofBudget = million
	hugeBudget  = 1 << 40 // so that memory runs out first
)

// checkUnharmed also checks the memory of the whole process, which WebAssembly never gives back.
func checkUnharmed(t testing.TB, m *prolog.Machine) {
	t.Helper()
	if outcome := prove(t, m, "findall(X, member(X, [a, f(b)]), L), L == [a, f(b)]", 100); outcome.Answers != 1 {
		t.Errorf("the next proof gave %+v", outcome)
	}
	var memory runtime.MemStats
	if runtime.ReadMemStats(&memory); memory.Sys > 2<<30 {
		t.Errorf("the process has taken %d MiB", memory.Sys>>20)
	}
}

// smallStack makes any Go recursion that grows with a term or a proof crash the test.
func smallStack(t *testing.T) {
	before := debug.SetMaxStack(256 << 10)
	t.Cleanup(func() { debug.SetMaxStack(before) })
}

func TestLimitsOfLoading(t *testing.T) {
	smallStack(t)
	for _, c := range []struct{ name, text, want string }{
		{"open brackets", "p(" + strings.Repeat("(", million), "nesting limit"},
		{"open lists", "p(" + strings.Repeat("[", million), "nesting limit"},
		{"prefix operators", "p(" + strings.Repeat("- ", million) + "a).", "nesting limit"},
		{"open quote", "p('a" + strings.Repeat(" b", million), "never closed"},
		{"open comment", "p. /* " + strings.Repeat("q. ", million), "never closed"},
		{"junk", strings.Repeat("\x00\xff)(. ", million), "error limit"},
		{"long number", "p(" + strings.Repeat("9", million) + ").", "integer size limit"},
		{"wide predicate", "p(" + strings.Repeat("a,", 2000) + "a).", "max_procedure_arity"},
		{"halt", ":- halt.", "halt was called"},
		{"halt at the end", ":- initialization(halt(1)).", "halt was called"},
		{"endless assert", ":- length(L, 1000), maplist(=(a), L), Fact =.. [p|L], repeat, assertz(Fact), fail.", "limit"},
		{"including itself", ":- include(bk).", "file depth limit"},
		{"including itself twice", ":- include(bk).\n:- include(bk).", "file depth limit"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := prolog.New(prolog.Config{Files: map[string]string{"bk.pl": c.text}})
			messages := m.Consult("bk.pl", c.text)
			if len(messages) == 0 || !strings.Contains(messages[len(messages)-1].Text, c.want) {
				t.Errorf("want a last message with %q, got %.300v", c.want, messages)
			}
			checkUnharmed(t, m)
		})
	}
}

// burn spends inferences far faster than it spends time.
const burn = `burn :- format(string(Text), "~*c", [100000, 0'a]), format(string(Separators), "~*c", [10000, 0'b]),
	repeat, split_string(Text, Separators, "", _), fail.
`

func TestADirectiveThatLoopsIsStopped(t *testing.T) {
	m := prolog.New(prolog.Config{})
	if messages := m.Consult("bk.pl", burn+":- burn."); len(messages) != 1 || messages[0].Fatal || !strings.Contains(messages[0].Text, "directive limit") {
		t.Errorf("%+v", messages)
	}
	checkUnharmed(t, m)
}

func TestLoadingHasOneBudget(t *testing.T) {
	m := prolog.New(prolog.Config{})
	messages := m.Consult("bk.pl", burn+"term_expansion(_, _) :- burn.\n"+strings.Repeat("p.\n", 100))
	if last := messages[len(messages)-1]; len(messages) > 4 || !last.Fatal || !strings.Contains(last.Text, "directive limit") {
		t.Errorf("%+v", messages)
	}
}

const runaways = `
deeper(N) :- M is N + 1, deeper(M), true(M).
branch :- ( branch ; true ).
grow(X) :- grow(f(X, X, X, X, X, X, X, X)).
double(A) :- atom_concat(A, A, B), double(B).
square(N) :- M is N * N, square(M).
shared(0, a) :- !.
shared(N, f(T, T)) :- M is N - 1, shared(M, T).
sum(0, 1) :- !.
sum(N, T + T) :- M is N - 1, sum(M, T).
captured :- with_output_to(string(_), captured).
:- table counts/1.
counts(0).
counts(N) :- counts(M), N is M + 1.
`

func TestLimitsOfProofs(t *testing.T) {
	smallStack(t)
	const spent = "out of budget"
	m := load(t, runaways) // one machine keeps the memory of them all
	for _, c := range []struct {
		goal   string
		budget int
		want   string
	}{
		{"deeper(0)", proofBudget, spent},
		{"deeper(0)", hugeBudget, "stack limit"},
		{"branch", hugeBudget, "stack limit"},
		{"grow(a)", hugeBudget, "heap limit"},
		{"findall(X, repeat, _)", proofBudget, spent},
		{"findall(a, repeat, _)", hugeBudget, "solution limit"},
		{"counts(-1), fail", proofBudget, spent},
		{"X is 9**(9**12)", proofBudget, "integer size limit"},
		{"X is 1 << (1 << 40)", proofBudget, "integer size limit"},
		{"square(3)", hugeBudget, "integer size limit"},
		{"length(L, 4000000000)", proofBudget, "heap limit"},
		{"functor(T, f, 4000000000)", proofBudget, "heap limit"},
		{"numlist(1, 4000000000, L)", proofBudget, spent},
		{"double(a)", hugeBudget, "text size limit"},
		{"tab(4000000000)", proofBudget, "text size limit"},
		{`format("~4000000000f", [1.0])`, proofBudget, "text size limit"},
		{"captured", proofBudget, "stack limit"},
		{"repeat, write(again), fail", proofBudget, spent},
		{"catch((repeat, fail), _, true)", proofBudget, spent},
		{"repeat, call_with_inference_limit((repeat, fail), 1000, _), fail", proofBudget, spent},
		{"shared(100, T), write(T)", proofBudget, "text size limit"},
		{"shared(100, T), assertz(p(T, _)), p(U, _), U == T, fail", proofBudget, "no"},
		{"sum(100, T), X is T", proofBudget, spent},
		{"sum(100, T), throw(T)", proofBudget, "the program threw"},
	} {
		t.Run(c.goal, func(t *testing.T) {
			got := "no"
			switch outcome := prove(t, m, c.goal, c.budget); outcome.End {
			case prolog.OutOfBudget:
				got = spent
			case prolog.Threw:
				got = m.Describe(outcome.Error)
			case prolog.Stopped:
				got = "yes"
			}
			if !strings.Contains(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
			checkUnharmed(t, m)
		})
	}
}

// TestCyclicTerms gives cyclic terms to every predicate that a program can call. Each call must end, and not in a fault of the engine.
func TestCyclicTerms(t *testing.T) {
	smallStack(t)
	m := load(t, ":- use_module(library(clpfd)), use_module(library(dcg/basics)).")
	for _, p := range m.SystemPreds() {
		if m.Pred(p.Name(), p.Arity()).Origin() == prolog.Undefined {
			continue
		}
		for _, cycle := range []string{"C = [a|C]", "C = C + C", "C = (C, C)", "C = m:C"} {
			for _, others := range []string{"C", "_", "1"} {
				for place := range p.Arity() {
					args := strings.Fields(strings.Repeat(others+" ", p.Arity()))
					args[place] = "C"
					goal := cycle + ", " + prolog.QuoteAtom(p.Name()) + "(" + strings.Join(args, ",") + ")"
					if outcome := prove(t, m, goal, 500); outcome.End == prolog.Threw && strings.Contains(m.Describe(outcome.Error), "system_error") {
						t.Errorf("%s: %s", goal, m.Describe(outcome.Error))
					}
				}
			}
		}
	}
	checkUnharmed(t, m)
}

func TestLimitsLeaveRoomForLargeTerms(t *testing.T) {
	smallStack(t)
	m := load(t, "items(["+strings.Repeat("b,a,", million/2-1)+"b,a]).\n"+
		"chain("+strings.Repeat("1+", million/10)+"X, X).\n"+
		"long :- "+strings.Repeat("true, ", 50_000)+"true.\n"+
		"size([], 0). size([_|T], N) :- size(T, M), N is M + 1.\n")
	for _, goal := range []string{
		"items(L), size(L, 1000000), msort(L, S), last(S, b), reverse(L, R), R \\== L, atomic_list_concat(L, A), atom_length(A, 1000000)",
		"length(L, 1000000), copy_term(L, C), L = C, term_variables(L, Vs), Vs == C, assertz(open(L)), open(M), M =@= L",
		"numlist(1, 1000000, L), findall(X, member(X, L), L), sum_list(L, 500000500000), term_to_atom(L, A), term_to_atom(Back, A), Back == L",
		"chain(E, 1), 100001 is E, term_to_atom(E, A), term_to_atom(Back, A), Back == E, long",
	} {
		if outcome := prove(t, m, goal, 100*million); outcome.Answers != 1 {
			t.Errorf("%s: %+v %s", goal, outcome, m.Format(max(outcome.Error, m.Atom("[]"))))
		}
	}
	checkUnharmed(t, m)
}

func TestLimitsOfOutput(t *testing.T) {
	m := load(t, ":- forall(between(1, 100000, _), write('é')).")
	if output := m.Output(); len(output) > 65<<10 || !strings.HasPrefix(output, "éé") || !strings.Contains(output, "output limit") {
		t.Errorf("%d bytes, ending in %q", len(output), output[len(output)-100:])
	}
}

// TestInWebAssembly runs the tests of limits again under Node, where memory and the stack are tighter.
func TestInWebAssembly(t *testing.T) {
	t.Parallel()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "go_js_wasm_exec")
	command := exec.Command("go", "test", "-exec", "bash "+runner, "-run", "^TestLimits", ".")
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := command.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
