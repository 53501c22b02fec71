package compose

import (
	"fmt"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func init() { acrossWriters["data"] = (*composer).rawDataAcross }

// rawDataAcross prints everything that the scopes' figures were computed from.
func (c *composer) rawDataAcross(own []document.Block) {
	c.add(own...)
	defer c.announceData(len(c.blocks))
	for _, curves := range byTable(c.a.Scopes, func(a *assess.Assessment) []*assess.Calibration { _, curves := a.Measured(); return curves }) {
		c.standardsAcross(curves)
	}
	all := byTable(c.a.Scopes, func(a *assess.Assessment) []*assess.Series { series, _ := a.Measured(); return series })
	for _, series := range all {
		c.seriesAcross(series)
	}
	c.rawTargets()
	c.table(c.byScope(func() document.Table {
		series, _ := c.a.Measured()
		summaries := slices.DeleteFunc(slices.Clone(series), func(s *assess.Series) bool { return len(s.Rows) > 0 || s.EmptyFile != "" })
		return c.summariesTable(tablesOf(summaries))
	}))
	c.table(c.byScope(c.statedTable))
}

// byScope joins a table of each scope into one, under the scopes' names. Scopes with the same rows share them.
func (c *composer) byScope(table func() document.Table) (joined document.Table) {
	rows := map[*assess.Assessment][]document.Row{}
	for _, scope := range c.a.Scopes {
		c.within(scope, func() { joined = table() })
		rows[scope], joined.Rows = joined.Rows, nil
	}
	for _, alike := range alikeIn(c.a.Scopes, func(a *assess.Assessment) string { return fmt.Sprint(rows[a]) }) {
		if len(rows[alike[0]]) > 0 {
			joined.Rows = append(append(joined.Rows, styled(document.Group, c.among(alike))), rows[alike[0]]...)
		}
	}
	return joined
}

func (c *composer) standardsAcross(curves []inScope[*assess.Calibration]) {
	const signal, residual = 1, 3 // among the strands; the residuals are drawn with the curves
	var sheets []*sheet
	for _, curve := range curves {
		if len(curve.study.Source.X) > 0 {
			c.within(curve.scope, func() {
				strands := slices.Delete(strandsOf(c.standardsTable(curve.study)), residual, residual+1)
				strands[0].Heading = inBrackets("<i>x</i>", c.name(curve.study.Unit))
				strands[signal].Heading, strands[signal].own = "<i>y</i>", true
				strands[len(strands)-1].Heading, strands[len(strands)-1].own = backErrorHeading, true
				sheets = append(sheets, &sheet{
					scopes: []*assess.Assessment{curve.scope}, strands: slices.DeleteFunc(strands, strand.isBlank), notes: []text{c.axesNote(curve.study.Source)},
				})
			})
		}
	}
	label := c.sharedLabel(commonTables(curves))
	c.readingsGrid(c.titled("caption.standards", label), distinct(sheets), slices.Concat([]text{c.say("note.back_error")}, emptyFiles(c, curves)))
}

func (c *composer) seriesAcross(all []inScope[*assess.Series]) {
	var sheets []*sheet
	label := c.sharedLabel(commonTables(all))
	statistics := slices.DeleteFunc(slices.Clone(seriesStatistics), func(name string) bool {
		return !slices.ContainsFunc(all, func(s inScope[*assess.Series]) bool { return len(s.study.Rows) > 0 && isTelling(s.study, name) })
	})
	var first inScope[*assess.Series]
	for _, s := range all {
		if len(s.study.Rows) > 0 {
			c.within(s.scope, func() { sheets = append(sheets, c.seriesSheet(s.study, label, statistics)) })
			if first.study == nil {
				first = s
			}
		}
	}
	// A scope that was computed has a remark on its missing rows.
	missing := emptyFiles(c, slices.DeleteFunc(slices.Clone(all), func(s inScope[*assess.Series]) bool { return s.scope.Tables != nil }))
	switch sheets = distinct(sheets); len(sheets) {
	case 0:
		c.ledBy(label, func() {
			c.paragraph(missing...)
			c.scopesNotes(commonTables(all))
		})
		return
	case 1:
		var t document.Table
		c.within(first.scope, func() { t = c.readingsTable(first.study) })
		t.Notes = slices.Concat([]text{c.holdsFor(sheets[0].scopes)}, t.Notes, missing)
		c.table(t)
	default:
		c.readingsGrid(c.titled("caption.series", label), sheets, missing)
	}
	c.scopesNotes(commonTables(all))
}

// holdsFor says whose data a table or a chart shows.
func (c *composer) holdsFor(scopes []*assess.Assessment) text {
	if len(scopes) == len(c.a.Scopes) && len(scopes) > 1 {
		return c.say("scope.same_for_all")
	}
	return c.word(locales.Msg("scope.holds_for").Markup("Scopes", string(unstopped(c.among(scopes)))))
}

// seriesSheet has the columns of a series as its own report would print them, with the result last.
// Of the given statistics, it says why it lacks any.
func (c *composer) seriesSheet(s *assess.Series, label text, statistics []string) *sheet {
	var t document.Table
	c.readingsByRow(&t, s)
	strands := strandsOf(t)
	if group := strands[0]; group.Heading == c.say("column.group") && slices.ContainsFunc(strands[1:], func(s strand) bool { return slices.Equal(s.cells, group.cells) }) {
		strands = strands[1:] // it repeats the column that gave the groups
	}
	result := len(strands) - 1
	if value := slices.IndexFunc(s.Source.Columns, func(column dataset.Column) bool { return column.Name == "value" }); value >= 0 && !isDerived(s) {
		result -= len(s.Source.Columns) - 1 - value
	}
	last := strands[result]
	last.own, last.statistics = true, map[string]statistic{}
	var lacking []string
	for _, name := range statistics {
		if last.statistics[name] = (statistic{value: absent}); isTelling(s, name) {
			last.statistics[name] = statistic{c.value(s.Table, name), c.unitOf(s.Table, name)}
		} else if name != "nominal" {
			lacking = append(lacking, name)
		}
	}
	notes := c.readingNotes(s)
	why := func(name string) string { return string(c.inWords(whyNotTelling(s, name))) }
	for _, names := range alikeIn(lacking, why) {
		var symbols []text
		for _, name := range names {
			symbols = append(symbols, c.lowerAfter(symbols, c.symbol("series", name)))
		}
		notes = append(notes, c.word(locales.Msg("note.not_given").Markup("Figures", string(c.list(symbols))).Markup("Why", why(names[0]))))
	}
	if own := c.label(s.Table); s.Label != "" && own != label {
		notes = slices.Insert(notes, 0, stopped(own))
	}
	return &sheet{scopes: []*assess.Assessment{c.a}, strands: append(slices.Delete(strands, result, result+1), last), notes: notes}
}

// emptyFiles names the scopes for which a table's file has no rows.
func emptyFiles[S assess.Study](c *composer, tables []inScope[S]) (notes []text) {
	for _, alike := range alikeIn(tables, func(t inScope[S]) string { return t.study.Common().EmptyFile }) {
		if file := alike[0].study.Common().EmptyFile; file != "" {
			notes = append(notes, c.word(locales.Msg("scope.no_rows").Text("File", file).Markup("Scopes", string(unstopped(c.among(scopesIn(alike)))))))
		}
	}
	return notes
}
