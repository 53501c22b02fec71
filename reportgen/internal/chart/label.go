package chart

import (
	"image/color"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// Type sizes.
const (
	textSize  = 7.5
	smallSize = 6.5
)

const millimetresPerPoint = 25.4 / 72

// leading is the distance from one baseline to the next.
func leading(size float64) float64 { return 1.28 * size * millimetresPerPoint }

// ascent is the distance from the top of a line to its baseline. It centres
// digits in the line.
func ascent(size float64) float64 { return size * millimetresPerPoint }

// An alignment is the fraction of a line's length that lies before its anchor.
type alignment float64

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

// A label is text broken into lines.
type label struct {
	lines  []line
	size   float64
	width  float64 // of the longest line
	broken bool    // a word had to be cut
}

type line struct {
	text  document.Text
	width float64
}

func (l label) height() float64 { return float64(len(l.lines)) * leading(l.size) }

// heightWith is the height together with a gap that an empty label does without.
func (l label) heightWith(gap float64) float64 {
	if len(l.lines) == 0 {
		return 0
	}
	return l.height() + gap
}

func (l label) draw(c Canvas, x, top float64, align alignment, colour color.RGBA) {
	for i, line := range l.lines {
		if line.text != "" {
			c.Text(line.text, x-float64(align)*line.width, top+float64(i)*leading(l.size)+ascent(l.size), l.size, colour, 0)
		}
	}
}

// drawUpwards sets the lines from left to right, each reading upwards.
func (l label) drawUpwards(c Canvas, left, y float64, align alignment, colour color.RGBA) {
	for i, line := range l.lines {
		if line.text != "" {
			c.Text(line.text, left+float64(i)*leading(l.size)+ascent(l.size), y+float64(align)*line.width, l.size, colour, 90)
		}
	}
}
