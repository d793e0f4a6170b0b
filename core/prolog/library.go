package prolog

import (
	"embed"
	"slices"
	"strings"
	"sync"
)

// A builtin is a predicate in Go. Its arguments are dereferenced. It raises an exception with m.throw or,
// where that is common, by setting m.ball and failing.
type builtin func(m *Machine, args []Term) bool

// builtins holds them by predicate indicator.
var builtins = map[string]builtin{}

func register(table map[string]builtin) {
	for indicator, implementation := range table {
		builtins[indicator] = implementation
	}
}

//go:embed library/*.pl
var libraryFiles embed.FS

// The indicators, one a line, that SWI-Prolog 9 protects, and those that it offers.
// testdata/list_names.pl makes both lists by asking it.
var (
	//go:embed library/protected.txt
	protectedPreds string
	//go:embed library/swi.txt
	swiPreds string
)

const libraryNames = "aggregate apply apply_macros assoc backcomp clpfd debug dif error gensym lists occurs option ordsets pairs " +
	"prolog_code random solution_sequences sort statistics strings tabling terms time when yall"

// The files of the libraries that SWI-Prolog does not load on demand.
const (
	libraryCLPFD    = "clpfd.pl"
	libraryGrammars = "dcg_basics.pl"
)

func hasIndicator(list, name string, arity int) bool {
	return strings.Contains(list, "\n"+indicatorText(name, arity)+"\n")
}

// onlySWIHas reports whether a predicate that a program cannot call is one that the engine lacks and SWI-Prolog has.
func onlySWIHas(name string, arity int) bool {
	return hasIndicator(swiPreds, name, arity) && libraryIndex()[name].file != libraryCLPFD && plainComparisons[name] == 0
}

func hasWord(words, word string) bool { return strings.Contains(" "+words+" ", " "+word+" ") }

// A libraryEntry is the source of all the library's predicates of one name.
type libraryEntry struct{ file, text string }

// libraryIndex finds the entries without parsing them. In the library a clause starts at the left margin with its name,
// in functional notation, and the clauses of one name stand together.
var libraryIndex = sync.OnceValue(func() map[string]libraryEntry {
	index := make(map[string]libraryEntry, 768)
	files, _ := libraryFiles.ReadDir("library")
	for _, file := range files {
		content, _ := libraryFiles.ReadFile("library/" + file.Name())
		text, name, start, end := string(content), "", 0, 0
		for line := range strings.Lines(text) {
			if first := line[0]; first != ' ' && first != '%' && first != '\n' {
				if head := clauseName(line); head != name {
					index[name] = libraryEntry{file.Name(), text[start:end]}
					name, start = head, end
				}
			}
			end += len(line)
		}
		index[name] = libraryEntry{file.Name(), text[start:]}
	}
	delete(index, "")
	return index
})

func clauseName(line string) string {
	if quoted, found := strings.CutPrefix(line, "'"); found {
		return quoted[:strings.IndexByte(quoted, '\'')]
	}
	return strings.TrimSuffix(line[:strings.IndexAny(line, "( \n")], ".")
}

// isHidden reports whether a program cannot call the library's predicate for p: it is a helper, or needs an import.
func (m *Machine) isHidden(p *Pred) bool {
	name := p.Name()
	switch {
	case strings.HasPrefix(name, "$"):
		return true
	case strings.HasPrefix(name, "#"):
		return !m.imported[libraryCLPFD]
	case builtins[indicatorText(name, p.arity)] != nil:
		return false
	}
	file := libraryIndex()[name].file
	return (file == libraryCLPFD || file == libraryGrammars) && !m.imported[file]
}

// importLibrary makes a library's predicates visible, and reports whether the engine has it.
func (m *Machine) importLibrary(name string) bool {
	switch name {
	case "clpfd", "clp/clpfd":
		m.imported[libraryCLPFD] = true
		m.syntax.operators = m.syntax.operators.withCLPFD()
	case "dcg/basics":
		m.imported[libraryGrammars] = true
	default:
		return hasWord(libraryNames, name)
	}
	return true
}

var librarySyntax = sync.OnceValue(func() *syntax {
	return &syntax{operators: defaultOperators.withCLPFD(), doubleQuotes: "string"}
})

// defineFromLibrary defines a predicate of the system module, if the engine has it.
func (m *Machine) defineFromLibrary(p *Pred) {
	name := p.Name()
	if p.builtin = builtins[indicatorText(name, p.arity)]; p.builtin != nil {
		p.kind = kindBuiltin
		return
	}
	entry, found := libraryIndex()[name]
	if !found || m.libraryRead[name] {
		return
	}
	m.libraryRead[name] = true
	// Reading is free, so that a count of inferences does not depend on what ran before.
	fuel := m.fuel
	m.fuel = idleFuel
	defer func() { m.fuel = fuel }()
	for source := m.newParser(entry.text, librarySyntax()); source.token.kind != tokenEndOfText; source.advance() {
		head, body := source.read(), atomTrue
		if source.err != nil {
			panic("library predicate " + name + ": " + source.err.text)
		}
		if m.is(head, functorRule) {
			head, body = m.Arg(head, 0), m.Arg(head, 1)
		}
		m.addClause(m.predIn(m.system, m.functorOf(head)), slices.Clone(m.args(head)), body, m.system, position{}, false)
	}
}
