package ground_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"poppi/ground"
)

const freeAtoms = 8

// forbidRandomLiterals forbids literals with repeats and opposites, and returns the sets of atoms that this rules out.
func forbidRandomLiterals(random *rand.Rand, solver *ground.Solver, atoms []ground.Atom) func(set uint) bool {
	var literals []ground.Literal
	var positive, negative uint
	for range 1 + random.IntN(7) {
		if i := random.IntN(len(atoms)); random.IntN(2) == 0 {
			literals, positive = append(literals, atoms[i].True()), positive|1<<i
		} else {
			literals, negative = append(literals, atoms[i].False()), negative|1<<i
		}
	}
	solver.Forbid(literals...)
	return func(set uint) bool { return set&positive == positive && set&negative == 0 }
}

func checkAppendedConstraints(t *testing.T, program *ground.Program, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	atoms := append(slices.Clone(program.Atoms("p", 1)), program.Atoms("fact", 0)[0], ground.Never)
	fixed := random.IntN(freeAtoms)
	var remaining []uint
	for set := range uint(1 << freeAtoms) {
		if set>>fixed&1 == 1 && bits.OnesCount(set) <= 6 {
			remaining = append(remaining, set|1<<freeAtoms)
		}
	}
	solver := program.NewSolver(atoms[fixed].True())
	for {
		if random.IntN(3) == 0 {
			remaining = slices.DeleteFunc(remaining, forbidRandomLiterals(random, solver, atoms))
			continue
		}
		found, err := solver.Next()
		if err != nil || !found {
			if err != nil || len(remaining) > 0 {
				t.Errorf("seed %d: %d models were missed (%v)", seed, len(remaining), err)
			}
			return
		}
		var set uint
		for i, atom := range atoms {
			if solver.Holds(atom) {
				set |= 1 << i
			}
		}
		at := slices.Index(remaining, set)
		if at < 0 {
			t.Errorf("seed %d: %b is not a new model", seed, set)
			return
		}
		remaining = slices.Delete(remaining, at, at+1)
	}
}

// Two goroutines also show that solvers of different programs do not disturb each other.
func TestAppendedConstraintsAgreeWithBruteForce(t *testing.T) {
	var group sync.WaitGroup
	for half := range uint64(2) {
		program := mustGround(t, fmt.Sprintf("fact. {p(1..%d)} 6.", freeAtoms))
		group.Go(func() {
			for seed := range uint64(3000) {
				checkAppendedConstraints(t, program, 2*seed+half)
			}
		})
	}
	group.Wait()
}

func TestProjection(t *testing.T) {
	program := mustGround(t, "{p(1..4)}. size(N) :- N=#count{X:p(X)}. #show size/1.")
	solver := program.NewSolver()
	solver.Project(program.Atoms("size", 1))
	if got := strings.Join(remainingModels(t, program, solver), " "); got != "size(0) size(1) size(2) size(3) size(4)" {
		t.Error(got)
	}
}

func TestStratifiedProgramsNeedNoSolver(t *testing.T) {
	program := mustGround(t, `e(1,2;2,3). t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), e(Y,Z).
		top(X,N) :- e(X,_), not t(_,X), N=#count{Y:t(X,Y)}. :- top(_,N), N>2.`)
	tops := program.Atoms("top", 2)
	if _, rules := program.Size(); rules != 0 || len(tops) != 1 {
		t.Fatalf("%d rules are left, and top has %d atoms", rules, len(tops))
	}
	line, column := program.Origin(tops[0])
	if got := program.Symbols.Format(program.Symbol(tops[0])); got != "top(1,2)" || !program.IsFact(tops[0]) || line != 2 || column != 3 {
		t.Errorf("got %s from %d:%d", got, line, column)
	}
}

func TestTemplatesAgreeWithGround(t *testing.T) {
	symbols := ground.NewSymbols()
	for seed := range uint64(300) {
		source, err := ground.Parse("test.lp", generatedProgram(seed))
		if err != nil {
			t.Fatal(err)
		}
		input := ground.Input{Sources: []*ground.Source{source}, Symbols: symbols}
		template, err := ground.Prepare(input, []ground.Signature{{Name: "r", Arity: 1}})
		if err != nil {
			continue // unsupported recursion
		}
		for _, numbers := range [][]int{{1, 2}, {}, {3}, {2, 3, 1}} {
			input.Facts = nil
			for _, number := range numbers {
				input.Facts = append(input.Facts, symbols.Function("r", symbols.Number(number)))
			}
			got, gotErr := template.With(input.Facts)
			want, wantErr := ground.Ground(input)
			if (gotErr == nil) != (wantErr == nil) ||
				gotErr == nil && !slices.Equal(remainingModels(t, got, got.NewSolver()), remainingModels(t, want, want.NewSolver())) {
				t.Fatalf("seed %d with r%v: the template differs (%v, %v)", seed, numbers, gotErr, wantErr)
			}
		}
	}
}

// closureProgram has about 100,000 ground rules.
const closureProgram = "n(1..46). {e(X,Y)} :- n(X), n(Y). t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), e(Y,Z)."

func BenchmarkGround(b *testing.B) {
	for b.Loop() {
		mustGround(b, closureProgram)
	}
}

func BenchmarkGroundAndSolve(b *testing.B) {
	for b.Loop() {
		if found, err := mustGround(b, closureProgram).HasModel(); !found {
			b.Fatal(err)
		}
	}
}

func BenchmarkEightQueens(b *testing.B) {
	for b.Loop() {
		program := mustGround(b, `n(1..8). 1{q(R,C):n(C)}1 :- n(R). :- n(C), 2{q(_,C)}. :- q(R,C), q(S,D), R<S, S-R=|C-D|. #show q/2.`)
		if models := remainingModels(b, program, program.NewSolver()); len(models) != 92 {
			b.Fatal(len(models))
		}
	}
}
