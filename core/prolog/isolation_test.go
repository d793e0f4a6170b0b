package prolog_test

import (
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"poppi/core/prolog"
)

// A program can do only what the engine's code can, and none of these packages leads outside the process.
func TestEngineImportsNothingThatReachesOutside(t *testing.T) {
	allowed := strings.Fields("bytes cmp embed fmt maps math math/big math/bits slices strconv strings sync unicode unicode/utf8")
	engine, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range engine.Imports {
		if !slices.Contains(allowed, path) {
			t.Errorf("the engine imports %s", path)
		}
	}
}

func TestProgramsCannotReachOutside(t *testing.T) {
	folder := t.TempDir()
	private, made := filepath.Join(folder, "private.pl"), filepath.Join(folder, "made")
	if err := os.WriteFile(private, []byte("private.\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, goal := range []string{
		"consult('PRIVATE')", "['PRIVATE']", "use_module('PRIVATE')", "load_files('PRIVATE', [])", "open('PRIVATE', read, _)", "see('PRIVATE')",
		"read_file_to_string('PRIVATE', _, [])", "exists_file('PRIVATE')", "delete_file('PRIVATE')", "load_foreign_library('PRIVATE')",
		"open('MADE', write, _)", "tell('MADE')", "format('MADE', x, [])", "shell('touch MADE')", "system:shell('touch MADE')",
		"process_create(path(touch), ['MADE'], [])", "tcp_socket(_)", "getenv('HOME', _)", "read(_)",
	} {
		goal = strings.NewReplacer("PRIVATE", private, "MADE", made).Replace(goal)
		m := prolog.New(prolog.Config{})
		messages := m.Consult("bk.pl", ":- "+goal+".")
		if len(messages) != 1 || !strings.Contains(messages[0].Text, "did not run to its end") || m.Pred("private", 0).Origin() != prolog.Undefined {
			t.Errorf("%s gives %+v", goal, messages)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 || left[0].Name() != "private.pl" {
		t.Errorf("the folder now holds %v", left)
	}
}
