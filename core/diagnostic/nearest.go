package diagnostic

import "strings"

// longestName keeps the quadratic distance cheap; nobody misspells a longer name by hand.
const longestName = 200

// Nearest returns the candidate that name is most likely a misspelling of, if one is close enough.
func Nearest(name string, candidates []string) (nearest string, ok bool) {
	if len(name) > longestName {
		return "", false
	}
	wanted := []rune(strings.ToLower(name))
	best := max(1, len(wanted)/3) + 1
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > longestName {
			continue
		}
		if distance := editDistance(wanted, []rune(strings.ToLower(candidate))); distance < best && distance < len(wanted) {
			best, nearest, ok = distance, candidate, true
		}
	}
	return nearest, ok
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, previous, current := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		for j := 1; j <= len(b); j++ {
			replace := previous[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			current[j] = min(replace, previous[j]+1, current[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], older[j-2]+1)
			}
		}
		older, previous, current = previous, current, older
	}
	return previous[len(b)]
}
