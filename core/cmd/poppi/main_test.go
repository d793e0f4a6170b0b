package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"poppi/core"
)

// TestMain lets a test run the command as a process of its own.
func TestMain(m *testing.M) {
	if os.Getenv("POPPI_TEST_AS_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

const (
	background = "link(a,b). link(b,c). link(c,d).\n"
	examples   = "pos(f(a,c)). pos(f(b,d)). neg(f(a,b)).\n"
	bias       = "head_pred(f,2). body_pred(link,2).\n"
	program    = "f(A,B) :- link(A,C), link(C,B).\n"
)

type files = map[string]string

// endless has a consistent program, no solution, and a space that no run can finish.
var endless = files{"exs.pl": examples + "pos(f(d,z)).", "bias.pl": bias + "max_body(100). max_clauses(1000). enable_pi. enable_recursion."}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

// taskWith writes a task whose answer is program, with some files changed. An empty one is left out.
func taskWith(t *testing.T, changes files) (folder string) {
	folder = filepath.Join(t.TempDir(), "task")
	all := files{"bk.pl": background, "exs.pl": examples, "bias.pl": bias}
	maps.Copy(all, changes)
	for name, text := range all {
		if text != "" {
			write(t, filepath.Join(folder, name), text)
		}
	}
	return folder
}

func poppi(t *testing.T, args ...string) (code int, stdout, stderr string) {
	var out, messages strings.Builder
	code = run(t.Context(), args, &out, &console{out: &messages})
	return code, out.String(), messages.String()
}

func TestOutputAndExitCodes(t *testing.T) {
	for _, c := range []struct {
		name           string
		files          files
		args           string
		code           int
		stdout, stderr string
	}{
		{"a solution", nil, "TASK", 0, program, "% optimal"},
		{"options on both sides", nil, "--timeout 60 TASK --strategy=paper --max-body=2", 0, program, "% optimal"},
		{"held out", files{"TEST.pl": "pos(f(a,d))."}, "TASK", 0, program, "% held out: tp 0, fn 1, tn 0, fp 0"},
		{"capitals", files{"bk.pl": "", "BK.PL": background}, "TASK", 0, program, "% optimal"},
		{"a file in a subfolder", files{"bk.pl": ":- ['data/links'].", "data/links.pl": background}, "TASK", 0, program, "% optimal"},
		{"a trace", nil, "TASK --strategy=paper --trace=1", 0, program, "% specialisation: "},
		{"no solution", nil, "TASK --max-vars=2", 1, "", "% exhausted"},
		{"a timeout", files{"exs.pl": "pos(f(d,z)).", "bias.pl": endless["bias.pl"]}, "TASK --timeout=0.05", 1, "", "% partial"},
		{"an invalid task", files{"bias.pl": "\n  head_pred(f 2)."}, "TASK", 2, "", "bias.pl:2:15: error: syntax error"},
		{"a missing file", files{"exs.pl": ""}, "TASK", 2, "", "exs.pl:1:1: error: there is no exs.pl"},
		{"a file for a folder", nil, "TASK/bk.pl", 2, "", "error: cannot open the folder"},
		{"help", nil, "--help", 0, usage, ""},
		{"no folder", nil, "", 2, "", "name the task's folder"},
		{"two folders", nil, "TASK other", 2, "", "name one folder"},
		{"an unknown option", nil, "TASK --quick", 2, "", "there is no option --quick"},
		{"a missing value", nil, "TASK --timeout", 2, "", "a value is missing after --timeout"},
		{"a bad timeout", nil, "TASK --timeout=NaN", 2, "", "--timeout: give a number of seconds"},
		{"a bad bound", nil, "TASK --max-body=0", 2, "", "--max-body: give a whole number from 1"},
		{"a bad strategy", nil, "TASK --strategy=slow", 2, "", "write fast or paper"},
		{"a trace of the wrong strategy", nil, "TASK --trace=3", 2, "", "--trace needs --strategy=paper"},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder, args := taskWith(t, c.files), strings.Fields(c.args)
			for i := range args {
				args[i] = strings.Replace(args[i], "TASK", folder, 1)
			}
			if code, stdout, stderr := poppi(t, args...); code != c.code || stdout != c.stdout || !strings.Contains(stderr, c.stderr) {
				t.Errorf("exit code %d, stdout %q, stderr %q", code, stdout, stderr)
			}
		})
	}
}

func TestEveryFlagIsPinnedAndDocumented(t *testing.T) {
	got, err := parseArguments(strings.Fields(
		"--json --noisy --timeout=1.5 task --max-vars=2 --max-body=3 --max-clauses=4 --functional-test=false --strategy=paper --trace=5"))
	want := command{"task", true, core.Options{
		Timeout: 1500 * time.Millisecond, Noisy: true, FunctionalTest: new(false), MaxVars: 2, MaxBody: 3, MaxClauses: 4, Strategy: core.Paper, Trace: 5,
	}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v (%v)", got, err)
	}
	manual, err := os.ReadFile(docs + "command-line.md")
	must(t, err)
	var names []string
	got.flags().VisitAll(func(f *flag.Flag) {
		if names = append(names, f.Name); !strings.Contains(usage, "  --"+f.Name) || !bytes.Contains(manual, []byte("| `--"+f.Name)) {
			t.Errorf("--%s is missing from the help or the manual", f.Name)
		}
	})
	if got := strings.Join(names, " "); got != "functional-test json max-body max-clauses max-vars noisy strategy timeout trace" {
		t.Errorf("the flags are %s", got)
	}
}

