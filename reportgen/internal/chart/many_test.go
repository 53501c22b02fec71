package chart

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// onPages draws a long drawing, which must be legible and fit its pages, and returns its letters and its circles.
func onPages(t *rapid.T, d document.Drawing) (words string, circles int) {
	const height = 200
	for _, piece := range split(t, d, pageWidth, height) {
		if piece.Height() > height {
			t.Fatalf("a piece is %v mm high", piece.Height())
		}
		r := recordPiece(t, piece, pageWidth)
		words, circles = words+r.letters(), circles+len(r.circles)
	}
	return words, circles
}

func anyNames(t *rapid.T, most int) []document.Text {
	stem := rapid.SampledFrom([]string{"", "Lead\nWaste water", "Indeno[1,2,3-cd]pyrene", strings.Repeat("Perfluorooctane ", 8)}).Draw(t, "stem")
	names := make([]document.Text, rapid.IntRange(1, most).Draw(t, "count"))
	for i := range names {
		names[i] = document.Text(fmt.Sprintf("%s #%d#", stem, i))
	}
	return names
}

func TestARibbonNamesEveryCategory(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plot := document.Plot{X: document.Axis{Categories: anyNames(t, 400)}, Short: true, Series: []document.PlotSeries{{}}}
		for i := range plot.X.Categories {
			plot.Series[0].Points = append(plot.Series[0].Points, document.Point{X: float64(i + 1), Y: float64(i % 7), Tone: document.Bad})
		}
		words, circles := onPages(t, document.Ribbon{Plot: plot})
		for _, name := range plot.X.Categories {
			if !strings.Contains(words, letters(name)) {
				t.Fatalf("%q is missing", name)
			}
		}
		if want := 2 * len(plot.X.Categories); circles != want {
			t.Fatalf("got %d dots and rings, want %d", circles, want)
		}
	})
}

func TestPanelsAreLegibleAtAnyMagnitude(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		magnitude := rapid.Map(rapid.Float64Range(-9, 10), func(power float64) float64 { return math.Pow(10, power) })
		var d document.Panels
		for _, name := range anyNames(t, 24) {
			x, y := magnitude.Draw(t, "x"), magnitude.Draw(t, "y")
			dots := func(title document.Text, low, high float64) document.Plot {
				return document.Plot{
					X: document.Axis{Title: "x (mg/L)"}, Y: document.Axis{Title: title},
					Series: []document.PlotSeries{{Points: []document.Point{{X: x, Y: low}, {X: 9 * x, Y: high}}}},
				}
			}
			p := document.Panel{Upper: dots("y", y, 9*y), Lower: dots("Δy", -y/50, y/70)}
			p.Upper.Annotation = name
			d.Panels = append(d.Panels, p)
		}
		words, circles := onPages(t, d)
		if last := d.Panels[len(d.Panels)-1].Upper.Annotation; circles != 4*len(d.Panels) || !strings.Contains(words, letters(last)) {
			t.Fatalf("%d panels have %d dots and the words %s", len(d.Panels), circles, words)
		}
	})
}

func TestAPowerOfTenMovesToTheTitle(t *testing.T) {
	plot := document.Plot{Y: document.Axis{Title: "y"}, Series: []document.PlotSeries{{Points: []document.Point{{}, {X: 1, Y: 3e8}}}}}
	r := record(t, document.Panels{Panels: []document.Panel{{Upper: plot}}}, pageWidth)
	r.find(t, "y /\u00a010<sup>8</sup>")
	r.find(t, "3")
}
