package compose

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// A studyInScopes is one table of the dataset, as each of its scopes has it.
type studyInScopes = []inScope[assess.Study]

// A layout says how a kind of study reads across analytes and matrices. The zero
// layout gives a table of all the kind's figures.
type layout struct {
	caption   string   // a message; by default the kind's name
	results   []result // the columns, besides those that are judged
	explained []string // the figures that have a note.<name>
	plotted   []string // the figures that are drawn against their limits

	inputs        func(*wording, assess.Study) []entry   // columns before the results
	glosses       func(*wording) []gloss                 // on those columns
	says          func(*composer, assess.Study) []saying // under the table; called within each scope
	before, after func(*composer, studyInScopes)         // around the table
	section       func(*composer, []studyInScopes)       // in place of one table for each study
	void          func(assess.Study) bool                // it has nothing to print; so has a study that is void in every scope
}

// acrossWriter makes the writer of the kind's section in a report with scopes.
func (k studyKind) acrossWriter() writer {
	ofKind := func(a *assess.Assessment) []assess.Study {
		studies := slices.DeleteFunc(slices.Clone(a.Studies), func(s assess.Study) bool { return s.Common().Kind != k.name })
		if k.name == "qc" {
			for _, t := range controls(a)[len(studies):] {
				studies = append(studies, t)
			}
		}
		return studies
	}
	all := func(a *assess.Assessment) []studyInScopes {
		return slices.DeleteFunc(byTable(a.Scopes, ofKind), func(study studyInScopes) bool {
			return k.across.void != nil && !slices.ContainsFunc(study, func(s inScope[assess.Study]) bool { return !k.across.void(s.study) })
		})
	}
	return introduced("intro."+k.name, all, func(c *composer, studies []studyInScopes) {
		if k.across.section != nil {
			k.across.section(c, studies)
			return
		}
		for _, study := range studies {
			c.studyAcross(k.across, study)
		}
	})
}

// studyAcross prints one study for all its scopes.
func (c *composer) studyAcross(l layout, study studyInScopes) {
	tables := commonTables(study)
	kindName, label := kind(tables[0].study), c.sharedLabel(tables)
	title := c.say("kind." + kindName)
	if l.caption != "" && kindName != "series" {
		title = c.say(l.caption)
	}
	if l.results == nil {
		l.results = ofStudy(dataset.Figures(kindName)...)
	}
	l.results = withOneError(l.results, studiesOf(tables))
	if l.before != nil {
		l.before(c, study)
	}
	t := scopesTable(c, c.captioned(label, title), study, func(w *wording, s assess.Study) (entries []entry) {
		if l.inputs != nil {
			entries = l.inputs(w, s)
		}
		return append(entries, w.entries(s.Common(), l.results)...)
	})
	var sayings []saying
	for _, s := range study {
		if l.says != nil {
			c.within(s.scope, func() { sayings = append(sayings, about(s.scope, l.says(c, s.study))...) })
		}
	}
	t.Notes = append(t.Notes, c.saidOnce(sayings, len(study))...)
	glosses := c.glosses(l.explained...)
	if l.glosses != nil {
		glosses = append(l.glosses(c.wording), glosses...)
	}
	c.table(t, glosses...)
	c.scopesConclusion(tables)
	if l.after != nil {
		l.after(c, study)
	}
	for _, name := range l.plotted {
		if slices.ContainsFunc(tables, func(t inScope[*assess.Table]) bool { return isJudged(t.study, name) }) {
			c.scopesChart(c.titled("caption.against_limits", c.titledWith(c.figureName(name), label)), tables, name)
		}
	}
	if kindName != "series" { // whose notes are with its data
		c.scopesNotes(tables)
	}
}

// captioned puts a label before a title, where its capital is at home.
func (w *wording) captioned(label, title text) text { return stopped(label + ": " + w.lower(title)) }

func about(scope *assess.Assessment, sayings []saying) []saying {
	for i := range sayings {
		sayings[i].scope = scope
	}
	return sayings
}

// sentences makes sayings of our own words, for [about] to give a scope.
func sentences(said ...text) (sayings []saying) {
	for _, sentence := range said {
		sayings = append(sayings, saying{sentence: sentence})
	}
	return sayings
}

// quotes does so for words that are never abridged.
func quotes(said ...text) (sayings []saying) {
	for _, quote := range said {
		sayings = append(sayings, saying{quote: quote})
	}
	return sayings
}

// rangesAcross sets each scope's working range beside its calibration and its LOQ.
func (c *composer) rangesAcross(own []document.Block) {
	c.add(own...)
	var rows []scopeRow
	var known []*assess.Assessment
	for _, scope := range c.a.Scopes {
		r, w := scope.Range, c.of(scope)
		if !r.Known {
			continue
		}
		unit := w.name(scope.Dataset.Method.Unit)
		entries := []entry{w.rangeEntry(scope)}
		if r.Calibrated.Known {
			entries = append(entries, numeric(w.say("across.calibrated"), w.interval(r.Calibrated, ""), unit).centred())
		}
		if r.MaxDilution > 1 {
			entries = append(entries, numeric(w.say("across.dilution"), text(w.Exact(r.MaxDilution)), ""))
		}
		rows, known = append(rows, scopeRow{scope: scope, entries: append(entries, w.limitEntry(scope, "loq", r.LOQ))}), append(known, scope)
	}
	t := c.oneRowPerAnalyte(c.grid(c.say("across.range_caption"), rows))
	t.Notes = append(t.Notes, c.saidOnce(c.fromEach(known, func() []text {
		if c.a.Range.LOQ <= 0 {
			return nil
		}
		return []text{c.say("across.loq_" + loqOrigin(c.a.Range))}
	}), len(known))...)
	c.table(t)
	c.generalRemarks(rangeRemarks...)
}

func (w *wording) rangeEntry(scope *assess.Assessment) entry {
	e := numeric(w.say("section.range"), "", w.name(scope.Dataset.Method.Unit)).centred()
	if scope.Range.Known {
		e.Text = w.interval(scope.Range.Interval, "")
	}
	return e
}

// limitEntry gives the method's LOD or LOQ, of which 0 is unknown.
func (w *wording) limitEntry(scope *assess.Assessment, name string, limit float64) entry {
	e := numeric(w.symbol("limits", name), "", w.name(scope.Dataset.Method.Unit))
	if limit > 0 {
		e.Text = w.number(limit, 3)
	}
	return e
}
