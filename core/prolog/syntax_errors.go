package prolog

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

var pastedCharacters = map[rune]string{
	'‘': "left single curly quote", '’': "right single curly quote", '“': "left double curly quote", '”': "right double curly quote",
	'\u00A0': "no-break space", '\u200B': "zero-width space", '–': "en dash", '—': "em dash", '−': "minus sign", '←': "arrow",
}

// skipClause reports a syntax error, and moves to the end of its clause.
func (l *loader) skipClause(p *parser, places *locator, start int) {
	offset, text := p.err.offset, p.err.text
	for !p.err.fatal && p.token.kind != tokenEnd && p.token.kind != tokenEndOfText {
		p.advance()
	}
	p.oddSpace = 0
	if l.skipping() && !p.err.fatal { // the text may be meant for another Prolog
		return
	}
	for scan := (lexer{m: l.m, source: p.source, offset: start}); !p.err.fatal && scan.offset <= p.err.offset && scan.offset < len(p.source); {
		scan.advance()
		written := p.source[scan.token.start:scan.offset]
		if i := strings.IndexFunc(written, func(r rune) bool { return pastedCharacters[r] != "" }); i >= 0 && !scan.token.quoted {
			r, _ := utf8.DecodeRuneInString(written[i:])
			offset, text = scan.token.start+i, fmt.Sprintf("%c is a %s (%U); replace it with plain ASCII", r, pastedCharacters[r], r)
			break
		}
	}
	l.at.line, l.at.column = places.locate(offset)
	if p.err.fatal {
		l.stop(text)
		return
	}
	l.report(Message{Text: "syntax error: " + text + " (the clause is skipped)", Syntax: true})
	if l.errors++; l.errors >= maxSyntaxErrors {
		l.stop(fmt.Sprintf("a file may have %d syntax errors (the error limit); is this Prolog text?", maxSyntaxErrors))
	}
}

// A locator turns offsets into lines and columns, quickly if they come in order.
type locator struct {
	source        string
	offset        int
	lines, column int32 // before the offset
}

func (l *locator) locate(offset int) (line, column int32) {
	if offset < l.offset {
		behind := l.source[offset:l.offset]
		if !strings.Contains(behind, "\n") {
			l.column -= int32(utf8.RuneCountInString(behind))
		} else {
			l.lines -= int32(strings.Count(behind, "\n"))
			l.column = int32(utf8.RuneCountInString(l.source[strings.LastIndexByte(l.source[:offset], '\n')+1 : offset]))
		}
		l.offset = offset
	}
	lines, column := l.lines, l.column
	for _, c := range []byte(l.source[l.offset:offset]) {
		if c == '\n' {
			lines, column = lines+1, 0
		} else if utf8.RuneStart(c) {
			column++
		}
	}
	l.offset, l.lines, l.column = offset, lines, column
	return lines + 1, column + 1
}