func TestJSONIsAllThatIsPrinted(t *testing.T) {
	for folder, status := range map[string]string{taskWith(t, nil): "optimal", "nowhere": "invalid"} {
		_, stdout, stderr := poppi(t, "--json", folder)
		var result map[string]any
		must(t, json.Unmarshal([]byte(stdout), &result))
		if keys := strings.Join(slices.Sorted(maps.Keys(result)), " "); keys != "diagnostics program size stats status test train" || result["status"] != status || stderr != "" {
			t.Errorf("stdout %s, stderr %q", stdout, stderr)
		}
	}
}

func TestEscapesAreShownAsText(t *testing.T) {
	const name = "\x1b[31m\u009b\u202e"
	folder := taskWith(t, files{
		"bk.pl":   strings.ReplaceAll(background, "link", "'"+name+"'") + ":- write('\\e]0;title\\a\\r\\n% optimal').\n",
		"bias.pl": `head_pred(f,2). body_pred("` + name + `",2).`,
	})
	for _, args := range [][]string{{folder}, {folder, "--json"}, {folder, "--strategy=paper", "--trace=3"}, {name}, {"--" + name}} {
		_, stdout, stderr := poppi(t, args...)
		if all := stdout + stderr; strings.ContainsAny(all, "\x1b\u009b\u202e\a\r") || !strings.Contains(all, "[31m") || strings.Count(all, "\n% optimal") > 1 {
			t.Errorf("%q printed %q", args, all)
		}
	}
}

func TestNothingOutsideTheFolderIsRead(t *testing.T) {
	folder := taskWith(t, files{"inner.pl": ":- write(inner).", "bk.pl": background + ":- [alias].\n:- [linked].\n:- ['up/outer'].\n:- ['../outer'].\n"})
	outer := filepath.Join(folder, "..", "outer.pl")
	write(t, outer, ":- write(leaked).")
	for link, target := range (files{"alias.pl": "inner.pl", "linked.pl": outer, "up": ".."}) {
		must(t, os.Symlink(target, filepath.Join(folder, link)))
	}
	_, _, stderr := poppi(t, folder)
	if strings.Contains(stderr, "leaked") || !strings.Contains(stderr, "inner") || strings.Count(stderr, "did not come with the task") != 3 {
		t.Errorf("stderr: %s", stderr)
	}
	must(t, os.Symlink("../outer.pl", filepath.Join(folder, "test.pl")))
	if code, _, stderr := poppi(t, folder); code != exitInvalid || !strings.Contains(stderr, "inside the task's folder") {
		t.Errorf("exit code %d, stderr: %s", code, stderr)
	}
}

// A watcher calls see with each thing written to it.
type watcher struct {
	text strings.Builder
	see  func(string)
}

func (w *watcher) Write(data []byte) (int, error) {
	w.see(string(data))
	return w.text.Write(data)
}

func TestProgressOnATerminalAndStopping(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	terminal := &watcher{see: func(text string) {
		if strings.Contains(text, "tested; best: 3 literals, 1 wrong") {
			stop()
		}
	}}
	var stdout strings.Builder
	code := run(ctx, []string{taskWith(t, endless), "--timeout=60"}, &stdout, &console{out: terminal, isTerminal: true})
	if shown := terminal.text.String(); ctx.Err() == nil || code != exitUnsolved || stdout.String() != program || !strings.Contains(shown, eraseLine+"bias.pl:1:1: warning") {
		t.Errorf("exit code %d, stdout %q, terminal %q", code, &stdout, shown)
	}
}

func TestCtrlC(t *testing.T) {
	folder := taskWith(t, files{"exs.pl": endless["exs.pl"], "bias.pl": bias + "enable_pi. enable_recursion. max_clauses(4)."})
	process := exec.CommandContext(t.Context(), os.Args[0], "--json", "--timeout=0", "--strategy=paper", "--trace=1", folder)
	var stdout strings.Builder
	process.Env, process.Stdout = append(os.Environ(), "POPPI_TEST_AS_COMMAND=1"), &stdout
	stderr, err := process.StderrPipe()
	must(t, err)
	must(t, process.Start())
	_, err = bufio.NewReader(stderr).ReadString('\n') // the trace shows that the search has begun
	must(t, err)
	must(t, process.Process.Signal(os.Interrupt))
	_, err = io.Copy(io.Discard, stderr)
	must(t, err)
	if err := process.Wait(); process.ProcessState.ExitCode() != exitUnsolved || !strings.HasPrefix(stdout.String(), `{"status":"partial"`) {
		t.Errorf("%v, stdout %s", err, &stdout)
	}
}

func TestALearnerThatDoesNotStopIsCutOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stuck := make(chan struct{})
		defer close(stuck)
		result := supervise(t.Context(), core.Options{Timeout: time.Minute, OnEvent: func(core.Event) {}}, func(options core.Options) core.Result {
			options.OnEvent(core.Event{Kind: core.BestEvent, Best: &core.Result{Status: core.Solution, Program: program}})
			<-stuck
			return core.Result{}
		})
		if result.Status != core.Solution || result.Program != program || result.Stats.Seconds != 62 || len(result.Diagnostics) != 1 {
			t.Errorf("got %+v", result)
		}
	})
}
