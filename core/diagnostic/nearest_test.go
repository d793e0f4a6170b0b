package diagnostic

import "testing"

func TestNearest(t *testing.T) {
	names := []string{"parent", "max_vars", "max_body", "p"}
	for name, want := range map[string]string{
		"parnet": "parent", "Parent": "parent", "max_var": "max_vars", "maxbody": "max_body", "sibling": "", "q": "",
	} {
		if got, _ := Nearest(name, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
