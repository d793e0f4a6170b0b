package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A page is Markdown.
type page struct{ strings.Builder }

func (p *page) say(format string, args ...any) { p.WriteString(fmt.Sprintf(format, args...) + "\n\n") }

// table writes rows under a header. All but the first column are set to the right.
func (p *page) table(header []string, rows [][]string) {
	rule := append([]string{"---"}, slices.Repeat([]string{"---:"}, len(header)-1)...)
	for _, row := range slices.Concat([][]string{header, rule}, rows) {
		p.WriteString("| " + strings.Join(row, " | ") + " |\n")
	}
	p.WriteString("\n")
}

// figure writes a number with two significant digits, or as a whole number if it has more.
func figure(x float64) string { return strconv.FormatFloat(x, 'f', decimals(x), 64) }

func decimals(x float64) int {
	if x <= 0 {
		return 0
	}
	return max(0, 1-int(math.Floor(math.Log10(x))))
}

func times(ratio float64) string { return figure(ratio) + "×" }

// thousands writes a count with commas.
func thousands(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}

// An estimate is a mean and its standard error.
type estimate struct{ mean, spread float64 }

func estimateOf(values []float64) (e estimate) {
	n := float64(len(values))
	for _, value := range values {
		e.mean += value / n
	}
	for _, value := range values {
		e.spread += (value - e.mean) * (value - e.mean) / (n * max(1, n-1))
	}
	e.spread = math.Sqrt(e.spread)
	return e
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
