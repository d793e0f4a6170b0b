package task

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"poppi/core/bias"
	"poppi/core/diagnostic"
	"poppi/core/prolog"
)

// The names of a task's files, as diagnostics give them.
const (
	BackgroundFile = "bk.pl"
	ExamplesFile   = "exs.pl"
	BiasFile       = "bias.pl"
	TestFile       = "test.pl"
)

// MaxFileBytes bounds a Prolog file, and the files that it may load taken together.
const MaxFileBytes = 256 << 20

const maxBiasBytes = 16 << 20

// Files holds a task's files as they were saved. Test may be nil. Others are the files that those may load, by name.
type Files struct {
	Background, Examples, Bias, Test []byte
	Others                           map[string][]byte
}

// decode returns a file's text, or reports why it has none.
func (l *loader) decode(name string, data []byte, limit int) (text string, ok bool) {
	if len(data) > limit {
		l.fail(diagnostic.Start(name), "%s is past the file size limit of %d MiB: make it smaller", name, limit>>20)
		return "", false
	}
	text = Decode(data)
	if before, _, found := strings.Cut(text, "\x00"); found {
		lastLine := before[strings.LastIndexByte(before, '\n')+1:]
		at := diagnostic.Position{File: name, Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(lastLine)}
		l.fail(at, "%s holds a zero byte, so it is not text: save it as plain text, in UTF-8", name)
		return "", false
	}
	return text, true
}

func (l *loader) decodeOthers(others map[string][]byte) map[string]string {
	texts, room := make(map[string]string, len(others)), MaxFileBytes
	for _, name := range slices.Sorted(maps.Keys(others)) {
		if room -= len(others[name]); room < 0 {
			l.fail(diagnostic.Start(name), "the task's other files are together past the file size limit of %d MiB: leave some out", MaxFileBytes>>20)
			break
		}
		texts[name] = Decode(others[name])
	}
	return texts
}

// loadProlog loads the background and the examples, and reports whether exs.pl could be read.
func (l *loader) loadProlog(files Files) bool {
	l.Machine = prolog.New(prolog.Config{Files: l.decodeOthers(files.Others), Interrupted: l.isInterrupted})
	if text, ok := l.decode(BackgroundFile, files.Background, MaxFileBytes); ok {
		if strings.TrimSpace(text) == "" {
			l.warn(diagnostic.Start(BackgroundFile), "the background is empty: define the predicates that a clause may call, as in parent(ann,bob)")
		}
		l.report(l.Machine.Consult(BackgroundFile, text))
	}
	var ok bool
	l.Pos, l.Neg, ok = l.loadExamples(ExamplesFile, files.Examples)
	if files.Test != nil {
		var isRead bool
		if l.TestPos, l.TestNeg, isRead = l.loadExamples(TestFile, files.Test); isRead && len(l.TestPos)+len(l.TestNeg) == 0 {
			l.inform(diagnostic.Start(TestFile), "there are no held-out examples to score: write them as in exs.pl, or leave the file out")
		}
	}
	return ok
}

// report turns the engine's messages into diagnostics, and says whether the load ran to its end.
func (l *loader) report(messages []prolog.Message) (ok bool) {
	ok = true
	for _, message := range messages {
		at := diagnostic.Position{File: message.File, Line: message.Line, Column: message.Column}
		if message.Fatal {
			l.fail(at, "%s", message.Text)
			ok = false
		} else {
			l.warn(at, "%s", message.Text)
		}
	}
	return ok
}

func (l *loader) loadBias(data []byte, options bias.Options) {
	var ok bool
	if l.biasText, ok = l.decode(BiasFile, data, maxBiasBytes); ok {
		var diagnostics diagnostic.List
		l.Bias, diagnostics = bias.Read(l.biasText, options)
		l.diagnostics = append(l.diagnostics, diagnostics...)
	}
}
