package main

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
)

// A plot shows an estimate for each series at each of some labelled places.
type plot struct {
	title, xLabel, yLabel string
	places                []string
	series                []series
	// logarithmic spans whole powers of ten. Otherwise the axis is a percentage from 40 to 100.
	logarithmic bool
	// joined draws lines between the places, which are then in an order.
	joined bool
}

type series struct {
	name   string
	values []estimate
}

const (
	plotWidth, plotHeight = 880, 380
	left, right           = 70, 660
	top, bottom           = 44, 320
)

// Each series has a shape as well as a colour, for readers who cannot tell the colours apart.
var markers = []struct{ colour, path string }{
	{"#0072b2", "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0"}, {"#d55e00", "m-4-4h8v8h-8z"}, {"#009e73", "m0-5l5 9h-10z"},
	{"#555555", "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z"}, {"#cc79a7", "m0 5l5-9h-10z"}, {"#b8860b", "m-4-4l8 8m0-8l-8 8"},
}

// ticks returns the values that are labelled on the vertical axis, from the lowest.
func (p *plot) ticks() (ticks []float64) {
	if !p.logarithmic {
		return []float64{40, 50, 60, 70, 80, 90, 100}
	}
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, s := range p.series {
		for _, value := range s.values {
			lowest, highest = min(lowest, math.Log10(value.mean)), max(highest, math.Log10(value.mean))
		}
	}
	for power := int(math.Floor(lowest)); power <= int(math.Floor(highest))+1; power++ {
		ticks = append(ticks, math.Pow10(power))
	}
	return ticks
}

func (p *plot) y(value float64, ticks []float64) float64 {
	low, high := ticks[0], ticks[len(ticks)-1]
	if value = min(max(value, low), high); p.logarithmic {
		value, low, high = math.Log(value), math.Log(low), math.Log(high)
	}
	return bottom - (bottom-top)*(value-low)/(high-low)
}

func (p *plot) x(place int) float64 {
	return left + (right-left)*(float64(place)+0.5)/float64(len(p.places))
}

type canvas struct{ strings.Builder }

func (c *canvas) draw(format string, args ...any) { c.WriteString(fmt.Sprintf(format, args...) + "\n") }

func (c *canvas) label(x, y float64, attributes, text string) {
	c.draw(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, attributes, html.EscapeString(text))
}

func (p *plot) svg() string {
	const centred = `text-anchor="middle"`
	c, ticks := &canvas{}, p.ticks()
	c.draw(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" font-family="sans-serif" font-size="12" role="img">`, plotWidth, plotHeight)
	c.draw(`<title>%s</title><rect width="100%%" height="100%%" fill="white"/>`, html.EscapeString(p.title))
	c.label(left, 24, `font-size="15" font-weight="bold"`, p.title)
	c.label((left+right)/2, bottom+44, centred, p.xLabel)
	c.label(-(top+bottom)/2, 18, centred+` transform="rotate(-90)"`, p.yLabel)
	for _, tick := range ticks {
		c.draw(`<path d="M%d %.1fH%d" stroke="#ddd"/>`, left, p.y(tick, ticks), right)
		c.label(left-6, p.y(tick, ticks)+4, `text-anchor="end"`, strconv.FormatFloat(tick, 'f', -1, 64))
	}
	for i, place := range p.places {
		c.label(p.x(i), bottom+20, centred+` font-size="11"`, place)
	}
	for i := range p.series {
		p.drawSeries(c, i, ticks)
	}
	return c.String() + "</svg>\n"
}

func (p *plot) drawSeries(c *canvas, index int, ticks []float64) {
	marker, legendY := markers[index%len(markers)], float64(top+8+22*index)
	c.label(right+32, legendY+4, "", p.series[index].name)
	c.draw(`<g stroke="%s" fill="%[1]s" stroke-width="1.5">`, marker.colour)
	c.draw(`<path d="M%d %.1f%s"/>`, right+20, legendY, marker.path)
	// Series often agree, so each is shifted a little to keep it in sight.
	shift := 6 * (float64(index) - float64(len(p.series)-1)/2)
	var points []string
	for i, value := range p.series[index].values {
		x, y := p.x(i)+shift, p.y(value.mean, ticks)
		points = append(points, fmt.Sprintf("%.1f,%.1f", x, y))
		c.draw(`<path d="M%.1f %.1fV%.1fM%.1[1]f %.1[4]f%s"/>`, x, p.y(value.mean-value.spread, ticks), p.y(value.mean+value.spread, ticks), y, marker.path)
	}
	if p.joined {
		c.draw(`<polyline points="%s" fill="none"/>`, strings.Join(points, " "))
	}
	c.draw("</g>")
}
