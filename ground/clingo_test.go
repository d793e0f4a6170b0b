package ground_test

import (
	"bytes"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"poppi/ground"
)

const maxModels = 2000

func groundText(text string, limits ground.Limits) (*ground.Program, error) {
	source, err := ground.Parse("test.lp", text)
	if err != nil {
		return nil, err
	}
	return ground.Ground(ground.Input{Sources: []*ground.Source{source}, Limits: limits})
}

func mustGround(t testing.TB, text string) *ground.Program {
	t.Helper()
	program, err := groundText(text, ground.Limits{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return program
}

func modelText(atoms []string) string {
	slices.Sort(atoms)
	return strings.Join(slices.Compact(atoms), " ")
}

func remainingModels(t testing.TB, program *ground.Program, solver *ground.Solver) []string {
	t.Helper()
	var models []string
	for len(models) < maxModels {
		found, err := solver.Next()
		if err != nil {
			t.Fatal(err)
		}
		if !found {
			break
		}
		var atoms []string
		for _, symbol := range solver.Shown() {
			atoms = append(atoms, program.Symbols.Format(symbol))
		}
		models = append(models, modelText(atoms))
	}
	slices.Sort(models)
	return models
}

func clingoModels(t *testing.T, text string) []string {
	t.Helper()
	command := exec.Command("clingo", "-V0", "--warn=none", strconv.Itoa(maxModels))
	command.Stdin = strings.NewReader(text)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output() // clingo's exit code is its verdict, never 0
	lines := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	if !strings.HasSuffix(lines[len(lines)-1], "SATISFIABLE") {
		t.Fatalf("clingo (Debian package gringo) gave no verdict: %v\n%s\n%s", err, &complaints, text)
	}
	var models []string
	for _, line := range lines[:len(lines)-1] {
		models = append(models, modelText(strings.Fields(line)))
	}
	slices.Sort(models)
	return models
}

func compareWithClingo(t *testing.T, text string, program *ground.Program) (models int) {
	t.Helper()
	got, want := remainingModels(t, program, program.NewSolver()), clingoModels(t, text)
	if len(got) != len(want) || len(want) < maxModels && !slices.Equal(got, want) {
		only := func(these, others []string) []string {
			return slices.DeleteFunc(slices.Clone(these), func(model string) bool { return slices.Contains(others, model) })
		}
		t.Errorf("%s\n%d models, clingo has %d\nonly here: %.300s\nonly in clingo: %.300s", text, len(got), len(want),
			strings.Join(only(got, want), " | "), strings.Join(only(want, got), " | "))
	}
	return len(want)
}

// clingoFaults are the seeds below 12,000 that clingo 5.4.1 grounds wrongly, as its --text output shows:
// it drops elements of a recursive aggregate, or makes an empty constraint of "not not p(_)".
var clingoFaults = []uint64{7698, 9286, 9840, 11824}

// POPPI_GROUND_PROGRAMS sets how many programs are compared.
func TestGeneratedProgramsAgreeWithClingo(t *testing.T) {
	count := 400
	if asked, err := strconv.Atoi(os.Getenv("POPPI_GROUND_PROGRAMS")); err == nil {
		count = asked
	}
	compared, models := 0, 0
	for seed := range uint64(count) {
		if slices.Contains(clingoFaults, seed) {
			continue
		}
		text := "% seed " + strconv.FormatUint(seed, 10) + "\n" + generatedProgram(seed)
		program, err := groundText(text, ground.Limits{})
		if err != nil {
			if !strings.Contains(err.Error(), "recursion through") {
				t.Fatalf("%v\n%s", err, text)
			}
			continue
		}
		compared++
		models += compareWithClingo(t, text, program)
	}
	t.Logf("compared %d programs with %d models", compared, models)
	if compared < count/2 {
		t.Errorf("only %d of %d programs were supported", compared, count)
	}
}

var writtenPrograms = []string{
	``,
	`a :- not b. b :- not a.`,
	`a :- not a.`,
	`a :- b. b :- a. {c}. a :- c.`,
	`a :- a. {b}. :- not a.`,
	`a :- not not a.`,
	`t(1;a;"s";();(1,);(1,2);f(1);g(0);f(1,2);b;-3;#inf;#sup;"a"). less(X,Y) :- t(X), t(Y), X<Y.`,
	`v(7/2, -7/2, 7\3, -7\3, 2**3**2, -2**2, 2**-1, |-4|, 5&3, 5?3, 5^3, ~1, 1+2*3, 1-2-3, 0x12).`,
	`p(1/0). p(a+1). p(1..a). p(3..1). q :- not p(1/0). r(-a). s(X) :- r(-X).`,
	`p(1..6). a(X) :- p(X+1). b(X) :- p(2*X). c(X) :- p(3-X). d(X) :- p(-X). e(X) :- p(2*X-1).`,
	`v((1,2);(3,);(a,b,c)). f(A) :- v(V), V=(A,_). g(A) :- v(V), (A,)==V. h(B) :- v(V), (A,B+1)=V, A=1.`,
	`#const n=m+1. #const m=2. p(1..n). n. q(n(n)).`,
	`p(a,b;c). q((a;b),(c;d)). r(). s :- p(x;c). t(((1))).`,
	`{a;b}. #show a/0. #show f(1) : b. #defined c/1.`,
	`{a}. #show.`,
	`{a}. #show 5 : a.`,
	"a. %* b. %* c. *% d. *% e. % f.\n%* % *%\n g. *% h.",
	`s("a\"b\\c\n"). x'(X') :- s(X'). _y(_Z) :- s(_Z).`,
	`a :- #true. b :- #false. #false :- c. d :- not #false, not 1>2.`,
	`n(1..4). {e(X,Y)} :- n(X), n(Y), X<Y. r(1). r(Y) :- n(Y), #count{X : e(X,Y), r(X)} >= 1.`,
	`n(1..5). 1{e(X,Y):n(Y),X!=Y}1 :- n(X). :- n(Y), 2{e(_,Y)}. r(Y) :- e(1,Y). r(Y) :- r(X), e(X,Y). :- n(X), not r(X).`,
	`n(1..7). 1{q(R,C):n(C)}1 :- n(R). :- q(R,C), q(S,C), R<S. :- q(R,C), q(S,D), R<S, S-R=|C-D|.`,
	`p(1..7). h(1..6). {in(P,H):h(H)}=1 :- p(P). :- h(H), #count{P:in(P,H)}>1.`,
	`{p(1..8)}. size(N) :- N=#count{X:p(X)}. :- size(N), N\3!=0. sum(S) :- S=#sum{X-4,X:p(X)}.`,
	`{p(1..3)}. low(M) :- M=#min{X:p(X)}. high(M) :- M=#max{X:p(X)}.`,
	`{p(1..3)}. d(1..3). all :- p(X):d(X). first(X) :- p(X), X<=Y:p(Y).`,
	`e(1,2;2,3;3,4;4,2). t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), t(Y,Z). sink(X) :- e(X,_), not e(_,X).`,
}

func TestWrittenProgramsAgreeWithClingo(t *testing.T) {
	for _, text := range writtenPrograms {
		compareWithClingo(t, text, mustGround(t, text))
	}
}
