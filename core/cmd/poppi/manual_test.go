package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

const docs = "../../../docs/"

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileHeading = regexp.MustCompile(`^% (\S+\.pl)\n`)
	// The work that a run does is no part of the manual's promise.
	effort = regexp.MustCompile(`\d+ tested in [\d.]+ s|"stats":\{.*?\}\}`)
)

// The pages are followed as a reader would: a Prolog block is saved under the name on its first line, and each
// command of a console block is run by the shell, and must print what follows it.
func TestManual(t *testing.T) {
	self, err := os.Executable()
	must(t, err)
	for _, page := range []string{"command-line.md", "task-format.md"} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(docs + page)
			must(t, err)
			t.Chdir(t.TempDir())
			must(t, os.Mkdir("bin", 0o700))
			must(t, os.Symlink(self, "bin/poppi"))
			commands := 0
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				switch heading := fileHeading.FindStringSubmatch(block[2]); {
				case block[1] == "prolog" && heading != nil:
					write(t, heading[1], block[2])
				case block[1] == "console":
					for _, exchange := range strings.Split("\n"+block[2], "\n$ ")[1:] {
						expectExchange(t, exchange)
						commands++
					}
				default:
					t.Errorf("nothing runs this block:\n%s", block[0])
				}
			}
			if commands == 0 {
				t.Error("the page has no commands")
			}
		})
	}
}

func expectExchange(t *testing.T, exchange string) {
	line, want, _ := strings.Cut(exchange, "\n")
	shell := exec.CommandContext(t.Context(), "sh", "-c", line)
	shell.Env = append(os.Environ(), "POPPI_TEST_AS_COMMAND=1")
	got, _ := shell.CombinedOutput() // the pages show failures too
	tidy := func(text string) string { return strings.TrimSpace(effort.ReplaceAllString(text, "")) }
	if tidy(string(got)) != tidy(want) {
		t.Errorf("$ %s\n%s\nbut the page has:\n%s", line, got, want)
	}
}
