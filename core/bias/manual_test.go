package bias

import (
	"os"
	"regexp"
	"testing"
)

// The manual's first snippet is a whole bias, and each later one could be added to it.
func TestTheManualsSnippetsAreRead(t *testing.T) {
	page, err := os.ReadFile("../../docs/bias.md")
	if err != nil {
		t.Fatal(err)
	}
	snippets := regexp.MustCompile("(?s)```prolog\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(snippets) == 0 {
		t.Fatal("the page has no snippets")
	}
	for _, snippet := range snippets {
		if _, diagnostics := Read(snippets[0][1]+"enable_recursion. body_pred(empty,1).\n"+snippet[1], Options{}); len(diagnostics) > 0 {
			t.Errorf("%s%v", snippet[1], diagnostics)
		}
	}
}
