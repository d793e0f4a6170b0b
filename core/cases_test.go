package core

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"poppi/core/diagnostic"
)

// patience is only reached by a run that hangs; the test then fails on its status.
const patience = 2 * time.Minute

// files holds a task's files by name.
type files map[string]string

// overBase adds the files that are missing from a task whose answer is baseProgram.
func (f files) overBase() files {
	all := files{"bk.pl": baseBackground, "exs.pl": baseExamples, "bias.pl": baseBias}
	maps.Copy(all, f)
	return all
}

const (
	baseBackground = "link(a,b).\nlink(b,c).\nlink(c,d).\n"
	baseExamples   = "pos(f(a,c)).\npos(f(b,d)).\nneg(f(a,b)).\n"
	baseBias       = "head_pred(f,2).\nbody_pred(link,2).\nmax_vars(3). max_body(2).\n"
	baseProgram    = "f(A,B) :- link(A,C), link(C,B).\n"
)

func (f files) task() Task {
	task := Task{Files: map[string][]byte{}}
	places := map[string]*[]byte{"bk.pl": &task.Background, "exs.pl": &task.Examples, "bias.pl": &task.Bias, "test.pl": &task.Test}
	for name, text := range f.overBase() {
		if place := places[name]; place != nil {
			*place = []byte(text)
		} else {
			task.Files[name] = []byte(text)
		}
	}
	return task
}

// A learnCase is a task and its result. testdata/README.md gives the format.
type learnCase struct {
	name    string
	options Options
	files   files
	expect  string
}

func readCases(t *testing.T, name string) (cases []learnCase) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	for _, chunk := range strings.Split("\n"+string(text), "\n=== ")[1:] {
		sections := strings.Split(chunk, "\n--- ")
		title, options, _ := strings.Cut(sections[0], " | ")
		c := learnCase{name: title, options: readOptions(t, options), files: files{}}
		for _, section := range sections[1:] {
			name, body, _ := strings.Cut(section, "\n")
			if body = strings.TrimRight(body, "\n"); name == "expect" {
				c.expect = body
			} else if name, adds := strings.CutPrefix(name, "+"); adds {
				c.files[name] = files{}.overBase()[name] + body + "\n"
			} else {
				c.files[name] = body + "\n"
			}
		}
		cases = append(cases, c)
	}
	return cases
}

func readOptions(t *testing.T, words string) Options {
	t.Helper()
	options := Options{Timeout: patience}
	for word := range strings.FieldsSeq(words) {
		switch word {
		case "noisy":
			options.Noisy = true
		case "functional", "not-functional":
			options.FunctionalTest = new(word == "functional")
		default:
			t.Fatalf("unknown option %q", word)
		}
	}
	return options
}

// summary writes a result as the cases expect it.
func summary(result Result) string {
	text := string(result.Status)
	if result.Program != "" {
		text += fmt.Sprintf(" size %d train %v", result.Size, result.Train)
	}
	if result.Test != nil {
		text += fmt.Sprintf(" test %v", *result.Test)
	}
	return text + describe(result.Diagnostics)
}

func describe(list diagnostic.List) (text string) {
	for _, d := range list {
		text += fmt.Sprintf("\n%s:%d:%d %s: %s", d.File, d.Line, d.Column, d.Severity, strings.ReplaceAll(d.Message, "\n", " "))
	}
	return text
}

// expectText compares line by line. In a pattern, … stands for any text within the line.
func expectText(t *testing.T, got, pattern string) {
	t.Helper()
	if !regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), "…", ".*") + "$").MatchString(got) {
		t.Errorf("got:\n%.3000s\nwant:\n%s", got, pattern)
	}
}

// expectReproduced has SWI-Prolog score the printed program.
func expectReproduced(t *testing.T, task files, result Result) {
	t.Helper()
	folder := t.TempDir()
	task = task.overBase()
	task["program.pl"] = result.Program
	for name, text := range task {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for examples, score := range map[string]*Score{"exs.pl": &result.Train, "test.pl": result.Test} {
		if score == nil {
			continue
		}
		output, err := exec.CommandContext(t.Context(), "swipl", "testdata/score.pl", "--", folder, examples).Output()
		if err != nil {
			t.Fatalf("swipl (SWI-Prolog must be installed): %v", err)
		}
		if !strings.HasSuffix(string(output), fmt.Sprintln(*score)) {
			t.Errorf("on %s, SWI-Prolog scores %q, not %v, for\n%s", examples, output, *score, result.Program)
		}
	}
}

func runCases(t *testing.T, name string, strategies ...Strategy) {
	for _, c := range readCases(t, name) {
		for _, strategy := range strategies {
			t.Run(c.name+"/"+string(strategy), func(t *testing.T) {
				c.options.Strategy = strategy
				result := Learn(t.Context(), c.files.task(), c.options)
				expectText(t, summary(result), c.expect)
				if result.Program != "" {
					expectReproduced(t, c.files, result)
				}
			})
		}
	}
}

func TestAnswers(t *testing.T) { runCases(t, "answers.txt", slices.Sorted(maps.Keys(strategies))...) }

func TestDiagnosticsBeforeTheSearch(t *testing.T) {
	for _, c := range readCases(t, "before.txt") {
		t.Run(c.name, func(t *testing.T) {
			expectText(t, strings.TrimPrefix(describe(Check(t.Context(), c.files.task(), c.options)), "\n"), c.expect)
		})
	}
}

func TestDiagnosticsAfterTheSearch(t *testing.T) { runCases(t, "after.txt", Fast) }

// Every lesson but the one about failure has an answer, whose counts SWI-Prolog reproduces.
func TestExamplesFolder(t *testing.T) {
	biases, err := filepath.Glob("../examples/*/bias.pl")
	if err != nil || len(biases) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, bias := range biases {
		folder := filepath.Dir(bias)
		t.Run(filepath.Base(folder), func(t *testing.T) {
			task := files{}
			for _, name := range []string{"bk.pl", "exs.pl", "bias.pl", "test.pl"} {
				if text, err := os.ReadFile(filepath.Join(folder, name)); err == nil {
					task[name] = string(text)
				}
			}
			want := Optimal
			if strings.HasSuffix(folder, "no-solution") {
				want = Exhausted
			}
			result := Learn(t.Context(), task.task(), Options{Timeout: patience, Noisy: strings.HasSuffix(folder, "noise")})
			if result.Status != want {
				t.Fatalf("got %s, want %s", summary(result), want)
			}
			if result.Program != "" {
				expectReproduced(t, task, result)
			}
		})
	}
}
