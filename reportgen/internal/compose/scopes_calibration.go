package compose

import (
	"fmt"
	"slices"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func init() {
	acrossWriters["calibration"] = introduced("intro.calibration", curvesByTable, (*composer).calibrationsAcross)
}

const backErrorHeading = "Δ<i>x</i>\u00a0(%)"

func curvesByTable(a *assess.Assessment) [][]inScope[*assess.Calibration] {
	return byTable(a.Scopes, assess.Studies[*assess.Calibration])
}

func (c *composer) calibrationsAcross(all [][]inScope[*assess.Calibration]) {
	for _, curves := range all {
		label := c.sharedLabel(commonTables(curves))
		c.underIf(len(all) > 1, label, func() { c.curvesAcross(label, curves) })
	}
}

// underIf gives content a heading only where it has siblings to be told from.
func (c *composer) underIf(several bool, title text, content func()) {
	if several {
		c.under(title, content)
	} else {
		content()
	}
}

func (c *composer) curvesAcross(label text, curves []inScope[*assess.Calibration]) {
	var models []saying
	var fitted []inScope[*assess.Calibration]
	for _, curve := range curves {
		if source := curve.study.Source; len(curve.study.Points) > 0 {
			models, fitted = append(models, saying{scope: curve.scope, sentence: c.curveModel(source)}), append(fitted, curve)
		} else if source.Slope.Set {
			models = append(models, saying{scope: curve.scope, sentence: c.say("calibration.points_lost")})
		}
	}
	for _, model := range c.saidOnce(models, len(models)) {
		c.opening(model)
	}
	tests := c.say("note.linearity_tests")
	if slices.ContainsFunc(curves, func(curve inScope[*assess.Calibration]) bool { return hasFigures(curve.study.Table, "mandel_p") }) {
		tests = c.sourced(tests, sourceCalibration)
	}
	c.table(scopesTable(c, c.titled("caption.fit", label), curves, (*wording).fitEntries),
		gloss{c.symbol("calibration", "mandel_p"), tests}, gloss{c.symbol("calibration", "lof_p"), tests})
	c.scopesConclusion(commonTables(curves))
	c.scopesNotes(commonTables(curves))
	c.curveCharts(label, fitted)
}

func (w *wording) fitEntries(curve *assess.Calibration) (entries []entry) {
	if n := len(curve.Source.X); n > 0 {
		entries = append(entries, numeric("<i>n</i>", text(w.Int(n)), ""))
	}
	if curve.Range.Known {
		ends := w.number(curve.Range.Low, 3) + "\u00a0–\u00a0" + w.number(curve.Range.High, 3)
		covered := verbal("<i>x</i>", ends).centred()
		covered.unit = w.name(curve.Unit)
		entries = append(entries, covered)
	}
	correlation := "r2"
	if isJudged(curve.Table, "r") {
		correlation = "r"
	}
	return append(entries, w.entries(curve.Table, ofStudy("quadratic", "slope", "intercept", correlation, "max_back_error", "mandel_p", "lof_p"))...)
}

// curveCharts draws a curve once, however many scopes are read on it.
func (c *composer) curveCharts(label text, fitted []inScope[*assess.Calibration]) {
	shared := alikeIn(fitted, func(curve inScope[*assess.Calibration]) string {
		return fmt.Sprint(curve.study.Unit, curve.study.Source.Signal, curve.study.Points)
	})
	if len(shared) == 1 {
		curve := fitted[0].study
		caption := c.titled("caption.calibration", label) + " " + c.holdsFor(scopesIn(fitted))
		c.within(fitted[0].scope, func() { c.figure(caption, c.curvePlot(curve, c.lineEquation(curve.Table))) })
		return
	}
	axes := make([]saying, len(fitted))
	for i, curve := range fitted {
		axes[i] = saying{scope: curve.scope, quote: c.axesNote(curve.study.Source)}
	}
	var panels document.Panels
	notes := append([]text{c.titled("caption.calibrations", label)}, c.saidOnce(axes, len(fitted))...)
	for _, alike := range shared {
		panel, note := c.curvePanel(alike[0].study)
		if panel.Upper.Annotation = c.among(scopesIn(alike)).Bold(); !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
		panels.Panels = append(panels.Panels, panel)
	}
	if len(shared) > 0 {
		c.figure(join(notes, " "), panels)
	}
}

func (c *composer) axesNote(source *dataset.Calibration) text {
	signal := c.signalName(source)
	if signal == c.say("column.signal") { // the laboratory's own name keeps its case
		signal = c.lower(signal)
	}
	return stopped(c.enumerate([]text{"<i>x</i>:\u00a0" + c.lower(c.say("column.standard")), "<i>y</i>:\u00a0" + signal}))
}

// curvePanel also explains its residuals. Those of a weighted fit are relative,
// since the absolute ones of the highest standards would hide all others.
func (c *composer) curvePanel(curve *assess.Calibration) (panel document.Panel, note text) {
	weighting := curve.Source.Weighting
	relative := (weighting == dataset.InverseX || weighting == dataset.InverseXSquared) &&
		!slices.ContainsFunc(curve.Points, func(p assess.CalibrationPoint) bool { return !p.HasBackError })
	standards, residuals := document.PlotSeries{Mark: document.Dots}, document.PlotSeries{Mark: document.Dots}
	for _, p := range curve.Points {
		residual := document.Point{X: p.X, Y: p.Residual}
		if relative {
			residual.Y = p.BackError
		}
		standards.Points, residuals.Points = append(standards.Points, document.Point{X: p.X, Y: p.Y}), append(residuals.Points, residual)
	}
	panel.Upper = document.Plot{
		X: document.Axis{Title: inBrackets("<i>x</i>", c.name(curve.Unit))}, Y: document.Axis{Title: "<i>y</i>"},
		Series: []document.PlotSeries{standards, c.fittedLine(curve.Line)},
	}
	panel.Lower = document.Plot{
		Y: document.Axis{Title: "Δ<i>y</i>", IncludeZero: true}, Series: []document.PlotSeries{residuals}, Rules: []document.Rule{{Tone: document.Muted}},
	}
	if relative {
		panel.Lower.Y.Title = backErrorHeading
		return panel, c.say("note.back_error")
	}
	return panel, c.say("note.residual")
}
