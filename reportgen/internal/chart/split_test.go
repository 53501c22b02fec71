package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/document"
)

// recordPieces splits d, and fails unless there are several pieces that each fit.
func recordPieces(t *testing.T, d document.Drawing, maxHeight float64) []*recorder {
	t.Helper()
	var pages []*recorder
	for _, piece := range split(t, d, pageWidth, maxHeight) {
		if height := piece.Height(); height > maxHeight {
			t.Fatalf("a piece is %g mm high", height)
		}
		pages = append(pages, recordPiece(t, piece, pageWidth))
	}
	if len(pages) < 2 {
		t.Fatalf("%d pieces, want several", len(pages))
	}
	return pages
}

func printedOn(pages []*recorder) string {
	var all strings.Builder
	for _, page := range pages {
		all.WriteString(page.letters())
	}
	return all.String()
}

func TestSplitProcedureCarriesOnItsNumbers(t *testing.T) {
	d := steps(40)
	var want string
	for i, step := range d.Steps {
		want += letters(numbered("%d", i+1) + step)
	}
	if got := printedOn(recordPieces(t, d, 200)); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestSplitCutsAStepHigherThanAPage(t *testing.T) {
	d := document.Procedure{Steps: []document.Text{"start", document.Text(strings.Repeat("<i>stir</i> ", 3000)), "end"}}
	got := printedOn(recordPieces(t, d, 100))
	if strings.Count(got, "stir") != 3000 || !strings.HasPrefix(got, "1start2stir") || !strings.HasSuffix(got, "stir3end") {
		t.Errorf("got %s", got)
	}
}

func TestSplitBarsKeepOneScale(t *testing.T) {
	d := shares(90)
	var lengths []float64
	pages := recordPieces(t, d, 200)
	for _, page := range pages {
		for _, bar := range page.pathsWhere(func(s Style) bool { return s.Fill.A != 0 }) {
			lengths = append(lengths, bar.box().right-bar.box().left)
		}
	}
	checkPrinted(t, printedOn(pages), wording(d))
	for i, bar := range d.Bars {
		near(t, string(bar.Label), lengths[i]/lengths[0]*d.Bars[0].Value, math.Abs(bar.Value), 0.02)
	}
}

func TestSplitStackTitlesEachPiece(t *testing.T) {
	d := calibration()
	pages := recordPieces(t, d, 70)
	for i, page := range pages {
		checkPrinted(t, page.letters(), wording(d.Plots[i]))
	}
}

func TestSplitFishboneLosesNoCause(t *testing.T) {
	d := causes(12, 8)
	for i := range 70 {
		d.Branches[3].Causes = append(d.Branches[3].Causes, document.Cause{Label: numbered("twig %d.", i)})
		twig := &d.Branches[5].Causes[0]
		twig.Causes = append(twig.Causes, document.Cause{Label: numbered("part %d.", i)})
	}
	printed, texts := printedOn(recordPieces(t, d, 180)), wording(d)
	for _, text := range texts {
		want := len(slices.DeleteFunc(slices.Clone(texts), func(other document.Text) bool { return other != text }))
		if got := strings.Count(printed, letters(text)); got < want {
			t.Fatalf("%q is printed %d times, want %d", text, got, want)
		}
	}
}
