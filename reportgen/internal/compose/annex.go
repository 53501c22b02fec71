package compose

import (
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func (c *composer) annexes(own []document.Block) {
	c.add(own...)
	if annexes := c.d.Document.Annexes; len(annexes) > 0 {
		c.opening(c.say("annexes.separate"))
		c.bullets(each(annexes, c.prose))
	}
}

// rawData prints everything that the figures were computed from.
func (c *composer) rawData(own []document.Block) {
	c.add(own...)
	defer c.announceData(len(c.blocks))
	for _, curve := range assess.Studies[*assess.Calibration](c.a) {
		c.table(c.standardsTable(curve))
	}
	var summaries []*assess.Table
	for _, s := range c.a.Series {
		if len(s.Rows) == 0 {
			summaries = append(summaries, s.Table)
		} else {
			c.table(c.readingsTable(s))
			c.notesOn(s.Table, "")
		}
	}
	c.rawTargets()
	c.table(c.summariesTable(summaries))
	c.notes(summaries)
	c.table(c.statedTable())
}

func (c *composer) summariesTable(summaries []*assess.Table) document.Table {
	t := document.Table{Caption: c.say("caption.summaries"), Notes: []text{c.say("note.summaries")}, Compact: true, Columns: []document.Column{
		left(c.say("kind.series")), left(c.say("fact.unit")), decimal(c.symbol("series", "nominal")), decimal("<i>n</i>"),
		decimal(c.figureName("mean")), decimal("<i>s</i>"), decimal(overUnit(c.symbol("series", "rsd"), "%")),
	}}
	for _, s := range summaries {
		t.Rows = append(t.Rows, row(c.label(s), c.name(s.Unit), c.value(s, "nominal"), c.value(s, "n"), c.value(s, "mean"), c.value(s, "s"), c.value(s, "rsd")))
	}
	return t
}

// statedTable sets each figure of an earlier record beside the one computed now.
func (c *composer) statedTable() document.Table {
	t := document.Table{Caption: c.say("caption.stated"), Notes: []text{c.say("note.stated")}, Compact: true, Columns: []document.Column{
		left(c.say("column.study")), left(c.say("column.figure")), decimal(c.say("column.stated")),
		decimal(c.say("column.recomputed")), left(c.say("column.outcome")),
	}}
	for _, table := range c.a.Tables {
		subject := c.subject(table)
		for i, stated := range slices.DeleteFunc(slices.Clone(table.Stated), func(s dataset.Stated) bool { return c.isQuotedAbove(table, s.Figure) }) {
			f, used := table.Figure(stated.Figure)
			recomputed := c.recomputed(table, f, stated)
			outcome := document.Cell{Text: c.say("stated.agrees")}
			switch {
			case !used:
				recomputed, outcome = absent, document.Cell{Text: c.say("stated.not_used").Bold(), Tone: document.Warning}
			case f.Rounding:
				outcome.Text = c.say("stated.rounding")
			case f.NotRecomputed:
				recomputed, outcome = absent, document.Cell{Text: c.say("stated.not_recomputed"), Tone: document.Muted}
			case f.Contradicted():
				outcome = document.Cell{Text: c.say("stated.differs").Bold(), Tone: document.Warning}
			}
			r := row(subject, inBrackets(c.symbol(kind(table), stated.Figure), c.unitOf(table, stated.Figure)), text(c.Decimal(stated.Digits)), recomputed)
			r.Cells = append(r.Cells, outcome)
			t.Rows = append(t.Rows, ditto(r, i > 0))
		}
	}
	return t
}

// isQuotedAbove reports whether a figure was not recomputed, and an earlier table has it with its mark.
func (c *composer) isQuotedAbove(t *assess.Table, name string) bool {
	f, _ := t.Figure(name)
	switch {
	case !f.NotRecomputed:
		return false
	case isJudged(t, name) && c.hasSection("summary"):
		return true
	case c.scoped:
		return false
	case t.Kind == "series":
		return name == "rsd" && len(c.series[t].Rows) == 0
	}
	return (name == "value" || name == "expanded") && hasFigures(t, "expanded") && c.hasSection("combined") &&
		slices.ContainsFunc(assess.Studies[*assess.Budget](c.a), func(b *assess.Budget) bool { return b.Table == t && isQuoted(b) })
}

// recomputed prints a figure beside a stated one: with the report's digits if those show how
// the two compare, and otherwise to the stated place, or one more if they would look one unit apart, which agrees.
func (w *wording) recomputed(t *assess.Table, f assess.Figure, stated dataset.Stated) text {
	own, decimals, distance := w.decimals(t, f), calc.Decimals(stated.Step, 1), math.Abs(f.Value-stated.Value)
	if isRound(f) {
		own = exactDecimals(f.Value)
	}
	shown := toPlace(f.Value, own)
	apart := distance >= 1.5*math.Pow10(-own) || math.Abs(shown-stated.Value) > math.Pow10(-own)/2+stated.Step // whatever was rounded away
	switch {
	case apart, !f.Contradicted() && (own >= decimals || isRound(f)):
		if isRound(f) {
			return text(w.Exact(f.Value))
		}
		decimals = own
	case f.Contradicted() && distance < 1.5*stated.Step:
		decimals++
	}
	if strings.ContainsAny(stated.Digits, "eE") { // in the notation of its neighbour
		return w.rounded(f.Value, decimals)
	}
	return text(w.Fixed(f.Value, max(decimals, 0)))
}

// weights are the messages that grade a finding, gravest first.
var weights = []string{"severity.error", "bearing.objection", "bearing.reservation", "severity.warning", "severity.note"}

func weight(f assess.Finding) string {
	if f.Bearing != "" {
		return "bearing." + string(f.Bearing)
	}
	return "severity." + string(f.Severity)
}

// findings closes a draft with what to look at before issuing it.
func (c *composer) findings(own []document.Block) {
	if c.options.Issued {
		return
	}
	c.add(own...)
	others := c.options.Findings
	if c.a.Scopes != nil {
		others = slices.Concat(c.a.Findings, others)
	}
	rows := c.findingRows(others)
	if len(rows) == 0 {
		c.paragraph(c.say("findings.none"))
		return
	}
	c.opening(announcing(c.say("findings.text")))
	c.table(document.Table{Caption: c.say("caption.findings"), Compact: true, Rows: rows, Columns: []document.Column{
		left(c.say("column.severity")), left(c.say("column.study")), left(c.say("column.finding")),
	}})
}

func (w *wording) findingRow(f assess.Finding, subject, statement text) document.Row {
	r := row(w.say(weight(f)), subject, statement)
	switch {
	case f.Severity == assess.Error:
		r.Cells[0].Tone = document.Bad
	case f.Severity == assess.Warning || f.Bearing != "":
		r.Cells[0].Tone = document.Warning
	}
	return r
}

// withQuotedAsOne counts the stated figures that were not recomputed, if they
// are so many that they would bury the other findings. Each is marked where it is printed.
func withQuotedAsOne(findings []assess.Finding) []assess.Finding {
	const mostListed = 5
	others := slices.DeleteFunc(slices.Clone(findings), func(f assess.Finding) bool {
		if f.Code != "not_recomputed" || f.Table == nil {
			return false
		}
		figure, _ := f.Table.Figure(f.Figure)
		return figure.NotRecomputed
	})
	quoted := len(findings) - len(others)
	if quoted <= mostListed {
		return findings
	}
	return append(others, assess.Finding{Severity: assess.Note, Message: locales.Msg("findings.not_recomputed").Int("Count", quoted)})
}

// announceData puts a sentence before the tables that have been written since some block, if any have.
func (c *composer) announceData(start int) {
	if len(c.blocks) > start {
		opening := document.Paragraph{Text: join([]text{announcing(c.say("annexes.data")), c.convertedBy(c.sharedCurve()), c.aboutStatistics()}, " "), KeepWithNext: true}
		c.blocks = slices.Insert(c.blocks, start, document.Block(opening))
	}
}

// aboutStatistics explains the tests of the series, if any is printed.
func (c *composer) aboutStatistics() text {
	for _, part := range c.a.Parts() {
		if series, _ := part.Measured(); slices.ContainsFunc(series, func(s *assess.Series) bool { return isTelling(s, "grubbs") && len(s.Rows) > 0 }) {
			return c.sourced(c.say("series.statistics"), sourceRepeatability, sourceShapiroWilk)
		}
	}
	return ""
}
